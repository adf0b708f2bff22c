// Linear buckling of the whole truss, as in handbook/mechanics/buckling.py.

import { greatestEigenpair } from "./lanczos.js";
import { dot } from "./sums.js";

export const FIRST_ORDER = 10; // from this α_cr on, EN 1993-1-1, 5.2.1(3) allows a first-order analysis
const [RESIDUAL, NOISE] = [1e-6, 1e-9];
// On a long truss the steps are cut short. Its many like modes then leave the factor slightly too high.
const [MOST_STEPS, FEWEST_STEPS, WORK] = [120, 20, 100_000];

/**
 * Gives {factor, shape, forces} under these bar forces, or null if no multiple of them buckles the truss.
 * The shape goes by joint and axis, and `forces` are those that it causes in the members.
 */
export function bucklingMode(response, barForces) {
  if (!barForces.some((force) => force < 0)) return null;
  const { structure, memberFlexibilities } = response;
  const roots = Float64Array.from(memberFlexibilities, Math.sqrt);
  const scaled = (vector) => {
    const product = new Float64Array(vector.length);
    for (let k = 0; k < vector.length; k++) product[k] = vector[k] * roots[k];
    return product;
  };
  const pushes = (vector) => softening(structure, barForces, response.motions(scaled(vector)));
  // A start with no symmetry.
  const start = roots.map((root, k) => root && Math.sin(k * k + 1));
  const steps = Math.min(roots.length, MOST_STEPS, Math.max(FEWEST_STEPS, WORK / roots.length));
  const times = (vector) => scaled(response.forces(pushes(vector)));
  const [greatest, vector] = greatestEigenpair(times, start, RESIDUAL, steps);
  const strain = (most, force, k) =>
    Math.max(most, Math.abs(force * memberFlexibilities[k]) / structure.lengths[k]);
  if (!(greatest > NOISE * barForces.reduce(strain, 0))) return null;
  const forces = response.forces(pushes(vector));
  return { factor: 1 / greatest, shape: response.displacements(forces), forces };
}

/** Gives -K_g·u: a compressed bar that turns pushes its ends further across it. */
function softening({ truss, joints, lengths, units }, barForces, motions) {
  const dimension = units.length;
  const loads = new Float64Array(motions.length);
  const [moved, cosines] = [new Float64Array(dimension), new Float64Array(dimension)];
  truss.bars.forEach(({ start, end }, k) => {
    for (let axis = 0; axis < dimension; axis++) {
      moved[axis] = motions[end * dimension + axis] - motions[start * dimension + axis];
      cosines[axis] = (joints[end][axis] - joints[start][axis]) / lengths[k];
    }
    const along = dot(moved, cosines);
    for (let axis = 0; axis < dimension; axis++) {
      const push = (-barForces[k] / lengths[k]) * (moved[axis] - along * cosines[axis]);
      loads[end * dimension + axis] += push;
      loads[start * dimension + axis] -= push;
    }
  });
  return loads;
}
