// A loaded truss in numbers: the extremes, one bar, and all bars.

import { percent } from "../calculator/groups.js";
import { byJoint, placeOfGreatest } from "../truss/response.js";
import { card, html, table } from "../ui/dom.js";
import { signName } from "./diagram.js";

/** The joint that moves furthest in any direction, and how far. */
export function farthestOf({ displacements, dimension }) {
  const distances = byJoint(displacements, dimension).map((move) => Math.hypot(...move));
  const farthest = placeOfGreatest(distances);
  return { farthest, distance: distances[farthest] };
}

export function extremes({ structure, forces }, { farthest, distance }, units) {
  const largest = (name, sign) => {
    const bar = placeOfGreatest(forces.map((force) => sign * force));
    if (sign * forces[bar] <= 0) return card(name, `Largest ${name}`, "none");
    const where = `bar ${structure.barName(bar)}, ${units.text(structure.lengths[bar], "length")} long`;
    return card(name, `Largest ${name}`, units.text(forces[bar], "force"), where);
  };
  const joint = distance > 0 && `joint ${structure.truss.names[farthest]}`;
  const moved = card("displacement", "Largest displacement", units.text(distance, "displacement"), joint);
  return html("div", { class: "cards" }, largest("compression", -1), largest("tension", 1), moved);
}

export function oneBar({ structure, forces, screening, checks }, bar, units) {
  const { group } = structure.truss.bars[bar];
  const used = screening.bars[bar] || undefined;
  const [least, greatest] = [-1, 1].map((sign) => checks.extremeOf(bar, sign).force);
  const details = `${signName(forces[bar])}, ${units.text(structure.lengths[bar], "length")} long`;
  return card(
    "bar",
    `Bar ${structure.barName(bar)} (${group})`,
    units.text(forces[bar], "force"),
    details,
    `factored: ${units.number(least, "force")} to ${units.text(greatest, "force")}`,
    used && `utilisation ${percent(used)}`,
  );
}

export function oneJoint({ truss, displacements, dimension }, joint, units) {
  const move = byJoint(displacements, dimension)[joint];
  const parts = move.map((x, axis) => `${units.text(x, "displacement")} along ${"xyz"[axis]}`);
  return card(
    "joint",
    `Joint ${truss.names[joint]} moves`,
    units.text(Math.hypot(...move), "displacement"),
    ...parts,
  );
}

export function allBars({ structure, forces }, chosen, units) {
  const rows = structure.truss.bars.map(({ group }, bar) => [
    structure.barName(bar),
    group,
    units.number(structure.lengths[bar], "length"),
    html("data", { value: forces[bar] }, units.number(forces[bar], "force")),
  ]);
  return table(
    ["Bar", "Group", units.heading("Length", "length"), units.heading("Force", "force")],
    rows,
    chosen,
  );
}
