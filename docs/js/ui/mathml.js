// Expression trees as MathML, either with their symbols or with numbers in the symbols' place.

import { PRECEDENCE } from "../formulas/operator-table.js";
import { operatorOf, precedence, unhandled } from "../formulas/tree.js";
import { html, math } from "./dom.js";
import { plainDigits } from "./numbers.js";

const GREEK = { Delta: "Δ", delta: "δ", omega: "ω", gamma: "γ", eta: "η", lambda: "λ" };
// The mean width of a typeset character in pixels, margins included.
const CHARACTER = 12;

const row = (...children) => math("mrow", {}, children);
const sign = (text, attributes = {}) => math("mo", attributes, text);
const infix = (text) => sign(text, { form: "infix" });
const fixed = (text) => sign(text, { stretchy: "false" });
const fenced = (inner) => row(sign("("), inner, sign(")"));
const operator = (tree) => (Array.isArray(tree) ? tree[0] : null);
const isLoose = (tree) => precedence(tree) < PRECEDENCE.SERIES;
const unsigned = (tree) =>
  operator(tree) === "neg" ? [true, tree[1]] : tree < 0 ? [true, -tree] : [false, tree];

export function numberTree(number, count = 6) {
  if (number < 0) return ["neg", numberTree(-number, count)];
  const [mantissa, exponent] = plainDigits(number, count).split("e");
  return exponent ? ["*", ["decimal", mantissa], ["^", 10, Number(exponent)]] : ["decimal", mantissa];
}

/** The tree with each known symbol replaced by its number. */
export function substituted(tree, known) {
  if (typeof tree === "string") return tree in known ? numberTree(known[tree]) : tree;
  if (!Array.isArray(tree) || tree[0] === "decimal") return tree;
  return [tree[0], ...tree.slice(1).map((part) => substituted(part, known))];
}

function symbol(name) {
  const [, stem, index] = name.match(/^([^_]+)_?(.*)$/);
  const letters = math("mi", { mathvariant: stem === "Delta" ? "normal" : null }, GREEK[stem] ?? stem);
  const base = stem === "EF" ? row(fixed("("), symbol("E"), symbol("F"), fixed(")")) : letters;
  return index ? math("msub", {}, base, math(/^\d+$/.test(index) ? "mn" : "mtext", {}, index)) : base;
}

function startsWithDigit(tree) {
  if (["*", "^"].includes(operator(tree))) return startsWithDigit(tree[1]);
  return operator(tree) === "decimal" || typeof tree === "number";
}

const factor = (tree) => (isLoose(tree) ? fenced(typeset(tree)) : typeset(tree));
const times = (tree, place) => place > 0 && (startsWithDigit(tree) || operator(tree) === "/") && infix("·");
const listed = (trees) => trees.map((tree, k) => [typeset(tree), k < trees.length - 1 && sign(",")]);

function typeset(tree) {
  if (typeof tree === "string") return symbol(tree);
  if (typeof tree === "number") return tree < 0 ? typeset(["neg", -tree]) : math("mn", {}, String(tree));
  operatorOf(tree);
  const [kind, ...parts] = tree;
  const [x, y] = parts;
  switch (kind) {
    case "decimal":
      return math("mn", {}, x);
    case "+":
      return row(
        parts.map(unsigned).map(([minus, term], k) => [minus ? sign("−") : k > 0 && sign("+"), factor(term)]),
      );
    case "neg":
      return row(sign("−"), factor(x));
    case "*":
      return row(parts.map((part, k) => [times(part, k), factor(part)]));
    case "/":
      return math("mfrac", {}, typeset(x), typeset(y));
    case "^": {
      const plain = precedence(x) === PRECEDENCE.ATOM;
      const exponent = operator(y) === "/" ? row(factor(y[1]), sign("/"), factor(y[2])) : typeset(y);
      return math("msup", {}, plain ? typeset(x) : fenced(typeset(x)), exponent);
    }
    case "sqrt":
      return operator(x) === "sqrt"
        ? math("mroot", {}, typeset(x[1]), typeset(4))
        : math("msqrt", {}, typeset(x));
    case "max":
      return row(sign("max", { lspace: "0.2em", rspace: "0" }), fenced(listed(parts)));
    case "//":
      return row(sign("⌊"), typeset(["/", x, y]), sign("⌋"));
    case "%":
      return row(factor(x), sign("mod"), factor(y));
    case "sum":
      return row(
        math("munderover", {}, sign("∑"), row(symbol("i"), sign("="), typeset(x)), typeset(y)),
        factor(parts[2]),
      );
    default:
      throw unhandled(tree);
  }
}

const isBracketed = (part, within) =>
  within === "^" ? precedence(part) !== PRECEDENCE.ATOM : within === "*" && isLoose(part);

/** Roughly how many characters wide the tree is when typeset. */
function width(tree) {
  if (!Array.isArray(tree)) return String(tree).replace("_", "").length;
  operatorOf(tree);
  const parts = tree.slice(1).map((part) => width(part) + (isBracketed(part, tree[0]) ? 1.5 : 0));
  if (tree[0] === "/") return Math.max(...parts);
  if (["neg", "sqrt"].includes(tree[0])) return parts[0] + 1;
  return parts.reduce(
    (sum, part) => sum + part,
    { "+": 2, "*": 1, max: 8 }[tree[0]] * (parts.length - 1) || 0,
  );
}

/** Pieces between which a line may break; a wide fraction becomes a product. Each piece is a list of nodes. */
function flowing(tree, room) {
  if (!Array.isArray(tree) || width(tree) * CHARACTER <= room) return [[typeset(tree)]];
  const [kind, ...parts] = tree;
  const led = (lead, pieces) => [[lead, ...pieces[0]], ...pieces.slice(1)];
  const within = (pieces, close = fixed(")")) =>
    led(fixed("("), [...pieces.slice(0, -1), [...pieces.at(-1), close]]);
  const raised = (exponent) => math("msup", {}, fixed(")"), math("mn", {}, exponent));
  const operand = (part) => (isLoose(part) ? within(flowing(part, room)) : flowing(part, room));
  switch (kind) {
    case "+":
      return parts
        .map(unsigned)
        .flatMap(([minus, term], k) => led(minus ? infix("−") : k > 0 && infix("+"), operand(term)));
    case "neg":
      return led(sign("−"), operand(parts[0]));
    case "*":
      return parts.flatMap((part, k) => led(k > 0 && infix("·"), operand(part)));
    case "/": {
      const [above, below] = parts;
      const fits = width(below) * CHARACTER <= room;
      const inverse = fits ? [[typeset(["/", 1, below])]] : within(flowing(below, room), raised("−1"));
      return above === 1 ? inverse : [...operand(above), ...led(infix("·"), inverse)];
    }
    case "max":
      return led(sign("max", { lspace: "0.2em", rspace: "0" }), within(listed(parts)));
    case "sqrt":
      return within(flowing(parts[0], room), raised("1/2"));
    default:
      return [[typeset(tree)]];
  }
}

/** The equation "tree = tree = …" for a box so many pixels wide. A side may also be a result as {text}. */
export function equation(room, ...sides) {
  const pieces = sides.flatMap((side, k) => {
    const [first, ...rest] = side.text
      ? [[math("mtext", { class: "answer" }, side.text)]]
      : flowing(side, room);
    return [[k > 0 && infix("="), ...first], ...rest];
  });
  const lines = pieces.map((piece) => [math("math", { displaystyle: "true" }, piece), html("wbr")]);
  return html("span", { class: "equation" }, lines);
}
