// The joints of a loaded truss in numbers: one, and all of them.

import { byJoint, placeOfGreatest } from "../truss/response.js";
import { positionOf } from "../truss/row.js";
import { card } from "../ui/dom.js";
import { Spreadsheet } from "../ui/tables.js";

const NOISE = 1e-10; // of the largest displacement

/** Gives the joint that moves furthest in any direction, and how far. */
export function farthestOf({ displacements, dimension }) {
  const distances = byJoint(displacements, dimension).map((move) => Math.hypot(...move));
  const joint = placeOfGreatest(distances);
  return { joint, distance: distances[joint] };
}

function movesOf(assessment) {
  const noise = NOISE * farthestOf(assessment).distance;
  const displacements = assessment.displacements.map((x) => (Math.abs(x) > noise ? x : 0));
  return byJoint(displacements, assessment.dimension);
}

export function oneJoint(assessment, joint, units) {
  const move = movesOf(assessment)[joint];
  return card(
    "joint",
    `Joint ${assessment.truss.names[joint]} moves`,
    units.text(Math.hypot(...move), "displacement"),
    ...move.map((x, axis) => `${units.text(x, "displacement")} along ${"xyz"[axis]}`),
  );
}

/** `camber` goes by joint, and is false for a truss that has none. */
export function jointSheet(assessment, camber, units) {
  const { structure, truss, checks, scheme, dimension } = assessment;
  const [moves, axes] = [movesOf(assessment), [..."xyz".slice(0, dimension)]];
  const { moved } = checks.deflections.total;
  return new Spreadsheet(
    [
      { label: "Joint", marks: "joint", of: (joint) => truss.names[joint] },
      ...axes.map((x, axis) => ({
        label: x,
        kind: "length",
        of: (joint) => positionOf(structure, joint)[axis],
      })),
      ...axes.map((x, axis) => ({ label: `Δ${x}`, kind: "displacement", of: (joint) => moves[joint][axis] })),
      {
        label: `Worst ${scheme.axes.along ? "sway" : "Δ"}`,
        kind: "displacement",
        of: (joint) => moved[joint],
      },
      camber && { label: "Camber", kind: "displacement", of: (joint) => camber[joint] },
    ],
    [...truss.names.keys()],
    units,
  );
}
