// The calculator on a scheme's page.

import { fetchJson, fill, notice, onWidthChange, partsOf } from "../ui/dom.js";
import { query, remember } from "../ui/link.js";
import { Calculation } from "./calculation.js";
import { drawing } from "./drawing.js";
import { Inputs, resolve } from "./inputs.js";
import { Reference } from "./reference.js";
import { loadResults, otherResults } from "./results.js";
import { conversions, inputList, summary } from "./summary.js";
import { Working } from "./working.js";

export async function start(root) {
  const scheme = await fetchJson(root.dataset.source);
  const parts = partsOf(root);
  const inputs = new Inputs(scheme, root.querySelector("form"), () => {
    update();
    if (!form.faults.length) remember(address());
    printAsSheet();
  });
  const { form } = inputs;
  const address = () => new URL(`${query(inputs.stored)}#calculator`, location.href).href;
  const printAsSheet = () => document.body.classList.add("calculating");
  let reference;
  let filled = [];

  function contents(calculation, width) {
    const { units } = form;
    const working = new Working(calculation, units, width);
    const formulas = Object.values(scheme.formulas).filter(
      ({ layouts, load }) => layouts && (!load || calculation.cases.includes(load)),
    );
    const worked = (...topics) =>
      topics.flatMap((topic) => formulas.filter((x) => x.topic === topic)).map(({ id }) => working.of(id));
    const isOpen = (name) => parts[name].closest("details").open;
    reference = new Reference(calculation, form);
    return {
      summary: summary(calculation, form),
      inputs: inputList(form),
      drawing: drawing(calculation, width),
      conversions: conversions(calculation, form),
      consistent: units.consistent.text,
      deflections: worked("deflection"),
      forces: isOpen("forces") && worked("shift", "force", "reaction"),
      frequencies: isOpen("frequencies") && worked("frequency"),
      loads: loadResults(calculation, units),
      others: otherResults(calculation, units),
      held: form.state.geometry === "span" ? "overall dimensions" : "sizes",
      table: reference.table(),
      plot: reference.plot(width),
      address: address(),
    };
  }

  function update() {
    const width = Math.min(root.clientWidth, 720);
    const calculation = !inputs.obstacle() && new Calculation(scheme, resolve(scheme, form.state));
    const usable = calculation && calculation.together("deflection") !== undefined;
    const fresh = usable
      ? contents(calculation, width)
      : { summary: inputs.obstacle() ?? notice("danger", "No result: these values are out of range.") };
    fresh.summary = [inputs.warning, fresh.summary];
    for (const name of new Set([...filled, ...Object.keys(fresh)])) fill(parts[name], fresh[name]);
    filled = Object.keys(fresh);
    for (const section of root.querySelectorAll(".needs-result")) section.hidden = !usable;
    parts.explore.search = query(inputs.stored);
  }

  onClickCopy(parts["copy-link"], address);
  onClickCopy(parts["copy-table"], () => reference.tabSeparated());
  parts.download.addEventListener("click", () => reference.download());
  parts.print.addEventListener("click", () => {
    printAsSheet();
    print();
  });
  // The working inside a closed fold is left out, which keeps an update quick.
  const folds = [...root.querySelectorAll(".needs-result details")];
  for (const fold of folds) fold.addEventListener("toggle", update);
  unfoldForPrint(folds, update);
  if (new URLSearchParams(location.search).has("v")) printAsSheet();
  root.querySelector(".fallback").remove();
  update();
  onWidthChange(root, update);
}

function onClickCopy(button, text) {
  const label = button.textContent;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(text());
      button.textContent = "Copied";
    } catch {
      button.textContent = "The browser does not allow copying";
    }
    setTimeout(() => button.replaceChildren(label), 2000);
  });
}

function unfoldForPrint(folds, update) {
  let folded = [];
  addEventListener("beforeprint", () => {
    folded = folds.filter((fold) => !fold.open);
    for (const fold of folded) fold.open = true;
    update();
  });
  addEventListener("afterprint", () => {
    for (const fold of folded) fold.open = false;
  });
}
