// Puts schemes on equal terms: the same span, depth, total load and area, and about the same panel length.

import { Calculation } from "../calculator/calculation.js";
import { defaults, resolve } from "../calculator/inputs.js";
import { onwards } from "../formulas/validity.js";
import { expand } from "../truss/expand.js";
import { depth, extent, fitted, loadedJoints, spacing } from "../truss/proportions.js";
import { GRAVITY } from "../ui/units.js";

const firstLoad = (scheme) => Object.keys(scheme.loads)[0];

export function panelCounts({ validity, limits }) {
  return onwards(validity, validity.first, limits.computed).filter((n) => n <= limits.computed);
}

/** The distance between loaded joints when the truss has the wanted span. */
function panelLength(scheme, terms, n) {
  const truss = expand(scheme, n);
  const sizes = fitted(truss, scheme.defaults, terms.span, terms.depth);
  return spacing(truss, sizes, loadedJoints(truss, firstLoad(scheme)));
}

function nearestCount(scheme, terms) {
  let best;
  for (const n of panelCounts(scheme)) {
    const misfit = Math.log(panelLength(scheme, terms, n) / terms.panel);
    if (!best || Math.abs(misfit) < best.misfit) best = { n, misfit: Math.abs(misfit) };
    if (misfit <= 0) break;
  }
  return best.n;
}

/** One scheme under the terms {span, depth, panel, W, E, F, density}. */
export class Candidate extends Calculation {
  constructor(scheme, terms, n = nearestCount(scheme, terms)) {
    const truss = expand(scheme, n);
    const { along, across, spanSize, depthSize } = scheme.axes;
    const sizes = fitted(truss, scheme.defaults, terms.span, terms.depth);
    const perLength = terms.W / extent(truss, along, sizes);
    const inputs = {
      n,
      span: terms.span,
      depth: depthSize ? terms.depth : undefined,
      E: terms.E,
      F: terms.F,
    };
    Object.assign(inputs, { [`w.${firstLoad(scheme)}`]: perLength, mu: perLength / GRAVITY });
    if (scheme.groups.includes("supports")) inputs.supports = "rigid";
    // A spatial truss is made as wide as it is deep.
    scheme.geometry.units.forEach(({ size }, axis) => {
      if (axis === along || axis === across || [spanSize, depthSize].includes(size)) return;
      inputs[size] = terms.depth / extent(truss, axis, { [size]: 1 });
    });
    const sameArea = Object.fromEntries(scheme.groups.map((group) => [`F.${group}`, undefined]));
    super(scheme, resolve(scheme, { ...defaults(scheme), ...sameArea, mass: "metre", ...inputs }));
    this.terms = terms;
    /** What the scheme's own calculator needs to give the same numbers. */
    this.inputs = inputs;
  }

  /** Of the joint that moves most: with some proportions, joint C stands still while its neighbours sag. */
  get sag() {
    return Math.abs(this.largestDeflection().deflection);
  }

  get weight() {
    return this.response.structure.volume * this.terms.density;
  }

  get panel() {
    return panelLength(this.scheme, this.terms, this.values.n);
  }

  get depth() {
    return depth(this.truss, this.values.sizes);
  }
}
