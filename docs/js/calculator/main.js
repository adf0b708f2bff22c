// The calculator on a scheme's page.

import { Assessment } from "../assessment/assessment.js";
import { showClassOf } from "../classes.js";
import { announce } from "../ui/current.js";
import { fetchJson, fill, notice, onWidthChange, partsOf } from "../ui/dom.js";
import { query, remember } from "../ui/link.js";
import { resolve } from "./brief.js";
import { Calculation } from "./calculation.js";
import { drawing } from "./drawing.js";
import { groupTable, screeningTable } from "./groups.js";
import { Inputs } from "./inputs.js";
import { reactionTable } from "./reactions.js";
import { Reference } from "./reference.js";
import { loadResults, otherResults } from "./results.js";
import { atJointC, conversions, inputList, sectionNotice, summary } from "./summary.js";
import { bucklingShape, stabilityTable } from "./verdict.js";
import { Working } from "./working.js";

export async function start(root) {
  const scheme = await fetchJson(root.dataset.source);
  const parts = partsOf(root);
  const inputs = Inputs.open(scheme, root.querySelector("form"), () => {
    update();
    if (!form.faults.length) remember(address());
    printAsSheet();
  });
  const { form } = inputs;
  const address = () => new URL(`${query(inputs.stored)}#calculator`, location.href).href;
  const printAsSheet = () => document.body.classList.add("calculating");
  let reference;
  let shownFor; // a reader may switch the formulas to another class, until n changes
  let filled = [];
  let filledFolds; // folds that open together need one update

  function contents(assessment, width) {
    const calculation = new Calculation(assessment);
    const { units } = form;
    const working = new Working(calculation, units, width);
    const formulas = Object.values(scheme.formulas).filter(
      ({ layouts, load }) => layouts && (!load || calculation.cases.includes(load)),
    );
    const worked = (...topics) =>
      topics.flatMap((topic) => formulas.filter((x) => x.topic === topic)).map(({ id }) => working.of(id));
    const isOpen = (name) => parts[name].closest("details").open;
    reference = isOpen("table") && form.state.n ? new Reference(assessment, form) : null;
    return {
      summary: [sectionNotice(scheme, form.state), summary(assessment, units)],
      groups: groupTable(assessment, units),
      screening: screeningTable(assessment, units),
      reactions: isOpen("reactions") && reactionTable(assessment, units),
      stability: isOpen("stability") && stabilityTable(assessment),
      buckling: isOpen("buckling") && bucklingShape(assessment, width),
      inputs: inputList(form),
      drawing: drawing(assessment, width),
      conversions: conversions(calculation, form),
      consistent: units.consistent.text,
      deflections: isOpen("deflections") && worked("deflection"),
      together: atJointC(calculation, units),
      forces: isOpen("forces") && worked("shift", "force", "reaction"),
      frequencies: isOpen("frequencies") && worked("frequency"),
      loads: loadResults(calculation, units),
      others: otherResults(calculation, units),
      m: units.text(calculation.values.m, "mass"),
      held:
        form.state.geometry === "sizes" ? "panel, so that the truss grows" : "overall size and total load",
      table: reference?.table(),
      plot: reference?.plot(width),
      address: address(),
    };
  }

  function update() {
    const width = Math.min(root.clientWidth, 720);
    const assessment = inputs.obstacle() ? null : new Assessment(scheme, resolve(scheme, form.state));
    const usable = assessment?.displacements.every(Number.isFinite);
    const fresh = usable
      ? contents(assessment, width)
      : { summary: inputs.obstacle() ?? notice("danger", "No result: these values are out of range.") };
    fresh.summary = [inputs.warning, fresh.summary];
    for (const name of new Set([...filled, ...Object.keys(fresh)])) fill(parts[name], fresh[name]);
    filled = Object.keys(fresh);
    filledFolds = openFolds();
    for (const section of root.querySelectorAll(".needs-result")) section.hidden = !usable;
    parts.clear.hidden = inputs.sections.extent === "none";
    parts["forces-link"].search = query(inputs.stored);
    announce(usable ? { scheme, values: assessment.brief, units: form.units } : null);
    if (!assessment || form.state.n === shownFor) return;
    shownFor = form.state.n;
    showClassOf(shownFor);
  }

  parts.pick.addEventListener("click", () => inputs.pickSections());
  parts.clear.addEventListener("click", () => inputs.clearSections());
  onClickCopy(parts["copy-link"], address);
  onClickCopy(parts["copy-table"], () => reference.tabSeparated());
  parts.download.addEventListener("click", () => reference.download());
  parts.print.addEventListener("click", () => {
    printAsSheet();
    print();
  });
  // What is inside a closed fold is left out, which keeps an update quick.
  const folds = [...root.querySelectorAll(".needs-result details")];
  const openFolds = () => folds.map((fold) => fold.open).join();
  for (const fold of folds) fold.addEventListener("toggle", () => filledFolds === openFolds() || update());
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
