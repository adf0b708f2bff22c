// What a failed check of deflection, stability or frequency asks of the areas of the bar groups.
//
// A condition is {name, work by group, allowed}, and means Σ work/area ≤ allowed.

import { FIRST_ORDER } from "../truss/buckling.js";
import { dot } from "../truss/sums.js";

/** Gives a condition for each check that fails. The slower checks wait until the bars hold and deflect little. */
export function conditionsOf(assessment, groups, barsHold) {
  const exceeded = Object.values(assessment.checks.deflections).filter(({ ratio }) => ratio > 1);
  const conditions = exceeded.map((check) => deflectionCondition(assessment, groups, check));
  if (conditions.length || !barsHold) return conditions;
  if (!assessment.frequencyPasses) return [frequencyCondition(assessment, groups)];
  const [mode] = assessment.checks.stability;
  return mode && mode.verdict !== "pass" ? [stabilityCondition(assessment, groups, mode)] : [];
}

/** By virtual work, at the governing joint. Imposed strains use up a part of what is allowed. */
export function deflectionCondition(assessment, groups, { governing, limit, loading }) {
  const { scheme, response, checks } = assessment;
  const { across, sign } = scheme.axes;
  const { forces, free } = checks.under(loading);
  const virtual = response.forces(
    response.unitLoad(governing.joint, across, sign * Math.sign(governing.moved)),
  );
  const allowed = governing.length / limit - dot(virtual, free);
  return workCondition("deflection", assessment, groups, forces, virtual, allowed);
}

/** By Rayleigh's quotient: a truss that is stiff enough gives little enough under this mode's loads. */
function frequencyCondition(assessment, groups) {
  const forces = assessment.response.forces(assessment.mode.loads);
  const allowed = (2 * Math.PI * assessment.brief.fmin) ** -2;
  return workCondition("frequency", assessment, groups, forces, forces, allowed);
}

/** While the buckling shape stays, α_cr rises as the work of its forces falls. */
function stabilityCondition(assessment, groups, { forces, factor }) {
  const work = forces.reduce((sum, x, k) => sum + x * x * assessment.response.memberFlexibilities[k], 0);
  return workCondition("stability", assessment, groups, forces, forces, (work * factor) / FIRST_ORDER);
}

/** Elastic supports use up a part of what is allowed. */
function workCondition(name, { brief, truss, structure, response }, groups, forces, virtual, allowed) {
  const condition = { name, work: groups.map(() => 0), allowed };
  forces.forEach((force, k) => {
    const bar = truss.bars[k];
    if (bar)
      condition.work[groups.indexOf(bar.group)] += (force * virtual[k] * structure.lengths[k]) / brief.E;
    else condition.allowed -= force * virtual[k] * response.memberFlexibilities[k];
  });
  return condition;
}
