// The loads that a reader adds anywhere on the truss, as in handbook/analysis/assessment/added.py.
//
// Each is {name, kind, shape}, with those of {w, P, from, to, position, on, at, along, axles, gaps} that its shape
// takes.

import { Row } from "../truss/row.js";
import { arranged, inOnePiece, OFF_THE_SPAN } from "./arrangements.js";

export const MOST_ADDED = 20;
const MOST_AXLE_STOPS = 1000; // axles times stations

function alongVector(structure, shares, vector, factor = 1) {
  const forces = structure.loads({});
  for (const [joint, size] of shares) {
    for (const [axis, x] of vector.entries()) forces[joint * vector.length + axis] += factor * size * x;
  }
  return forces;
}

function jointOf({ truss }, written) {
  const wanted = written.replaceAll(" ", "").toLowerCase();
  return truss.names.findIndex((name) => name.toLowerCase() === wanted);
}

/** Says why a load cannot act on this structure, as {stem of the field, message}; else null. */
export function faultOf(structure, load, lengthText = (x) => `${x} m`) {
  if (load.shape === "joint") {
    const message = `This truss has no joint ${load.at}.`;
    return jointOf(structure, load.at) < 0 ? { stem: "at", message } : null;
  }
  const row = Row.of(structure, load.on);
  const stem = ["from", "to", "position"].find((name) => load[name] !== undefined && !row.holds(load[name]));
  if (stem) return { stem, message: `It must lie from ${lengthText(row.start)} to ${lengthText(row.end)}.` };
  if (!row.stretch(load.from, load.to)) return { stem: "to", message: "The load ends where it starts." };
  if (load.shape !== "axles") return null;
  const count = load.axles.length;
  if (load.gaps.length !== count - 1)
    return { stem: "gaps", message: `Give one distance fewer than there are axles: ${count - 1}.` };
  const message = `The axles times the loaded joints must not exceed ${MOST_AXLE_STOPS}.`;
  return count * row.places.length > MOST_AXLE_STOPS ? { stem: "axles", message } : null;
}

/** Gives its forces by joint and axis. A moving group stands at one position here. */
export function addedForces(structure, load) {
  if (load.shape === "joint") {
    const vector = structure.units.map((_, axis) => Number(load.along[1] === "xyz"[axis]));
    const force = load.along[0] === "+" ? load.P : -load.P;
    return alongVector(structure, [[jointOf(structure, load.at), force]], vector);
  }
  const row = Row.of(structure, load.on);
  const onRow = (shares, factor) => alongVector(structure, shares, row.direction, factor);
  if (load.shape === "axles") return onRow(row.axles(load.axles, load.gaps, load.position));
  if (load.shape === "point") return onRow(row.point(load.position), load.P);
  return onRow(row.spread(load.from, load.to, load.shape === "triangle"), load.w);
}

/** Gives it with the positions that it may take. Axles move even where all loads have one factor. */
export function arrangedAdded(structure, load, byKind) {
  const { name, kind, shape, forces } = load;
  if (shape === "axles") return { name, kind, arrangements: crossings(structure, load) };
  // A load whose place is given stays there. If it is live and spread, any part of it may be absent.
  const varies = shape === "uniform" || kind === "wind" || (kind === "live" && load.w !== undefined);
  return byKind && varies ? arranged(structure, name, kind, forces) : inOnePiece(name, kind, { forces });
}

/** The first arrangement is the one that counts where a load relieves, so there the group is absent. */
function crossings(structure, { on, axles, gaps }) {
  const row = Row.of(structure, on);
  return [[OFF_THE_SPAN, []], ...row.crossings(axles, gaps)].map(([words, shares]) => ({
    words,
    pieces: [{ forces: alongVector(structure, shares, row.direction) }],
  }));
}
