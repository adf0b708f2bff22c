// Sections of any size by their names, as in handbook/analysis/assessment/sections.py, and the listed series.
//
// A section is {name, area, inPlane, outOfPlane, curve, wall, round}, in m.

import { fetchJson } from "../ui/dom.js";
import { BadInput } from "../ui/numbers.js";

const INCH = 0.0254;
const US_DESIGN_WALL = 0.93; // of the nominal one
const SIZE = String.raw`(?:\d{1,4}-)?\d{1,3}/[1-9]\d?|\d{0,5}\.?\d{1,6}`;
const NAME = new RegExp(`^([a-z]+)((?:${SIZE})(?:x(?:${SIZE})){0,2})(cold|hot|in|mm)?$`);
const SOLIDS = new Map(
  Object.entries({ round: "Round", rod: "Round", rd: "Round", flat: "Flat", fl: "Flat", rect: "Flat" }),
);
// Release 1.1.0 listed these diameters rounded, and links hold those names.
const TRUE_DIAMETERS = {
  ...{ 2.38: 2.375, 2.88: 2.875, 5.56: 5.563, 6.63: 6.625, 6.88: 6.875, 8.63: 8.625 },
  ...{ 9.63: 9.625, 10.8: 10.75, 11.8: 11.75, 12.8: 12.75, 13.4: 13.375 },
};

const bySeries = new Map();

/** The series are fetched when they are first needed. */
export async function loadSections() {
  if (bySeries.size) return;
  const listed = await fetchJson(new URL("../../sections.json", import.meta.url));
  for (const [key, names] of Object.entries(listed)) bySeries.set(key, names.map(sectionNamed));
}

/** Gives a series, lightest first. It is empty until the series are loaded. */
export const sectionsOf = (series) => bySeries.get(series) ?? [];

export function sectionNamed(written) {
  const plain = written.toLowerCase().replaceAll("×", "x").replaceAll(",", ".");
  const [, shape, listed, suffix] =
    plain
      .replace(/(\d)\s+(?=\d+\/)/g, "$1-")
      .replace(/\s/g, "")
      .match(NAME) ?? [];
  const sizes = listed?.split("x").map(sizeOf);
  if (sizes?.includes(0)) throw new BadInput("Each size must be above zero.");
  const read = SOLIDS.has(shape) ? solid : shape === "hss" ? american : european;
  const section = sizes && read(shape, sizes, suffix);
  if (!section)
    throw new BadInput("Write it like SHS 100x5, CHS 76x3 cold, HSS 4x4x1/4, Round 20 or Flat 100x10.");
  return section;
}

/** Reads the likes of 2.5, 1/4 and 2-1/2. */
function sizeOf(text) {
  const parts = text.split("-").map((part) => part.split("/"));
  return parts.reduce((sum, [above, below = 1]) => sum + above / below, 0);
}

const joined = (sizes) => sizes.map((size) => Number(size.toPrecision(6))).join("x");
const falling = (sizes) => sizes.toSorted((x, y) => y - x);

function solid(shape, sizes, suffix) {
  const round = SOLIDS.get(shape) === "Round";
  if (sizes.length !== (round ? 1 : 2) || ["cold", "hot"].includes(suffix)) return null;
  const [unit, ending] = suffix === "in" ? [INCH, " in"] : [1e-3, ""];
  const [deep, wide] = [Math.max(...sizes) * unit, Math.min(...sizes) * unit];
  const [area, inPlane, outOfPlane] = rounded(deep, wide, round ? deep / 2 : 0);
  const name = `${SOLIDS.get(shape)} ${joined(sizes)}${ending}`;
  return { name, area, inPlane, outOfPlane, curve: "c", wall: 0, round };
}

function european(shape, sizes, suffix) {
  const [given, wall] = [sizes.slice(0, -1), sizes.at(-1)];
  const sides = falling(shape === "shs" ? [...new Set(given)] : given);
  if (sides.length !== { shs: 1, rhs: 2, chs: 1 }[shape] || suffix === "in") return null;
  const isCold = suffix === "cold";
  const name = `${shape.toUpperCase()} ${joined([...sides, wall])}${isCold ? " cold" : ""}`;
  const coldRadius = wall <= 6 ? 2 : wall <= 10 ? 2.5 : 3;
  const corners = shape !== "chs" && (isCold ? [coldRadius, coldRadius - 1] : [1.5, 1]);
  const metres = sides.map((side) => side * 1e-3);
  return tube(name, metres, wall * 1e-3, isCold ? "c" : "a", corners);
}

function american(_, sizes, suffix) {
  const [given, typed] = [sizes.slice(0, -1), sizes.at(-1)];
  if (!given.length || (suffix && suffix !== "in")) return null;
  const round = given.length === 1;
  const sides = round ? [TRUE_DIAMETERS[given[0]] ?? given[0]] : falling(given);
  // Tables write 3/16 as .188.
  const sixteenths = Math.round(16 * typed);
  const isFraction = !round && sixteenths > 0 && Math.abs(typed - sixteenths / 16) < 6e-4;
  const wall = isFraction ? sixteenths / 16 : typed;
  const below = isFraction && [1, 2, 4, 8, 16].find((x) => Number.isInteger(wall * x));
  const name = `HSS ${joined(sides)}x${below > 1 ? `${wall * below}/${below}` : joined([wall])}`;
  const metres = sides.map((side) => side * INCH);
  return tube(name, metres, wall * INCH * US_DESIGN_WALL, "c", !round && [2, 1]);
}

/** `corners` holds the outer and the inner radius, in walls. A round tube has none. */
function tube(name, sides, wall, curve, corners) {
  const [deep, wide] = [sides[0], sides.at(-1)];
  const [outer, inner] = corners ? corners.map((x) => x * wall) : [deep / 2, deep / 2 - wall];
  if (wide <= 2 * wall || wide < 2 * (wall + inner) * (1 - 1e-9))
    throw new BadInput("The wall is too thick for this size.");
  const hole = rounded(deep - 2 * wall, wide - 2 * wall, inner);
  const [area, inPlane, outOfPlane] = rounded(deep, wide, outer).map((x, k) => x - hole[k]);
  return { name, area, inPlane, outOfPlane, curve, wall: deep / wall - (corners ? 3 : 0), round: !corners };
}

/** Gives the area and both second moments of a solid rectangle with round corners. */
function rounded(deep, wide, radius) {
  // What rounding takes off one corner: its area, and its moments about the arc's centre.
  const cut = (1 - Math.PI / 4) * radius ** 2;
  const [first, second] = [radius ** 3 / 6, (1 / 3 - Math.PI / 16) * radius ** 4];
  const moment = (across, along) => {
    const arm = across / 2 - radius;
    return (along * across ** 3) / 12 - 4 * (cut * arm ** 2 + 2 * first * arm + second);
  };
  return [deep * wide - 4 * cut, moment(wide, deep), moment(deep, wide)];
}

/** Later letters are lower curves, and a named section never gets a higher one than its make allows. */
export function withCurve(section, { curve, curves }) {
  return curves === "all" && curve > section.curve ? { ...section, curve } : section;
}
