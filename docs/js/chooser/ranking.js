// The schemes of a family, ranked.

import { intervalText } from "../calculator/calculation.js";
import { html } from "../ui/dom.js";
import { query } from "../ui/link.js";
import { spanRatio } from "../ui/numbers.js";

// For each criterion, a number of which less is better.
const CRITERIA = {
  sag: (candidate) => candidate.sag,
  weight: (candidate) => candidate.weight,
  frequency: (candidate) => -candidate.interval.lower,
};

/** Best first. A scheme that cannot take the wanted depth is not on equal terms, and goes last with no place. */
export function ranked(candidates, criterion) {
  const entries = candidates.map((candidate) => ({
    candidate,
    comparable: Boolean(candidate.scheme.axes.depthSize),
    scores: Object.fromEntries(Object.entries(CRITERIA).map(([name, score]) => [name, score(candidate)])),
  }));
  const placeBy = (entry, name) => {
    const own = entry.scores[name];
    return (
      1 +
      entries.filter((other) => other.comparable && other.scores[name] < own - 1e-9 * Math.abs(own)).length
    );
  };
  for (const entry of entries) {
    entry.places =
      entry.comparable &&
      Object.fromEntries(Object.keys(CRITERIA).map((name) => [name, placeBy(entry, name)]));
  }
  const order = ({ places }) => (places ? places[criterion] : entries.length + 1);
  return entries.sort((x, y) => order(x) - order(y));
}

export function listItem({ candidate, places }, { state, units }, folder) {
  const { scheme, values, sag, weight, interval } = candidate;
  const measure = (name, label, number, ...text) =>
    html(
      "div",
      { "data-measure": name, class: places?.[name] === 1 ? "best" : null },
      html("dt", {}, label, places && html("span", { class: "place" }, ` no. ${places[name]}`)),
      html("dd", {}, html("data", { value: number }, text)),
    );
  const link = `${folder(scheme.id)}${query({ ...candidate.inputs, units: state.units })}#calculator`;
  const atC = candidate.together("deflection");
  const length = candidate.bay(candidate.largestDeflection().joint);
  const remarks = [
    `n = ${values.n}, panels of ${units.text(candidate.panel, "length", "exact", 3)}`,
    sag > 1.01 * Math.abs(atC) && `joint C moves only ${units.text(atC, "displacement")}`,
    sag > scheme.limits.displacement * candidate.response.structure.size && "too large for linear theory",
    !places &&
      `not ranked, as its ${scheme.words.depth.toLowerCase()} comes to ${units.text(candidate.depth, "length")}`,
  ];
  return html(
    "li",
    { "data-scheme": scheme.id },
    html("img", { class: "plot", src: `${folder(scheme.id)}thumbnail.svg`, alt: "" }),
    html(
      "div",
      { class: "name" },
      html("a", { href: link }, scheme.title),
      html("small", {}, remarks.filter(Boolean).join("; ")),
    ),
    html(
      "dl",
      {},
      measure(
        "sag",
        scheme.words.sag,
        sag,
        units.text(sag, "displacement"),
        html("small", {}, `L/${spanRatio(length, sag)}`),
      ),
      measure("weight", "Weight", weight, units.text(weight, "mass")),
      measure("frequency", "Frequency", interval.lower, intervalText(interval, units)),
    ),
  );
}
