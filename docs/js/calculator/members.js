// From the state of a form to the sections and the buckling lengths of the bar groups, as in
// handbook/analysis/assessment/basis.py.

import { isSteel } from "../assessment/screening.js";
import { sectionNamed, withCurve } from "../assessment/sections.js";

const BY_GROUP = ["F", "section", "I", "Iout", "Kin", "Kout", "Lin", "Lout"];

/** The sections of the catalogue are steel tubes. Old links keep them in any material. */
export function defaultSections(scheme, state) {
  if (state.v !== "3") return scheme.sections;
  return isSteel(state.E) ? { ...scheme.sections, ...scheme.page.sections } : {};
}

/** Lists the bar groups for which the reader gives neither a section nor an area. */
export function groupsLeftToDefaults(scheme, state) {
  const isGiven = (group) => state.F || state[`F.${group}`] || state[`section.${group}`];
  return Object.keys(scheme.sections).filter((group) => !isGiven(group));
}

/** Gives {F, areas, apart, basis}. A part is set apart once anything is given for it, and else follows its group. */
export function membersOf(scheme, state) {
  const [F, areas, sections, lengths] = [state.F ?? scheme.defaults.F, {}, {}, {}];
  const apart = Object.keys(scheme.parts).filter((name) => BY_GROUP.some((stem) => state[`${stem}.${name}`]));
  const defaults = state.F || state.I ? {} : defaultSections(scheme, state);
  for (const group of [...scheme.groups, ...apart]) {
    const parent = scheme.parts[group]?.group ?? group;
    const area =
      state[`F.${group}`] ?? areas[parent] ?? (state.F ? undefined : scheme.defaults[`F.${group}`]);
    const isByHand = ["F", "I", "Iout"].some((stem) => state[`${stem}.${group}`]);
    const name = state[`section.${group}`] || (!isByHand && (sections[parent]?.name ?? defaults[group]));
    sections[group] = name ? withCurve(sectionNamed(name), state) : byHand(state, group, parent, area ?? F);
    areas[group] = sections[group]?.area ?? area;
    lengths[group] = ["in", "out"].map((plane) => bucklingLength(state, [group, parent], plane));
  }
  const { code, fy, restraint, held, curve, curves } = state;
  return { F, areas, apart, basis: { code, fy, restraint, held, curve, curves, sections, lengths } };
}

function byHand(state, group, parent, area) {
  const inherited = (stem) => (state[`section.${parent}`] ? undefined : state[`${stem}.${parent}`]);
  const [inPlane, outOfPlane = inPlane] = ["I", "Iout"].map(
    (stem) => state[`${stem}.${group}`] ?? inherited(stem) ?? state[stem],
  );
  return inPlane && { area, inPlane, outOfPlane, curve: state.curve };
}

/** What is given for the group goes before what is given for its parent, or for all bars. */
function bucklingLength(state, groups, plane) {
  const [length, factor] = ["L", "K"].map((stem) => (group) => state[`${stem}${plane}.${group}`]);
  const group = groups.find((name) => length(name) ?? factor(name));
  return group ? { length: length(group), factor: factor(group) } : { factor: state.K };
}
