// The results for one set of values, with the load cases added together.

import { Evaluation } from "../formulas/evaluate.js";
import { expand } from "../truss/expand.js";
import { bay } from "../truss/proportions.js";
import { placeOfGreatest } from "../truss/response.js";

export class Calculation extends Evaluation {
  get truss() {
    return expand(this.scheme, this.values.n);
  }

  /** The load cases that have a load; the first, if none has. */
  get cases() {
    const all = Object.keys(this.scheme.loads);
    const loaded = all.filter((load) => this.values.P[load]);
    return loaded.length ? loaded : all.slice(0, 1);
  }

  formula(row, load) {
    return Object.values(this.scheme.formulas).find((x) => x.row === row && x.load === load);
  }

  /** The sum over the load cases of a row such as "deflection"; undefined if one of them lacks it. */
  together(row) {
    const total = this.cases.reduce((sum, load) => sum + this.result(this.formula(row, load)?.id), 0);
    return Number.isFinite(total) ? total : undefined;
  }

  /** The length that the deflection of a joint is set against. */
  bay(joint = this.truss.probes.deflection.joint) {
    return bay(this.truss, this.values.sizes, joint);
  }

  /** The bounds of the first frequency. Where the close ones are not to be had, Dunkerley's is the lower. */
  get interval() {
    const lower = this.result("frequency.lower") ?? this.result("frequency.dunkerley");
    return { lower, upper: this.result("frequency.upper") };
  }

  /** The joint that moves most in the direction of the deflection; null where the truss is too long to solve. */
  largestDeflection() {
    if (this.values.n > this.scheme.limits.solved) return null;
    const { response, truss } = this;
    const { axis, sign } = truss.probes.deflection;
    const moved = response.displacements(response.forces(response.structure.loads()));
    const along = truss.joints.map((position, joint) => sign * moved[joint * position.length + axis]);
    const joint = placeOfGreatest(along.map(Math.abs));
    return { joint, deflection: along[joint] };
  }
}

export function intervalText({ lower, upper }, units) {
  if (upper === undefined) return `≥ ${units.text(lower, "frequency", "lower bound")}`;
  return `${units.number(lower, "frequency", "lower bound")}–${units.text(upper, "frequency", "upper bound")}`;
}
