// For each bar group, the working from the section of its worst bar to its utilisation.

import { IMPERFECTION, phiOf, RESISTANCE_FACTOR, reduction } from "../assessment/columns.js";
import { eulerLoad, isSteel, resistance, sectionOf } from "../assessment/screening.js";
import { placeOfGreatest } from "../truss/response.js";
import { html } from "../ui/dom.js";
import { digits } from "../ui/numbers.js";
import { percent } from "./groups.js";

const sub = (symbol, index) => [symbol, html("sub", {}, index)];

/** Gives the member that is used most. Where that is not known, a strut goes before a tie. */
function worstMember({ checks, screening, brief }, group) {
  const [members, section] = [checks.members[group], sectionOf(brief, brief.basis, group)];
  const used = members.map(({ bar }) => screening.bars[bar]);
  if (!used.includes(undefined)) return members[placeOfGreatest(used)];
  const toBuckling = (x) => -x.least / (section.inPlane ? eulerLoad(x, section, brief.E) : 1);
  const hasStrut = members.some(({ least }) => least < 0);
  return members[placeOfGreatest(members.map((x) => (hasStrut ? toBuckling(x) : x.greatest)))];
}

export const governingBars = (assessment) =>
  Object.keys(assessment.checks.members).map((group) => worstMember(assessment, group).bar);

export function utilisationWorking(assessment, units) {
  return Object.keys(assessment.checks.members).map((group) => {
    const { brief, structure, screening } = assessment;
    const [member, section] = [worstMember(assessment, group), sectionOf(brief, brief.basis, group)];
    const check = { assessment, group, member, section, units, E: brief.E, basis: brief.basis };
    const length = units.text(structure.lengths[member.bar], "length");
    const lines = [
      sectionLine(check),
      ...(section.inPlane ? slendernessLines(check) : []),
      ...(member.least < 0 ? compressionLines(check) : []),
      ...(member.greatest > 0 ? tensionLines(check) : []),
      screening.groups[group].local_buckling &&
        "The wall buckles locally, so the true utilisation is higher.",
    ];
    const subject = `${group}: bar ${structure.barName(member.bar)}, ${length} long`;
    return html(
      "div",
      { class: "check", "data-check": group },
      html("p", { class: "subject" }, subject),
      lines.map((line) => line && html("p", {}, line)),
    );
  });
}

function sectionLine({ section, units, E, basis }) {
  const [inPlane, outOfPlane] = [section.inPlane, section.outOfPlane].map(
    (x) => x && units.text(x, "inertia"),
  );
  return [
    section.name && `${section.name}: `,
    `A = ${units.text(section.area, "area")}, `,
    inPlane && `I = ${inPlane}${inPlane === outOfPlane ? "" : ` in the plane and ${outOfPlane} out of it`}, `,
    `E = ${units.text(E, "modulus", "exact", 5)}`,
    isSteel(E) && [", ", sub("f", "y"), ` = ${units.text(basis.fy, "stress")}`],
  ];
}

function slendernessLines({ member, section, units }) {
  const [inPlane, outOfPlane] = ["inPlane", "outOfPlane"].map((plane) => {
    const radius = Math.sqrt(section[plane] / section.area);
    const ratio = `${units.text(member[plane], "length")} / ${units.text(radius, "displacement")}`;
    return `${ratio} = ${digits(member[plane] / radius)}`;
  });
  const ratios =
    inPlane === outOfPlane
      ? `${inPlane} in both planes`
      : `${inPlane} in the plane, and ${outOfPlane} out of it`;
  return [`Slenderness, with the buckling length L and r = √(I/A): L/r = ${ratios}`];
}

function forceLine({ assessment, member, units }, word, sign) {
  const { force, text } = assessment.checks.extremeOf(member.bar, sign);
  return `${word} N = ${units.text(sign * force, "force")}, under ${text}`;
}

/** `chi` is left out for a tie. */
function resistanceLines({ group, section, basis, units }, word, force, chi) {
  const [factor, carried] = [RESISTANCE_FACTOR[basis.code], (chi ?? 1) * resistance(section, basis)];
  const symbols = [
    factor < 1 && "φ ",
    chi && "χ ",
    "A ",
    sub("f", "y"),
    factor === 1 && [" / ", sub("γ", "M")],
  ];
  const numbers = [
    factor < 1 && factor,
    chi && digits(chi),
    units.text(section.area, "area"),
    units.text(basis.fy, "stress"),
  ];
  const product = `${numbers.filter(Boolean).join(" × ")}${factor === 1 ? " / 1" : ""}`;
  const ratio = `${units.text(force, "force")} / ${units.text(carried, "force")}`;
  return [
    ["Resistance ", symbols, ` = ${product} = ${units.text(carried, "force")}`],
    [
      `Utilisation ${ratio} = `,
      html(
        "strong",
        {},
        html("data", { value: force / carried, "data-used": `${group} ${word}` }, percent(force / carried)),
      ),
    ],
  ];
}

const stressLine = ({ section, units }, force) =>
  `Stress N/A = ${units.text(force / section.area, "stress")}`;

function tensionLines(check) {
  const force = check.member.greatest;
  const rest = isSteel(check.E) ? resistanceLines(check, "tension", force) : [stressLine(check, force)];
  return [forceLine(check, "Tension", 1), ...rest];
}

function compressionLines(check) {
  const { member, section, E, basis, units } = check;
  const first = forceLine(check, "Compression", -1);
  if (!section.inPlane)
    return [first, stressLine(check, -member.least), "Buckling is not checked: choose a section."];
  const euler = eulerLoad(member, section, E);
  const eulerLine = ["Euler load ", sub("N", "cr"), ` = π² E A / (L/r)² = ${units.text(euler, "force")}`];
  if (!isSteel(E)) return [first, stressLine(check, -member.least), eulerLine];
  const lambda = Math.sqrt((section.area * basis.fy) / euler);
  const chi = reduction(basis.code, section.curve, lambda);
  return [
    first,
    [eulerLine, ", so λ = √(A ", sub("f", "y"), " / ", sub("N", "cr"), `) = ${digits(lambda)}`],
    [reductionText(basis.code, section.curve, lambda), ` = ${digits(chi)}`],
    ...resistanceLines(check, "compression", -member.least, chi),
  ];
}

function reductionText(code, curve, lambda) {
  if (code === "aisc") {
    const law = lambda ** 2 <= 2.25 ? ["0.658", html("sup", {}, "λ²")] : "0.877 / λ²";
    return ["By E3, χ = ", sub("F", "cr"), " / ", sub("f", "y"), " = ", law];
  }
  const phi = `Φ = (1 + ${IMPERFECTION[curve]} (λ − 0.2) + λ²) / 2 = ${digits(phiOf(curve, lambda))}`;
  return `On curve ${curve}, ${phi}, and χ = min(1, 1 / (Φ + √(Φ² − λ²)))`;
}
