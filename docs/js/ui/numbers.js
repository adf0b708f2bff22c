// Reading and writing numbers, as in handbook/formulas/display.py.

export class BadInput extends Error {}

/** Takes a decimal point or comma, and spaces or apostrophes between thousands. */
export function parse(text) {
  const plain = text
    .trim()
    .replace(/[−–]/g, "-")
    .replace(/(\d)[\s'’](?=\d{3}(?!\d))/g, "$1")
    .replace(/^([+-])\s+/, "$1");
  if (/\d\s*(['’′"″”]|ft|in)/i.test(plain))
    throw new BadInput("Feet and inches are for lengths in US units.");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain)) {
    throw new BadInput(`Ambiguous: write ${plain.replace(",", "")} or ${plain.replace(",", ".")}.`);
  }
  if (!/^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(plain)) throw new BadInput("Enter a number.");
  return Number(plain.replace(",", "."));
}

/** In feet, from the likes of 24.5, 24' 6", 24'-6 1/2", 24 ft 6 in, 24-6 or 18". */
export function parseFeet(text) {
  const plain = text
    .trim()
    .replace(/''|[″”]|in(ch(es)?)?\.?/gi, '"')
    .replace(/[′’]|f(ee|oo)?t\.?/gi, "'");
  const marked = plain.match(
    /^(?:([\d.,]+)\s*'[\s-]*)?(?:([\d.,]+(?![\d/]))?[\s-]*(?:(\d+)\/([1-9]\d*))?\s*"?)$/,
  );
  const match = /['"]/.test(plain)
    ? marked
    : plain.match(/^(\d+)[\s-]+(\d\d?(?:\.\d+)?)(?:\s+(\d+)\/([1-9]\d*))?$/);
  if (!match?.slice(1).some(Boolean)) {
    if (/['"/]/.test(plain)) throw new BadInput(`Write it like 24' 6".`);
    return parse(text);
  }
  const [feet, inches, above, below] = match.slice(1).map((part) => (part ? parse(part) : 0));
  if (feet && inches >= 12) throw new BadInput("Inches must be below 12.");
  return feet + (inches + (below && above / below)) / 12;
}

/** So many significant digits, with no exponent for everyday magnitudes. */
export function plainDigits(number, count = 4) {
  const rounded = Number(number.toPrecision(count));
  const size = Math.abs(rounded);
  return size && (size < 1e-4 || size >= 1e7) ? rounded.toExponential().replace("+", "") : String(rounded);
}

/** A bound is rounded away from the true value, so that what is printed is still a bound. */
export function outwards(number, claim = "exact", count = 4) {
  if (!claim.endsWith("bound") || !(number > 0)) return plainDigits(number, count);
  const step = 10 ** (Math.floor(Math.log10(number)) - count + 1);
  return plainDigits(step * (claim === "lower bound" ? Math.floor : Math.ceil)(number / step), count);
}

export function digits(number, claim = "exact", count = 4) {
  return outwards(number, claim, count).replaceAll("-", "−");
}

/** The x of "span/x", rounded so that the deflection is not understated. */
export function spanRatio(length, deflection) {
  if (!deflection) return "∞";
  const ratio = length / Math.abs(deflection);
  return ratio >= 100 && ratio < 1e7 ? String(Math.floor(ratio)) : digits(ratio, "lower bound", 3);
}

/** Empty for a truss without n. */
export const countsText = ({ n, k }) => [n && `n = ${n}`, k && `k = ${k}`].filter(Boolean).join(", ");
