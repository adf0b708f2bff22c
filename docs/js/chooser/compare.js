// Puts schemes on equal terms: the same span, depth and total load, and about the same panel length.

import { Assessment } from "../assessment/assessment.js";
import { COMBINATIONS } from "../assessment/combinations.js";
import { sectionsOf } from "../assessment/sections.js";
import { lightestDesign } from "../assessment/sizing.js";
import { resolve, trussOf } from "../calculator/brief.js";
import { onwards } from "../formulas/validity.js";
import { depth, extent, fitted, loadedJoints, loadLengths, stations } from "../truss/proportions.js";
import { total } from "../truss/sums.js";

const SHARED = "E density weight limit limit.variable code fy series slenderness F".split(" ");
const FAR = 1.4; // a panel is far from the wanted length if it is so many times longer or shorter

const firstLoad = (scheme) => Object.keys(scheme.loads)[0];

export const takesDepth = (scheme) => Boolean(scheme.axes.depthSize || scheme.further.length);

export function panelCounts({ validity, limits }) {
  return onwards(validity, validity.first, limits.computed).filter((n) => n <= limits.count);
}

/** The usual distance between loaded joints when the truss has the wanted span. */
function panelLength(scheme, terms, n) {
  const truss = trussOf(scheme, scheme.defaults, n);
  const { along } = scheme.axes;
  const [low, high] = truss.ranges[along];
  const places = stations(truss, loadedJoints(truss, scheme.loads[firstLoad(scheme)].perLength));
  const steps = places.slice(1).map((x, k) => x - places[k]);
  const sizes = fitted(truss, scheme.defaults, terms.span, terms.depth);
  return (Math.max(...steps) * extent(truss, along, sizes)) / (high - low);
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

/** What the scheme's own calculator needs to give the same numbers. */
function inputsFor(scheme, terms, n) {
  const [truss, load] = [trussOf(scheme, scheme.defaults, n), firstLoad(scheme)];
  const { along, across, spanSize, depthSize } = scheme.axes;
  const sizes = fitted(truss, scheme.defaults, terms.span, terms.depth);
  const length = total([...loadLengths(truss, sizes, load).values()]);
  const spread = (name, force) => (force && name in scheme.extraLoads ? force / length : undefined);
  const inputs = {
    n: n || undefined,
    k: scheme.defaults.k,
    span: terms.span,
    depth: depthSize ? terms.depth : undefined,
    [`w.${load}`]: terms.W / length,
    [`kind.${load}`]: terms.kind || scheme.settings[`kind.${load}`],
    "w.dead": spread("dead", terms.G),
    "w.uplift": spread("uplift", terms.U),
    combinations: terms.combinations === COMBINATIONS[terms.code] ? undefined : terms.combinations,
    ...Object.fromEntries(
      SHARED.filter((name) => terms[name] !== undefined).map((name) => [name, terms[name]]),
    ),
    restraint: truss.ranges.length === 2 ? terms.restraint : undefined,
    supports: scheme.groups.includes("supports") ? "rigid" : undefined,
  };
  // Sizes that share the depth keep their ratio.
  for (const size of scheme.further.flat())
    inputs[size] = (scheme.defaults[size] * terms.depth) / depth(truss, scheme.defaults);
  // A spatial truss is made as wide as it is deep.
  scheme.geometry.units.forEach(({ size }, axis) => {
    if (axis === along || axis === across || [spanSize, depthSize].includes(size)) return;
    inputs[size] = terms.depth / extent(truss, axis, { [size]: 1 });
  });
  return inputs;
}

/** One scheme under the chooser's terms: with its lightest sections, or with the one area F if that is given. */
export class Candidate {
  constructor(scheme, terms, n = nearestCount(scheme, terms)) {
    Object.assign(this, { scheme, terms, n, inputs: inputsFor(scheme, terms, n) });
    const ways = { geometry: "span", load: "metre", mass: "load" };
    const sizes = Object.fromEntries(scheme.sizes.map((size) => [size, scheme.defaults[size]]));
    const brief = resolve(scheme, {
      ...scheme.settings,
      ...sizes,
      F: scheme.defaults.F,
      ...ways,
      ...this.inputs,
      n,
    });
    this.depth = depth(trussOf(scheme, scheme.defaults, n), brief.sizes);
    const design = terms.F
      ? { assessment: new Assessment(scheme, brief) }
      : lightestDesign(scheme, brief, sectionsOf(terms.series));
    this.assessment = design.assessment;
    this.design = design;
    for (const [group, section] of Object.entries(this.assessment?.brief.basis.sections ?? {})) {
      this.inputs[`section.${group}`] = section?.name;
    }
  }

  /** With one area for all bars, as far as it can be told without their sections. */
  get holds() {
    const { assessment, terms } = this;
    return Boolean(assessment) && !(terms.F && assessment.overall.verdict === "fail");
  }

  get hasOtherPanels() {
    return Math.abs(Math.log(this.panel / this.terms.panel)) > Math.log(FAR);
  }

  /** Names the loads that the reader gives and that this scheme has no place for. */
  get loadsLeftOut() {
    const given = { dead: this.terms.G, uplift: this.terms.U };
    return Object.keys(given).filter((name) => given[name] && !(name in this.scheme.extraLoads));
  }

  get sag() {
    return Math.abs(this.assessment.checks.deflections.total.largest.moved);
  }

  get weight() {
    return total(this.assessment.barMasses);
  }

  get frequency() {
    return this.assessment.mode.frequency;
  }

  get panel() {
    return panelLength(this.scheme, this.terms, this.n);
  }
}
