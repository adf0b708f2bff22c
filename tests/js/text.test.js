import assert from "node:assert/strict";
import test from "node:test";
import { partLabel, textOf } from "../../docs/js/citation/formats.js";
import { isFormat1, query } from "../../docs/js/ui/link.js";
import { equation } from "../../docs/js/ui/mathml.js";
import {
  BadInput,
  digits,
  outwards,
  parse,
  parseFeet,
  plainDigits,
  spanRatio,
} from "../../docs/js/ui/numbers.js";
import { Units } from "../../docs/js/ui/units.js";
import { words } from "../../docs/js/words.js";
import { document } from "./elements.js";
import { near } from "./support.js";

test("numbers are read as people type them", () => {
  const typed = ["2,5", "0,125", "1 250.5", "1'000", "−3", ".5", "2E3"];
  assert.deepEqual(typed.map(parse), [2.5, 0.125, 1250.5, 1000, -3, 0.5, 2000]);
});

test("what is ambiguous or no number is refused", () => {
  assert.throws(() => parse("1,250"), /write 1250 or 1\.250/);
  for (const text of ["60'6", "60 6", `60' 6"`]) assert.throws(() => parse(text), BadInput);
  for (const text of ["", "3 m", "1.2.3", "0x10", "Infinity"]) assert.throws(() => parse(text), BadInput);
});

test("feet and inches", () => {
  for (const text of ["24.5", `24' 6"`, "24 ft 6 in", "24-6", "24′6″", `294"`]) near(parseFeet(text), 24.5);
  near(parseFeet(`1'-1 1/2"`), 1.125);
  assert.throws(() => parseFeet(`2' 13"`), /below 12/);
  assert.throws(() => parseFeet("3/0"), BadInput);
});

test("everyday magnitudes have no exponent", () => {
  const printed = [0, 1234567, 0.00012344, 12345678, 0.00001].map((x) => plainDigits(x));
  assert.deepEqual(printed, ["0", "1235000", "0.0001234", "1.235e7", "1e-5"]);
  assert.equal(digits(-1.5e-6), "−1.5e−6");
});

test("a rounded bound is still a bound, and a sag is not understated", () => {
  assert.deepEqual([outwards(1.23499, "lower bound"), outwards(1.23401, "upper bound")], ["1.234", "1.235"]);
  const ratios = [spanRatio(24.99, -0.1), spanRatio(9.999, 0.1), spanRatio(1, 0)];
  assert.deepEqual(ratios, ["249", "99.9", "∞"]);
});

const [SI, US] = [new Units("si"), new Units("us")];

test("US units have their defined sizes", () => {
  const sizes = {
    length: 0.3048,
    area: 6.4516e-4,
    force: 4448.222,
    modulus: 6.894757e6,
    "line-load": 14.5939,
    "area-load": 47.88026,
    inertia: 4.162314e-7,
    density: 16.01846,
    expansion: 1.8e-6,
  };
  for (const [kind, size] of Object.entries(sizes)) near(US.toSI(1, kind), size, 1e-6 * size);
  assert.deepEqual(Object.keys(US.shown), Object.keys(SI.shown));
});

test("quantities are shown with their unit, and rounded in it", () => {
  assert.equal(SI.text(20 * Math.PI, "frequency"), "10\u00a0Hz");
  assert.equal(US.text(0.0254, "displacement"), "1\u00a0in");
  assert.deepEqual([SI.heading("Sag", "displacement"), SI.heading("n", "count")], ["Sag, mm", "n"]);
  near([US.rounded(24, "length"), US.rounded(0, "length")], [80 * 0.3048, 0]);
});

test("a link names its format, drops conversion noise and leaves out what is not given", () => {
  const inputs = { a: 0.1 + 0.2, E: 2e21, m: undefined, density: 0, section: "A&B" };
  assert.equal(query(inputs), "?v=3&a=0.3&E=2e21&density=0&section=A%26B");
  const formats = ["n=4", "v=1", query({})].map((text) => isFormat1(new URLSearchParams(text)));
  assert.deepEqual(formats, [true, true, false]);
});

test("a citation is filled in for the part that is chosen", () => {
  const data = { site: "https://example.org/book/", citations: { text: "⟦id⟧⟦suffix⟧ (⟦hash⟧), ⟦url⟧" } };
  const part = { id: "w/sag/C1", hash: "$&", link: "w/#sag", coefficient: "C1", code: { latex: "n^2" } };
  assert.equal(textOf(data, part, "text"), "w/sag/C1, coefficient C1 ($&), https://example.org/book/w/#sag");
  assert.equal(textOf(data, part, "latex"), "n^2");
  assert.match(textOf({ site: "" }, part, "link"), /\/docs\/w\/#sag$/);
  assert.deepEqual([partLabel(part), partLabel({})], ["Coefficient C1", "Whole formula"]);
});

test("search words lose case and accents", () => {
  assert.deepEqual(words("Polonceau-Träger, решётка 2"), ["polonceau", "trager", "решетка", "2"]);
  assert.deepEqual(words("–"), []);
});

test("an equation is written even where there is no room for a single digit", () => {
  globalThis.document = document;
  const written = equation(0, "x", ["/", ["+", 12, ["*", 3, "a"]], ["decimal", "1.5"]]);
  assert.equal(written.textContent, "x=(12+3·a)·(1.5)−1");
});
