// The screening of the bars: its headline, a row for each bar group, and the figures behind it.

import { total } from "../assessment/assessment.js";
import { card, datum, html, table } from "../ui/dom.js";

// Rounded up, so that 100 % is never shown for a bar that fails.
export const percent = (used) => `${Math.ceil(100 * used - 1e-9)}\u00a0%`;
const judged = (verdict, text) => html("span", { class: verdict }, text);

function whyOpen(group) {
  if (group.local_buckling) return "a wall buckles locally";
  return group.yielding === undefined ? "no column curve but for steel" : "buckling not checked";
}

/** Where buckling is not known, yield alone gives the least that the utilisation can be. */
function utilisationText({ utilisation, yielding, local_buckling }) {
  if (yielding === undefined) return "–";
  return `${utilisation === undefined || local_buckling ? "≥\u00a0" : ""}${percent(utilisation ?? yielding)}`;
}

export function barsCard({ screening: { groups, verdict }, barMasses, brief, dimension }, units) {
  const used = ([, group]) => group.utilisation ?? group.yielding ?? Number(group.verdict === "fail");
  const [name, group] = Object.entries(groups).reduce((x, y) => (used(y) > used(x) ? y : x));
  const open = Object.values(groups).find((x) => x.verdict === "open");
  const words = { pass: `passes (${name})`, fail: `fails (${name})`, open: open && whyOpen(open) };
  const [mass, { restraint }] = [total(barMasses), brief.terms];
  return card(
    "bars",
    "Screening of the bars",
    verdict === "open" ? "Not settled" : group.yielding === undefined ? "Buckles" : utilisationText(group),
    judged(verdict, words[verdict]),
    verdict === "pass" &&
      dimension === 2 &&
      `if held sideways ${restraint ? `every ${units.text(restraint, "length")}` : "at every joint"}`,
    ["The bars weigh ", datum("mass", mass, units.text(mass, "mass"))],
  );
}

export function groupTable({ screening }, units) {
  const force = (name, x) => datum(name, x, x ? units.number(x, "force") : "–");
  const rows = Object.entries(screening.groups).map(([name, group]) => [
    [
      name,
      html(
        "small",
        {},
        group.section ?? units.text(group.area, "area"),
        group.local_buckling && ", thin wall",
      ),
    ],
    force(`${name} tension`, group.tension),
    force(`${name} compression`, group.compression),
    judged(group.verdict, utilisationText(group)),
  ]);
  const forces = ["Tension", "Compression"].map((label) => units.heading(label, "force"));
  return table(["Bar group", ...forces, "Utilisation"], rows);
}

export function screeningTable({ screening }, units) {
  const rows = [
    ["Area", "area", "area"],
    ["Stress", "stress", "stress"],
    ["Buckling length", "length", "length", "strut"],
    ["Slenderness L/r", "ratio", "slenderness", "strut"],
    ["Euler load", "force", "euler", "strut"],
    ["Least I by Euler", "inertia", "I_euler"],
    ["Least I by the column curve", "inertia", "I_needed"],
    ["Utilisation", "share", "utilisation"],
  ].map(([label, kind, key, part]) => [
    units.heading(label, kind),
    ...Object.entries(screening.groups).map(([name, group]) => {
      const number = (part ? group[part] : group)?.[key];
      const claim = key.startsWith("I_") ? "upper bound" : "exact";
      return number ? datum(`${name} ${key}`, number, units.number(number, kind, claim)) : "–";
    }),
  ]);
  return table(["Bar group", ...Object.keys(screening.groups)], rows);
}
