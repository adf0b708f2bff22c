// The screening of the bars: its headline, a row for each bar group, and the figures behind it.

import { COMBINATIONS, STANDARDS } from "../assessment/combinations.js";
import { STRUT_SLENDERNESS, TIE_SLENDERNESS } from "../assessment/screening.js";
import { ofGroup } from "../assessment/verdict.js";
import { placeOfGreatest } from "../truss/response.js";
import { total } from "../truss/sums.js";
import { card, datum, html, table } from "../ui/dom.js";

// Rounded up, so that 100 % is never shown for a bar that fails.
export const percent = (used) => `${Math.ceil(100 * used - 1e-9)}\u00a0%`;
const judged = (verdict, text) => html("span", { class: verdict }, text);

/** Where buckling is not known, yield alone gives the least that the utilisation can be. */
function utilisationText({ utilisation, yielding, local_buckling }) {
  if (yielding === undefined) return "–";
  return `${utilisation === undefined || local_buckling ? "≥\u00a0" : ""}${percent(utilisation ?? yielding)}`;
}

export function barsCard({ screening: { groups, verdict }, barMasses }, units) {
  const deciding = Object.entries(groups).filter(([, x]) => x.verdict === verdict);
  const [name, group] = deciding[placeOfGreatest(deciding.map((entry) => ofGroup(...entry).ratio))];
  const [{ subject, reason }, mass] = [ofGroup(name, group), total(barMasses)];
  return card(
    "bars",
    "Utilisation of the bars",
    verdict === "open" ? "Not checked" : group.yielding === undefined ? "Buckles" : utilisationText(group),
    judged(verdict, verdict === "open" ? reason : `in ${subject}`),
    ["They weigh ", datum("mass", mass, units.text(mass, "mass"))],
  );
}

export function sourceOfFactors({ gamma, combinations, basis }) {
  if (gamma) return ", and a load that relieves is not increased";
  return combinations === COMBINATIONS[basis.code] ? ` by ${STANDARDS[basis.code]}` : " as you have entered";
}

/** Each force has the letter of the combination that gives it, and these are listed below the table. */
export function groupTable({ screening, checks, brief }, units) {
  const texts = [];
  const letter = (text) => String.fromCharCode(97 + texts.indexOf(text));
  const force = (name, word, sign) => {
    const extreme = checks.extreme(name, sign);
    if (!extreme) return "–";
    if (!texts.includes(extreme.text)) texts.push(extreme.text);
    const number = datum(`${name} factored ${word}`, extreme.force, units.number(extreme.force, "force"));
    return html("span", {}, number, html("sup", { title: extreme.text }, letter(extreme.text)));
  };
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
    force(name, "tension", 1),
    force(name, "compression", -1),
    judged(group.verdict, utilisationText(group)),
  ]);
  const forces = ["Tension", "Compression"].map((label) => units.heading(label, "force"));
  const slender = Object.keys(screening.groups).filter((name) => screening.groups[name].too_slender);
  const limits = `${STRUT_SLENDERNESS} in compression or ${TIE_SLENDERNESS} in tension`;
  return [
    table(["Bar group", ...forces, "Utilisation"], rows),
    html(
      "p",
      { class: "aside combinations" },
      `Forces are factored${sourceOfFactors(brief)}:`,
      texts.map((text) => [" ", html("b", {}, letter(text)), `\u00a0${text}.`]),
      slender.length > 0 && ` The slenderness is above the usual ${limits} in: ${slender.join(", ")}.`,
    ),
  ];
}

const FIGURES = [
  ["Area", "area", "area"],
  ["Tension, unfactored", "force", "tension"],
  ["Compression, unfactored", "force", "compression"],
  ["Stress, unfactored", "stress", "stress"],
  ["Stress, factored", "stress", "factored_stress"],
  ["Buckling length in the plane", "length", "in_plane", "strut"],
  ["Buckling length out of it", "length", "out_of_plane", "strut"],
  ["Largest slenderness L/r", "ratio", "slenderness"],
  ["Euler load", "force", "euler", "strut"],
  ["Minimum I by Euler", "inertia", "I_euler"],
  ["Minimum I by the column curve", "inertia", "I_needed"],
  ["Utilisation", "share", "utilisation"],
];

export function screeningTable({ screening }, units) {
  const groups = Object.entries(screening.groups);
  const rows = FIGURES.map(([label, kind, key, part]) => [
    units.heading(label, kind),
    ...groups.map(([name, group]) => {
      const number = (part ? group[part] : group)?.[key];
      const claim = key.startsWith("I_") ? "upper bound" : "exact";
      if (number === undefined || (!number && kind !== "force")) return "–";
      return datum(`${name} ${key}`, number, units.number(number, kind, claim));
    }),
  ]);
  const curves = groups.map(([, { curve }]) => curve ?? "–");
  if (groups.some(([, { curve }]) => curve)) rows.splice(-1, 0, ["Buckling curve", ...curves]);
  return table(["Bar group", ...Object.keys(screening.groups)], rows);
}
