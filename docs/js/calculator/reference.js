// The table over n, with every other input held, and its plot.

import { faultOf } from "../assessment/added.js";
import { Assessment } from "../assessment/assessment.js";
import { onwards, validityAt } from "../formulas/validity.js";
import { expand, range } from "../truss/expand.js";
import { span } from "../truss/proportions.js";
import { Structure } from "../truss/structure.js";
import { total } from "../truss/sums.js";
import { plot } from "../ui/plot.js";
import { Spreadsheet } from "../ui/tables.js";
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
    { label: "n", kind: "count", of: ({ brief }) => brief.n },
    state.geometry === "sizes"
      ? { label: scheme.words.span, kind: "length", of: ({ truss, brief }) => span(truss, brief.sizes) }
      : { label: spanSize, kind: "length", of: ({ brief }) => brief.sizes[spanSize] },
    { label: scheme.words.sag, kind: "displacement", of: ({ largest }) => Math.abs(largest.moved) },
    {
      label: "L/Δ",
      kind: "ratio",
      claim: "lower bound",
      of: ({ governing: x }) => Math.abs(x.length / x.moved),
    },
    { label: "f₁", kind: "frequency", of: ({ mode }) => mode?.frequency },
    { label: "Mass", kind: "mass", of: ({ masses }) => total(masses) },
    { label: "Tension", kind: "force", of: ({ forces }) => range([0, ...forces])[1] },
    { label: "Compression", kind: "force", of: ({ forces }) => range([0, ...forces])[0] },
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

/** Gives null where an added load has no place on the truss with this n. */
function assessedAt(scheme, state, n) {
  const brief = briefAt(scheme, state, n);
  const structure = new Structure(expand(scheme, brief), brief);
  return brief.loads.some((load) => load.shape && faultOf(structure, load))
    ? null
    : new Assessment(scheme, brief);
}

export class Reference {
  constructor(assessment, { state, units }) {
    const { scheme } = assessment;
    const rows = panelCounts(scheme, state).flatMap((n) =>
      n === state.n ? assessment : (assessedAt(scheme, state, n) ?? []),
    );
    Object.assign(this, { scheme, units, rows });
    this.current = rows.indexOf(assessment);
    this.spreadsheet = new Spreadsheet(columnsOf(scheme, state), rows, units);
  }

  plot(width) {
    const { scheme, units, rows } = this;
    const points = rows
      .slice(0, ROWS)
      .map(({ brief, largest }) => [brief.n, units.fromSI(Math.abs(largest.moved), "displacement")]);
    const { sag } = scheme.words;
    return plot({
      width,
      title: `${sag} over n, as in the table`,
      xLabel: "n",
      yLabel: units.heading(`Largest ${sag.toLowerCase()}`, "displacement"),
      series: [{ points, dots: true }],
      marks: points[this.current] ? [{ at: points[this.current], kind: "chosen" }] : [],
      wholeX: true,
    });
  }
}
