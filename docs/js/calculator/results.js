// Every result in a table, by load case and added together, each with the id of its formula.

import { solvedSum, total } from "../truss/sums.js";
import { html, sentence, table } from "../ui/dom.js";
import { KINDS } from "../ui/units.js";
import { strainText } from "./summary.js";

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

/** The columns of the self-weight, of imposed strains and of loads that have no formula come from solving the truss. */
export function loadResults(calculation, units) {
  const { scheme, cases, truss, assessment, response } = calculation;
  const formulas = cases.flatMap((load) => Object.values(scheme.formulas).filter((x) => x.load === load));
  const byRow = new Map(formulas.map((formula) => [formula.row, formula]));
  const { brief, structure, selfWeight } = assessment;
  const solved = Object.entries(brief.strains).map(([name, amount]) => ({
    name,
    heading: `${scheme.strains[name].title} ${strainText(scheme, name, amount, units)}`,
    acting: [selfWeight.map(() => 0), structure.freeElongations({ [name]: amount })],
  }));
  for (const { name, forces } of assessment.given.filter((load) => !load.case))
    solved.push({ name, heading: sentence(scheme.extraLoads[name] ?? name), acting: [forces] });
  if (brief.weight) solved.push({ name: "own-weight", heading: "Self-weight", acting: [selfWeight] });
  const several = cases.length > 1 || solved.length > 0;
  const rows = [...byRow].map(([row, formula]) => {
    const bar = formula.topic === "force" && response.structure.lengths[truss.marked[formula.of]];
    const number = Object.keys(truss.marked).indexOf(formula.of) + 1;
    const ids = cases.map((load) => calculation.formula(row, load)?.id);
    const numbers = ids.map((id) => calculation.result(id));
    for (const { name, acting } of solved) {
      ids.push(`${row}.${name}`);
      numbers.push(solvedSum(response, scheme.sums[Object.values(formula.sums)[0]].quantity, ...acting));
    }
    // A case without the formula adds nothing: only a reaction that is always zero is left out.
    const together = total(numbers.map((x, k) => (ids[k] ? x : 0)));
    return [
      named(
        formula.topic === "deflection" ? `${formula.title} of joint C` : formula.title,
        several ? `${row}.*` : formula.id,
        bar && `bar ${number}, ${units.text(bar, "length")} long`,
      ),
      ...numbers.map((x, k) => cell(x, formula, units, ids[k])),
      ...(several ? [cell(Number.isFinite(together) ? together : undefined, formula, units, row)] : []),
    ];
  });
  const columns = [
    ...cases.map((load) => html("code", {}, load)),
    ...solved.map(({ heading }) => `${heading}, computed`),
  ];
  return table(["Result", ...(several ? [...columns, "Together"] : ["Value"])], rows);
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
