// The bars of a loaded truss in numbers: the extremes, one bar, and all of them.

import { placeOfGreatest } from "../truss/response.js";
import { card } from "../ui/dom.js";
import { Spreadsheet } from "../ui/tables.js";
import { signName } from "./diagram.js";
import { percent } from "./groups.js";

const mostLoaded = (forces, sign) => placeOfGreatest(forces.map((force) => sign * force));

/** Lists the bar with the largest compression and the one with the largest tension. */
export const extremeBars = ({ forces }) => [-1, 1].map((sign) => mostLoaded(forces, sign));

export function extremes({ structure, forces }, units) {
  return Object.entries({ compression: -1, tension: 1 }).map(([name, sign]) => {
    const [bar, label] = [mostLoaded(forces, sign), `Largest ${name}, unfactored`];
    if (sign * forces[bar] <= 0) return card(name, label, "none");
    const where = `bar ${structure.barName(bar)}, ${units.text(structure.lengths[bar], "length")} long`;
    return card(name, label, units.text(forces[bar], "force"), where);
  });
}

export function oneBar({ structure, forces, screening, checks }, bar, units) {
  const { group } = structure.truss.bars[bar];
  const used = screening.bars[bar];
  const extreme = (word, sign) => {
    const { force, text } = checks.extremeOf(bar, sign);
    return `${word} ${units.text(force, "force")} under ${text}`;
  };
  return card(
    "bar",
    `Bar ${structure.barName(bar)} (${group})`,
    units.text(forces[bar], "force"),
    `${signName(forces[bar])} under all loads, unfactored; ${units.text(structure.lengths[bar], "length")} long`,
    extreme("From", -1),
    extreme("to", 1),
    used > 0 && `Utilisation ${percent(used)}`,
  );
}

export function barSheet({ structure, truss, checks, screening }, units) {
  const members = Object.values(checks.members).flat();
  return new Spreadsheet(
    [
      { label: "Bar", marks: "bar", of: ({ bar }) => structure.barName(bar) },
      { label: "Group", copiedOnly: true, of: ({ bar }) => truss.bars[bar].group },
      { label: "Force", kind: "force", of: ({ force }) => force },
      { label: "Min", kind: "force", of: ({ least }) => least },
      { label: "Max", kind: "force", of: ({ greatest }) => greatest },
      { label: "Used", kind: "share", claim: "upper bound", digits: 3, of: ({ bar }) => screening.bars[bar] },
      { label: "Length", kind: "length", of: ({ bar }) => structure.lengths[bar] },
    ],
    members.sort((x, y) => x.bar - y.bar),
    units,
  );
}
