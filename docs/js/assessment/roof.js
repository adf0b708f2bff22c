// The two sides of a roof, and the wind on each, as in handbook/analysis/assessment/roof.py.

import { range } from "../truss/expand.js";

export const within = (share) => Math.min(Math.max(share, 0), 1);

/** Gives the place along the span of the highest of these [place, height], or the middle of several. */
export function ridge(outline) {
  const [[start, end], [, top]] = [0, 1].map((k) => range(outline.map((point) => point[k])));
  const [low, high] = range(outline.filter(([, y]) => y >= top - 1e-9 * (end - start)).map(([x]) => x));
  return (low + high) / 2;
}

/** Gives the joint loads of these pressures, in N on each metre of the left and of the right slope. */
export function windOnSlopes({ truss, joints }, left, right) {
  const loaded = [...truss.loads[Object.values(truss.scheme.loads)[0].perLength].keys()];
  loaded.sort((j, k) => joints[j][0] - joints[k][0] || joints[j][1] - joints[k][1]);
  // Of the loaded joints at one station, the last in this order is the highest.
  const row = [...new Map(loaded.map((joint) => [joints[joint][0], joint])).values()];
  const split = ridge(row.map((joint) => joints[joint]));
  const loads = new Float64Array(2 * joints.length);
  row.slice(1).forEach((end, k) => {
    const start = row[k];
    const [across, up] = joints[end].map((x, axis) => x - joints[start][axis]);
    const covered = within((split - joints[start][0]) / across);
    for (const [joint, share] of [
      [start, covered - covered ** 2 / 2],
      [end, covered ** 2 / 2],
    ]) {
      const pressure = share * left + (0.5 - share) * right;
      loads[2 * joint] += pressure * up;
      loads[2 * joint + 1] -= pressure * across;
    }
  });
  return loads;
}
