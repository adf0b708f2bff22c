// The inputs of one scheme, which the calculator and the force explorer share.
//
// The state holds a number for each field, and the choices `geometry` (span or sizes),
// `load` and `mass` (metre or joint), `supports` and `units`.

import { holds, nearest } from "../formulas/validity.js";
import { expand } from "../truss/expand.js";
import { depth, fitted, loadedJoints, span, tributary } from "../truss/proportions.js";
import { html, notice } from "../ui/dom.js";
import { Form } from "../ui/form.js";
import { inputsOf, restore } from "../ui/link.js";

const spreadLoads = (scheme) => Object.keys(scheme.loads).filter((load) => scheme.loads[load].spread);

/** The values that formulas take, at the state's own n or at another. */
export function resolve(scheme, state, n = state.n) {
  const truss = expand(scheme, n);
  const given = Object.fromEntries(scheme.sizes.map((size) => [size, state[size]]));
  const sizes = state.geometry === "span" ? fitted(truss, given, state.span, state.depth) : given;
  const jointLoad = (load) =>
    state.load === "metre" && scheme.loads[load].spread
      ? (state[`w.${load}`] ?? 0) * tributary(truss, sizes, loadedJoints(truss, load))
      : (state[`P.${load}`] ?? 0);
  return {
    n,
    sizes,
    E: state.E,
    F: state.F,
    areas: Object.fromEntries(scheme.groups.map((group) => [group, state[`F.${group}`]])),
    rigid: state.supports === "rigid",
    m: state.mass === "metre" ? state.mu * tributary(truss, sizes, truss.masses) : state.m,
    P: Object.fromEntries(Object.keys(scheme.loads).map((load) => [load, jointLoad(load)])),
  };
}

/** The same structure in the fields of every way to enter it. */
function everyWay(scheme, state) {
  const { sizes, m, P } = resolve(scheme, state);
  const truss = expand(scheme, state.n);
  const numbers = { ...sizes, span: span(truss, sizes), depth: depth(truss, sizes) };
  Object.assign(numbers, { m, mu: m / tributary(truss, sizes, truss.masses) });
  spreadLoads(scheme).forEach((load, place) => {
    const given = P[load] || place === 0;
    numbers[`P.${load}`] = given ? P[load] : undefined;
    numbers[`w.${load}`] = given ? P[load] / tributary(truss, sizes, loadedJoints(truss, load)) : undefined;
  });
  return numbers;
}

export function defaults(scheme) {
  const { P, ...numbers } = scheme.defaults;
  const state = {
    ...numbers,
    [`P.${Object.keys(scheme.loads)[0]}`]: P,
    limit: 250,
    supports: "elastic",
    units: "si",
  };
  return { ...state, ...everyWay(scheme, state), geometry: "span", load: "metre", mass: "joint" };
}

/** A link holds no choice of how a value is entered; the names in it tell. */
function waysOf(scheme, parameters) {
  const has = (...names) => names.some((name) => parameters.has(name));
  const loads = (prefix) => spreadLoads(scheme).map((load) => `${prefix}.${load}`);
  return {
    geometry: has(scheme.axes.spanSize, scheme.axes.depthSize) && !has("span", "depth") ? "sizes" : "span",
    load: has(...loads("P")) && !has(...loads("w")) ? "joint" : "metre",
    mass: has("mu") ? "metre" : "joint",
  };
}

export class Inputs {
  /** `others` names the link's parameters that the caller reads itself. */
  constructor(scheme, element, onChange, { extra = {}, others = [] } = {}) {
    const parameters = new URLSearchParams(location.search);
    const state = { ...defaults(scheme), ...extra, ...waysOf(scheme, parameters) };
    // As on the command line, a given F replaces the scheme's default areas of single groups.
    if (parameters.has("F")) for (const group of scheme.groups) delete state[`F.${group}`];
    const convert = (_, name) => (["geometry", "load", "mass"].includes(name) ? everyWay(scheme, state) : {});
    this.scheme = scheme;
    this.onChange = () => {
      this.warning = null;
      onChange();
    };
    this.form = new Form(element, state, this.onChange, convert);
    this.warning = restore(this.form, parameters, others);
    this.form.show();
  }

  /** For a link. */
  get stored() {
    const { supports } = this.form.state;
    return { ...inputsOf(this.form), supports: this.form.element.elements.supports && supports };
  }

  /** Why there can be no result, as a notice; null if nothing stands in the way. */
  obstacle() {
    const { form, scheme } = this;
    if (form.faults.length) return notice("danger", "No result: correct the marked field.");
    if (holds(scheme.validity, form.state.n)) return null;
    const choices = nearest(scheme.validity, form.state.n).map((n, place) => {
      const button = html("button", { type: "button" }, `n = ${n}`);
      button.addEventListener("click", () => {
        form.set("n", n);
        form.element.elements.n.focus();
        this.onChange();
      });
      return [place > 0 && " or ", button];
    });
    const heading = html("strong", {}, `A mechanism at n = ${form.state.n}.`);
    return notice(
      "danger",
      heading,
      " Its joints can move without straining any bar. The nearest valid n: ",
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
