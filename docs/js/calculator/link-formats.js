// What each format of a link assumes where it is silent, as in handbook/analysis/assessment/formats.py.

import { isFormat1, isNewest } from "../ui/link.js";
import { areaNames, geometryEveryWay, rowLoads } from "./brief.js";

/** Gives the state that the names in a link imply. A link holds no choice of how a value is entered. */
export function waysOf(scheme, parameters) {
  const has = (...names) => names.some((name) => parameters.has(name));
  const hasLike = (pattern) => [...parameters.keys()].some((name) => pattern.test(name));
  const bySizes = has(scheme.axes.spanSize, scheme.axes.depthSize) && !has("span", "depth");
  const old = isFormat1(parameters);
  const ways = {
    ...(!isNewest(parameters) && geometryEveryWay(scheme, { ...scheme.defaults, geometry: "sizes" })),
    geometry: has("pitch") && scheme.axes.pitched ? "pitch" : bySizes ? "sizes" : "span",
    load: wayOfLoads(scheme, has),
    mass: has("mu") ? "metre" : has("m") || old ? "joint" : "load",
    weight: old ? "off" : "on",
    ...screeningOf(parameters),
  };
  for (const name of old ? areaNames(scheme) : []) ways[name] = scheme.defaults[name];
  // From format 2 on, only the loads that are named act, if any is.
  const [first] = Object.keys(scheme.loads);
  for (const prefix of !old && hasLike(/^[wqP]\./) ? (scheme.loads[first].perLength ? "wqP" : "P") : "")
    ways[`${prefix}.${first}`] = 0;
  return ways;
}

function wayOfLoads(scheme, has) {
  const gives = (prefix, loads) => has(...loads.map((load) => `${prefix}.${load}`));
  // Wind on a roof is given per length even beside loads per joint, so it tells last.
  for (const loads of [rowLoads(scheme), Object.keys(scheme.extraLoads)]) {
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
