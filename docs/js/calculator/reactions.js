// The reactions: under all loads together, and their range over the combinations.

import { positionOf } from "../truss/row.js";
import { card, datum, html, table } from "../ui/dom.js";

const MOST_LINES = 8; // of ranges on the card; the table has all

export const waysAlong = (axis, dimension) =>
  axis === dimension - 1 ? ["up", "down"] : axis ? ["along +y", "along −y"] : ["right", "left"];

export function reactionCard(assessment, units) {
  const { checks, dimension, brief } = assessment;
  const ranges = checks.reactions.filter(({ least, greatest }) => least || greatest);
  const rangeLine = ({ name, axis, least, greatest }) =>
    `${name}: ${units.number(least, "force")} to ${units.text(greatest, "force")} ${waysAlong(axis, dimension)[0]}`;
  const isShort = ranges.length <= MOST_LINES;
  const lines = isShort
    ? ranges.map(rangeLine)
    : [`The fold of reactions lists all ${ranges.length}, by position.`];
  const uplift = upliftLine(ranges, dimension, units);
  if (brief.gamma)
    return togetherCard(assessment, units, isShort, [isShort && "Factored:", ...lines, uplift]);
  const largest = ranges.reduce((most, { least, greatest }) => Math.max(most, -least, greatest), 0);
  return card("reactions", "Factored reactions", units.text(largest, "force"), ...lines, uplift);
}

/** Loads without kinds all act together, so the reactions to their sum go first. */
function togetherCard({ reactions, dimension }, units, isShort, factored) {
  const line = ({ name, axis, force }, k) =>
    force !== 0 && [
      `${name}: `,
      datum(`reaction ${k}`, force, units.text(Math.abs(force), "force")),
      ` ${waysAlong(axis, dimension)[Number(force < 0)]}`,
    ];
  const largest = reactions.reduce((most, { force }) => Math.max(most, Math.abs(force)), 0);
  const lines = isShort ? reactions.map(line) : [];
  return card("reactions", "Largest reaction", units.text(largest, "force"), ...lines, ...factored);
}

function upliftLine(ranges, dimension, units) {
  const lifting = ranges.filter(({ axis, least }) => axis === dimension - 1 && least < 0);
  if (!lifting.length) return null;
  const names = [...new Set(lifting.map(({ name }) => name))].join(", ");
  const largest = Math.max(...lifting.map(({ least }) => -least));
  return html("span", { class: "open" }, `Uplift at ${names}, up to ${units.text(largest, "force")}`);
}

export function reactionTable({ checks, structure, truss, reactions, dimension }, units) {
  const cell = (name, force, text) =>
    force ? [datum(name, force, units.number(force, "force")), text && html("small", {}, text)] : "0";
  const place = (joint) =>
    positionOf(structure, joint).map((x, axis) => `${"xyz"[axis]}\u00a0${units.number(x, "length")}`);
  const rows = reactions.map(({ name, joint, axis, force }, k) => [
    [
      `${name} at `,
      html("button", { type: "button", "data-marks": "joint" }, truss.names[joint]),
      `, ${waysAlong(axis, dimension)[0]}`,
      html("small", {}, `${place(joint).join(", ")}\u00a0${units.name("length")}`),
    ],
    cell(`reaction ${k}`, force),
    ...Object.entries({ least: -1, greatest: 1 }).map(([word, sign]) => {
      const extreme = checks.extremeOf(truss.bars.length + k, sign);
      return cell(`reaction ${k} ${word}`, extreme.force, extreme.text);
    }),
  ]);
  return table([units.heading("Reaction", "force"), "Unfactored", "From", "To"], rows);
}
