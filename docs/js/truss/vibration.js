// The first mode with the masses moving in all directions, by Lanczos' method on √M·K⁻¹·√M.

import { greatestEigenpair } from "./lanczos.js";

const RESIDUAL = 1e-8;
// Shares of the kinetic energy, as in handbook/analysis/assessment/motion.py.
const [TWISTING, PURE] = [0.4, 0.75];

/**
 * {frequency in rad/s, kind, loads}; null if no mass can move. `masses` goes by joint. The loads bend the
 * truss into the mode, and do the work 1/ω² on it.
 */
export function firstMode(response, masses) {
  const { structure, memberFlexibilities } = response;
  const dimension = structure.units.length;
  const roots = Float64Array.from({ length: response.freedoms }, (_, k) =>
    Math.sqrt(masses[Math.floor(k / dimension)]),
  );
  const { bars, links } = structure.truss;
  links.forEach(({ joint, axis }, k) => {
    if (!memberFlexibilities[bars.length + k]) roots[joint * dimension + axis] = 0;
  });
  if (!roots.some(Boolean)) return null;
  const weighted = (vector) => vector.map((x, k) => x * roots[k]);
  const deflected = (vector) => response.displacements(response.forces(weighted(vector)));
  // A start with no symmetry, and with a large part in whichever direction the first mode takes.
  const start = roots.map((root, k) => root * (1 + Math.sin(k * k + 1)));
  const [greatest, vector] = greatestEigenpair((x) => weighted(deflected(x)), start, RESIDUAL);
  const kind = kindOf(structure, masses, deflected(vector));
  return { frequency: greatest ** -0.5, kind, loads: weighted(vector) };
}

function kindOf({ truss, joints, units }, masses, shape) {
  const dimension = units.length;
  // A truss that is as wide as it is long, such as a pyramid, twists about the vertical as a tower does.
  const [long, wide] = truss.ranges.map(([low, high], axis) => (high - low) * units[axis]);
  const along = dimension === 3 && long <= wide ? 2 : truss.scheme.axes.along;
  const summed = (term) => masses.reduce((sum, mass, joint) => sum + mass * term(joint), 0);
  const move = (joint, axis) => shape[joint * dimension + axis];
  const energies = units.map((_, axis) => summed((joint) => move(joint, axis) ** 2));
  const energy = energies.reduce((x, y) => x + y);
  if (dimension === 3) {
    const [one, other] = [0, 1, 2].filter((axis) => axis !== along);
    const centre = units.map((_, axis) => summed((joint) => joints[joint][axis]) / summed(() => 1));
    const arm = (joint, axis) => joints[joint][axis] - centre[axis];
    const spin = summed((j) => arm(j, one) * move(j, other) - arm(j, other) * move(j, one));
    if (spin ** 2 > TWISTING * summed((j) => arm(j, one) ** 2 + arm(j, other) ** 2) * energy)
      return "twisting";
  }
  const shares = {};
  energies.forEach((part, axis) => {
    const name = axis === dimension - 1 ? "vertical" : along || !axis ? "sway" : "sideways";
    shares[name] = (shares[name] ?? 0) + part / energy;
  });
  const [first, second] = Object.keys(shares).sort((x, y) => shares[y] - shares[x]);
  return shares[first] >= PURE ? first : `${first} and ${second}`;
}
