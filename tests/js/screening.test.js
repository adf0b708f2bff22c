import assert from "node:assert/strict";
import test from "node:test";
import { bucklesLocally, greatestSlenderness, reduction } from "../../docs/js/assessment/columns.js";
import { bucklingLengths } from "../../docs/js/assessment/lengths.js";
import { screen, utilisation } from "../../docs/js/assessment/screening.js";
import { expand } from "../../docs/js/truss/expand.js";
import { Structure } from "../../docs/js/truss/structure.js";
import { near, SMALL, WARREN } from "./support.js";

/** Gives the force that uses a strut fully. */
function resistance(code, { area, inertia, length, E, fy }) {
  const section = { area, inPlane: inertia, outOfPlane: inertia, curve: "a" };
  return (
    1 /
    utilisation({ greatest: -1, least: -1, inPlane: length, outOfPlane: length }, section, E, { code, fy })
  );
}

test("the curves a and c of EN 1993-1-1", () => {
  const along = (curve) => [0.1, 0.5, 1, 2].map((slenderness) => reduction("en", curve, slenderness));
  near(along("a"), [1, 0.9243, 0.6656, 0.2229], 5e-5);
  near(along("c"), [1, 0.843, 0.5399, 0.1962], 5e-5);
});

test("a CHS 244.5x10 of S355, 4 m long, carries 2296 kN", () => {
  const [outer, inner] = [0.2445, 0.2245];
  const area = (Math.PI / 4) * (outer ** 2 - inner ** 2);
  const inertia = (Math.PI / 64) * (outer ** 4 - inner ** 4);
  near(resistance("en", { area, inertia, length: 4, E: 210e9, fy: 355e6 }), 2296e3, 1e3);
});

test("two columns by AISC 360 carry 518 and 893 kip", () => {
  const kips = (area, radius, feet, fy) =>
    resistance("aisc", { area, inertia: area * radius ** 2, length: 12 * feet, E: 29000, fy });
  near([kips(14.6, 4.01, 16, 46), kips(38.8, 3.76, 30, 50)], [518, 893], 0.5);
  near(reduction("aisc", "a", 2), 0.877 / 4);
});

test("the greatest slenderness undoes the reduction", () => {
  for (const code of ["en", "aisc"]) {
    for (const x of [0.3, 1, 1.4, 2.5]) near(greatestSlenderness(code, "c", reduction(code, "c", x)), x);
  }
});

test("a wall buckles locally just past its limit", () => {
  for (const [code, round, limit] of [
    ["en", false, 42],
    ["en", true, 90],
    ["aisc", false, 42],
    ["aisc", true, 99],
  ]) {
    const buckles = (wall) => bucklesLocally(code, { wall, round }, 900 * 235e6, 235e6);
    assert.deepEqual([buckles(limit - 0.1), buckles(limit + 0.1)], [false, true]);
  }
});

const STRUCTURE = new Structure(expand(WARREN, SMALL), SMALL);
const FORCES = [3000, 3000, -6000, -5000, 5000, 5000, -5000];
const BASIS = { code: "en", fy: 3e8, curve: "a", held: "chords", sections: {}, lengths: {} };
const MEMBERS = {};
STRUCTURE.truss.bars.forEach(({ group }, bar) => {
  const [force, length] = [FORCES[bar], STRUCTURE.lengths[bar]];
  MEMBERS[group] ??= [];
  MEMBERS[group].push({
    bar,
    force,
    greatest: 1.5 * force,
    least: 1.5 * force,
    inPlane: length,
    outOfPlane: length,
  });
});

test("a chord buckles between its restraints, and a diagonal between its ends", () => {
  const [inPlane, outOfPlane] = bucklingLengths(STRUCTURE, { ...BASIS, restraint: 12 });
  near([inPlane[2], outOfPlane[2], outOfPlane[3]], [6, 12, 5]);
});

test("a tie passes, a strut of unknown section stays open, and a slender one fails", () => {
  const { groups, verdict } = screen(STRUCTURE, MEMBERS, BASIS);
  assert.deepEqual([groups.bottom.verdict, groups.top.verdict, verdict], ["pass", "open", "open"]);
  near(groups.bottom.utilisation, (1.5 * 3000) / 3e5);
  near(groups.top.I_euler, (1.5 * 6000 * 36) / (Math.PI ** 2 * 2e11), 1e-18);
  const top = { area: 1e-3, inPlane: groups.top.I_euler, outOfPlane: groups.top.I_euler, curve: "a" };
  assert.equal(screen(STRUCTURE, MEMBERS, { ...BASIS, sections: { top } }).verdict, "fail");
});
