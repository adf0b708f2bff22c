// Every result in a table, by load case and added together, each with the id of its formula.

import { html, table } from "../ui/dom.js";
import { KINDS } from "../ui/units.js";

function named(title, id, remark) {
  return [title, remark && html("small", {}, remark), html("code", {}, id)];
}

/** The number also stands in full, in SI, in the element's value. */
function cell(number, formula, units, id) {
  if (number === undefined) return "–";
  return html(
    "data",
    { value: number, "data-result": id },
    units.text(number, KINDS[formula.unit], formula.claim),
  );
}

export function loadResults(calculation, units) {
  const { scheme, cases, truss } = calculation;
  const formulas = cases.flatMap((load) => Object.values(scheme.formulas).filter((x) => x.load === load));
  const byRow = new Map(formulas.map((formula) => [formula.row, formula]));
  const several = cases.length > 1;
  const rows = [...byRow].map(([row, formula]) => {
    const bar = formula.topic === "force" && calculation.response.structure.lengths[truss.marked[formula.of]];
    const number = Object.keys(truss.marked).indexOf(formula.of) + 1;
    const ids = cases.map((load) => calculation.formula(row, load)?.id);
    return [
      named(
        formula.title,
        several ? `${row}.*` : formula.id,
        bar && `bar ${number}, ${units.text(bar, "length")} long`,
      ),
      ...ids.map((id) => cell(calculation.result(id), formula, units, id)),
      ...(several ? [cell(calculation.together(row), formula, units, row)] : []),
    ];
  });
  return table(
    ["Result", ...(several ? [...cases.map((load) => html("code", {}, load)), "Together"] : ["Value"])],
    rows,
  );
}

/** Frequencies and the beam analogy, which do not depend on the size of the loads. */
export function otherResults(calculation, units) {
  const formulas = Object.values(calculation.scheme.formulas).filter((formula) => !formula.load);
  const rows = formulas.flatMap((formula) => {
    const number = calculation.result(formula.id);
    const name = named(
      formula.title,
      formula.id,
      calculation.isComputed(formula) && "computed by solving the truss",
    );
    return number === undefined ? [] : [[name, cell(number, formula, units, formula.id)]];
  });
  return table(["Result", "Value"], rows);
}
