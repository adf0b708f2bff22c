// The assessment of one structure, as in handbook/analysis/assessment/assess.py.
//
// A brief holds the values that formulas take, the `loads` and the imposed `strains`, the `rules` that combine
// them (with `gamma` if all have one factor), the `basis` of the screening, and {density, weight, mass, mu, share,
// limit, variableLimit, fmin}.

import { expand } from "../truss/expand.js";
import { withPartsApart } from "../truss/parts.js";
import { bays, massLengths, usualLength } from "../truss/proportions.js";
import { placeOfGreatest, Response } from "../truss/response.js";
import { Structure } from "../truss/structure.js";
import { total } from "../truss/sums.js";
import { firstMode } from "../truss/vibration.js";
import { GRAVITY } from "../ui/units.js";
import { Checks } from "./checks.js";
import { jointForces, together } from "./loading.js";
import { judge } from "./verdict.js";

const NOISE = 1e-11; // of the largest force

/** Its own forces and displacements are for all loads together. `checks` and `overall` are for their combinations. */
export class Assessment {
  #bays;
  #masses;
  #mode;
  #checks;
  #overall;

  constructor(scheme, brief) {
    this.scheme = withPartsApart(scheme, brief.apart);
    this.brief = brief;
    this.truss = expand(this.scheme, brief);
    this.structure = new Structure(this.truss, brief);
    this.response = new Response(this.structure);
    this.barMasses = this.structure.barMasses();
    this.given = brief.loads.map((load) => ({ ...load, forces: jointForces(this.structure, load) }));
    /** Without the self-weight. */
    this.applied = together(
      this.structure,
      this.given.map(({ forces }) => forces),
    );
    const free = this.structure.freeElongations();
    const members = this.response.forces(together(this.structure, [this.selfWeight, this.applied]), free);
    // A strain that stresses nothing leaves the round-off of the force that would undo it.
    const noise =
      NOISE * members.reduce((most, x) => Math.max(most, Math.abs(x)), this.response.restrainedForce(free));
    this.members = members.map((x) => (Math.abs(x) <= noise ? 0 : x));
    this.forces = this.members.subarray(0, this.truss.bars.length);
    this.displacements = this.response.displacements(members, free);
    this.#bays = bays(this.truss, brief.sizes);
    Object.assign(this, this.extremeJoints(this.deflectionsOf(this.displacements)));
  }

  get dimension() {
    return this.structure.units.length;
  }

  /** Gives each joint's movement along the scheme's direction. */
  deflectionsOf(displacements) {
    const [{ across, sign }, { dimension }] = [this.scheme.axes, this];
    const moved = new Float64Array(this.#bays.length);
    for (let joint = 0; joint < moved.length; joint++)
      moved[joint] = sign * displacements[joint * dimension + across];
    return moved;
  }

  /** Gives the `largest` deflection, and the `governing` one, which is the largest for its span. */
  extremeJoints(moved) {
    const joints = [moved.map(Math.abs), moved.map((x, k) => Math.abs(x) / this.#bays[k])].map(
      placeOfGreatest,
    );
    const [largest, governing] = joints.map((joint) => ({
      joint,
      moved: moved[joint],
      length: this.#bays[joint],
    }));
    return { largest, governing };
  }

  /** By joint and axis; zero while it is switched off. */
  get selfWeight() {
    const loads = new Float64Array(this.applied.length);
    for (const [joint, mass] of this.brief.weight ? this.barMasses.entries() : []) {
      loads[(joint + 1) * this.dimension - 1] = -GRAVITY * mass;
    }
    return loads;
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
    const { brief, truss, dimension } = this;
    const masses = brief.mass === "load" ? this.barMasses.slice() : new Float64Array(truss.joints.length);
    if (brief.mass === "joint") for (const joint of truss.masses) masses[joint] = brief.m;
    if (brief.mass === "metre")
      for (const [joint, x] of massLengths(truss, brief.sizes)) masses[joint] = brief.mu * x;
    // Only what presses downwards is the weight of a mass; wind and uplift are not.
    const isWind = ({ slopes, kind }) => slopes || (kind === "wind" && !brief.gamma);
    for (const { forces } of brief.mass === "load" ? this.given.filter((load) => !isWind(load)) : []) {
      for (const joint of masses.keys())
        masses[joint] += (brief.share * Math.max(0, -forces[(joint + 1) * dimension - 1])) / GRAVITY;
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

  get checks() {
    this.#checks ??= new Checks(this);
    return this.#checks;
  }

  get screening() {
    return this.checks.screening;
  }

  get overall() {
    this.#overall ??= judge(this);
    return this.#overall;
  }
}
