// From the state of a form to the brief of an assessment, and between the ways of entering one structure.
//
// The state holds a number for each field, and the choices `geometry` (span, pitch or sizes), `load` (metre,
// area or joint), `mass` (load, metre or joint), `weight`, `supports`, `units` and those of the screening.

import { Assessment } from "../assessment/assessment.js";
import { COMBINATIONS, oneFactor, readRules } from "../assessment/combinations.js";
import { amountsByCase } from "../assessment/loading.js";
import { expand } from "../truss/expand.js";
import {
  depth,
  fitted,
  loadedJoints,
  loadLengths,
  massLengths,
  planArea,
  slope,
  span,
  usualLength,
} from "../truss/proportions.js";
import { Row } from "../truss/row.js";
import { Structure } from "../truss/structure.js";
import { total } from "../truss/sums.js";
import { Units } from "../ui/units.js";
import { membersOf } from "./members.js";

const DEGREE = Math.PI / 180;

// The pressure on the left and on the right slope of a roof, for each unit of these loads.
const SLOPES = { wind: [1, 0], "wind-right": [0, 1], uplift: [-1, -1] };
const SPREAD_SHAPES = ["uniform", "part", "triangle"];

/** Gives the load case whose joints a load acts on. The extra dead load lies where the first case does. */
const caseOf = (scheme, load) =>
  load === "dead" && load in scheme.extraLoads ? Object.keys(scheme.loads)[0] : load;

const loadNames = (scheme) => Object.keys({ ...scheme.loads, ...scheme.extraLoads });

/** Lists the loads that can be given per length, per area or per joint. */
export const rowLoads = (scheme) =>
  loadNames(scheme).filter((load) => scheme.loads[caseOf(scheme, load)]?.perLength);

/** Lists the loads of a cover that can be given per area of its plan. */
export const planLoads = (scheme) =>
  loadNames(scheme).filter((load) => scheme.loads[caseOf(scheme, load)]?.perArea);

/** Lists the numbers of the loads that the reader has added. */
export const addedNumbers = (state) =>
  Object.keys(state)
    .flatMap((name) => name.match(/^shape\.(\d+)$/)?.[1] ?? [])
    .sort((x, y) => x - y);

/** Lists the loads that are given per length or per area, but never per joint. */
export const spreadLoads = (scheme, state) => [
  ...Object.keys(scheme.extraLoads).filter((name) => name in SLOPES),
  ...addedNumbers(state).filter((number) => SPREAD_SHAPES.includes(state[`shape.${number}`])),
];

/** Sizes that share an axis are always given as they are, so the state has their ratio. */
export const trussOf = (scheme, state, n = state.n) => expand(scheme, { n, k: state.k, sizes: state });

function sizesOf(truss, state) {
  const given = Object.fromEntries(truss.scheme.sizes.map((size) => [size, state[size]]));
  if (state.geometry === "sizes") return given;
  const sizes = fitted(truss, given, state.span, state.geometry === "span" ? state.depth : 1);
  if (state.geometry === "pitch")
    sizes[truss.scheme.axes.depthSize] *= Math.tan(state.pitch * DEGREE) / slope(truss, sizes);
  return sizes;
}

/** In N/m, where loads are given per length or per area. */
export function perLength(state, load) {
  return state.load === "area" ? (state[`q.${load}`] ?? 0) * state.spacing : (state[`w.${load}`] ?? 0);
}

/** A load per length has a case of its own, whose P is w times the size along the span. */
function givenLoad(truss, state, sizes, name) {
  const { scheme } = truss;
  const [like, size] = [caseOf(scheme, name), sizes[scheme.axes.spanSize]];
  const load = { name, kind: state[`kind.${name}`] ?? (name in SLOPES ? "wind" : "dead") };
  const onSlopes = (w) => ({ slopes: SLOPES[name].map((x) => x * w) });
  if (!(like in scheme.loads)) return { ...load, ...onSlopes(perLength(state, name)) };
  if (state.load === "area" && scheme.loads[like].perArea)
    return { ...load, case: like, P: (state[`q.${name}`] ?? 0) * planArea(truss, sizes, like) };
  const twin = state.load !== "joint" && scheme.loads[like].perLength;
  const P = twin ? perLength(state, name) * size : (state[`P.${name}`] ?? 0);
  return { ...load, case: twin || like, P, ...(scheme.cases[like].normal && onSlopes(P / size)) };
}

function addedLoad(scheme, state, number) {
  const stems = "shape kind P from to position on at along axles gaps".split(" ");
  const load = Object.fromEntries(stems.map((stem) => [stem, state[`${stem}.${number}`]]));
  return {
    ...load,
    number,
    name: `load ${number}`,
    kind: load.kind ?? "live",
    on: load.on ?? Object.keys(scheme.loads).find((name) => scheme.loads[name].wholeLength),
    along: load.along ?? mainDirection(scheme),
    gaps: load.gaps ?? [],
    w: SPREAD_SHAPES.includes(load.shape) ? perLength(state, number) : undefined,
  };
}

export const mainDirection = ({ axes }) => (axes.sign > 0 ? "+" : "-") + "xyz"[axes.across];

/** Gives, by stem, the values that the fields of a newly added load start with. They are round in the reader's units. */
export function startOfAdded(scheme, state, shape) {
  const truss = trussOf(scheme, state);
  const round = (number, kind) => new Units(state.units).rounded(number, kind);
  const P = round(10e3, "force");
  if (shape === "joint") return { P, at: state.joint ?? truss.names[truss.probes.deflection.joint] };
  if (shape === "axles") return { axles: [P, 2 * P], gaps: [round(3, "length")] };
  const [first] = Object.keys(scheme.loads);
  const { start, end } = Row.of(new Structure(truss, { sizes: sizesOf(truss, state) }), first);
  if (shape === "point") return { P, position: (start + end) / 2 };
  const usual = {
    w: round(2e3, "line-load"),
    q: round(500, "area-load"),
    kind: scheme.settings[`kind.${first}`],
  };
  return { ...usual, from: start, to: (start + end) / 2 };
}

/** Gives the brief with these loads in place of its own. */
export const withLoads = (brief, loads) => ({ ...brief, loads, P: amountsByCase(loads) });

/** At the state's own n or at another. */
export function resolve(scheme, state, n = state.n) {
  const truss = trussOf(scheme, state, n);
  const sizes = sizesOf(truss, state);
  const { E, density, expansion, m, mass, mu, share, limit, fmin, gamma } = state;
  const combinations = state.combinations ?? COMBINATIONS[state.code];
  const factors =
    state.factors === "one"
      ? { gamma, rules: [oneFactor(gamma)] }
      : { combinations, rules: readRules(combinations), variableLimit: state["limit.variable"] };
  const brief = {
    ...{ n, k: state.k, sizes, E, m, density, expansion, mass, mu, share, limit, fmin },
    ...membersOf(scheme, state),
    ...factors,
    rigid: state.supports === "rigid",
    weight: state.weight === "on",
    limitsSlenderness: state.slenderness === "limited",
    strains: Object.fromEntries(
      Object.keys(scheme.strains).flatMap((name) => (state[name] ? [[name, state[name]]] : [])),
    ),
  };
  const loads = loadNames(scheme).map((name) => givenLoad(truss, state, sizes, name));
  return withLoads(brief, [
    ...loads.filter((load) => load.case || load.slopes.some(Boolean)),
    ...addedNumbers(state).map((number) => addedLoad(scheme, state, number)),
  ]);
}

/** The fields of every way to give the size. */
export function geometryEveryWay(scheme, state) {
  const truss = trussOf(scheme, state);
  const sizes = sizesOf(truss, state);
  const pitch = scheme.axes.pitched ? Math.atan(slope(truss, sizes)) / DEGREE : undefined;
  return { ...sizes, span: span(truss, sizes), depth: depth(truss, sizes), pitch };
}

/** The same for the loads. Per joint and per length they agree on a usual joint, but not at the ends. */
export function loadsEveryWay(scheme, state) {
  const truss = trussOf(scheme, state);
  const [sizes, numbers] = [sizesOf(truss, state), {}];
  rowLoads(scheme).forEach((load, place) => {
    const like = caseOf(scheme, load);
    const length = usualLength(truss, loadLengths(truss, sizes, like), loadedJoints(truss, like));
    const w = state.load === "joint" ? (state[`P.${load}`] ?? 0) / length : perLength(state, load);
    for (const [stem, x] of Object.entries({ w, q: w / state.spacing, P: w * length })) {
      numbers[`${stem}.${load}`] = w || place === 0 ? x : undefined;
    }
  });
  planLoads(scheme).forEach((load, place) => {
    const area = planArea(truss, sizes, caseOf(scheme, load));
    const P = state.load === "area" ? (state[`q.${load}`] ?? 0) * area : (state[`P.${load}`] ?? 0);
    for (const [stem, x] of Object.entries({ P, q: P / area }))
      numbers[`${stem}.${load}`] = P || place === 0 ? x : undefined;
  });
  for (const load of spreadLoads(scheme, state)) {
    const w = perLength(state, load) || (load in SLOPES ? undefined : 0);
    Object.assign(numbers, { [`w.${load}`]: w, [`q.${load}`]: w && w / state.spacing });
  }
  return numbers;
}

export function massesEveryWay(scheme, state) {
  const brief = resolve(scheme, state);
  const { truss, equalMass, masses } = new Assessment(scheme, brief);
  const lengths = massLengths(truss, brief.sizes);
  const mu =
    state.mass === "load"
      ? total(masses) / total([...lengths.values()])
      : equalMass / usualLength(truss, lengths, truss.masses);
  return equalMass ? { m: equalMass, mu } : {};
}

export const areaNames = (scheme) => Object.keys(scheme.defaults).filter((name) => /^F\b/.test(name));

export function defaults(scheme) {
  const { P, ...numbers } = { ...scheme.defaults, ...scheme.page.sizes };
  const first = { [`P.${Object.keys(scheme.loads)[0]}`]: P, geometry: "sizes", load: "joint", mass: "joint" };
  const state = {
    ...scheme.settings,
    combinations: COMBINATIONS[scheme.settings.code],
    ...numbers,
    ...first,
  };
  // With no area, the default sections count.
  for (const name of Object.keys(scheme.sections).length ? areaNames(scheme) : []) state[name] = undefined;
  Object.assign(
    state,
    geometryEveryWay(scheme, state),
    loadsEveryWay(scheme, state),
    massesEveryWay(scheme, state),
  );
  return { ...state, geometry: "span", load: rowLoads(scheme).length ? "metre" : "joint", mass: "load" };
}
