// The table over n, with every other input held; its plot; and its way into a spreadsheet.

import { Assessment } from "../assessment/assessment.js";
import { onwards, validityAt } from "../formulas/validity.js";
import { range } from "../truss/expand.js";
import { span } from "../truss/proportions.js";
import { total } from "../truss/sums.js";
import { html, table } from "../ui/dom.js";
import { outwards } from "../ui/numbers.js";
import { plot } from "../ui/plot.js";
import { resolve, trussOf, withLoads } from "./brief.js";

const ROWS = 12;

/** The first valid n, or those around the chosen one. Laying out a dozen very long trusses would be slow. */
function panelCounts(scheme, { n, k }) {
  const [validity, { limits }] = [validityAt(scheme, k), scheme];
  const leading = onwards(validity, validity.first, Math.min(ROWS, limits.count));
  if (leading.includes(n)) return leading;
  return n <= limits.computed ? onwards(validity, n - ROWS / 2, ROWS) : [...leading, n];
}

function columnsOf(scheme, state) {
  const { spanSize } = scheme.axes;
  return [
    { label: "n", unit: "count", of: ({ brief }) => brief.n },
    state.geometry === "sizes"
      ? { label: scheme.words.span, unit: "length", of: ({ truss, brief }) => span(truss, brief.sizes) }
      : { label: spanSize, unit: "length", of: ({ brief }) => brief.sizes[spanSize] },
    { label: scheme.words.sag, unit: "displacement", of: ({ largest }) => Math.abs(largest.moved) },
    {
      label: "L/Δ",
      unit: "ratio",
      claim: "lower bound",
      of: ({ governing: x }) => Math.abs(x.length / x.moved),
    },
    { label: "f₁", unit: "frequency", of: ({ mode }) => mode?.frequency },
    { label: "Mass", unit: "mass", of: ({ masses }) => total(masses) },
    { label: "Tension", unit: "force", of: ({ forces }) => range([0, ...forces])[1] },
    { label: "Compression", unit: "force", of: ({ forces }) => range([0, ...forces])[0] },
  ];
}

/** In a truss of the same span, more joints must not mean more load or more mass. */
function briefAt(scheme, state, n) {
  const brief = resolve(scheme, state, n);
  if (state.geometry === "sizes") return brief;
  const [chosen, other] = [state.n, n].map((count) => trussOf(scheme, state, count));
  const spread = (load) => (load.P * chosen.loads[load.case].size) / (other.loads[load.case].size || 1);
  const loads = brief.loads.map((load) =>
    scheme.loads[load.case]?.perLength ? { ...load, P: spread(load) } : load,
  );
  return { ...withLoads(brief, loads), m: (brief.m * chosen.masses.length) / other.masses.length };
}

export class Reference {
  constructor(assessment, { state, units }) {
    const { scheme } = assessment;
    this.scheme = scheme;
    this.units = units;
    this.counts = panelCounts(scheme, state);
    this.current = this.counts.indexOf(state.n);
    this.columns = columnsOf(scheme, state);
    this.headings = this.columns.map(({ label, unit }) => units.heading(label, unit));
    this.rows = this.counts.map((n) => {
      const row = n === state.n ? assessment : new Assessment(scheme, briefAt(scheme, state, n));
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
      yLabel: this.units.heading(`Largest ${sag.toLowerCase()}`, "displacement"),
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
