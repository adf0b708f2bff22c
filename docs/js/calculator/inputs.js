// The inputs of one scheme's calculator. They come from the address and the form, and from nowhere else.

import { isSteel } from "../assessment/screening.js";
import { holds, nearest, validityAt } from "../formulas/validity.js";
import { button, html, notice } from "../ui/dom.js";
import { Form } from "../ui/form.js";
import { inputsOf, isLink, query, restore } from "../ui/link.js";
import { countsText } from "../ui/numbers.js";
import { defaultsIn, implied, withCode } from "../ui/practice.js";
import { Units } from "../ui/units.js";
import { defaults, geometryEveryWay, loadsEveryWay, massesEveryWay } from "./brief.js";
import { carried, carry } from "./carried.js";
import { inTheWayOfLoads, migrated, POINT_LOAD, stateBefore, unlinked } from "./link-formats.js";
import { LoadList } from "./load-list.js";
import { groupsLeftToDefaults } from "./members.js";
import { SectionChoice } from "./section-choice.js";
import { UsPractice } from "./us-practice.js";

const CHOICES = "weight code factors held curve curves series slenderness units supports".split(" ");
const EVERY_WAY = { geometry: geometryEveryWay, load: loadsEveryWay, mass: massesEveryWay };
const MARKED = ["bar", "joint"]; // on the drawing; they go by name, which outlasts a change of n
const OF_THE_VIEW = ["units", "colour", ...MARKED];

export class Inputs {
  #untouched;

  constructor(scheme, element, onChange) {
    this.scheme = scheme;
    this.usual = defaults(scheme);
    this.listener = onChange;
    this.form = new Form(
      element,
      {},
      (field) => this.#edited(field),
      (_, name, choice) => this.#converted(name, choice),
    );
    this.loads = new LoadList(scheme, this.form, () => this.#edited({}));
    this.sections = new SectionChoice(scheme, this.form);
    this.sections.fold.addEventListener("toggle", async ({ target }) => {
      const failure = target.open && (await this.sections.load());
      if (failure) this.changed(failure);
    });
  }

  /** Replaces the whole state by that of an address. */
  async open(search) {
    const { scheme, form, usual } = this;
    const linked = new URLSearchParams(search);
    this.isLinked = isLink(form.element, linked, [...MARKED, ...POINT_LOAD, "shape.1"]);
    this.#untouched = !this.isLinked;
    const { parameters, remark } = this.isLinked ? migrated(scheme, linked) : { parameters: linked };
    form.reset(this.isLinked ? stateBefore(scheme, usual, parameters) : this.#unlinked(linked.get("units")));
    this.loads.prepare(this.isLinked ? parameters : new URLSearchParams());
    const unused = restore(form, parameters, MARKED);
    for (const name of MARKED) form.state[name] = parameters.get(name) ?? undefined;
    Object.assign(form.state, implied(form, parameters));
    const idle = inTheWayOfLoads(scheme, form.state, parameters);
    const remarks = [remark, idle].map((text) => text && notice("warning", text));
    this.warning = [unused, remarks, !linked.size && this.#offer()];
    this.#show();
    this.practice = new UsPractice(form.state, this.sections);
    if (this.#untouched) await this.#bringSections();
  }

  #unlinked(units) {
    return defaultsIn(units, unlinked(this.scheme, this.usual), this.form.element);
  }

  #edited(field) {
    const { form, sections } = this;
    this.#untouched &&= OF_THE_VIEW.includes(field.name);
    this.practice.chosen.add(field.name);
    if (field.name === "series") sections.offer();
    if (field === form.material && !isSteel(form.state.E)) sections.dropTubes();
    this.changed(null, field);
    if (field.name === "units" && form.state.units === "us")
      this.#bringSections().then(() => this.changed(this.practice.notice, document.activeElement));
  }

  async #bringSections() {
    await this.practice.bringSections(() => !this.obstacle());
    this.#show(document.activeElement);
  }

  /** Names the chief inputs that the reader last used, and applies them only on request. */
  #offer() {
    const { scheme, form } = this;
    const { title, inputs } = carried(scheme, form.element) ?? {};
    if (!inputs) return null;
    const [units, [load]] = [new Units(inputs.units === "us" ? "us" : "si"), Object.keys(scheme.loads)];
    const chief = [
      [scheme.words.span.toLowerCase(), inputs.span, "length"],
      [scheme.words.depth.toLowerCase(), inputs.depth, "length"],
      ["load", inputs[`w.${load}`], "line-load"],
      ["load", inputs[`q.${load}`], "area-load"],
    ].flatMap(([word, x, kind]) => (Number.isFinite(x) ? `${word} ${units.text(x, kind)}` : []));
    const use = button("Use them", async () => {
      await this.open(query(inputs));
      this.changed(this.warning);
    });
    const source = title === scheme.title ? "your last visit" : `“${title}”`;
    return notice("plain", `Inputs from ${source}: ${[...chief, "material and limits"].join(", ")}. `, use);
  }

  /** What keeps the structure the same under a new choice; the defaults open afresh in other units. */
  #converted(name, choice) {
    const { scheme, form } = this;
    if (name === "units") {
      const brought = this.practice.switchedTo(choice);
      const fresh = this.#untouched && { ...this.#unlinked(choice), colour: form.state.colour };
      return { ...brought, ...fresh };
    }
    if (name === "code") return withCode(form.state, choice);
    return (this.#isRigid || name !== "mass") && !(name === "mass" && form.faults.length)
      ? EVERY_WAY[name]?.(scheme, form.state)
      : {};
  }

  get #isRigid() {
    return holds(validityAt(this.scheme, this.form.state.k), this.form.state.n);
  }

  #show(edited) {
    const { form } = this;
    const feelsF = this.scheme.groups.includes("supports") && form.state.supports === "elastic";
    form.state.areas = this.sections.extent !== "all" || feelsF ? "used" : "unused";
    form.object([]);
    form.show(edited);
    if (!form.faults.length && this.#isRigid) form.object(this.loads.faults());
    this.loads.show();
  }

  changed(warning = null, edited = null) {
    this.warning = warning;
    this.#show(edited);
    this.listener();
    if (!this.form.faults.length && !this.#untouched) carry(this.scheme, this.form.state, this.stored);
  }

  /** Gives a notice if nothing could be picked. */
  async pickSections() {
    this.#untouched = false;
    const failure = (await this.sections.load()) ?? (this.obstacle() ? null : this.sections.pick());
    this.changed();
    return failure;
  }

  clearSections() {
    this.sections.clear();
    this.changed();
  }

  /** Sets these fields, as if the reader had. */
  set(values) {
    this.#untouched &&= Object.keys(values).every((name) => OF_THE_VIEW.includes(name));
    for (const [name, value] of Object.entries(values)) this.form.set(name, value);
    this.changed();
  }

  /** For a link. */
  get stored() {
    const { form, usual } = this;
    const inputs = { v: form.state.v, ...inputsOf(form, [...CHOICES, ...this.loads.choices]) };
    for (const name of ["precamber", "colour", ...MARKED])
      inputs[name] = form.state[name] === usual[name] ? undefined : form.state[name] || undefined;
    if (form.state.precamber === 0) inputs.precamber = 0;
    return inputs;
  }

  /** Why there can be no result, as a notice; null if nothing stands in the way. */
  obstacle() {
    const { form, scheme } = this;
    if (form.faults.length) return notice("danger", "No result: correct the marked field.");
    const lacking =
      form.state.v === "3" && !isSteel(form.state.E) ? groupsLeftToDefaults(scheme, form.state) : [];
    if (lacking.length) {
      const advice = "Give a section such as “Flat 145x45” or “Round 120”, or an area, for";
      const heading = html("strong", {}, "This material needs its own sections.");
      return notice(
        "warning",
        heading,
        ` The default ones are steel tubes. ${advice}: ${lacking.join(", ")}.`,
      );
    }
    if (this.#isRigid) return null;
    const choose = (n) => {
      form.element.elements.n.focus();
      this.set({ n });
    };
    const choices = nearest(validityAt(scheme, form.state.k), form.state.n).map((n, place) => [
      place > 0 && " or ",
      button(`n = ${n}`, () => choose(n)),
    ]);
    const heading = html("strong", {}, `A mechanism at ${countsText(form.state)}.`);
    return notice(
      "danger",
      heading,
      " Its joints can move without straining any bar.",
      choices.length ? " The nearest valid n: " : " Choose another k.",
      choices,
    );
  }
}
