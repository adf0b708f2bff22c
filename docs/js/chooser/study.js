// The weight of one scheme's lightest design against its depth and its panel count, with the least marked.

import { html } from "../ui/dom.js";
import { plot } from "../ui/plot.js";
import { Candidate, panelCounts, takesDepth } from "./compare.js";

const DEPTH_STEPS = 20;

/** `trials` holds [x, candidate]; those without a design are left out. */
function figure(name, own, units, width, { label, kind, trials, chosen, text }) {
  const points = trials.filter(([, trial]) => trial.holds).map(([x, trial]) => [x, trial.weight]);
  if (!points.length) return html("p", {}, `No ${label.toLowerCase()} in the range tried gives a design.`);
  const best = points.reduce((least, point) => (point[1] < least[1] ? point : least));
  const shown = ([x, weight]) => [units.fromSI(x, kind), units.fromSI(weight, "mass")];
  const ring = own.holds ? [{ at: shown([chosen, own.weight]), kind: "chosen" }] : [];
  const chart = plot({
    width,
    title: `Weight against ${label.toLowerCase()}`,
    xLabel: units.heading(label, kind),
    yLabel: units.heading("Weight", "mass"),
    series: [{ points: points.map(shown), dots: true }],
    marks: [...ring, { at: shown(best), kind: "least", text: "minimum" }],
    wholeX: kind === "count",
  });
  const caption = [
    `Lightest of those tried: ${units.text(best[1], "mass")} at `,
    html("data", { value: best[0] }, text(best[0])),
    best[0] === trials.at(-1)[0] ? ", the end of the range." : ".",
    own.holds && ` The ring marks ${text(chosen)}.`,
  ];
  return html("div", { "data-study": name }, chart, html("p", { class: "caption" }, caption));
}

export function overDepth(candidate, units, width) {
  const { scheme, terms, n } = candidate;
  const label = scheme.words.depth;
  if (!takesDepth(scheme))
    return html("p", {}, `The ${label.toLowerCase()} of this scheme follows from its panel length.`);
  const [low, high] = [Math.min(terms.depth, terms.span / 30), Math.max(terms.depth, terms.span / 2)];
  const steps = Array.from({ length: DEPTH_STEPS + 1 }, (_, k) => low * (high / low) ** (k / DEPTH_STEPS));
  const depths = [...steps, terms.depth].sort((x, y) => x - y);
  return figure("depth", candidate, units, width, {
    label,
    kind: "length",
    trials: depths.map((depth) => [depth, new Candidate(scheme, { ...terms, depth }, n)]),
    chosen: terms.depth,
    text: (depth) => `${label.toLowerCase()} ${units.text(depth, "length", "exact", 3)}`,
  });
}

export function overPanels(candidate, units, width) {
  const { scheme, terms } = candidate;
  if (!candidate.n) return html("p", {}, "This truss has a fixed number of panels.");
  const counts = panelCounts(scheme).filter((n) => n <= Math.max(16, 2 * candidate.n));
  return figure("panels", candidate, units, width, {
    label: "Panel count n",
    kind: "count",
    trials: counts.map((n) => [n, new Candidate(scheme, terms, n)]),
    chosen: candidate.n,
    text: (n) => `n = ${n}`,
  });
}
