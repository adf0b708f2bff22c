// The column curves of EN 1993-1-1 and AISC 360, as in handbook/analysis/assessment/columns.py.

export const RESISTANCE_FACTOR = { en: 1, aisc: 0.9 };
export const IMPERFECTION = { a: 0.21, b: 0.34, c: 0.49, d: 0.76 };

export const phiOf = (curve, slenderness) =>
  (1 + IMPERFECTION[curve] * (slenderness - 0.2) + slenderness ** 2) / 2;

/** χ, the share of A·fy that a strut carries. */
export function reduction(code, curve, slenderness) {
  const square = slenderness ** 2;
  if (code === "aisc") return square <= 2.25 ? 0.658 ** square : 0.877 / square;
  const phi = phiOf(curve, slenderness);
  return Math.min(1, 1 / (phi + Math.sqrt(phi ** 2 - square)));
}

/** The λ at which χ has fallen to `needed`, which lies between 0 and 1. */
export function greatestSlenderness(code, curve, needed) {
  if (code === "aisc") {
    const square = Math.log(needed) / Math.log(0.658);
    return Math.sqrt(square <= 2.25 ? square : Math.max(2.25, 0.877 / needed));
  }
  const linear = needed * IMPERFECTION[curve];
  const constant = 1 - needed + 0.2 * linear;
  return (2 * constant) / (linear + Math.sqrt(linear ** 2 + 4 * needed * (1 - needed) * constant));
}

export function bucklesLocally(code, { wall, round }, E, fy) {
  if (code === "aisc") return wall > (round ? (0.11 * E) / fy : 1.4 * Math.sqrt(E / fy));
  return wall > (round ? (90 * 235e6) / fy : 42 * Math.sqrt(235e6 / fy));
}
