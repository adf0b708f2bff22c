// The greatest eigenvalue of a symmetric operator and its vector, by Lanczos' method.

import { addTo, dot } from "./sums.js";

/**
 * Gives [value, vector]. `times` applies the operator. It stops at a residual of `tolerance` times the value,
 * or after `mostSteps`; the value is then somewhat too low.
 */
export function greatestEigenpair(times, start, tolerance, mostSteps = start.length) {
  const [basis, diagonal, beside] = [[], [], []];
  for (let next = start, size = Math.sqrt(dot(start, start)); ; beside.push(size)) {
    const unit = new Float64Array(start.length);
    addTo(unit, next, 1 / size);
    basis.push(unit);
    next = times(unit);
    diagonal.push(dot(next, unit));
    for (const earlier of [...basis.slice(-2), ...basis]) addTo(next, earlier, -dot(next, earlier));
    size = Math.sqrt(dot(next, next));
    const [value, parts] = greatestOfTridiagonal(diagonal, beside);
    const isExhausted = size <= 1e-12 * Math.max(...diagonal.map(Math.abs)) || basis.length >= mostSteps;
    if (isExhausted || !(size * Math.abs(parts.at(-1)) > tolerance * value)) {
      const vector = new Float64Array(start.length);
      for (const [k, part] of parts.entries()) addTo(vector, basis[k], part);
      return [value, vector];
    }
  }
}

/** By bisection: x·I - T has only positive pivots just when x is above every eigenvalue. */
function greatestOfTridiagonal(diagonal, beside) {
  const isAbove = (x) => {
    for (let k = 0, pivot = 1; k < diagonal.length; k++) {
      pivot = x - diagonal[k] - (k ? beside[k - 1] ** 2 / pivot : 0);
      if (!(pivot > 0)) return false;
    }
    return true;
  };
  let low = Math.max(...diagonal);
  let high = low + 2 * Math.max(0, ...beside);
  for (let step = 0; step < 56; step++) {
    if (isAbove((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  // From the last row upwards the parts grow, which keeps the recurrence stable.
  const parts = [1];
  for (let k = diagonal.length - 1; k > 0; k--) {
    parts.unshift(((high - diagonal[k]) * parts[0] - (beside[k] ?? 0) * (parts[1] ?? 0)) / beside[k - 1]);
  }
  const size = Math.hypot(...parts);
  return [high, parts.map((part) => part / size)];
}
