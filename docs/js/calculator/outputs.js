// What each part of the calculator shows for one assessment.

import { textScale } from "../ui/dom.js";
import { View } from "../ui/view.js";
import { barSheet, extremeBars, extremes, oneBar } from "./bars.js";
import { Calculation } from "./calculation.js";
import { camberDiagram, camberOf } from "./camber.js";
import { deflectedShape, diagram } from "./diagram.js";
import { groupTable, screeningTable } from "./groups.js";
import { influenceFigure, influenceSheet } from "./influence.js";
import { combinationList, inputList } from "./input-list.js";
import { farthestOf, jointSheet, oneJoint } from "./joints.js";
import { reactionTable } from "./reactions.js";
import { Reference } from "./reference.js";
import { loadResults, otherResults } from "./results.js";
import { areaNotice, atJointC, conversions, sectionNotice, summary } from "./summary.js";
import { governingBars, utilisationWorking } from "./utilisation.js";
import { bucklingShape, stabilityTable } from "./verdict.js";
import { Working } from "./working.js";

/** These are filled even in a closed fold. */
export const ALWAYS = ["screening", "loads", "others", "consistent", "conversions"];

export const PARTS = {
  summary: (x) => [
    sectionNotice(x.scheme, x.state),
    areaNotice(x.assessment, x.state, x.units),
    summary(x.assessment, x.units),
  ],
  groups: (x) => groupTable(x.assessment, x.units),
  diagram: (x) => x.drawing(x.marking.view),
  stretch: ({ marking: { view } }) => view.stretch > 1 && `Depth drawn ×\u00a0${view.stretch}.`,
  marked: ({ assessment, marking: { bar, joint }, units }) => [
    bar >= 0 && oneBar(assessment, bar, units),
    joint >= 0 && oneJoint(assessment, joint, units),
  ],
  conversions: (x) => conversions(x.calculation, x.form),
  extremes: (x) => extremes(x.assessment, x.units),
  "bar-list": (x) => x.marking.options("bar"),
  "bar-table": (x) => x.spreadsheet("bars").table(x.marking.bar),
  influence: (x) => influenceFigure(x.assessment, x.marking.studiedBar, x.units, x.width),
  "influence-table": (x) => x.spreadsheet("influence").table(),
  "joint-list": (x) => x.marking.options("joint"),
  shape: (x) => deflectedShape(x.fitted, x.assessment, x.units),
  camber: (x) => camberDiagram(x.assessment, x.camber, x.state.precamber, x.units, x.width),
  "joint-table": (x) => x.spreadsheet("joints").table(x.marking.joint),
  utilisations: (x) => utilisationWorking(x.assessment, x.units),
  screening: (x) => screeningTable(x.assessment, x.units),
  reactions: (x) => reactionTable(x.assessment, x.units),
  buckling: (x) => bucklingShape(x.assessment, x.width),
  stability: (x) => stabilityTable(x.assessment),
  consistent: (x) => x.units.consistent.text,
  deflections: (x) => x.worked("deflection"),
  together: (x) => atJointC(x.calculation, x.units),
  loads: (x) => loadResults(x.calculation, x.units),
  forces: (x) => x.worked("shift", "force", "reaction"),
  m: (x) => x.units.text(x.calculation.values.m, "mass"),
  others: (x) => otherResults(x.calculation, x.units),
  frequencies: (x) => x.worked("frequency"),
  held: (x) =>
    x.state.geometry === "sizes" ? "panel, so that the truss grows" : "overall size and total load",
  plot: (x) => x.reference.plot(x.width),
  table: (x) => x.reference.spreadsheet.table(x.reference.current),
  inputs: (x) => x.onPaper && inputList(x.form),
  "combination-list": (x) => x.onPaper && combinationList(x.assessment),
  "printed-drawing": (x) => x.onPaper && x.drawing(x.fitted),
  address: (x) => x.address.href,
};

export class Outputs {
  #reference;
  #camber;

  /** The context is {form, marking, address, width, onPaper}. */
  constructor(assessment, context) {
    const { state, units } = context.form;
    Object.assign(this, context, { assessment, state, units, scheme: assessment.scheme });
    this.calculation = new Calculation(assessment);
  }

  get reference() {
    this.#reference ??= new Reference(this.assessment, this.form);
    return this.#reference;
  }

  /** A tower has none. */
  get camber() {
    this.#camber ??= !this.scheme.axes.along && camberOf(this.assessment, this.state.precamber);
    return this.#camber;
  }

  get fitted() {
    return new View(this.assessment.structure, this.width, 260);
  }

  spreadsheet(name) {
    const { assessment, units, marking } = this;
    if (name === "bars") return barSheet(assessment, units);
    if (name === "joints") return jointSheet(assessment, this.camber, units);
    if (name === "influence") return influenceSheet(assessment, marking.studiedBar, units);
    return this.reference.spreadsheet;
  }

  drawing(view) {
    const { assessment, marking, state, units } = this;
    const shown = {
      bar: marking.bar,
      joint: marking.joint,
      colour: state.colour,
      named: this.#namedJoints(),
    };
    return diagram(view, assessment, shown, units);
  }

  /** Lists the joints that the results in view speak of, by themselves or as the ends of a bar. */
  #namedJoints() {
    const { assessment, marking } = this;
    const { checks, truss, screening } = assessment;
    const checked = [...(marking.isInView("utilisations") ? governingBars(assessment) : []), marking.bar];
    const bars = [
      checked,
      marking.isInView("extremes") ? [...extremeBars(assessment), marking.studiedBar] : [],
    ];
    const links = marking.isInView("reactions") ? truss.links.map((_, k) => truss.bars.length + k) : [];
    const loadings = [1, -1].flatMap((sign) => [
      ...Object.keys(screening.groups).flatMap((group) => checks.extreme(group, sign) ?? []),
      ...[...checked, ...links].filter((k) => k >= 0).map((member) => checks.extremeOf(member, sign)),
    ]);
    const texts = [...loadings, ...(marking.isInView("stability") ? checks.stability : [])].map(
      ({ text }) => text,
    );
    const { largest, governing } = checks.deflections.total;
    return [
      largest.joint,
      governing.joint,
      ...[...new Set(texts.join(" ").split(" "))]
        .map((word) => truss.names.indexOf(word))
        .filter((k) => k >= 0),
      ...bars
        .flat()
        .filter((bar) => bar >= 0)
        .flatMap((bar) => [truss.bars[bar].start, truss.bars[bar].end]),
      ...(marking.isInView("shape") ? [farthestOf(assessment).joint] : []),
    ];
  }

  /** Writes out the formulas of these topics, for the loads that act. */
  worked(...topics) {
    const { calculation, scheme } = this;
    const working = new Working(calculation, this.units, this.width / textScale());
    const formulas = Object.values(scheme.formulas).filter(
      ({ layouts, load }) => layouts && (!load || calculation.cases.includes(load)),
    );
    return topics
      .flatMap((topic) => formulas.filter((x) => x.topic === topic))
      .map(({ id }) => working.of(id));
  }
}
