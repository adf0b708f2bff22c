// The live table of the formulas for any joint, as text.

import { holds, nearest } from "../formulas/validity.js";
import { BadInput, digits } from "../ui/numbers.js";
import { firstIndices, piecesAt, pieceValue, symbolsOf } from "./pieces.js";

const LARGEST_N = 200;

/** The columns for the deflection, or for the family that has this influence line. */
function columnsFor(line, { P, j }) {
  if (!line) {
    return [
      { id: "curve.point", heading: "Δ, mm", factor: 1e3 * P, more: [j] },
      { id: "curve.uniform", heading: "Δ, uniform, mm", factor: 1e3 * P, more: [] },
    ];
  }
  const envelope = line.replace(/^influence/, "envelope");
  return [
    { id: line, heading: "S, kN", factor: P / 1e3, more: [j] },
    { id: `${envelope}.tension`, heading: "Max, kN", factor: P / 1e3, more: [] },
    { id: `${envelope}.compression`, heading: "Min, kN", factor: P / 1e3, more: [] },
    { id: `${envelope}.reversal`, heading: "β", factor: 1, more: [] },
  ];
}

function requireCounts({ validity }, { n, j }) {
  if (!Number.isInteger(n) || n < validity.first || n > LARGEST_N)
    throw new BadInput(`n must be a whole number from ${validity.first} to ${LARGEST_N}.`);
  if (!holds(validity, n))
    throw new BadInput(`The truss is a mechanism at n = ${n}. Try n = ${nearest(validity, n).join(" or ")}.`);
  if (!Number.isInteger(j) || j < 0) throw new BadInput("j must be a whole number, 0 or more.");
}

/** Headings and rows. `line` is the id of a family's influence line, or empty for the deflection. */
export function listing(data, line, inputs) {
  requireCounts(data, inputs);
  const known = symbolsOf(data, inputs);
  const columns = columnsFor(line, inputs).filter(
    ({ id }) => id in data.formulas && piecesAt(data.formulas[id], inputs.n).length,
  );
  const indices = columns.length ? firstIndices(data.formulas[columns[0].id], inputs.n) : [];
  if (!indices.length)
    throw new BadInput(`No formula covers this at n = ${inputs.n}. The calculator gives its numbers.`);
  const cell = ({ id, factor, more }, i) => {
    const number = pieceValue(data.formulas[id], known, [i, ...more]);
    if (number === undefined) throw new BadInput(`The loaded chord has no joint ${inputs.j}.`);
    return digits(factor * number + 0);
  };
  return {
    headings: [line ? "Bar i" : "Joint i", ...columns.map(({ heading }) => heading)],
    rows: indices.map((i) => [String(i), ...columns.map((column) => cell(column, i))]),
  };
}
