// From what an engineer knows (span, depth, load per metre) to a scheme's own sizes and joint values.
// For a tower, read height for span and width for depth.

import { range } from "./expand.js";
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

/** The length that a joint's deflection is set against: its own span, or its overhang. */
export function bay(truss, sizes, joint) {
  const { along } = truss.scheme.axes;
  const [start, end] = truss.ranges[along];
  const marks = [...new Set([start, ...supportStations(truss), end])];
  const next = 1 + marks.slice(1).findIndex((mark) => mark >= truss.joints[joint][along]);
  return (marks[next] - marks[next - 1]) * unit(truss, along, sizes);
}

/** The sizes, changed to give this span and, where a size of its own governs it, this depth. */
export function fitted(truss, sizes, wantedSpan, wantedDepth) {
  const { spanSize, depthSize } = truss.scheme.axes;
  const result = { ...sizes, [spanSize]: wantedSpan / span(truss, { ...sizes, [spanSize]: 1 }) };
  if (depthSize) result[depthSize] = wantedDepth / depth(truss, { ...sizes, [depthSize]: 1 });
  return result;
}

/** These joints, and any support that interrupts their row: it carries its share of the span as well. */
function rowOf(truss, joints) {
  const { along } = truss.scheme.axes;
  const places = stations(truss, joints);
  const interrupts = (held) =>
    held[along] > places[0] &&
    held[along] < places.at(-1) &&
    joints.some((joint) => truss.joints[joint].every((x, axis) => axis === along || x === held[axis]));
  const supports = truss.links.map((link) => link.joint).filter((joint) => interrupts(truss.joints[joint]));
  return [...new Set([...joints, ...supports])];
}

/** The mean distance along the span between neighbouring stations of these joints. */
export function spacing(truss, sizes, joints) {
  const places = stations(truss, rowOf(truss, joints));
  if (places.length < 2) return span(truss, sizes) / Math.min(2, supportStations(truss).length);
  return ((places.at(-1) - places[0]) / (places.length - 1)) * unit(truss, truss.scheme.axes.along, sizes);
}

/**
 * The length of span that each of these joints carries: one spacing, shared among the joints of a station.
 * It is a mean that leaves out the two end stations, where a support often takes the place of a joint.
 */
export function tributary(truss, sizes, joints) {
  const row = rowOf(truss, joints);
  const places = stations(truss, row);
  if (places.length < 3) return (spacing(truss, sizes, row) * places.length) / (row.length || 1);
  const { along } = truss.scheme.axes;
  const inner = row.filter((joint) => ![places[0], places.at(-1)].includes(truss.joints[joint][along]));
  const length = (places.at(-1) + places.at(-2) - places[1] - places[0]) / 2;
  return (length * unit(truss, along, sizes)) / inner.length;
}

export function loadedJoints(truss, load) {
  return [...truss.loads[load].keys()];
}
