// Sparse Gaussian elimination with partial pivoting. With the columns taken in their order along
// the truss the matrix is banded, so time and memory grow in proportion to n.

export class Elimination {
  #steps = [];

  /** Each column is a list of [row, entry]; the matrix must be regular. */
  constructor(columns, order) {
    const rows = columns.map(() => new Map());
    const open = columns.map((entries) => new Set(entries.map(([row]) => row)));
    columns.forEach((entries, column) => {
      for (const [row, entry] of entries) rows[row].set(column, entry);
    });
    for (const column of order) {
      const size = (row) => Math.abs(rows[row].get(column));
      const candidates = [...open[column]];
      const row = candidates.reduce((best, other) => (size(other) > size(best) ? other : best));
      const pivot = rows[row].get(column);
      const rest = [...rows[row]].filter(([other]) => other !== column);
      for (const [other] of rest) open[other].delete(row);
      const below = candidates.filter((r) => r !== row).map((r) => [r, rows[r].get(column) / pivot]);
      for (const [target, factor] of below) {
        rows[target].delete(column);
        for (const [other, entry] of factor ? rest : []) {
          rows[target].set(other, (rows[target].get(other) ?? 0) - factor * entry);
          open[other].add(target);
        }
      }
      this.#steps.push({ row, column, pivot, rest, below });
    }
  }

  /** x with A·x = b. */
  solve(b) {
    const [right, x] = [Float64Array.from(b), new Float64Array(b.length)];
    for (const { row, below } of this.#steps) {
      for (const entry of below) right[entry[0]] -= entry[1] * right[row];
    }
    for (let k = this.#steps.length - 1; k >= 0; k--) {
      const { row, column, pivot, rest } = this.#steps[k];
      for (const entry of rest) right[row] -= entry[1] * x[entry[0]];
      x[column] = right[row] / pivot;
    }
    return x;
  }

  /** y with Aᵀ·y = c. */
  solveTransposed(c) {
    const [right, y] = [Float64Array.from(c), new Float64Array(c.length)];
    for (const { row, column, pivot, rest } of this.#steps) {
      y[row] = right[column] / pivot;
      for (const entry of rest) right[entry[0]] -= entry[1] * y[row];
    }
    for (let k = this.#steps.length - 1; k >= 0; k--) {
      const { row, below } = this.#steps[k];
      for (const entry of below) y[row] -= entry[1] * y[entry[0]];
    }
    return y;
  }
}
