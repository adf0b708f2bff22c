// The extremes of any linear effect over all combinations and arrangements, and the loading behind each, as in
// handbook/analysis/assessment/envelope.py. Effects hold an array for each piece of each load, in order.

import { placeOfGreatest } from "../truss/response.js";
import { addTo, total } from "../truss/sums.js";
import { OFF_THE_SPAN } from "./arrangements.js";

const MOST_RUNS = 2; // of loaded joints, that a loading lists

export class Envelope {
  #rows;

  constructor(loads, rules) {
    let count = 0;
    this.loads = loads;
    this.#rows = loads.map(({ arrangements }) => arrangements.map(({ pieces }) => pieces.map(() => count++)));
    /** By combination and load. */
    this.factors = rules.map((rule) => loads.map(({ kind }) => rule[kind]));
  }

  greatest(effects) {
    return this.#byCombination(effects, 1).reduce(keepGreater);
  }

  least(effects) {
    return this.#byCombination(effects, -1)
      .reduce(keepGreater)
      .map((x) => 0 - x);
  }

  /**
   * Gives {factors by piece, text}, under which one effect is greatest. `effect` has a number for each piece.
   * A piece that has no effect acts.
   */
  loading(effect) {
    const results = this.#byCombination(
      effect.map((x) => [x]),
      1,
    );
    const combination = this.factors[placeOfGreatest(results.map(([x]) => x))];
    const factors = effect.map(() => 0);
    const terms = this.loads.flatMap((load, place) => {
      const choices = this.#rows[place];
      const choice = placeOfGreatest(
        choices.map((rows) => total(rows.map((row) => Math.max(effect[row], 0)))),
      );
      for (const row of choices[choice]) factors[row] = combination[place][effect[row] >= 0 ? 0 : 1];
      const used = choices[choice].map((row) => factors[row]);
      return used.some(Boolean) && load.arrangements[choice].words !== OFF_THE_SPAN
        ? term(
            load,
            load.arrangements[choice],
            used,
            choices[choice].map((row) => effect[row]),
          )
        : [];
    });
    return { factors, text: terms.join(" + ") || "no load" };
  }

  #byCombination(effects, sign) {
    const harm = this.#rows.map((choices) =>
      choices.map((rows) => positiveSum(effects, rows, sign)).reduce(keepGreater),
    );
    // Only a load with one arrangement has a factor where it relieves.
    const relief = this.#rows.map(([rows]) => positiveSum(effects, rows, -sign));
    return this.factors.map((combination) => {
      const sum = new Float64Array(effects[0].length);
      combination.forEach(([adverse, relieving], load) => {
        addTo(sum, harm[load], adverse);
        addTo(sum, relief[load], -relieving);
      });
      return sum;
    });
  }
}

/** Adds up these rows times the sign, leaving out what is then negative. */
function positiveSum(effects, rows, sign) {
  const sum = new Float64Array(effects[0].length);
  for (const row of rows) {
    const effect = effects[row];
    for (let k = 0; k < sum.length; k++) if (sign * effect[k] > 0) sum[k] += sign * effect[k];
  }
  return sum;
}

function keepGreater(kept, others) {
  for (let k = 0; k < kept.length; k++) if (others[k] > kept[k]) kept[k] = others[k];
  return kept;
}

function term({ name }, { words, pieces }, factors, effects) {
  // A run of loaded strips is named from the first that has an effect to the last.
  const runs = [[]];
  pieces.forEach(({ ends }, k) => {
    if (!factors[k]) runs.push([]);
    else if (effects[k] && ends) runs.at(-1).push(...ends);
  });
  const named = runs
    .filter((run) => run.length)
    .map((run) => [...new Set([run[0], run.at(-1)])].join(" to "));
  const places = named.length && named.length <= MOST_RUNS ? named.join(" and ") : "parts of the span";
  const where = factors.every(Boolean) ? words : `on ${places}`;
  return `${Number(Math.max(...factors).toPrecision(6))} ${name} ${where}`.trim();
}
