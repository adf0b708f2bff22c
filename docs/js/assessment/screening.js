// Yield and flexural buckling by bar group, as in handbook/analysis/assessment/screening.py.
//
// A basis is {code, fy, restraint, held, curve, curves, sections, lengths}. A member is {bar, force, greatest,
// least, inPlane, outOfPlane}: its force under all loads together, the range of its factored forces, and its
// buckling lengths.

import { placeOfGreatest } from "../truss/response.js";
import { area } from "../truss/structure.js";
import { bucklesLocally, greatestSlenderness, RESISTANCE_FACTOR, reduction } from "./columns.js";

export const [STRUT_SLENDERNESS, TIE_SLENDERNESS] = [200, 300];

export const isSteel = (E) => E >= 190e9 && E <= 215e9;

export const worst = (verdicts) => ["fail", "open"].find((x) => verdicts.includes(x)) ?? "pass";

const most = (numbers) => numbers.reduce((x, y) => Math.max(x, y), 0);
const longer = ({ inPlane, outOfPlane }) => Math.max(inPlane, outOfPlane);

function slendernessOf({ inPlane, outOfPlane }, section) {
  return Math.sqrt(
    section.area * Math.max(inPlane ** 2 / section.inPlane, outOfPlane ** 2 / section.outOfPlane),
  );
}

export function isTooSlender(member, section) {
  return slendernessOf(member, section) > (member.least < 0 ? STRUT_SLENDERNESS : TIE_SLENDERNESS);
}

export const eulerLoad = (member, section, E) =>
  (Math.PI ** 2 * E * section.area) / slendernessOf(member, section) ** 2;

export const resistance = (section, { code, fy }) => RESISTANCE_FACTOR[code] * section.area * fy;

/** Gives that of a steel bar, or undefined for a strut whose I is not known. */
export function utilisation(member, section, E, basis) {
  const [tension, compression] = [member.greatest, -member.least].map((x) => x / resistance(section, basis));
  if (member.least >= 0) return tension;
  if (!section.inPlane) return undefined;
  const slenderness = Math.sqrt((section.area * basis.fy) / eulerLoad(member, section, E));
  return Math.max(tension, compression / reduction(basis.code, section.curve, slenderness));
}

export const sectionOf = (values, basis, group) =>
  basis.sections[group] ?? { area: area(values, group), curve: basis.curve };

/** Gives {groups, bars, verdict}: each group as in the JSON of `handbook assess`, and each bar's utilisation. */
export function screen({ values }, membersByGroup, basis) {
  const [groups, bars] = [{}, []];
  for (const [name, members] of Object.entries(membersByGroup)) {
    const section = sectionOf(values, basis, name);
    const used = isSteel(values.E) ? members.map((x) => utilisation(x, section, values.E, basis)) : null;
    for (const [k, { bar }] of members.entries()) bars[bar] = used?.[k];
    const group = elastic(members, section, values.E);
    groups[name] = used ? { ...group, ...asSteel(group, members, used, section, values.E, basis) } : group;
  }
  return { groups, bars, verdict: worst(Object.values(groups).map((group) => group.verdict)) };
}

function elastic(members, section, E) {
  const [tension, compression] = [1, -1].map((sign) => sign * most(members.map((x) => sign * x.force)) + 0);
  const struts = members.filter((member) => member.least < 0);
  const strut = struts.length ? nearestToEuler(struts, section, E) : undefined;
  return {
    area: section.area,
    section: section.name,
    tension,
    compression,
    stress: Math.max(tension, -compression) / section.area,
    factored_stress: most(members.map((x) => Math.max(x.greatest, -x.least))) / section.area,
    strut,
    slenderness: section.inPlane && most(members.map((x) => slendernessOf(x, section))),
    too_slender: members.some((x) => isTooSlender(x, section)),
    I_euler: most(struts.map((x) => -x.least * longer(x) ** 2)) / (Math.PI ** 2 * E),
    verdict: -strut?.factored > strut?.euler ? "fail" : "open",
  };
}

function nearestToEuler(struts, section, E) {
  const nearness = struts.map(
    (x) => -x.least * (section.inPlane ? slendernessOf(x, section) : longer(x)) ** 2,
  );
  const member = struts[placeOfGreatest(nearness)];
  return {
    factored: member.least,
    in_plane: member.inPlane,
    out_of_plane: member.outOfPlane,
    euler: section.inPlane && eulerLoad(member, section, E),
  };
}

function asSteel({ factored_stress, strut }, members, used, section, E, basis) {
  const struts = members.filter((member) => member.least < 0);
  const share = (member) => -member.least / resistance(section, basis);
  const needed = (member) => {
    const slenderness = greatestSlenderness(basis.code, section.curve, share(member));
    return (section.area * basis.fy * (longer(member) / (Math.PI * slenderness)) ** 2) / E;
  };
  const yielding = (factored_stress * section.area) / resistance(section, basis);
  const largest = used.includes(undefined) ? undefined : most(used);
  const local = Boolean(strut) && bucklesLocally(basis.code, section, E, basis.fy);
  return {
    I_needed: most(struts.map(share)) < 1 ? most(struts.map(needed)) : undefined,
    curve: strut && basis.code === "en" ? section.curve : undefined,
    yielding,
    utilisation: largest,
    local_buckling: local,
    verdict: (largest ?? yielding) > 1 ? "fail" : largest === undefined || local ? "open" : "pass",
  };
}
