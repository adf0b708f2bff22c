// A loaded truss in numbers: the extremes, one bar, and all bars.

import { byJoint, placeOfGreatest } from "../truss/response.js";
import { card, html, table } from "../ui/dom.js";
import { signName } from "./diagram.js";

export function solve(response, loads) {
  const { structure } = response;
  const members = response.forces(loads);
  const noise = 1e-11 * Math.max(...members.map(Math.abs));
  const forces = [...members.slice(0, structure.lengths.length)].map((x) => (Math.abs(x) > noise ? x : 0));
  const displacements = response.displacements(members);
  const distances = byJoint(displacements, structure.units.length).map((move) => Math.hypot(...move));
  const farthest = placeOfGreatest(distances);
  return { loads, forces, displacements, farthest, distance: distances[farthest] };
}

export function extremes(structure, { forces, farthest, distance }, units) {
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

export function oneBar(structure, { forces }, bar, units) {
  const { group } = structure.truss.bars[bar];
  const details = `${signName(forces[bar])}, ${units.text(structure.lengths[bar], "length")} long`;
  return card("bar", `Bar ${structure.barName(bar)} (${group})`, units.text(forces[bar], "force"), details);
}

export function allBars(structure, { forces }, chosen, units) {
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
