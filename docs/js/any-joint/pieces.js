// Numbers from the formulas for any joint, whose pieces docs/data.md describes.

import { value } from "../formulas/tree.js";

/** The pieces that hold at this n; there are none for the smallest trusses. */
export function piecesAt(formula, n) {
  const counts = formula.classes.find(({ start, period }) => n >= start && (n - start) % period === 0);
  return counts?.pieces ?? [];
}

/** The values that the first index takes, rising. */
export function firstIndices(formula, n) {
  const found = new Set();
  for (const { ranges } of piecesAt(formula, n)) {
    const [first, last, step] = ranges[0];
    for (let i = value(first, { n }); i <= value(last, { n }); i += step) found.add(i);
  }
  return [...found].sort((x, y) => x - y);
}

/** The value for P = 1, or undefined outside the pieces. `at` holds the indices in the formula's order. */
export function pieceValue(formula, known, at) {
  const indices = formula.symmetric ? [Math.min(...at), Math.max(...at)] : at;
  const all = { ...known, i: indices[0], j: indices.at(-1) };
  const covers = ([first, last, step], k) => {
    const beyond = indices[k] - value(first, all);
    return beyond >= 0 && beyond % step === 0 && indices[k] <= value(last, all);
  };
  const piece = piecesAt(formula, known.n).find(({ ranges }) => ranges.every(covers));
  const term = ([x, y]) => value(formula.coefficients[x], all) * value(formula.factors[y], all);
  return piece?.terms.reduce((total, each) => total + term(each), 0);
}

/** The symbols of the pieces, from the inputs n, E, the sizes, and "F.GROUP" for each group. */
export function symbolsOf(data, inputs) {
  const known = { ...inputs };
  for (const [name, weights] of Object.entries(data.lengths)) {
    known[name] = Math.hypot(...Object.entries(weights).map(([size, x]) => Math.sqrt(x) * inputs[size]));
  }
  for (const group of data.groups) known[`EF_${group}`] = inputs.E * inputs[`F.${group}`];
  return known;
}
