// What each format of a link assumes where it is silent, as in handbook/analysis/assessment/formats.py.

import { isFormat1, isNewest } from "../ui/link.js";
import {
  areaNames,
  defaults,
  geometryEveryWay,
  loadsEveryWay,
  mainDirection,
  planLoads,
  rowLoads,
  spreadLoads,
} from "./brief.js";

/** In these names the page of forces of releases 1.0.0 and 1.1.0 kept one point load, on its marked joint. */
export const POINT_LOAD = ["Q", "along", "acts"];
const LOAD = /^([wqP]|shape)\./;

/** Gives the state of a page that is opened without inputs. A roof has its loads per area, and its pitch. */
export function unlinked(scheme, usual) {
  const { roof } = scheme;
  return roof ? { ...withDeadLoad(scheme, usual), load: "area", geometry: roof.geometry } : { ...usual };
}

/** A roof takes a part of its default load as dead, and the rest as snow. */
function withDeadLoad(scheme, usual) {
  const first = `w.${Object.keys(scheme.loads)[0]}`;
  const state = { ...usual, [first]: usual[first] - scheme.roof.dead, "w.dead": scheme.roof.dead };
  return { ...state, ...loadsEveryWay(scheme, state) };
}

/** Gives the state that the values of a link are then put into. */
export function stateBefore(scheme, usual, parameters) {
  const hasUsualLoads = isNewest(parameters) && ![...parameters.keys()].some((name) => LOAD.test(name));
  const state = {
    ...(scheme.roof && hasUsualLoads ? withDeadLoad(scheme, usual) : usual),
    ...waysOf(scheme, parameters),
  };
  // As on the command line, a given F replaces the scheme's default areas of single groups.
  if (parameters.has("F")) for (const group of scheme.groups) delete state[`F.${group}`];
  return state;
}

/** Gives {parameters, remark}: the same inputs under today's names, and what the reader should know of that. */
export function migrated(scheme, linked) {
  const parameters = new URLSearchParams(linked);
  // Older pages stored a spacing even where no load could use it.
  if (!isNewest(linked) && !rowLoads(scheme).length) parameters.delete("spacing");
  const joint = linked.get("joint");
  const acts = linked.get("acts") ?? (joint && isFormat1(linked) ? "alone" : "none");
  if (!["none", "together", "alone"].includes(acts) || linked.has("shape.1")) return { parameters };
  for (const name of POINT_LOAD) parameters.delete(name);
  if (acts === "none") return { parameters };
  const [first] = Object.keys(scheme.loads);
  const isAlone = acts === "alone" && joint;
  if (isAlone) {
    for (const name of linked.keys()) if (LOAD.test(name) || name in scheme.strains) parameters.delete(name);
    parameters.set(`P.${first}`, 0);
    parameters.set("weight", "off");
  } else if (!isFormat1(linked) && ![...linked.keys()].some((name) => LOAD.test(name))) {
    // The default load acted beside it, and would not once a load is named.
    const usual = defaults(scheme);
    const name = `${usual.load === "metre" ? "w" : "P"}.${first}`;
    parameters.set(name, usual[name]);
  }
  const load = { shape: "joint", P: linked.get("Q") ?? scheme.defaults.P, at: joint ?? "" };
  for (const [stem, value] of Object.entries({
    ...load,
    along: linked.get("along") ?? mainDirection(scheme),
  }))
    parameters.set(`${stem}.1`, value);
  return {
    parameters,
    remark: isAlone && "In this link the point load acts alone, so it is the only load listed.",
  };
}

/**
 * The form takes all loads in one way, so this converts those that a link gives per length beside others per
 * area. It gives a warning about a load that has no such conversion, or else null.
 */
export function inTheWayOfLoads(scheme, state, parameters) {
  if (!isNewest(parameters)) return null;
  const [rows, idle] = [rowLoads(scheme), []];
  for (const load of [...rows, ...spreadLoads(scheme, state), ...planLoads(scheme)]) {
    const isPerJoint = state.load === "joint" && !spreadLoads(scheme, state).includes(load);
    const used = `${isPerJoint ? "P" : state.load === "area" ? "q" : "w"}.${load}`;
    for (const name of ["w", "q", "P"].map((stem) => `${stem}.${load}`)) {
      if (name === used || !parameters.has(name)) continue;
      const converts = !parameters.has(used) && ![name, used].some((x) => x[0] === "P") && name in state;
      if (converts) state[used] = state[name] * state.spacing ** (used[0] === "w" ? 1 : -1);
      else idle.push(name);
    }
  }
  return idle.length
    ? `This link gives its loads in several ways, and these do not act: ${idle.join(", ")}.`
    : null;
}

/** Gives the state that the names in a link imply. A link holds no choice of how a value is entered. */
function waysOf(scheme, parameters) {
  const has = (...names) => names.some((name) => parameters.has(name));
  const hasLike = (pattern) => [...parameters.keys()].some((name) => pattern.test(name));
  const bySizes = has(scheme.axes.spanSize, scheme.axes.depthSize) && !has("span", "depth");
  const old = isFormat1(parameters);
  const ways = {
    ...(!isNewest(parameters) && geometryEveryWay(scheme, { ...scheme.defaults, geometry: "sizes" })),
    geometry: has("pitch") && scheme.axes.pitched ? "pitch" : bySizes ? "sizes" : "span",
    load: wayOfLoads(scheme, parameters),
    mass: has("mu") ? "metre" : has("m") || old ? "joint" : "load",
    weight: old ? "off" : "on",
    ...screeningOf(parameters),
  };
  for (const name of old ? areaNames(scheme) : []) ways[name] = scheme.defaults[name];
  // From format 2 on, only the loads that are named act, if any is.
  const [first] = Object.keys(scheme.loads);
  for (const prefix of !old && hasLike(LOAD) ? "wqP" : "") ways[`${prefix}.${first}`] = 0;
  return ways;
}

function wayOfLoads(scheme, parameters) {
  const gives = (prefix, loads) => loads.some((load) => parameters.has(`${prefix}.${load}`));
  if (!rowLoads(scheme).length) return gives("q", planLoads(scheme)) ? "area" : "joint";
  // Wind on a roof and added loads are given per length even beside loads per joint, so they tell last.
  for (const loads of [rowLoads(scheme), spreadLoads(scheme, Object.fromEntries(parameters))]) {
    if (gives("w", loads)) return "metre";
    if (gives("q", loads)) return "area";
    if (gives("P", loads)) return "joint";
  }
  return "metre";
}

function screeningOf(parameters) {
  const newest = isNewest(parameters);
  // The pages of release 1.1.0 wrote `curve` and `series` into every link, whatever the reader had chosen.
  const isSavedByOldPage = !newest && parameters.has("series");
  return {
    // An older link is saved again in format 2, which keeps its default sections.
    v: newest ? "3" : "2",
    factors: parameters.has("combinations") || (newest && !parameters.has("gamma")) ? "code" : "one",
    held: newest || parameters.has("restraint") ? "chords" : "all",
    curves: parameters.has("curve") && !isSavedByOldPage ? "all" : "other",
  };
}
