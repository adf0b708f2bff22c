// The force diagram and the deflected shape.

import { byJoint } from "../truss/response.js";
import { View } from "../ui/view.js";

// Pixels for each bar at the least, so that a finger can pick one; a longer truss scrolls.
const PIXELS_PER_BAR = 6;
// How far the joint that moves most is drawn from its place, in pixels.
const DRAWN_DISPLACEMENT = 18;

export function viewOf(structure, width) {
  const least = (PIXELS_PER_BAR * structure.lengths.length) / (structure.units.length - 1);
  return structure.truss.scheme.axes.along
    ? new View(structure, width, Math.max(380, least))
    : new View(structure, Math.max(width, least), 380);
}

export function forceDiagram(view, { forces, loads }, chosenBar, loadedJoint) {
  const { bars } = view.truss;
  const largest = Math.max(...forces.map(Math.abs)) || 1;
  const thickest = Math.min(7, Math.max(2.5, view.shortest / 5));
  const lines = bars.map((bar, k) => {
    const width = 1 + ((thickest - 1) * Math.abs(forces[k])) / largest;
    return view.bars({ class: signName(forces[k]), "stroke-width": width.toFixed(2), "data-bar": k }, [bar]);
  });
  return view.sheet(
    "Force diagram; the table below lists the same forces",
    view.bars({ class: "chosen" }, [bars[chosenBar]]),
    lines,
    view.supports(),
    view.arrows(loads),
    view.joints(),
    loadedJoint >= 0 && view.ring(loadedJoint),
  );
}

export function signName(force) {
  return force > 0 ? "tension" : force < 0 ? "compression" : "unstressed";
}

/** The drawing, and how many times larger than life it shows the displacements. */
export function deflectedShape(view, { displacements }, farthest) {
  const moves = byJoint(displacements, view.structure.units.length);
  const largest = Math.hypot(...moves[farthest]);
  const factor = largest ? Number((DRAWN_DISPLACEMENT / view.scale / largest).toPrecision(2)) : 1;
  const points = view.points.map((point, joint) => {
    const move = view.project(moves[joint]);
    return point.map((x, k) => x + move[k] * factor * view.scale);
  });
  const shape = view.bars({ class: "deflected" }, view.truss.bars, points);
  return [view.sheet("Deflected shape", view.bars({ class: "unloaded" }), view.supports(), shape), factor];
}

/** What a tap at a point of the sheet means: {joint} if it is on one, else the nearest {bar}. */
export function picked(view, [x, y]) {
  const least = (distances) => distances.indexOf(Math.min(...distances));
  const toJoints = view.points.map((point) => Math.hypot(point[0] - x, point[1] - y));
  const joint = least(toJoints);
  if (toJoints[joint] < Math.min(14, Math.max(5, 0.28 * view.shortest))) return { joint };
  const toBar = (bar) => {
    const [[x0, y0], [x1, y1]] = view.ends(bar);
    const [dx, dy] = [x1 - x0, y1 - y0];
    const along = Math.min(1, Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)));
    return Math.hypot(x0 + along * dx - x, y0 + along * dy - y);
  };
  return { bar: least(view.truss.bars.map(toBar)) };
}
