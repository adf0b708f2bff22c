// Steel weight, deflection and frequency against the depth. Each depth gets its own lightest sections.

import { isSteel } from "../assessment/screening.js";
import { sectionsOf } from "../assessment/sections.js";
import { lightestDesign } from "../assessment/sizing.js";
import { depth, span } from "../truss/proportions.js";
import { total } from "../truss/sums.js";
import { button, fill, html, notice } from "../ui/dom.js";
import { plot } from "../ui/plot.js";
import { fitTables, Spreadsheet } from "../ui/tables.js";
import { geometryEveryWay, resolve } from "./brief.js";

const STEPS = 14;
const MOST_BARS = 600; // beyond it, so many designs would take too long
const PAUSE = 250; // in typing, in ms

/** Gives the inputs that change for another depth. Sizes that share the depth keep their ratio. */
function atDepth(scheme, state, wanted) {
  const every = geometryEveryWay(scheme, state);
  if (scheme.axes.depthSize) {
    const deeper = { ...state, ...every, geometry: "span", depth: wanted };
    return geometryEveryWay(scheme, deeper);
  }
  return Object.fromEntries(
    scheme.further.flat().map((size) => [size, (state[size] * wanted) / every.depth]),
  );
}

/** Yields {depth, changes of the inputs, assessment}, with no assessment where no sections pass. */
export function* depthTrials(scheme, state, { truss, brief }, units) {
  const [own, length] = [depth(truss, brief.sizes), span(truss, brief.sizes)];
  const [low, high] = [Math.min(own, length / 30), Math.max(own, length / 2)];
  const steps = Array.from({ length: STEPS + 1 }, (_, k) => low * (high / low) ** (k / STEPS));
  const round = steps.map((x) => units.toSI(Number(units.fromSI(x, "length").toPrecision(2)), "length"));
  const others = [...new Set(round)].filter((x) => Math.abs(x / own - 1) > 1e-3);
  for (const tried of [...others, own].sort((x, y) => x - y)) {
    const changes = atDepth(scheme, state, tried);
    const { assessment } = lightestDesign(
      scheme,
      resolve(scheme, { ...state, ...changes }),
      sectionsOf(state.series),
    );
    const sections = Object.entries(assessment?.brief.basis.sections ?? {});
    for (const [group, { name }] of sections) changes[`section.${group}`] = name;
    yield { depth: tried, isOwn: tried === own, changes, assessment };
  }
}

const weightOf = ({ assessment }) => assessment && total(assessment.barMasses);

export function depthSheet(scheme, trials, units) {
  const sag = ({ assessment }) => assessment && Math.abs(assessment.checks.deflections.total.largest.moved);
  const columns = [
    { label: scheme.words.depth, kind: "length", of: (trial) => trial.depth },
    { label: "Steel weight", kind: "mass", of: weightOf },
    { label: scheme.words.sag, kind: "displacement", of: sag },
    { label: "First frequency", kind: "frequency", of: ({ assessment }) => assessment?.mode?.frequency },
  ];
  return new Spreadsheet(columns, trials, units);
}

/** It starts at the reader's request, and then follows the inputs while its fold is open. */
export class DepthStudy {
  #isWanted = false;
  #timer;
  #round = 0;
  #last;

  constructor(parts, inputs) {
    Object.assign(this, { parts, inputs });
    parts.study?.addEventListener("click", () => {
      this.#isWanted = true;
      parts.study.hidden = true;
      this.follow(...this.#last);
    });
  }

  follow(assessment, width) {
    const { parts } = this;
    this.#last = [assessment, width];
    if (!this.#isWanted) return;
    clearTimeout(this.#timer);
    const round = ++this.#round;
    const isOpen = assessment && !parts.depths.closest("details:not([open])");
    this.#show(isOpen && notice("plain", "Sizing the bars for each depth…"));
    if (isOpen) this.#timer = setTimeout(() => this.#run(assessment, width, round), PAUSE);
  }

  #show(content, hasTable = false) {
    fill(this.parts.depths, content);
    this.parts["depth-copies"].hidden = !hasTable;
    fitTables(this.parts.depths);
  }

  async #run(assessment, width, round) {
    const { scheme, form, sections } = this.inputs;
    const [state, trials] = [{ ...form.state }, []];
    const refusal = !isSteel(state.E)
      ? notice("warning", "Sections are picked in steel only, so the depths cannot be compared.")
      : assessment.truss.bars.length > MOST_BARS
        ? notice("warning", `Depths are compared for trusses of up to ${MOST_BARS} bars.`)
        : await sections.load();
    for (const trial of refusal ? [] : depthTrials(scheme, state, assessment, form.units)) {
      trials.push(trial);
      await new Promise((resume) => setTimeout(resume)); // so that typing goes on meanwhile
      if (round !== this.#round) return;
    }
    if (round !== this.#round) return;
    this.spreadsheet = depthSheet(scheme, trials, form.units);
    const designs = trials.filter((trial) => trial.assessment);
    if (designs.length) this.#show(this.#figures(trials, designs, width), true);
    else this.#show(refusal ?? notice("warning", "No depth in the range tried gives sections that pass."));
  }

  #figures(trials, designs, width) {
    const [{ spreadsheet }, { units }] = [this, this.inputs.form];
    const best = designs.reduce((least, trial) => (weightOf(trial) < weightOf(least) ? trial : least));
    const own = designs.find(({ isOwn }) => isOwn);
    const [across, ...columns] = spreadsheet.columns;
    const chart = ({ label, kind, of }) => {
      const point = (trial) => [units.fromSI(trial.depth, "length"), units.fromSI(of(trial) ?? 0, kind)];
      return plot({
        width,
        height: 180,
        title: `${label} against ${across.label.toLowerCase()}`,
        xLabel: units.heading(across.label, "length"),
        yLabel: units.heading(label, kind),
        series: [{ points: designs.map(point), dots: true }],
        marks: [
          ...(own ? [{ at: point(own), kind: "chosen" }] : []),
          { at: point(best), kind: "least", text: "lightest" },
        ],
      });
    };
    const described = (trial) =>
      `${units.text(weightOf(trial), "mass")} at ${units.text(trial.depth, "length")}`;
    const finding = [
      html("data", { value: best.depth }, `The lightest of those tried is ${described(best)}`),
      [trials[0], trials.at(-1)].includes(best) ? ", at the end of the range. " : ". ",
      own && own !== best && `The ring marks your own, ${described(own)}. `,
      button("Use it, with its sections", () => this.inputs.set(best.changes)),
    ];
    return [notice("plain", finding), columns.map(chart), spreadsheet.table(trials.indexOf(best))];
  }
}
