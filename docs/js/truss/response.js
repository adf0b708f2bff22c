// Forces and displacements from joint equilibrium and, where that leaves them open, from compatibility.
// Members are the bars, then the support links. Loads and displacements go by joint and axis.

import { Elimination } from "./elimination.js";

const eliminations = new WeakMap();

/** The equilibrium matrix for force densities, which does not depend on the sizes. */
function equilibrium({ joints, bars, links }) {
  const dimension = joints[0].length;
  const columns = bars.map(({ start, end }) =>
    joints[start].flatMap((x, axis) => {
      const step = joints[end][axis] - x;
      return step ? [start, end].map((joint, k) => [joint * dimension + axis, k ? -step : step]) : [];
    }),
  );
  return [...columns, ...links.map(({ joint, axis }) => [[joint * dimension + axis, 1]])];
}

/** Gives the axis across which a cut meets the fewest bars. Eliminating along it keeps the band narrow. */
function slenderAxis({ joints, bars, ranges }) {
  const barsCut = ranges.map(
    ([low, high], axis) =>
      bars.reduce((sum, { start, end }) => sum + Math.abs(joints[end][axis] - joints[start][axis]), 0) /
      (high - low),
  );
  return barsCut.indexOf(Math.min(...barsCut));
}

/** Twice the position along an axis of each member's middle. */
function placesOf({ joints, bars, links }, axis) {
  const along = (joint) => joints[joint][axis];
  return [...bars.map((bar) => along(bar.start) + along(bar.end)), ...links.map((x) => 2 * along(x.joint))];
}

const inOrder = (places) => [...places.keys()].sort((j, k) => places[j] - places[k]);

function determinate(truss) {
  if (!eliminations.has(truss))
    eliminations.set(
      truss,
      new Elimination(equilibrium(truss), inOrder(placesOf(truss, slenderAxis(truss)))),
    );
  const factors = eliminations.get(truss);
  return {
    densities: (loads) => factors.solve(loads),
    motions: (strains) => factors.solveTransposed(strains),
  };
}

/**
 * A·q = loads and Aᵀ·y = weights·q + strains, in one system. Its condition grows as n², where that of a
 * stiffness matrix grows as n⁴.
 */
function indeterminate(truss, weights) {
  const [count, dimension] = [weights.length, truss.joints[0].length];
  const scale = weights.reduce((x, y) => x + y) / count;
  const ofJoints = truss.joints.flatMap((position) => position.map(() => []));
  const ofMembers = equilibrium(truss).map((entries, member) => {
    for (const [row, entry] of entries) ofJoints[row].push([member, entry]);
    const own = weights[member] ? [[member, -weights[member] / scale]] : [];
    return [...own, ...entries.map(([row, entry]) => [count + row, entry])];
  });
  const axis = slenderAxis(truss);
  const places = ofJoints.map((_, k) => 2 * truss.joints[Math.floor(k / dimension)][axis]);
  const factors = new Elimination(
    [...ofMembers, ...ofJoints],
    inOrder([...placesOf(truss, axis), ...places]),
  );
  const solved = (loads, strains) => {
    const right = new Float64Array(count + ofJoints.length);
    if (strains) right.set(strains.map((x) => x / scale));
    if (loads) right.set(loads, count);
    return factors.solve(right);
  };
  return {
    densities: (loads, strains) => solved(loads, strains).subarray(0, count),
    motions: (strains) =>
      solved(null, strains)
        .subarray(count)
        .map((y) => y * scale),
  };
}

export class Response {
  #solver;

  constructor(structure) {
    const { truss, units } = structure;
    this.structure = structure;
    this.memberFlexibilities = structure.memberFlexibilities();
    // A member's force is its density times this length.
    this.arms = [...structure.lengths, ...truss.links.map((link) => units[link.axis])];
    this.freedoms = truss.joints.length * units.length;
    this.isDeterminate = this.arms.length === this.freedoms;
    this.#solver = this.isDeterminate
      ? determinate(truss)
      : indeterminate(
          truss,
          this.memberFlexibilities.map((x, k) => x * this.arms[k] ** 2),
        );
  }

  /** In each member; tension is positive, and reactions act along the axes. `free` holds imposed elongations. */
  forces(loads, free) {
    return this.#timesArms(this.#solver.densities(this.#inAxisUnits(loads), free && this.#timesArms(free)));
  }

  displacements(forces, free) {
    const elongations = free ? Float64Array.from(free) : new Float64Array(forces.length);
    for (let k = 0; k < forces.length; k++) elongations[k] += forces[k] * this.memberFlexibilities[k];
    return this.motions(elongations);
  }

  /** The force in one member under a unit load on each joint and axis. By virtual work, that is the
   * motion when only this member is made one unit longer. */
  influence(member) {
    return this.motions(this.arms.map((_, k) => Number(k === member)));
  }

  /** Gives the size of the forces that these elongations would cause if the joints were held. */
  restrainedForce(free) {
    const stiffest = this.structure.lengths.reduce(
      (most, _, k) => Math.max(most, 1 / this.memberFlexibilities[k]),
      0,
    );
    return stiffest * free.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  }

  unitLoad(joint, axis, size = 1) {
    const loads = new Float64Array(this.freedoms);
    loads[joint * this.structure.units.length + axis] = size;
    return loads;
  }

  /** Gives the displacements when each member is made so much longer. */
  motions(elongations) {
    return this.#inAxisUnits(this.#solver.motions(this.#timesArms(elongations)));
  }

  // These run for every piece of a load and every step of a mode, where a loop is several times quicker than `map`.
  #timesArms(vector) {
    const product = new Float64Array(vector.length);
    for (let k = 0; k < product.length; k++) product[k] = vector[k] * this.arms[k];
    return product;
  }

  #inAxisUnits(vector) {
    const [{ units }, scaled] = [this.structure, new Float64Array(vector.length)];
    for (let k = 0; k < scaled.length; k++) scaled[k] = -vector[k] / units[k % units.length];
    return scaled;
  }
}

/** The displacement vector of each joint. */
export function byJoint(displacements, dimension) {
  return Array.from({ length: displacements.length / dimension }, (_, joint) => [
    ...displacements.subarray(joint * dimension, (joint + 1) * dimension),
  ]);
}

/** The place of the greatest number; the first, if rounding alone tells several apart. */
export function placeOfGreatest(numbers) {
  const greatest = numbers.reduce((x, y) => Math.max(x, y));
  return numbers.findIndex((x) => x >= greatest - 1e-9 * Math.abs(greatest));
}
