// The inputs and the combinations as text, for the printed sheet, which has no form.

import { linesOf } from "../assessment/combinations.js";
import { html } from "../ui/dom.js";
import { sourceOfFactors } from "./groups.js";

// The curve that each group was given stands in its working.
const CHOICES = ["supports", "code", "held"];

export function inputList(form) {
  const { state, element } = form;
  // An input's own `labels` searches the whole page again after each change to it.
  const labels = new Map([...element.querySelectorAll("label")].map((x) => [x.htmlFor, x.textContent]));
  const isGiven = ({ name }) => state[name] !== undefined && name !== "combinations";
  const fields = [...form.active.filter(isGiven), ...form.choices(CHOICES)];
  const text = (field) => (field.dataset.kind ? form.textOf(field) : field.selectedOptions[0].text);
  const rows = fields
    .filter((field) => !field.closest(".load"))
    .map((field) => [labels.get(field.id), text(field)]);
  rows.push(["Self-weight", state.weight]);
  const loads = [...element.querySelectorAll(".load:not([hidden])")].flatMap((row) => {
    const lists = form.choices([...row.querySelectorAll("select[id]")].map(({ name }) => name));
    const given = [...fields.filter((field) => row.contains(field)), ...lists];
    const parts = given.map((field) => `${labels.get(field.id)}: ${text(field)}`);
    const title = row.querySelector(".subject")?.textContent;
    return given.some((x) => x.dataset.kind)
      ? html("li", {}, title && `${title}. `, `${parts.join("; ")}.`)
      : [];
  });
  const pair = ([label, value]) => html("div", {}, html("dt", {}, label), html("dd", {}, value));
  return [html("dl", { class: "inputs" }, rows.map(pair)), html("ul", {}, loads)];
}

export function combinationList({ brief }) {
  const lines = brief.gamma ? [`${brief.gamma} on every load`] : linesOf(brief.combinations);
  return [
    html("p", { class: "subject" }, `Loads are factored${sourceOfFactors(brief)}`),
    html(
      "ul",
      { class: "rules" },
      lines.map((line) => html("li", {}, line)),
    ),
  ];
}
