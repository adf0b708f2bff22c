// The load combinations of the design codes, as in handbook/analysis/assessment/combinations.py.
//
// A rule gives each kind of load two factors: [where it adds to an effect, where it relieves].

import { BadInput } from "../ui/numbers.js";

export const KINDS = ["dead", "live", "snow", "wind"];
const MOST_COMBINATIONS = 30;
export const STANDARDS = { en: "EN 1990:2002, 6.10", aisc: "ASCE 7-16, 2.3.1" };
export const COMBINATIONS = {
  en: [
    "1.35 dead + 1.5 live + 0.75 snow + 0.9 wind",
    "1.35 dead + 1.05 live + 1.5 snow + 0.9 wind",
    "1.35 dead + 1.05 live + 0.75 snow + 1.5 wind",
    "1 dead + 1.5 live + 0.75 snow + 0.9 wind",
    "1 dead + 1.05 live + 1.5 snow + 0.9 wind",
    "1 dead + 1.05 live + 0.75 snow + 1.5 wind",
  ].join("; "),
  aisc: [
    "1.4 dead",
    "1.2 dead + 1.6 live + 0.5 snow",
    "1.2 dead + 1 live + 1.6 snow",
    "1.2 dead + 1.6 snow + 0.5 wind",
    "1.2 dead + 1 live + 0.5 snow + 1 wind",
    "0.9 dead + 1 wind",
  ].join("; "),
};

const forAllKinds = (factor) => Object.fromEntries(KINDS.map((kind) => [kind, factor]));
// These give the deflections.
export const ALL_TOGETHER = forAllKinds([1, 1]);
export const UNFACTORED = { ...forAllKinds([1, 0]), dead: [1, 1] };
export const VARIABLE_ALONE = { ...UNFACTORED, dead: [0, 0] };

/** Loads without kinds all act, and one that relieves is not increased. */
export const oneFactor = (gamma) => forAllKinds([gamma, Math.min(gamma, 1)]);

export const linesOf = (text) =>
  text
    .split(/[;\n]/)
    .map((line) => line.trim())
    .filter(Boolean);

/** Reads lines such as "1.2 dead + 1.6 live", or the same between semicolons. */
export function readRules(text) {
  const lines = linesOf(text);
  if (!lines.length || lines.length > MOST_COMBINATIONS)
    throw new BadInput(`Give 1 to ${MOST_COMBINATIONS} combinations.`);
  return lines.map((line, place) => {
    const terms = line.split("+").map((term) => term.match(/^\s*(\d{0,2}\.?\d+)?\s*\*?\s*([a-z]+)\s*$/i));
    const kinds = terms.map((term) => term?.[2].toLowerCase());
    const factors = terms.map((term) => Number(term?.[1] ?? 1));
    if (kinds.some((kind, k) => !KINDS.includes(kind) || kinds.indexOf(kind) < k || factors[k] >= 100)) {
      const example = "1.2 dead + 1.6 live + 0.5 snow + 1 wind";
      throw new BadInput(`Write line ${place + 1} like ${example}, with each kind at most once.`);
    }
    const given = kinds.map((kind, k) => [kind, [factors[k], kind === "dead" ? factors[k] : 0]]);
    return { ...forAllKinds([0, 0]), ...Object.fromEntries(given) };
  });
}
