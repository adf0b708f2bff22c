// From the loads of a brief to loads on the joints, as in handbook/analysis/assessment/loading.py.
//
// A given load is {name, kind} with one of: `case` and `P`, for a load case of the scheme; `slopes`, the wind
// pressures on the two sides of a roof; or the `shape` of a load that the reader has added.

import { addTo } from "../truss/sums.js";
import { addedForces, arrangedAdded } from "./added.js";
import { arranged, inOnePiece } from "./arrangements.js";
import { KINDS } from "./combinations.js";
import { windOnSlopes } from "./roof.js";

/** Gives the P of each load case, which is what the formulas take. */
export function amountsByCase(loads) {
  const amounts = {};
  for (const load of loads.filter((x) => x.case)) amounts[load.case] = (amounts[load.case] ?? 0) + load.P;
  return amounts;
}

/** Gives the forces of one given load, by joint and axis. */
export function jointForces(structure, load) {
  if (load.case) return structure.loads({ [load.case]: load.P });
  if (load.slopes) return windOnSlopes(structure, ...load.slopes);
  return addedForces(structure, load);
}

/** Lists the loads that are combined, each with the positions that it may take. */
export function loadsByKind({ structure, brief, given, selfWeight }) {
  const acting = given.filter(({ forces }) => forces.some(Boolean));
  const winds = brief.gamma ? [] : acting.filter(({ slopes, kind }) => slopes && kind === "wind");
  const loads = acting
    .filter((load) => !winds.includes(load))
    .map((load) => {
      const { name, kind, forces } = load;
      if (load.shape) return arrangedAdded(structure, load, !brief.gamma);
      return brief.gamma ? inOnePiece(name, kind, { forces }) : arranged(structure, name, kind, forces);
    });
  if (winds.length) loads.push(windOnRoof(structure, winds));
  for (const [name, amount] of Object.entries(brief.strains)) {
    // Heat comes and goes. Camber and settlement stay.
    const kind = name.startsWith("temperature") ? "live" : "dead";
    const free = structure.freeElongations({ [name]: amount });
    loads.push(inOnePiece(name, kind, { forces: structure.loads({}), free }));
  }
  if (selfWeight.some(Boolean) || !loads.length)
    loads.push(inOnePiece("self-weight", "dead", { forces: selfWeight }));
  return loads.sort((x, y) => KINDS.indexOf(x.kind) - KINDS.indexOf(y.kind) || (x.name < y.name ? -1 : 1));
}

/** Wind blows as given, or from the other side with the slopes exchanged, or it lifts the roof. */
function windOnRoof(structure, winds) {
  const onSlopes = winds.filter(({ name }) => name !== "uplift");
  const ways = {
    "": onSlopes.map(({ forces }) => forces),
    "from the other side": onSlopes.map(({ slopes }) => windOnSlopes(structure, ...slopes.toReversed())),
    uplift: winds.filter(({ name }) => name === "uplift").map(({ forces }) => forces),
  };
  const arrangements = Object.entries(ways)
    .filter(([, parts]) => parts.length)
    .map(([words, parts]) => ({ words, pieces: [{ forces: together(structure, parts) }] }));
  return { name: "wind", kind: "wind", arrangements };
}

export function together(structure, parts) {
  const forces = structure.loads({});
  for (const part of parts) addTo(forces, part, 1);
  return forces;
}
