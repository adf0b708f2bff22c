// From what an engineer knows (span, depth, load per metre) to a scheme's own sizes and joint values.
// For a tower, read height for span and width for depth. See handbook/analysis/assessment/proportions.py.

import { range } from "./expand.js";
import { shares } from "./lever.js";
import { metres } from "./structure.js";

function unit(truss, axis, sizes) {
  return metres(truss.scheme.geometry.units[axis], sizes);
}

/** The distinct positions of these joints along the span, rising, in axis units. */
export function stations(truss, joints) {
  return [...new Set(joints.map((joint) => truss.joints[joint][truss.scheme.axes.along]))].sort(
    (x, y) => x - y,
  );
}

function supportStations(truss) {
  return stations(
    truss,
    truss.links.map((link) => link.joint),
  );
}

export function extent(truss, axis, sizes) {
  const [low, high] = truss.ranges[axis];
  return (high - low) * unit(truss, axis, sizes);
}

export function depth(truss, sizes) {
  return extent(truss, truss.scheme.axes.across, sizes);
}

/** Between the outermost supports; the whole length of a cantilever or a tower. */
export function span(truss, sizes) {
  const { along } = truss.scheme.axes;
  const held = supportStations(truss);
  const [low, high] = held.length > 1 ? range(held) : truss.ranges[along];
  return (high - low) * unit(truss, along, sizes);
}

/**
 * For each joint, the length that its sag is set against: its own span, or its overhang.
 * An overhang shorter than a bar is a detail of the support, and counts with the span beside it. So does
 * the foot of a fixed leg: an end bay that is one bar long. A cover has its shorter side.
 */
export function bays(truss, sizes) {
  const { along } = truss.scheme.axes;
  const [[start, end], held] = [truss.ranges[along], supportStations(truss)];
  const sides = heldAllRound(truss, sizes);
  if (sides) return truss.joints.map(() => Math.min(...sides));
  const place = (joint) => truss.joints[joint][along];
  const least = range(truss.bars.map((bar) => Math.abs(place(bar.start) - place(bar.end))))[1];
  if (held.length > 2 && held[1] - held[0] <= least) held.splice(1, 1);
  if (held.length > 2 && held.at(-1) - held.at(-2) <= least) held.splice(-2, 1);
  const marks = [held[0] - start >= least ? start : [], held, end - held.at(-1) >= least ? end : []].flat();
  const metre = unit(truss, along, sizes);
  return truss.joints.map((position) => {
    const next = marks.findIndex((mark, k) => k > 0 && (mark >= position[along] || k === marks.length - 1));
    return (marks[next] - marks[next - 1]) * metre;
  });
}

/** The two sides of its plan, if supports stand between the corners of both. */
function heldAllRound(truss, sizes) {
  const rows = [0, 1].map((axis) => [...new Set(truss.links.map(({ joint }) => truss.joints[joint][axis]))]);
  if (truss.scheme.axes.across !== 2 || rows.some((row) => row.length < 3)) return null;
  return rows.map((row, axis) => (Math.max(...row) - Math.min(...row)) * unit(truss, axis, sizes));
}

/** The tangent of the pitch, from the eaves to the ridge of the row that carries the first load. */
export function slope(truss, sizes) {
  const row = loadedJoints(truss, Object.keys(truss.loads)[0]).map((joint) => truss.joints[joint]);
  row.sort(([x], [other]) => x - other);
  const [x, y] = row.reduce((ridge, joint) => (joint[1] > ridge[1] ? joint : ridge));
  return ((y - row[0][1]) * unit(truss, 1, sizes)) / ((x - row[0][0]) * unit(truss, 0, sizes));
}

/** The sizes, changed to give this span and, where a size of its own governs it, this depth. */
export function fitted(truss, sizes, wantedSpan, wantedDepth) {
  const { spanSize, depthSize } = truss.scheme.axes;
  const result = { ...sizes, [spanSize]: wantedSpan / span(truss, { ...sizes, [spanSize]: 1 }) };
  if (depthSize) result[depthSize] = wantedDepth / depth(truss, { ...sizes, [depthSize]: 1 });
  return result;
}

/** The length in metres that each joint carries of a load case that is given per length. */
export function loadLengths(truss, sizes, load) {
  const size = sizes[truss.scheme.axes.spanSize];
  const forces = [...truss.loads[truss.scheme.loads[load].perLength]];
  const length = (force) => (truss.scheme.cases[load].normal ? -force[1] : Math.hypot(...force));
  return new Map(forces.map(([joint, force]) => [joint, length(force) * size]));
}

/** Gives the area in plan that each joint of a load case carries, where they form an even grid on a cover. */
export function planArea(truss, sizes, load) {
  const sides = [0, 1].map((axis) => {
    const lines = [...new Set(loadedJoints(truss, load).map((joint) => truss.joints[joint][axis]))];
    const [low, high] = lines.length > 1 ? range(lines) : truss.ranges[axis];
    return ((high - low) / (lines.length - 1 || 2)) * unit(truss, axis, sizes);
  });
  return sides[0] * sides[1];
}

/** As `loadLengths` for a mass per length, which goes to the scheme's mass joints and its supports. */
export function massLengths(truss, sizes) {
  const { along } = truss.scheme.axes;
  const row = new Set([...truss.masses, ...truss.links.map((link) => link.joint)]);
  const metre = unit(truss, along, sizes);
  return new Map([...shares(truss.joints, row, along)].map(([joint, length]) => [joint, length * metre]));
}

/** The mean of these joints' lengths, without those at their first and last station. */
export function usualLength(truss, lengths, joints) {
  const place = (joint) => truss.joints[joint][truss.scheme.axes.along];
  const ends = joints.length ? range(joints.map(place)) : [];
  const inner = joints.filter((joint) => !ends.includes(place(joint)));
  const counted = inner.length ? inner : joints.length ? joints : [...lengths.keys()];
  return counted.reduce((sum, joint) => sum + (lengths.get(joint) ?? 0), 0) / counted.length;
}

export function loadedJoints(truss, load) {
  return [...truss.loads[load].keys()];
}
