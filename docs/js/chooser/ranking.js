// The schemes of a family, ranked.

import { whyNoDesign } from "../calculator/section-choice.js";
import { html } from "../ui/dom.js";
import { query } from "../ui/link.js";
import { countsText, spanRatio } from "../ui/numbers.js";
import { takesDepth } from "./compare.js";

// For each criterion, a number of which less is better.
const CRITERIA = {
  weight: (candidate) => candidate.weight,
  sag: (candidate) => candidate.sag,
  frequency: (candidate) => -candidate.frequency,
};

/** Best first. A scheme that fails, or cannot take the wanted depth, goes last with no place. */
export function ranked(candidates, criterion) {
  const comparable = candidates.filter((candidate) => candidate.holds && takesDepth(candidate.scheme));
  const place = (candidate, score) => {
    const mine = score(candidate);
    return 1 + comparable.filter((other) => score(other) < mine - 1e-9 * Math.abs(mine)).length;
  };
  const entries = candidates.map((candidate) => ({
    candidate,
    places:
      comparable.includes(candidate) &&
      Object.fromEntries(Object.entries(CRITERIA).map(([name, score]) => [name, place(candidate, score)])),
  }));
  const order = ({ places }) => (places ? places[criterion] : entries.length + 1);
  return entries.sort((x, y) => order(x) - order(y));
}

function whyUnranked({ scheme, depth, design, holds, assessment }, units) {
  if (!assessment) return whyNoDesign(design);
  if (!holds) return `${assessment.overall.governing.subject} fails`;
  return `its ${scheme.words.depth.toLowerCase()} comes to ${units.text(depth, "length")}`;
}

export function listItem({ candidate, places }, { state, units }, folder) {
  const { scheme, assessment } = candidate;
  // Nothing is marked best while its buckling is not known.
  const measure = (name, label, number, kind, remark) =>
    html(
      "div",
      { "data-measure": name, class: places?.[name] === 1 && !state.F ? "best" : null },
      html("dt", {}, label, places && html("span", { class: "place" }, ` no. ${places[name]}`)),
      html("dd", {}, html("data", { value: number }, units.text(number, kind), html("small", {}, remark))),
    );
  const link = `${folder(scheme.id)}${query({ ...candidate.inputs, units: state.units })}#calculator`;
  const remarks = [
    [countsText(candidate.inputs), `panels of ${units.text(candidate.panel, "length", "exact", 3)}`]
      .filter(Boolean)
      .join(", "),
    !places && `not ranked, as ${whyUnranked(candidate, units)}`,
  ];
  const wanted = units.text(state.panel, "length", "exact", 3);
  const warnings = [
    candidate.hasOtherPanels &&
      `Its panels ${candidate.n ? "stay" : "are fixed, and"} far from the wanted ${wanted}.`,
    ...candidate.loadsLeftOut.map(
      (name) => `It is sized without the ${name} load, for which it has no place.`,
    ),
  ];
  const { length, moved } = assessment?.checks.deflections.total.governing ?? {};
  return html(
    "li",
    { "data-scheme": scheme.id },
    html("img", { class: "plot", src: `${folder(scheme.id)}thumbnail.svg`, alt: "" }),
    html(
      "div",
      { class: "name" },
      html("a", { href: link }, scheme.title),
      html("small", {}, remarks.filter(Boolean).join("; ")),
      warnings.map((text) => text && html("small", { class: "open" }, text)),
    ),
    assessment &&
      html(
        "dl",
        {},
        measure("weight", "Weight", candidate.weight, "mass"),
        measure("sag", scheme.words.sag, candidate.sag, "displacement", `L/${spanRatio(length, moved)}`),
        measure("frequency", "Frequency", candidate.frequency, "frequency", assessment.mode.kind),
      ),
  );
}
