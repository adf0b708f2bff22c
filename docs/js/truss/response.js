// Forces and displacements from joint equilibrium, as in handbook/mechanics/response.py.
// Members are the bars, then the support links. Loads and displacements go by joint and axis.

import { Elimination } from "./elimination.js";

const eliminations = new WeakMap();

/** The equilibrium matrix for force densities, which does not depend on the sizes. */
function equilibrium({ scheme, joints, bars, links }) {
  const dimension = joints[0].length;
  const columns = bars.map(({ start, end }) =>
    joints[start].flatMap((x, axis) => {
      const step = joints[end][axis] - x;
      return step ? [start, end].map((joint, k) => [joint * dimension + axis, k ? -step : step]) : [];
    }),
  );
  columns.push(...links.map(({ joint, axis }) => [[joint * dimension + axis, 1]]));
  const along = (joint) => joints[joint][scheme.axes.along];
  const places = [
    ...bars.map((bar) => along(bar.start) + along(bar.end)),
    ...links.map((x) => 2 * along(x.joint)),
  ];
  const order = [...places.keys()].sort((j, k) => places[j] - places[k]);
  return new Elimination(columns, order);
}

export class Response {
  constructor(structure) {
    const { truss, units } = structure;
    if (!eliminations.has(truss)) eliminations.set(truss, equilibrium(truss));
    this.structure = structure;
    this.elimination = eliminations.get(truss);
    this.memberFlexibilities = structure.memberFlexibilities();
    // A member's force is its density times this length.
    this.arms = [...structure.lengths, ...truss.links.map((link) => units[link.axis])];
  }

  /** In each member; tension is positive, and reactions act along the axes. */
  forces(loads) {
    return this.elimination.solve(this.#inAxisUnits(loads)).map((density, k) => density * this.arms[k]);
  }

  displacements(forces) {
    return this.#motions(forces.map((force, k) => force * this.memberFlexibilities[k]));
  }

  /** The force in one member under a unit load on each joint and axis. By virtual work, that is the
   * motion when only this member is one unit longer. */
  influence(member) {
    return this.#motions(this.arms.map((_, k) => Number(k === member)));
  }

  unitLoad(joint, axis, size = 1) {
    const loads = new Float64Array(this.arms.length);
    loads[joint * this.structure.units.length + axis] = size;
    return loads;
  }

  #motions(elongations) {
    return this.#inAxisUnits(this.elimination.solveTransposed(elongations.map((x, k) => x * this.arms[k])));
  }

  #inAxisUnits(vector) {
    const { units } = this.structure;
    return vector.map((x, k) => -x / units[k % units.length]);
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
  return numbers.findIndex((x) => x >= greatest - 1e-10 * Math.abs(greatest));
}
