// The n for which a scheme is a rigid truss, as in handbook/algebra/validity.py.

export function holds({ first, period, mechanisms, exceptions }, n) {
  return n >= first && mechanisms.includes(n % period) === exceptions.includes(n);
}

/** So many valid n, from `start` on. */
export function onwards(validity, start, count) {
  const found = [];
  for (let n = start; found.length < count; n++) if (holds(validity, n)) found.push(n);
  return found;
}

/** The nearest valid n below, if there is one, and above. */
export function nearest(validity, n) {
  let below = n - 1;
  while (below >= validity.first && !holds(validity, below)) below--;
  return [...(below >= validity.first ? [below] : []), ...onwards(validity, n + 1, 1)];
}
