// The governing results of one structure under all its loads, as in handbook/analysis/assessment/assess.py.
//
// A brief holds the values that formulas take, and {density, weight, mass, mu, share, limit, fmin, terms},
// and the imposed strains with the expansion.

import { expand } from "../truss/expand.js";
import { withPartsApart } from "../truss/parts.js";
import { bays, massLengths, usualLength } from "../truss/proportions.js";
import { placeOfGreatest, Response } from "../truss/response.js";
import { Structure } from "../truss/structure.js";
import { firstMode } from "../truss/vibration.js";
import { GRAVITY } from "../ui/units.js";
import { screen } from "./screening.js";

const NOISE = 1e-11; // of the largest force

export const total = (numbers) => numbers.reduce((x, y) => x + y, 0);

export class Assessment {
  #masses;
  #mode;
  #screening;

  /** `point` is a further load {joint, axis, force}. */
  constructor(scheme, brief, point) {
    this.scheme = withPartsApart(scheme, brief.apart);
    this.brief = brief;
    this.truss = expand(this.scheme, brief);
    this.structure = new Structure(this.truss, brief);
    this.response = new Response(this.structure);
    this.barMasses = this.structure.barMasses();
    /** Without the own weight. */
    this.applied = this.structure.loads();
    if (point) this.applied[point.joint * this.dimension + point.axis] += point.force;
    this.free = this.structure.freeElongations();
    const members = this.response.forces(
      this.ownWeight.map((x, k) => x + this.applied[k]),
      this.free,
    );
    // A strain that stresses nothing leaves the round-off of the force that would undo it.
    const stiffest = this.structure.lengths.reduce(
      (most, _, k) => Math.max(most, 1 / this.response.memberFlexibilities[k]),
      0,
    );
    const noise =
      NOISE *
      members.reduce((most, x, k) => Math.max(most, Math.abs(x), Math.abs(this.free[k]) * stiffest), 0);
    this.members = members.map((x) => (Math.abs(x) <= noise ? 0 : x));
    this.forces = this.members.subarray(0, this.truss.bars.length);
    this.displacements = this.response.displacements(members, this.free);
    const { across, sign } = scheme.axes;
    const sags = bays(this.truss, brief.sizes).map((length, joint) => ({
      joint,
      length,
      moved: sign * this.displacements[joint * this.dimension + across],
    }));
    this.largest = sags[placeOfGreatest(sags.map(({ moved }) => Math.abs(moved)))];
    this.governing = sags[placeOfGreatest(sags.map(({ moved, length }) => Math.abs(moved) / length))];
  }

  get dimension() {
    return this.structure.units.length;
  }

  /** By joint and axis; zero while it is switched off. */
  get ownWeight() {
    const loads = new Float64Array(this.applied.length);
    for (const [joint, mass] of this.brief.weight ? this.barMasses.entries() : []) {
      loads[(joint + 1) * this.dimension - 1] = -GRAVITY * mass;
    }
    return loads;
  }

  get sagPasses() {
    return Math.abs(this.governing.moved) * this.brief.limit <= this.governing.length;
  }

  get frequencyPasses() {
    return !this.brief.fmin || !this.mode || this.mode.frequency >= 2 * Math.PI * this.brief.fmin;
  }

  get reactions() {
    return this.truss.links.map((link, k) => ({ ...link, force: this.members[this.forces.length + k] }));
  }

  /** That vibrate, by joint. */
  get masses() {
    this.#masses ??= this.#gatheredMasses();
    return this.#masses;
  }

  #gatheredMasses() {
    const { brief, truss } = this;
    const masses = brief.mass === "load" ? this.barMasses.slice() : new Float64Array(truss.joints.length);
    if (brief.mass === "joint") for (const joint of truss.masses) masses[joint] = brief.m;
    if (brief.mass === "metre")
      for (const [joint, x] of massLengths(truss, brief.sizes)) masses[joint] = brief.mu * x;
    for (const [load, P] of brief.mass === "load" ? Object.entries(brief.P) : []) {
      // Only what presses downwards is the weight of a mass; wind and uplift are not.
      for (const [joint, force] of this.scheme.cases[load].normal ? [] : truss.loads[load]) {
        masses[joint] += (brief.share * Math.max(0, -P * force.at(-1))) / GRAVITY;
      }
    }
    return masses;
  }

  /** The m that the formulas for equal masses are given. */
  get equalMass() {
    const { brief, truss } = this;
    if (brief.mass === "joint") return brief.m;
    if (brief.mass === "metre")
      return brief.mu * usualLength(truss, massLengths(truss, brief.sizes), truss.masses);
    return total(truss.masses.map((joint) => this.masses[joint])) / truss.masses.length;
  }

  get mode() {
    this.#mode ??= firstMode(this.response, this.masses);
    return this.#mode;
  }

  get screening() {
    this.#screening ??= screen(this.structure, this.forces, this.brief.terms);
    return this.#screening;
  }
}
