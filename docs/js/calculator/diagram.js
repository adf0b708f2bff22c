// The force diagram with the names that the results use, and the deflected shape.

import { byJoint } from "../truss/response.js";
import { html, svg } from "../ui/dom.js";
import { Labels } from "../ui/labels.js";
import { countsText, digits } from "../ui/numbers.js";
import { farthestOf } from "./joints.js";

// In pixels: how far the joint that moves most is drawn from its place, and how near a tap must come to a bar.
const [DRAWN_DISPLACEMENT, REACH] = [18, 6];
const MOST_SINGLE_BARS = 1500; // beyond it, the bars of one sign are drawn as one path
const ROOM_FOR_A_NAME = { 2: 1400, 3: 5000 }; // in square pixels, by the dimension of the truss

export function signName(force) {
  return force > 0 ? "tension" : force < 0 ? "compression" : "unstressed";
}

/** `shown` is {bar, joint, colour, named}. The joints in `named` get their names even where room is short. */
export function diagram(view, assessment, shown, units) {
  const { scheme, truss, forces, applied, screening } = assessment;
  return view.sheet(
    [scheme.title, countsText(truss), "force diagram"].filter(Boolean).join(", "),
    shown.bar >= 0 && view.bars({ class: "chosen" }, [truss.bars[shown.bar]]),
    svg(
      "g",
      { class: "bars" },
      shown.colour === "force" ? byForce(view, forces) : view.utilised(screening.bars),
    ),
    view.supports(),
    view.arrows(applied),
    view.joints(),
    shown.joint >= 0 && view.ring(shown.joint),
    names(view, assessment, shown, units),
  );
}

function byForce(view, forces) {
  const { bars } = view.truss;
  if (bars.length > MOST_SINGLE_BARS) {
    const ofSign = (sign) => bars.filter((_, k) => Math.sign(forces[k]) === sign);
    return [0, 1, -1].map((sign) => view.bars({ class: signName(sign) }, ofSign(sign)));
  }
  const largest = Math.max(...forces.map(Math.abs)) || 1;
  const thickest = Math.min(6, Math.max(2.5, view.shortest / 8));
  return bars.map((bar, k) => {
    const width = 1 + ((thickest - 1) * Math.abs(forces[k])) / largest;
    return view.bars({ class: signName(forces[k]), "stroke-width": width.toFixed(2), "data-bar": k }, [bar]);
  });
}

function names(view, { truss, structure, forces }, { bar, joint, named }, units) {
  const labels = new Labels(view);
  const supports = new Map(truss.links.toReversed().map((link) => [link.name, link.joint]));
  for (const [name, held] of supports) labels.atSupport(held, name);
  const ends = bar >= 0 ? [truss.bars[bar].start, truss.bars[bar].end] : [];
  const probe = truss.probes.deflection.joint;
  const needed = new Set([joint, probe, ...ends, ...named].filter((k) => k >= 0));
  for (const k of needed) labels.atJoint(k, truss.names[k], k === joint ? "joint probe" : "joint", true);
  labels.atJoint(probe, "C", "marked", true);
  if (bar >= 0) labels.atBar(bar, `${structure.barName(bar)}: ${units.text(forces[bar], "force")}`, "bar");
  for (const [place, k] of Object.values(truss.marked).entries())
    labels.atBar(k, String(place + 1), "marked");
  // The other joints are named where the drawing has room.
  const hasRoom = view.width * view.height > ROOM_FOR_A_NAME[structure.units.length] * truss.names.length;
  for (const [k, name] of hasRoom ? truss.names.entries() : [])
    if (!needed.has(k)) labels.atJoint(k, name, "joint", false);
  return labels.elements;
}

export function deflectedShape(view, assessment, units) {
  const moves = byJoint(assessment.displacements, assessment.dimension);
  const { joint, distance } = farthestOf(assessment);
  const factor = distance ? Number((DRAWN_DISPLACEMENT / view.scale / distance).toPrecision(2)) : 1;
  const points = view.points.map((point, k) => {
    const move = view.project(moves[k]);
    return point.map((x, axis) => x + move[axis] * factor * view.scale);
  });
  const shape = view.bars({ class: "deflected" }, view.truss.bars, points);
  const farthest = `Joint ${view.truss.names[joint]} moves furthest, by ${units.text(distance, "displacement")}.`;
  return [
    view.sheet("Deflected shape", view.bars({ class: "unloaded" }), view.supports(), shape),
    html(
      "p",
      { class: "aside" },
      "This is the shape under all loads together, with the displacements drawn ",
      html("data", { value: factor }, digits(factor)),
      ` times as large. ${distance ? farthest : ""}`,
    ),
  ];
}

/** Lists what a tap at a point of the sheet may mean, as ["joint" or "bar", number], the likeliest first. */
export function withinReach(view, [x, y]) {
  const toJoints = view.points.map((point) => Math.hypot(point[0] - x, point[1] - y));
  const toBars = view.truss.bars.map((bar) => {
    const [[x0, y0], [x1, y1]] = view.ends(bar);
    const [dx, dy] = [x1 - x0, y1 - y0];
    const along = Math.min(1, Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)));
    return Math.hypot(x0 + along * dx - x, y0 + along * dy - y);
  });
  const within = (kind, distances, reach) =>
    [...distances.keys()]
      .filter((k) => distances[k] <= reach)
      .sort((j, k) => distances[j] - distances[k])
      .map((k) => [kind, k]);
  const nearest = toBars.reduce((least, distance) => Math.min(least, distance));
  return [
    ...within("joint", toJoints, Math.min(12, Math.max(REACH, 0.25 * view.shortest))),
    ...within("bar", toBars, Math.max(nearest, REACH)),
  ];
}
