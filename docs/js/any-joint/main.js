// The live table on the page "Load at any joint".

import { fetchJson, fill, notice, partsOf, table } from "../ui/dom.js";
import { BadInput, parse } from "../ui/numbers.js";
import { listing } from "./listing.js";

/** The number in a field, in SI units. */
function read(input) {
  const label = input.labels[0].textContent;
  let number;
  try {
    number = parse(input.value) * Number(input.dataset.scale);
  } catch (error) {
    throw new BadInput(`${label}: ${error.message}`);
  }
  if (!Number.isFinite(number) || !(number > 0 || input.name === "j"))
    throw new BadInput(`${label}: enter a positive number.`);
  return number;
}

export async function start(root) {
  const data = await fetchJson(root.dataset.source);
  const [parts, form] = [partsOf(root), root.querySelector("form")];

  function update() {
    try {
      const inputs = Object.fromEntries([...form.querySelectorAll("input")].map((x) => [x.name, read(x)]));
      const { headings, rows } = listing(data, form.elements.result.value, inputs);
      fill(parts.notices);
      fill(parts.table, table(headings, rows));
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      fill(parts.notices, notice("warning", error.message));
      fill(parts.table);
    }
  }

  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  update();
}
