// The inputs of one scheme, which the calculator and the force diagram share.

import { isSteel } from "../assessment/screening.js";
import { holds, nearest, validityAt } from "../formulas/validity.js";
import { button, html, notice } from "../ui/dom.js";
import { Form } from "../ui/form.js";
import { inputsOf, isLink, query, restore } from "../ui/link.js";
import { countsText } from "../ui/numbers.js";
import { defaultsIn, implied, withCode } from "../ui/practice.js";
import { defaults, geometryEveryWay, loadsEveryWay, massesEveryWay } from "./brief.js";
import { carried, carry, forget } from "./carried.js";
import { waysOf } from "./link-formats.js";
import { groupsLeftToDefaults } from "./members.js";
import { SectionChoice } from "./section-choice.js";

const CHOICES = "weight code factors held curve curves series slenderness units supports".split(" ");
const EVERY_WAY = { geometry: geometryEveryWay, load: loadsEveryWay, mass: massesEveryWay };

export class Inputs {
  #untouched;

  /** `extra` holds the caller's own defaults, and `others` names the link's parameters that it reads itself. */
  static open(scheme, element, onChange, { extra = {}, others = [] } = {}) {
    let parameters = new URLSearchParams(location.search);
    const from = !parameters.size && carried(scheme, element);
    if (from) parameters = new URLSearchParams(query(from.inputs));
    const inputs = new Inputs(scheme, element, onChange, { ...defaults(scheme), ...extra });
    inputs.#restore(parameters, others);
    if (from) inputs.warning = inputs.#carriedNotice(from.title);
    return inputs;
  }

  constructor(scheme, element, onChange, usual) {
    this.scheme = scheme;
    this.usual = usual;
    this.listener = onChange;
    const state = { ...usual };
    const changed = (field) => {
      this.#untouched &&= field.name === "units";
      if (field.name === "series") this.sections.offer();
      if (field === this.form.material && !isSteel(state.E)) this.#askForSections();
      this.changed(null, field);
    };
    this.form = new Form(element, state, changed, (_, name, choice) => this.#converted(name, choice));
    this.sections = new SectionChoice(scheme, this.form);
    this.sections.fold.addEventListener("toggle", async ({ target }) => {
      const failure = target.open && (await this.sections.load());
      if (failure) this.changed(failure);
    });
  }

  #restore(parameters, others) {
    const { scheme, form, usual } = this;
    this.#untouched = !isLink(form.element, parameters, others);
    const units = parameters.get("units");
    Object.assign(
      form.state,
      this.#untouched ? defaultsIn(units, usual, form.element) : waysOf(scheme, parameters),
    );
    // As on the command line, a given F replaces the scheme's default areas of single groups.
    if (parameters.has("F")) for (const group of scheme.groups) delete form.state[`F.${group}`];
    this.warning = restore(form, parameters, others);
    Object.assign(form.state, implied(form, parameters));
    this.#show();
  }

  #askForSections() {
    this.sections.dropTubes();
    this.sections.fold.open = true;
  }

  #carriedNotice(title) {
    const reset = button("Use the defaults", () => {
      forget();
      location.replace(location.pathname);
    });
    const source = title === this.scheme.title ? "your last visit" : `“${title}”`;
    return notice("plain", `Inputs carried over from ${source}. `, reset);
  }

  /** What keeps the structure the same under a new choice; the defaults open afresh in other units. */
  #converted(name, choice) {
    const { scheme, form, usual } = this;
    if (name === "units" && this.#untouched) return defaultsIn(choice, usual, form.element);
    if (name === "code") return withCode(form.state, choice);
    return (
      (holds(validityAt(scheme, form.state.k), form.state.n) || name !== "mass") &&
      EVERY_WAY[name]?.(scheme, form.state)
    );
  }

  #show(edited) {
    const { state } = this.form;
    const feelsF = this.scheme.groups.includes("supports") && state.supports === "elastic";
    state.areas = this.sections.extent !== "all" || feelsF ? "used" : "unused";
    this.form.show(edited);
  }

  changed(warning = null, edited = null) {
    this.warning = warning;
    this.#show(edited);
    this.listener();
    if (!this.form.faults.length) carry(this.scheme, this.form.state, this.stored);
  }

  async pickSections() {
    this.#untouched = false;
    this.changed((await this.sections.load()) ?? (this.obstacle() ? null : this.sections.pick()));
  }

  clearSections() {
    this.sections.clear();
    this.changed();
  }

  /** For a link. */
  get stored() {
    const inputs = inputsOf(this.form, [...CHOICES, ...this.form.kindNames]);
    return { v: this.form.state.v, ...inputs, Q: undefined };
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
    const validity = validityAt(scheme, form.state.k);
    if (holds(validity, form.state.n)) return null;
    const choose = (n) => {
      form.set("n", n);
      form.element.elements.n.focus();
      this.changed();
    };
    const choices = nearest(validity, form.state.n).map((n, place) => [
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

export function beyondLinearTheory(structure, displacement) {
  const limit = structure.truss.scheme.limits.displacement;
  const cause = ` A displacement exceeds 1/${1 / limit} of the size of the truss, so these results do not hold.`;
  return (
    Math.abs(displacement) > limit * structure.size &&
    notice("danger", html("strong", {}, "Too large for linear theory."), cause)
  );
}
