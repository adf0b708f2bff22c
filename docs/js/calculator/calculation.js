// The scheme's formulas at the values of an assessment, with the load cases added together.

import { Evaluation } from "../formulas/evaluate.js";

export class Calculation extends Evaluation {
  constructor(assessment) {
    super(assessment.scheme, { ...assessment.brief, m: assessment.equalMass }, assessment.response);
    this.assessment = assessment;
    this.truss = assessment.truss;
  }

  /** The load cases that have a load; the first, if none has. */
  get cases() {
    const all = Object.keys(this.values.P);
    const loaded = all.filter((load) => this.values.P[load]);
    return loaded.length ? loaded : all.slice(0, 1);
  }

  formula(row, load) {
    return Object.values(this.scheme.formulas).find((x) => x.row === row && x.load === load);
  }
}
