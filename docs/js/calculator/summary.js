// The headline numbers, and what the inputs come to in the scheme's own symbols.

import { isSteel } from "../assessment/screening.js";
import { depth, span } from "../truss/proportions.js";
import { area } from "../truss/structure.js";
import { total } from "../truss/sums.js";
import { card, datum, html, notice, sentence } from "../ui/dom.js";
import { countsText, digits, spanRatio } from "../ui/numbers.js";
import { GRAVITY } from "../ui/units.js";
import { perLength } from "./brief.js";
import { barsCard } from "./groups.js";
import { farthestOf } from "./joints.js";
import { defaultSections, groupsLeftToDefaults } from "./members.js";
import { reactionCard, waysAlong } from "./reactions.js";
import { verdictCard } from "./verdict.js";

const verdict = (passes, text) => html("span", { class: passes ? "pass" : "fail" }, text);

export function summary(assessment, units) {
  const cards = [deflectionCard, reactionCard, frequencyCard, barsCard].map((make) =>
    make(assessment, units),
  );
  return [
    beyondLinearTheory(assessment),
    html("div", { class: "cards" }, cards),
    verdictCard(assessment, units),
  ];
}

function beyondLinearTheory(assessment) {
  const { scheme, structure, checks } = assessment;
  const limit = scheme.limits.displacement;
  const moved = Math.max(Math.abs(checks.deflections.total.largest.moved), farthestOf(assessment).distance);
  const cause = ` A displacement exceeds 1/${1 / limit} of the size of the truss, so these results do not hold.`;
  return (
    moved > limit * structure.size &&
    notice("danger", html("strong", {}, "Too large for linear theory."), cause)
  );
}

function deflectionCard({ scheme, truss, checks }, units) {
  const { total: all, variable } = checks.deflections;
  const size = ({ moved }) => units.text(Math.abs(moved), "displacement");
  const where = ({ joint, moved, length }) =>
    `${moved < 0 ? `${scheme.words.back} ` : ""}at ${truss.names[joint]}, L = ${units.text(length, "length")}`;
  const judged = ({ governing, ratio, limit }) => [
    `L/${spanRatio(governing.length, governing.moved)}, `,
    verdict(ratio <= 1, `${ratio <= 1 ? "within" : "exceeds"} L/${digits(limit)}`),
  ];
  return card(
    "deflection",
    `Largest ${scheme.words.sag.toLowerCase()}`,
    datum("sag", Math.abs(all.largest.moved), size(all.largest)),
    where(all.largest),
    all.governing.joint !== all.largest.joint && `Governing: ${size(all.governing)} ${where(all.governing)}`,
    judged(all),
    variable && [
      "Variable: ",
      datum("variable sag", Math.abs(variable.governing.moved), size(variable.governing)),
      ", ",
      judged(variable),
    ],
  );
}

function frequencyCard({ mode, masses, frequencyPasses: passes, brief: { fmin } }, units) {
  if (!mode) return card("frequency", "First frequency", "none", "no mass can move");
  const hertz = mode.frequency / (2 * Math.PI);
  return card(
    "frequency",
    "First frequency",
    datum("hertz", hertz, units.text(hertz, "hertz")),
    [datum("mode", mode.kind, mode.kind), " mode"],
    `with ${units.text(total(masses), "mass")} in all`,
    fmin && verdict(passes, `${passes ? "not below" : "below"} ${units.text(fmin, "hertz")}`),
  );
}

/** Says what the inputs come to: the scheme's own sizes, and the whole of each load. */
export function conversions({ scheme, truss, values, assessment }, { state, units }) {
  const [length, force] = ["length", "force"].map((kind) => (x) => units.text(x, kind));
  const sizes = Object.entries(values.sizes).map(([size, x]) => `${size} = ${length(x)}`);
  const { span: spanWord, depth: depthWord } = scheme.words;
  const overall = `${spanWord} ${length(span(truss, values.sizes))}, ${depthWord} ${length(depth(truss, values.sizes))}`;
  const acting = assessment.given.filter(({ forces }) => forces.some(Boolean));
  const loads = acting.map((load) => loadText(assessment, load, state, units));
  const lines = [
    `${[countsText(values), ...sizes].filter(Boolean).join(", ")}: ${overall.toLowerCase()}.`,
    ...supportsApart(assessment, units),
    ...loads,
    ...Object.entries(values.strains).map(
      ([name, x]) => `${scheme.strains[name].title} ${strainText(scheme, name, x, units)}.`,
    ),
    values.weight
      ? `Self-weight: ${force(GRAVITY * total(assessment.barMasses))}.`
      : "Self-weight is left out.",
  ];
  return [...lines, ...cancellingCamber(assessment, units)].map((line) => html("li", {}, line));
}

/** Said where the supports stand in a triangle, so that no two of them are the span apart. */
function supportsApart({ scheme, truss, structure }, units) {
  if (!scheme.words.onTriangle) return [];
  const [first, second] = [...new Set(truss.links.map(({ joint }) => joint))].map((k) => structure.joints[k]);
  return [
    `The supports are ${units.text(Math.hypot(...first.map((x, axis) => x - second[axis])), "length")} apart.`,
  ];
}

/** All the forces of an added load point the same way. */
function addedText({ name, kind, shape, axles, forces }, dimension, units) {
  const whole = shape === "axles" ? total(axles) : Math.abs(total(forces));
  const way = waysAlong(forces.findIndex(Boolean) % dimension, dimension)[Number(total(forces) < 0)];
  const moving = shape === "axles" ? ", drawn at one position and checked at all" : "";
  return `${sentence(name)} (${kind}): ${units.text(whole, "force")} in all, acting ${way}${moving}.`;
}

function loadText({ scheme, structure, brief, dimension }, load, state, units) {
  if (load.shape) return addedText(load, dimension, units);
  const title = sentence(scheme.extraLoads[load.name] ?? scheme.loads[load.name].title);
  const named = brief.gamma || title.toLowerCase().includes(load.kind) ? title : `${title} (${load.kind})`;
  const w = units.text(perLength(state, load.name), "line-load");
  if (!load.case) return `${named}: ${w}.`;
  const parts = total([...structure.perUnitLoad(load.case).values()].map((x) => Math.hypot(...x)));
  const factors =
    scheme.cases[load.case].perLength && state.load !== "joint"
      ? `${w} × ${units.text(parts * brief.sizes[scheme.axes.spanSize], "length")}`
      : `${units.text(load.P, "force")} × ${Number(parts.toPrecision(4))} ${parts === 1 ? "joint" : "joints"}`;
  return `${named}: ${factors} = ${units.text(load.P * parts, "force")}.`;
}

/** Says where an older link has default sections that the reader may not expect. */
export function sectionNotice(scheme, state) {
  const left = state.v === "3" || state.I ? [] : groupsLeftToDefaults(scheme, state);
  if (left.length && !isSteel(state.E))
    return notice(
      "warning",
      "The default sections are steel tubes. Give this material its own, under “Sections”.",
    );
  const current = defaultSections(scheme, { ...state, v: "3" });
  return (
    left.some((group) => current[group] !== scheme.sections[group]) &&
    notice(
      "plain",
      "This link keeps the default sections of release 1.1.0. The page itself opens with others.",
    )
  );
}

/** A second moment takes the place of a default section, whose area then goes with it. */
export function areaNotice({ scheme, brief }, state, units) {
  const assumed = groupsLeftToDefaults(scheme, state).filter((group) => !brief.basis.sections[group]?.name);
  const areas = assumed.map((group) => `${units.text(area(brief, group), "area")} for ${group}`);
  const text = `No area is given with the second moment, so this assumes ${areas.join(", ")}. Enter your own.`;
  return assumed.length > 0 && notice("warning", text);
}

export function strainText(scheme, name, amount, units) {
  return units.text(amount, scheme.strains[name].kind === "temperature" ? "temperature" : "displacement");
}

/** Said only beside a camber. The displacements are linear in it. */
function cancellingCamber({ scheme, brief, truss, structure, response, displacements, dimension }, units) {
  if (!brief.strains.camber) return [];
  const { joint, axis } = truss.probes.deflection;
  const free = structure.freeElongations({ camber: 1 });
  const perUnit = response.displacements(
    response.forces(
      displacements.map(() => 0),
      free,
    ),
    free,
  );
  const needed =
    brief.strains.camber - displacements[joint * dimension + axis] / perUnit[joint * dimension + axis];
  const text = `A camber of ${strainText(scheme, "camber", needed, units)} for each bar would keep joint C in place.`;
  return Math.abs(needed) < structure.size ? [text] : [];
}

/** The step from the working, which is for one load at a time, to the whole. */
export function atJointC({ assessment, cases, truss, values }, units) {
  if (
    cases.length === 1 &&
    values.loads.every((load) => load.case) &&
    !values.weight &&
    !Object.keys(values.strains).length
  )
    return null;
  const { joint, axis, sign } = truss.probes.deflection;
  const moved = units.text(
    sign * assessment.displacements[joint * assessment.dimension + axis],
    "displacement",
  );
  return `Under all loads${values.weight ? " and the self-weight" : ""}, joint C (${truss.names[joint]}) moves ${moved}.`;
}
