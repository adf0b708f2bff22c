// Yield and flexural buckling by bar group, as in handbook/analysis/assessment/screening.py.
//
// Terms are {code, fy, gamma, restraint, curve, sections}; a section is {name, area, least, greatest, curve, …}.

import { area } from "../truss/structure.js";
import { bucklesLocally, greatestSlenderness, RESISTANCE_FACTOR, reduction } from "./columns.js";

export const isSteel = (E) => E >= 190e9 && E <= 215e9;

/** A chord buckles between the restraints. So does a web bar, but within the line that it is part of. */
function lateralLengths(structure, restraint) {
  const { truss, lengths } = structure;
  if (!restraint) return lengths;
  const lines = lineLengths(structure);
  return truss.bars.map(({ group }, k) =>
    Math.max(lengths[k], truss.scheme.web.includes(group) ? Math.min(restraint, lines[k]) : restraint),
  );
}

/** Of the straight run of bars of one group that each bar lies in. */
function lineLengths({ truss: { bars, joints }, lengths }) {
  const [runs, met] = [lengths.map((length, k) => ({ bars: [k], length })), new Map()];
  bars.forEach(({ start, end, group }, k) => {
    const [across, up] = joints[end].map((x, axis) => x - joints[start][axis]);
    for (const joint of [start, end]) {
      const key = `${joint} ${group} ${across ? Math.round((up / across) * 1e9) + 0 : ""}`;
      if (!met.has(key)) met.set(key, k);
      const [short, long] = [runs[k], runs[met.get(key)]].sort((x, y) => x.bars.length - y.bars.length);
      if (short === long) continue;
      long.length += short.length;
      for (const bar of short.bars) {
        long.bars.push(bar);
        runs[bar] = long;
      }
    }
  });
  return runs.map((run) => run.length);
}

/** By group, its bars as {bar, force, own, length}: the length between its joints, and the lateral one. */
export function membersOf(structure, forces, restraint) {
  const [members, lateral] = [{}, lateralLengths(structure, restraint)];
  structure.truss.bars.forEach(({ group }, bar) => {
    members[group] ??= [];
    members[group].push({ bar, force: forces[bar], own: structure.lengths[bar], length: lateral[bar] });
  });
  return members;
}

/** The stiffer axis takes the longer length. */
function eulerLoad({ own, length }, { least, greatest }, E) {
  return Math.PI ** 2 * E * Math.min(least / own ** 2, greatest / length ** 2);
}

function yielding(force, sectionArea, { code, fy, gamma }) {
  return (gamma * Math.abs(force)) / (RESISTANCE_FACTOR[code] * sectionArea * fy);
}

/** Of a steel bar; undefined for a strut whose I is not known. */
export function utilisation(member, section, E, terms) {
  const plain = yielding(member.force, section.area, terms);
  if (member.force >= 0) return plain;
  if (!section.least) return undefined;
  const slenderness = Math.sqrt((section.area * terms.fy) / eulerLoad(member, section, E));
  return plain / reduction(terms.code, section.curve, slenderness);
}

const most = (numbers) => numbers.reduce((x, y) => Math.max(x, y), 0);

/** {groups, bars, verdict}: each group as in the JSON of `handbook assess`, and each bar's utilisation. */
export function screen(structure, forces, terms) {
  const [{ values }, groups, bars] = [structure, {}, []];
  for (const [name, members] of Object.entries(membersOf(structure, forces, terms.restraint))) {
    const section = terms.sections[name] ?? { area: area(values, name), curve: terms.curve };
    const used = isSteel(values.E) ? members.map((x) => utilisation(x, section, values.E, terms)) : null;
    for (const [k, { bar }] of members.entries()) bars[bar] = used?.[k];
    const group = elastic(members, section, values.E, terms);
    groups[name] = used ? { ...group, ...asSteel(group, members, used, section, values.E, terms) } : group;
  }
  const verdicts = Object.values(groups).map((group) => group.verdict);
  return { groups, bars, verdict: ["fail", "open"].find((x) => verdicts.includes(x)) ?? "pass" };
}

function elastic(members, section, E, { gamma }) {
  const [tension, compression] = [1, -1].map((sign) => sign * most(members.map((x) => sign * x.force)) + 0);
  const struts = members.filter((member) => member.force < 0);
  const euler = (member) => section.least && eulerLoad(member, section, E);
  const nearness = (member) => -member.force / (euler(member) ?? member.length ** -2);
  const nearest = struts.length ? struts.reduce((x, y) => (nearness(y) > nearness(x) ? y : x)) : undefined;
  const strut = nearest && {
    ...nearest,
    euler: euler(nearest),
    slenderness: section.least && Math.PI * Math.sqrt((E * section.area) / euler(nearest)),
  };
  return {
    area: section.area,
    section: section.name,
    tension,
    compression,
    stress: Math.max(tension, -compression) / section.area,
    strut,
    I_euler: most(struts.map(({ force, length }) => (-gamma * force * length ** 2) / (Math.PI ** 2 * E))),
    verdict: -gamma * strut?.force > strut?.euler ? "fail" : "open",
  };
}

function asSteel({ stress, compression, strut }, members, used, section, E, terms) {
  const needed = ({ force, length }) => {
    const slenderness = greatestSlenderness(terms.code, section.curve, yielding(force, section.area, terms));
    return (section.area * terms.fy * (length / (Math.PI * slenderness)) ** 2) / E;
  };
  const plain = yielding(stress, 1, terms);
  const whole = used.includes(undefined) ? undefined : most(used);
  const local = Boolean(strut) && bucklesLocally(terms.code, section, E, terms.fy);
  const holds = yielding(compression, section.area, terms) < 1;
  return {
    I_needed: holds ? most(members.filter((member) => member.force < 0).map(needed)) : undefined,
    yielding: plain,
    utilisation: whole,
    local_buckling: local,
    verdict: (whole ?? plain) > 1 ? "fail" : whole === undefined || local ? "open" : "pass",
  };
}
