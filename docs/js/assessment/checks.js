// The checks of a truss under all its load combinations, as in handbook/analysis/assessment/checks.py.

import { bucklingMode, FIRST_ORDER } from "../truss/buckling.js";
import { placeOfGreatest } from "../truss/response.js";
import { addTo, dot } from "../truss/sums.js";
import { ALL_TOGETHER, UNFACTORED, VARIABLE_ALONE } from "./combinations.js";
import { Envelope } from "./envelope.js";
import { bucklingLengths } from "./lengths.js";
import { loadsByKind } from "./loading.js";
import { screen } from "./screening.js";

const NOISE = 1e-10; // of the largest effect of the same piece

function withoutNoise(effects, scale = 0) {
  let largest = scale;
  for (let k = 0; k < effects.length; k++) largest = Math.max(largest, Math.abs(effects[k]));
  for (let k = 0; k < effects.length; k++) if (Math.abs(effects[k]) <= NOISE * largest) effects[k] = 0;
  return effects;
}

/** Each result is worked out when it is first needed. */
export class Checks {
  #members;
  #screening;
  #deflections;
  #stability;

  constructor(assessment) {
    const { response, brief } = assessment;
    this.assessment = assessment;
    this.loads = loadsByKind(assessment);
    this.pieces = this.loads.flatMap(({ arrangements }) => arrangements.flatMap(({ pieces }) => pieces));
    this.strength = new Envelope(this.loads, brief.rules);
    /** By piece and member. */
    this.forces = this.pieces.map(({ forces, free }) =>
      withoutNoise(response.forces(forces, free), free ? response.restrainedForce(free) / 100 : 0),
    );
  }

  /** Lists the members of each bar group. */
  get members() {
    this.#members ??= this.#gatheredMembers();
    return this.#members;
  }

  #gatheredMembers() {
    const { structure, truss, brief, forces } = this.assessment;
    const count = truss.bars.length;
    const [greatest, least] = [this.strength.greatest(this.forces), this.strength.least(this.forces)];
    // Loads that cancel leave round-off, which must not turn a tie into a strut.
    const extremes = withoutNoise([...greatest.subarray(0, count), ...least.subarray(0, count)]);
    const [[inPlane, outOfPlane], members] = [bucklingLengths(structure, brief.basis), {}];
    truss.bars.forEach(({ group }, bar) => {
      members[group] ??= [];
      members[group].push({
        bar,
        force: forces[bar],
        greatest: extremes[bar],
        least: extremes[count + bar],
        inPlane: inPlane[bar],
        outOfPlane: outOfPlane[bar],
      });
    });
    return members;
  }

  get screening() {
    this.#screening ??= screen(this.assessment.structure, this.members, this.assessment.brief.basis);
    return this.#screening;
  }

  /** Gives {force, factors, text}: the largest force in a member for the sign 1, and the least for -1. */
  extremeOf(member, sign) {
    const effect = this.forces.map((forces) => forces[member]);
    const loading = this.strength.loading(effect.map((x) => sign * x));
    return { ...loading, force: dot(loading.factors, effect) };
  }

  /** Gives the largest tension of a group for the sign 1, or its largest compression for -1; else null. */
  extreme(group, sign) {
    const members = this.members[group];
    const sizes = members.map((x) => (sign > 0 ? x.greatest : -x.least));
    const place = placeOfGreatest(sizes);
    return sizes[place] > 0 ? { ...this.extremeOf(members[place].bar, sign), bar: members[place].bar } : null;
  }

  /** Lists the support links, each with its least and its greatest factored force. */
  get reactions() {
    const { links, bars } = this.assessment.truss;
    const effects = this.forces.map((forces) => forces.subarray(bars.length));
    const [least, greatest] = [this.strength.least(effects), this.strength.greatest(effects)];
    return links.map((link, k) => ({ ...link, least: least[k], greatest: greatest[k] }));
  }

  /** Holds a check under the `total` load, and under the `variable` one if that has a limit. */
  get deflections() {
    this.#deflections ??= this.#checkedDeflections();
    return this.#deflections;
  }

  #checkedDeflections() {
    const { assessment } = this;
    const { brief, response } = assessment;
    const effects = this.pieces.map(({ free }, piece) =>
      assessment.deflectionsOf(withoutNoise(response.displacements(this.forces[piece], free))),
    );
    const check = (rule, limit) => {
      const envelope = new Envelope(this.loads, [rule]);
      const backwards = envelope.least(effects);
      const moved = envelope
        .greatest(effects)
        .map((x, k) => (x >= -backwards[k] * (1 - 1e-9) ? x : backwards[k]));
      const { largest, governing } = assessment.extremeJoints(moved);
      const sign = governing.moved < 0 ? -1 : 1;
      const loading = envelope.loading(effects.map((effect) => sign * effect[governing.joint]));
      return {
        moved,
        largest,
        governing,
        limit,
        loading,
        ratio: (Math.abs(governing.moved) * limit) / governing.length,
      };
    };
    const total = check(brief.gamma ? ALL_TOGETHER : UNFACTORED, brief.limit);
    const hasVariable = brief.variableLimit && this.loads.some(({ kind }) => kind !== "dead");
    return hasVariable ? { total, variable: check(VARIABLE_ALONE, brief.variableLimit) } : { total };
  }

  /** Gives {forces, free}: the member forces and the imposed elongations under one loading. */
  under({ factors }) {
    const [forces, free] = [0, 1].map(() => new Float64Array(this.forces[0].length));
    factors.forEach((factor, piece) => {
      addTo(forces, this.forces[piece], factor);
      if (this.pieces[piece].free) addTo(free, this.pieces[piece].free, factor);
    });
    return { forces, free };
  }

  /** Lists the buckling modes of the heaviest loading and of each that compresses a group most, lowest first. */
  get stability() {
    this.#stability ??= this.#bucklingModes();
    return this.#stability;
  }

  #bucklingModes() {
    const { response, truss } = this.assessment;
    const compressing = Object.keys(this.members).flatMap((group) => this.extreme(group, -1) ?? []);
    const loadings = [this.strength.loading(this.#heaviness()), ...compressing];
    const modes = [...new Map(loadings.map((x) => [x.factors.join(), x])).values()].flatMap((loading) => {
      const mode = bucklingMode(
        response,
        withoutNoise(this.under(loading).forces.subarray(0, truss.bars.length)),
      );
      return mode ? { ...mode, text: loading.text, verdict: stabilityVerdict(mode.factor) } : [];
    });
    return modes.sort((x, y) => x.factor.toPrecision(6) - y.factor.toPrecision(6));
  }

  /** Gives the resultant of each piece, downwards and along the scheme's direction. */
  #heaviness() {
    const { scheme, dimension } = this.assessment;
    const weights = Array.from({ length: dimension }, (_, axis) => (axis === dimension - 1 ? -1 : 0));
    weights[scheme.axes.across] = scheme.axes.sign;
    return this.pieces.map(({ forces }) => forces.reduce((sum, x, k) => sum + x * weights[k % dimension], 0));
  }
}

/** A shallow arch snaps through at a fifth of its α_cr, so a factor above 1 does not make it safe. */
function stabilityVerdict(factor) {
  return factor >= FIRST_ORDER ? "pass" : factor <= 1 ? "fail" : "open";
}
