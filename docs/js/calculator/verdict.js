// The overall verdict with what it assumes, and the buckling of the whole truss.

import { FIRST_ORDER } from "../truss/buckling.js";
import { byJoint } from "../truss/response.js";
import { datum, html, table } from "../ui/dom.js";
import { digits } from "../ui/numbers.js";
import { View } from "../ui/view.js";

const DRAWN_MOTION = 16; // of the joint that moves most, in pixels
const STABILITY = {
  pass: `at least ${FIRST_ORDER}`,
  open: `below ${FIRST_ORDER}, so it needs second-order analysis`,
  fail: "so it buckles",
};
const alpha = () => ["α", html("sub", {}, "cr")];
// Rounded down, so that 10 is never shown for less.
const factorText = (factor) => digits(factor, "lower bound", 3);

export function verdictCard(assessment, units) {
  const { overall, checks, brief, dimension } = assessment;
  const [mode] = checks.stability;
  const stability = mode
    ? [
        ...[alpha(), " = ", datum("alpha_cr", mode.factor, factorText(mode.factor)), ", "],
        html("span", { class: mode.verdict }, STABILITY[mode.verdict]),
      ]
    : "no multiple of these loads buckles it";
  const covered = brief.fmin ? "bars, stability, deflection and frequency" : "bars, stability and deflection";
  return html(
    "div",
    { class: "card verdict", "data-card": "verdict" },
    html("span", { class: "label" }, `Screening of ${covered}`),
    html("strong", { class: overall.verdict }, overall.text),
    html(
      "span",
      {},
      "Stability of the whole truss: ",
      stability,
      ".",
      dimension === 2 && heldText(brief.basis, units),
    ),
    Boolean(brief.gamma) &&
      html("span", {}, "All loads act as entered, and none is tried on part of the span."),
    hasRivalWinds(brief) &&
      html("span", {}, "Uplift is tried in place of the wind on the slopes, and never together with it."),
  );
}

function hasRivalWinds({ gamma, loads }) {
  const winds = loads.filter(({ slopes }) => slopes?.some(Boolean)).map(({ name }) => name);
  return !gamma && winds.includes("uplift") && winds.length > 1;
}

function heldText({ restraint, held }, units) {
  const web = held === "all" ? ", and at every joint within its web" : "";
  const where = restraint
    ? `every ${units.text(restraint, "length")} along its chords${web}`
    : `at every ${held === "all" ? "joint" : "chord joint"}`;
  return ` It is taken as held out of its plane ${where}.`;
}

export function stabilityTable({ checks }) {
  const rows = checks.stability.map(({ text, factor, verdict }) => [
    text,
    html("span", { class: verdict }, factorText(factor)),
  ]);
  return rows.length
    ? table(["Combination", alpha()], rows)
    : html("p", {}, "No multiple of these loads buckles it.");
}

/** Draws the mode with the lowest factor. Its size means nothing. */
export function bucklingShape({ checks, structure, dimension }, width) {
  if (!checks.stability.length) return null;
  const view = new View(structure, width, 260);
  const moves = byJoint(checks.stability[0].shape, dimension).map((move) => view.project(move));
  const largest = moves.reduce((most, move) => Math.max(most, Math.hypot(...move)), 0);
  const points = view.points.map((point, joint) =>
    point.map((x, k) => x + (moves[joint][k] * DRAWN_MOTION) / largest),
  );
  return view.sheet(
    "Buckling shape of the whole truss",
    view.bars({ class: "unloaded" }),
    view.supports(),
    view.bars({ class: "deflected" }, view.truss.bars, points),
  );
}
