// The fields of the sections, and the button that picks the lightest.

import { isSteel } from "../assessment/screening.js";
import { loadSections, sectionNamed, sectionsOf } from "../assessment/sections.js";
import { lightestDesign } from "../assessment/sizing.js";
import { fill, html, notice } from "../ui/dom.js";
import { resolve } from "./brief.js";

const REASONS = {
  deflection: "no sections of this series meet the deflection limits",
  frequency: "no sections of this series reach the minimum frequency; try a deeper truss",
  stability:
    "no sections of this series were found that keep the whole truss stable, with α_cr of 10 or more",
};

/** Takes what `lightestDesign` gives when it finds none. */
export function whyNoDesign({ unmet, group, idle }) {
  if (idle) return `no combination holds the load ${idle}`;
  return group ? `no section of this series holds the group “${group}”` : REASONS[unmet];
}

export class SectionChoice {
  constructor(scheme, form) {
    this.scheme = scheme;
    this.form = form;
    this.state = form.state;
    this.fields = form.inputs.filter(({ dataset }) => dataset.kind === "section");
    this.fold = this.fields[0].closest("details");
  }

  /** Suggests the chosen series in every field. */
  offer() {
    const options = sectionsOf(this.state.series).map(({ name }) => html("option", { value: name }));
    fill(this.fields[0].list, options);
  }

  /** Gives a notice if the list cannot be had, else null. */
  async load() {
    try {
      await loadSections();
    } catch {
      return notice("danger", "The list of sections could not be loaded. Try again.");
    }
    this.offer();
    return null;
  }

  /** Gives a notice if there is no design, else null. */
  pick() {
    const { scheme, state } = this;
    if (!isSteel(state.E))
      return notice("warning", "The listed sections and the column curves are for steel.");
    const design = lightestDesign(scheme, resolve(scheme, state), sectionsOf(state.series));
    if (!design.assessment) return notice("danger", `Nothing is picked: ${whyNoDesign(design)}.`);
    for (const [group, { name }] of Object.entries(design.assessment.brief.basis.sections))
      this.form.set(`section.${group}`, name);
    return null;
  }

  clear() {
    for (const { name } of this.fields) this.form.set(name, undefined);
  }

  /** The listed tubes are of steel, so another material must not inherit them. */
  dropTubes() {
    for (const { name } of this.fields) {
      if (this.state[name] && sectionNamed(this.state[name]).wall) this.form.set(name, undefined);
    }
  }

  /** Tells whether the reader has given no section, area or second moment. */
  get areDefaults() {
    const isGiven = ([name, value]) =>
      value && /^(F|I|Iout|section)(\.|$)/.test(name) && name !== "F.supports";
    return this.state.v === "3" && !Object.entries(this.state).some(isGiven);
  }

  /** "all", "some" or "none" of the groups have a named section. */
  get extent() {
    const lacking = this.fields.filter(({ name }) => !this.state[name]).map(({ name }) => name.split(".")[1]);
    if (lacking.length === this.fields.length) return "none";
    return lacking.every((name) => name in this.scheme.parts) ? "all" : "some";
  }
}
