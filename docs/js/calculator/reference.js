// The reference table over n, with every other input held; its plot; and its way into a spreadsheet.

import { onwards } from "../formulas/validity.js";
import { span } from "../truss/proportions.js";
import { html, table } from "../ui/dom.js";
import { outwards } from "../ui/numbers.js";
import { plot } from "../ui/plot.js";
import { KINDS } from "../ui/units.js";
import { Calculation } from "./calculation.js";
import { resolve } from "./inputs.js";

const ROWS = 12;

/** The first valid n, or those around the chosen one. Laying out a dozen very long trusses would be slow. */
function panelCounts({ validity, limits }, n) {
  const leading = onwards(validity, validity.first, ROWS);
  if (leading.includes(n)) return leading;
  return n <= limits.computed ? onwards(validity, n - ROWS / 2, ROWS) : [...leading, n];
}

function columnsOf(scheme, state) {
  const size = (name) => ({ label: name, unit: "length", of: ({ values }) => values.sizes[name] });
  const spans = {
    label: scheme.words.span,
    unit: "length",
    of: ({ truss, values }) => span(truss, values.sizes),
  };
  const results = scheme.columns.map(({ label, id }) => {
    const { row, unit, claim } = scheme.formulas[id];
    return { label, unit: KINDS[unit], claim, of: (at) => (row ? at.together(row) : at.result(id)) };
  });
  const ratio = {
    label: "L/Δ",
    unit: "ratio",
    claim: "lower bound",
    of: (row) => Math.abs(row.bay() / results[0].of(row)),
  };
  return [
    { label: "n", unit: "count", of: ({ values }) => values.n },
    state.geometry === "span" ? size(scheme.axes.spanSize) : spans,
    results[0],
    ratio,
    ...results.slice(1),
  ];
}

export class Reference {
  constructor(calculation, { state, units }) {
    const { scheme } = calculation;
    this.scheme = scheme;
    this.units = units;
    this.counts = panelCounts(scheme, state.n);
    this.current = this.counts.indexOf(state.n);
    this.columns = columnsOf(scheme, state);
    this.headings = this.columns.map(({ label, unit }) => units.heading(label, unit));
    this.rows = this.counts.map((n) => {
      const row = n === state.n ? calculation : new Calculation(scheme, resolve(scheme, state, n));
      return this.columns.map((column) => units.fromSI(column.of(row), column.unit));
    });
  }

  #cells(count, missing) {
    const text = (number, k) => outwards(number, this.columns[k].claim, k ? count : 15);
    return this.rows.map((row) =>
      row.map((number, k) => (Number.isFinite(number) ? text(number, k) : missing)),
    );
  }

  table() {
    const cells = this.#cells(4, "–").map((row) => row.map((cell) => cell.replaceAll("-", "−")));
    return table(this.headings, cells, this.current);
  }

  plot(width) {
    const points = this.rows.slice(0, ROWS).map(([n, , deflection]) => [n, deflection]);
    const { sag } = this.scheme.words;
    return plot({
      width,
      title: `${sag} over n, as in the table`,
      xLabel: "n",
      yLabel: this.units.heading(`${sag} Δ`, "displacement"),
      series: [{ points, dots: true }],
      marks: points[this.current] ? [{ at: points[this.current], kind: "chosen" }] : [],
      wholeX: true,
    });
  }

  /** A spreadsheet reads pasted numbers with the reader's own decimal sign. */
  tabSeparated() {
    const point = (1.5).toLocaleString(navigator.language).includes(",") ? "," : ".";
    const cells = this.#cells(10, "").map((row) => row.map((cell) => cell.replace(".", point)));
    return [this.headings, ...cells].map((row) => row.join("\t")).join("\n");
  }

  download() {
    const rows = [this.headings.map((heading) => `"${heading}"`), ...this.#cells(10, "")];
    // The byte order mark makes Excel read the headings as UTF-8.
    const text = `\ufeff${rows.map((row) => `${row.join(",")}\r\n`).join("")}`;
    html("a", {
      href: `data:text/csv;charset=utf-8,${encodeURIComponent(text)}`,
      download: `${this.scheme.id}.csv`,
    }).click();
  }
}
