// The headline numbers, and what the inputs come to in the scheme's own symbols.

import { depth, loadedJoints, span, tributary } from "../truss/proportions.js";
import { card, html, notice } from "../ui/dom.js";
import { digits, spanRatio } from "../ui/numbers.js";
import { intervalText } from "./calculation.js";
import { beyondLinearTheory } from "./inputs.js";

// Another joint is worth naming if it moves this much more than joint C.
const NOTABLE = 1.01;

export function summary(calculation, { state, units }) {
  const { scheme, truss } = calculation;
  const [deflection, largest] = [calculation.together("deflection"), calculation.largestDeflection()];
  const limit = `L/${digits(state.limit)}`;
  const isWithin = (moved, length) => Math.abs(moved) * state.limit <= length;
  const length = calculation.bay();
  const within = isWithin(deflection, length);
  const nonlinear = beyondLinearTheory(calculation.response.structure, largest?.deflection ?? deflection);
  const verdict = html(
    "span",
    { class: within ? "pass" : "fail" },
    `${within ? "within" : "exceeds"} ${limit}`,
  );
  const cases = calculation.cases.length;
  const { interval } = calculation;
  const computed = interval.upper !== undefined && calculation.isComputed(scheme.formulas["frequency.upper"]);
  const cards = [
    card(
      "deflection",
      `${scheme.words.sag} at joint C${cases > 1 ? `, ${cases} loads` : ""}`,
      units.text(deflection, "displacement"),
      [`L/${spanRatio(length, deflection)}, `, verdict],
      `L = ${units.text(length, "length")}`,
    ),
    interval.lower !== undefined &&
      card(
        "frequency",
        "First frequency",
        intervalText(interval, units),
        interval.upper === undefined
          ? "Dunkerley's lower bound"
          : `${computed ? "computed " : ""}lower and upper bound`,
      ),
  ];
  const notable = Math.abs(largest?.deflection) > NOTABLE * Math.abs(deflection);
  const overlooked = largest && within && !isWithin(largest.deflection, calculation.bay(largest.joint));
  return [nonlinear, html("div", { class: "cards" }, cards), (notable || overlooked) && elsewhere(largest)];

  function elsewhere({ joint, deflection: moved }) {
    const own = calculation.bay(joint);
    const passes = isWithin(moved, own);
    return notice(
      passes ? "warning" : "danger",
      `Joint ${truss.names[joint]} moves more than C: ${units.text(moved, "displacement")}, `,
      `${passes ? "within" : "which exceeds"} ${limit} for L = ${units.text(own, "length")}.`,
    );
  }
}

/** Says how span, depth and values per length have become sizes and joint values. */
export function conversions({ scheme, truss, values, cases }, { state, units }) {
  const length = (x) => units.text(x, "length");
  const sizes = Object.entries(values.sizes).map(([size, x]) => `${size} = ${length(x)}`);
  const overall = [
    `${scheme.words.span} ${length(span(truss, values.sizes))}`,
    `${scheme.words.depth} ${length(depth(truss, values.sizes))}`,
  ];
  const each = (symbol, number, kind, perLength, joints) => {
    const product =
      perLength && `${units.text(...perLength)} × ${length(tributary(truss, values.sizes, joints))} = `;
    const count = joints.length === 1 ? "one joint" : `each of ${joints.length} joints`;
    return `${symbol} = ${product || ""}${units.text(number, kind)} on ${count}`;
  };
  const loads = cases.map((load) => {
    const perLength = state.load === "metre" &&
      scheme.loads[load].spread && [state[`w.${load}`], "line-load"];
    return `${each("P", values.P[load], "force", perLength, loadedJoints(truss, load))}: ${scheme.loads[load].title}.`;
  });
  const masses = each("m", values.m, "mass", state.mass === "metre" && [state.mu, "line-mass"], truss.masses);
  const lines = [
    `n = ${values.n}, ${sizes.join(", ")}: ${overall.join(", ").toLowerCase()}.`,
    ...loads,
    `${masses}.`,
  ];
  return lines.map((line) => html("li", {}, line));
}

/** For the printed sheet, which has no form. */
export function inputList(form) {
  const { state, units, element } = form;
  const given = form.active.filter((input) => state[input.name] !== undefined);
  const rows = given.map(({ name, dataset, labels }) => [
    labels[0].textContent,
    units.text(state[name], dataset.kind, "exact", 6),
  ]);
  if (element.elements.supports) rows.push(["Supports", state.supports]);
  return rows.map(([label, text]) => html("div", {}, html("dt", {}, label), html("dd", {}, text)));
}
