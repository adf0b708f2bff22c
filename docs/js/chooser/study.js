// One scheme's sag against its depth and against its panel count, with the least of each marked.

import { html } from "../ui/dom.js";
import { plot } from "../ui/plot.js";
import { Candidate, panelCounts } from "./compare.js";

const DEPTH_STEPS = 48;

/** The depth between `low` and `high` with the least sag, by ternary search. */
function bestDepth(sagAt, low, high) {
  let [from, to] = [low, high];
  while (to - from > 1e-5 * to) {
    const third = (to - from) / 3;
    if (sagAt(from + third) < sagAt(to - third)) to -= third;
    else from += third;
  }
  return (from + to) / 2;
}

const leastOf = (points) => points.reduce((best, point) => (point[1] < best[1] ? point : best));

function figure(name, { scheme }, units, width, { label, kind, points, best, chosen, text }) {
  const shown = ([x, sag]) => [units.fromSI(x, kind), units.fromSI(sag, "displacement")];
  const { sag } = scheme.words;
  const chart = plot({
    width,
    title: `${sag} against ${label.toLowerCase()}`,
    xLabel: units.heading(label, kind),
    yLabel: units.heading(sag, "displacement"),
    series: [{ points: points.map(shown), dots: kind === "count" }],
    marks: [
      { at: shown(chosen), kind: "chosen" },
      { at: shown(best), kind: "least", text: "least" },
    ],
    wholeX: kind === "count",
    logY: kind === "length",
  });
  const atEnd = best[0] > 0.999 * points.at(-1)[0] ? ", the end of the range plotted" : "";
  const least = html("data", { value: best[0] }, text(best[0]));
  const caption = [
    `Least ${sag.toLowerCase()}: ${units.text(best[1], "displacement")} at `,
    least,
    `${atEnd}. The ring marks ${text(chosen[0])}.`,
  ];
  return html("div", { "data-study": name }, chart, html("p", { class: "caption" }, caption));
}

export function overDepth(candidate, units, width) {
  const { scheme, terms, values } = candidate;
  const label = scheme.words.depth;
  if (!scheme.axes.depthSize)
    return html("p", {}, `The ${label.toLowerCase()} of this scheme follows from its panel length.`);
  const sagAt = (depth) => new Candidate(scheme, { ...terms, depth }, values.n).sag;
  const [low, high] = [Math.min(terms.depth, terms.span / 30), Math.max(terms.depth, terms.span)];
  const depths = Array.from({ length: DEPTH_STEPS + 1 }, (_, k) => low * (high / low) ** (k / DEPTH_STEPS));
  const points = depths.map((depth) => [depth, sagAt(depth)]);
  const place = points.indexOf(leastOf(points));
  const best = bestDepth(sagAt, depths[place - 1] ?? low, depths[place + 1] ?? high);
  return figure("depth", candidate, units, width, {
    label,
    kind: "length",
    points,
    best: [best, sagAt(best)],
    chosen: [terms.depth, candidate.sag],
    text: (depth) => `${label.toLowerCase()} ${units.text(depth, "length", "exact", 3)}`,
  });
}

export function overPanels(candidate, units, width) {
  const { scheme, terms, values } = candidate;
  const counts = panelCounts(scheme).filter((n) => n <= Math.max(16, 2 * values.n));
  const points = counts.map((n) => [n, new Candidate(scheme, terms, n).sag]);
  return figure("panels", candidate, units, width, {
    label: "Panel count n",
    kind: "count",
    points,
    best: leastOf(points),
    chosen: [values.n, candidate.sag],
    text: (n) => `n = ${n}`,
  });
}
