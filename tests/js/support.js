import assert from "node:assert/strict";

/** Numbers, or nested lists of them, agree within an absolute tolerance. */
export function near(found, expected, tolerance = 1e-9) {
  if (typeof expected === "number") {
    assert.ok(Math.abs(found - expected) <= tolerance, `${found} is not ${expected} ± ${tolerance}`);
    return;
  }
  assert.equal(found.length, expected.length);
  for (const [k, item] of expected.entries()) near(found[k], item, tolerance);
}

const family = (points, index = null) => ({ points, index, parity: null, image: false });
const at = (point, index) => [family([point], index)];
const upTo = (first, short) => [first, ["+", "n", -short], 1];
const lower = (i) => [["*", 2, i], 0];
const upper = (i) => [["+", ["*", 2, i], 1], 1];
const NEXT = ["+", "i", 1];
const MIDDLE = lower(["//", "n", 2]);
const DOWN = [0, -1];

/** This is a Warren girder with panels a by h, in the form of a scheme's calculator.json. */
export const WARREN = {
  id: "warren",
  further: [],
  groups: ["bottom", "top", "diagonals"],
  web: ["diagonals"],
  chord: [["top", 0]],
  axes: { along: 0, across: 1, spanSize: "a", depthSize: "h" },
  cases: { top: {}, point: {}, deck: {} },
  strains: {
    temperature: { kind: "temperature", target: "all" },
    camber: { kind: "camber", target: "top" },
    settlement: { kind: "settlement", target: "B" },
  },
  parts: { ends: { group: "diagonals", bars: [family([lower(0), upper(0)])] } },
  lengths: { c: { a: 1, h: 4 } },
  formulas: {},
  geometry: {
    units: [
      { factor: [1, 2], root: 1, size: "a" },
      { factor: [1, 1], root: 1, size: "h" },
    ],
    joints: { L: at(lower("i"), upTo(0, 0)), U: at(upper("i"), upTo(0, 1)) },
    bars: {
      bottom: [family([lower("i"), lower(NEXT)], upTo(0, 1))],
      top: [family([upper("i"), upper(NEXT)], upTo(0, 2))],
      diagonals: [
        family([lower("i"), upper("i")], upTo(0, 1)),
        family([upper("i"), lower(NEXT)], upTo(0, 1)),
      ],
    },
    supports: [
      { name: "A", at: at(lower(0)), axis: 0, length: null },
      { name: "A", at: at(lower(0)), axis: 1, length: null },
      { name: "B", at: at(lower("n")), axis: 1, length: null },
    ],
    loads: {
      top: [{ at: at(upper("i"), upTo(0, 1)), force: DOWN }],
      point: [{ at: at(MIDDLE), force: DOWN }],
      deck: [{ at: at(lower("i"), upTo(0, 0)), force: DOWN, along: 0, half: false }],
    },
    probes: { deflection: { at: at(MIDDLE), axis: 1, sign: -1 } },
    forces: {},
    masses: { at: null, axis: 1, opposed: [], still: [] },
  },
};

/** Gives the girder one more rigid link. */
export function propped(id, joint, axis) {
  const supports = [...WARREN.geometry.supports, { name: "C", at: at(lower(joint)), axis, length: null }];
  return { ...WARREN, id, geometry: { ...WARREN.geometry, supports } };
}

/** At n = 2 the diagonals are 5 m long, and 8 kN in the middle gives 5 kN in each. */
export const SMALL = { n: 2, sizes: { a: 6, h: 4 }, E: 2e11, F: 1e-3, areas: {}, P: { point: 8000 } };
// Σ s²l/EF under a unit load in the middle: two bottom bars, the top bar and four diagonals.
export const FLEXIBILITY = (2 * (3 / 8) ** 2 * 6 + (3 / 4) ** 2 * 6 + 4 * (5 / 8) ** 2 * 5) / 2e8;
