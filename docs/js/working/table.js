// The worked Maxwell–Mohr table, for the calculator's n and sizes.

import { total } from "../truss/sums.js";
import { fetchJson, fill, html, partsOf, sentence } from "../ui/dom.js";
import { equation, numberTree } from "../ui/mathml.js";
import { countsText, digits } from "../ui/numbers.js";
import { blocks } from "./blocks.js";
import { NO_RESULT, sizesText, whileOpen } from "./follow.js";

const MOST_ROWS = 60; // in one block; the other bars share a row

const precise = (number) => digits(number, "exact", 6);
const times = (number, factor) => (factor === 1 ? number : ["*", number, factor]);

function summed(label, number, kind) {
  return html(
    "tr",
    { class: kind },
    html("th", { scope: "row", colspan: 4 }, label),
    html("td", {}, precise(number)),
  );
}

/** What a subtotal is in the formula. */
function meaning({ shares, coefficient, subtotal }, width) {
  if (coefficient === undefined) {
    const terms = shares.map((x) => times(x.symbol || x.coefficient, x.factor));
    return terms.length > 0 && equation(width, numberTree(subtotal), terms[1] ? ["+", ...terms] : terms[0]);
  }
  const [{ symbol, factor }] = shares;
  return [
    factor !== 1 && equation(width, numberTree(subtotal), times(numberTree(coefficient), factor)),
    symbol &&
      html("span", { class: "coefficient" }, "so", equation(width, symbol, { text: precise(coefficient) })),
  ].filter(Boolean);
}

function body(block, width) {
  const [shown, others] = [block.members.slice(0, MOST_ROWS), block.members.slice(MOST_ROWS)];
  const groups = [...new Set(block.members.map((x) => x.group))];
  const explained = meaning(block, width);
  return html(
    "tbody",
    {},
    shown.map(({ name, length, force, unitForce, product }) =>
      html(
        "tr",
        {},
        html("th", { scope: "row" }, name),
        [length, force, unitForce, product].map((x) => html("td", {}, digits(x))),
      ),
    ),
    others.length > 0 && summed(`${others.length} more`, total(others.map((x) => x.product))),
    summed(`Subtotal: ${groups.join(", ")}`, block.subtotal, "subtotal"),
    explained && html("tr", { class: "meaning" }, html("td", { colspan: 5 }, html("div", {}, explained))),
  );
}

function contents({ scheme, values, units }, deflection, width) {
  const sizes = Object.entries(values.sizes).map(([name, x]) => [name, units.fromSI(x, "length")]);
  const found = blocks(scheme, deflection, { ...values, sizes: Object.fromEntries(sizes) });
  const sum = total(found.map((x) => x.subtotal));
  const unitLoad = units.toSI(1, "force");
  const moved = (units.toSI(sum, "length") * unitLoad) / (values.E * values.F);
  const headings = ["Bar", units.heading("l", "length"), "S/P", "s", units.heading("S·s·l/P", "length")];
  const given = [countsText(values), ...sizesText(values.sizes, units)].filter(Boolean);
  return [
    html("p", { class: "aside" }, `For the calculator's ${given.join(", ")}.`),
    html(
      "div",
      { class: "scroller" },
      html(
        "table",
        { class: "worked" },
        html(
          "thead",
          {},
          html(
            "tr",
            {},
            headings.map((x) => html("th", { scope: "col" }, x)),
          ),
        ),
        found.map((block) => body(block, width)),
        html("tfoot", {}, summed("Total", sum, "subtotal")),
      ),
    ),
    html(
      "p",
      {},
      `Δ is the total times P/EF. With E = ${units.text(values.E, "modulus")} and `,
      `F = ${units.text(values.F, "area")} in every bar, that is `,
      html("strong", {}, units.text(moved, "displacement")),
      ` for P = ${units.text(unitLoad, "force")}.`,
    ),
  ];
}

export async function start(root) {
  const { deflections } = await fetchJson(root.dataset.source);
  const parts = partsOf(root);
  fill(
    parts.workedLoad,
    deflections.map(({ id, title }) => html("option", { value: id }, sentence(title))),
  );
  parts.workedLoad.closest("label").hidden = false;
  const redraw = whileOpen(root, (state) => {
    const deflection = deflections[parts.workedLoad.selectedIndex];
    fill(parts.workedTable, state ? contents(state, deflection, root.clientWidth) : html("p", {}, NO_RESULT));
  });
  parts.workedLoad.addEventListener("change", redraw);
}
