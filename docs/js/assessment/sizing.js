// The lightest sections, one for each bar group, with which the overall verdict is OK.
//
// The lightest choice that is left is assessed with its self-weight. If it fails, its forces rule out the
// sections that are too weak or too slender, and each other check that fails adds a condition on the areas.

import { SUPPORTS } from "../truss/structure.js";
import { total } from "../truss/sums.js";
import { Assessment } from "./assessment.js";
import { bucklesLocally } from "./columns.js";
import { isTooSlender, utilisation } from "./screening.js";
import { withCurve } from "./sections.js";
import { conditionsOf, deflectionCondition } from "./stiffness.js";
import { idleLoads } from "./verdict.js";

const [ROUNDS, RESTARTS] = [60, 6];

/**
 * Gives the {assessment} of the design. If there is none, it gives the {group} that no section suits, the {unmet}
 * check ("deflection", "frequency" or "stability"), or an {idle} load that no combination holds.
 */
export function lightestDesign(scheme, brief, series) {
  const groups = [...scheme.groups, ...brief.apart].filter((group) => group !== SUPPORTS);
  const sections = series.map((section) => withCurve(section, brief.basis));
  const from = (choice) => search(scheme, brief, groups, sections, choice);
  const mass = ({ assessment: { structure, brief: sized } }) =>
    total(structure.truss.bars.map(({ group }, k) => structure.lengths[k] * sized.areas[group]));
  let best = from(groups.map(() => sections[0]));
  // In an indeterminate truss the forces follow the sections, so those of the last design may allow less.
  for (let round = 0; round < RESTARTS && best.assessment?.response.isDeterminate === false; round++) {
    const other = from(groups.map((group) => best.assessment.brief.basis.sections[group]));
    if (!other.assessment || mass(other) >= mass(best)) break;
    best = other;
  }
  return best;
}

/** `start` gives the first forces. It is itself a design only if it is the lightest of all choices. */
function search(scheme, brief, groups, sections, start) {
  const conditions = [];
  let options = groups.map(() => sections);
  let choice = start;
  for (let round = 0; choice && round < ROUNDS; round++) {
    const assessment = new Assessment(scheme, withSections(brief, groups, choice));
    const { checks, structure } = assessment;
    const [idle] = idleLoads(assessment);
    if (idle) return { idle: idle.name };
    const members = groups.map((group) => checks.members[group] ?? []);
    options = options.map((left, g) => left.filter(suits(members[g], brief)));
    const group = groups.find((_, g) => !options[g].length);
    if (group) return { group };
    const isTrial = !round && start.some((section) => section !== sections[0]);
    const barsHold = choice.every((section, g) => options[g].includes(section));
    const unmet = isTrial
      ? Object.values(checks.deflections).map((check) => deflectionCondition(assessment, groups, check))
      : conditionsOf(assessment, groups, barsHold);
    if (barsHold && !unmet.length) return { assessment };
    conditions.push(...unmet);
    const lengths = members.map((bars) => total(bars.map(({ bar }) => structure.lengths[bar])));
    choice = lightest(options, lengths, conditions);
  }
  return { unmet: conditions.at(-1)?.name ?? "deflection" };
}

function withSections(brief, groups, choice) {
  const byGroup = (part) => Object.fromEntries(groups.map((group, g) => [group, part(choice[g])]));
  return {
    ...brief,
    areas: { ...brief.areas, ...byGroup((section) => section.area) },
    basis: { ...brief.basis, sections: byGroup((section) => section) },
  };
}

function suits(members, { E, basis, limitsSlenderness }) {
  // Bars with the same buckling lengths count as one, with the extremes of their forces.
  const alike = new Map();
  for (const member of members) {
    const key = `${member.inPlane.toFixed(9)} ${member.outOfPlane.toFixed(9)}`;
    const { greatest, least } = alike.get(key) ?? member;
    alike.set(key, {
      ...member,
      greatest: Math.max(greatest, member.greatest),
      least: Math.min(least, member.least),
    });
  }
  const [governing, compressed] = [[...alike.values()], members.some((member) => member.least < 0)];
  const holds = (member, section) =>
    !(limitsSlenderness && isTooSlender(member, section)) && utilisation(member, section, E, basis) <= 1;
  return (section) =>
    governing.every((member) => holds(member, section)) &&
    !(compressed && bucklesLocally(basis.code, section, E, basis.fy));
}

/** By branch and bound over the groups; null if the conditions cannot be met. */
function lightest(options, lengths, conditions) {
  let best = { volume: Number.POSITIVE_INFINITY, choice: null };

  /** No choice for the groups from g on that keeps within `left` has less volume than this. */
  function leastVolume(g, left) {
    const smallest = (k) => options[k][0].area;
    const rest = [...options.keys()].slice(g);
    const bounds = conditions.map(({ work }, c) => {
      const least = total(rest.map((k) => work[k] / (work[k] > 0 ? options[k].at(-1).area : smallest(k))));
      if (least > left[c]) return Number.POSITIVE_INFINITY;
      const room = left[c] - total(rest.map((k) => Math.min(work[k], 0) / smallest(k)));
      // With areas free to take any value, by Cauchy and Schwarz.
      return total(rest.map((k) => Math.sqrt(lengths[k] * Math.max(work[k], 0)))) ** 2 / room || 0;
    });
    return Math.max(total(rest.map((k) => lengths[k] * smallest(k))), ...bounds);
  }

  function extend(choice, volume, left) {
    const g = choice.length;
    if (g === options.length) {
      best = { volume, choice };
      return;
    }
    const branches = [];
    const floor = leastVolume(
      g + 1,
      left.map(() => Number.POSITIVE_INFINITY),
    );
    for (const section of options[g]) {
      const soFar = volume + lengths[g] * section.area;
      if (soFar + floor >= best.volume) break;
      const after = left.map((x, c) => x - conditions[c].work[g] / section.area);
      const bound = soFar + leastVolume(g + 1, after);
      if (bound < best.volume) branches.push({ section, soFar, after, bound });
    }
    for (const { section, soFar, after, bound } of branches.sort((x, y) => x.bound - y.bound)) {
      if (bound < best.volume) extend([...choice, section], soFar, after);
    }
  }

  extend(
    [],
    0,
    conditions.map(({ allowed }) => allowed),
  );
  return best.choice;
}
