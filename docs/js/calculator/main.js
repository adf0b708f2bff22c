// The calculator, on a scheme's page and on its page of forces.

import { Assessment } from "../assessment/assessment.js";
import { showClassOf } from "../classes.js";
import { announce } from "../ui/current.js";
import { fetchJson, fill, notice, onWidthChange, partsOf } from "../ui/dom.js";
import { fitTables, offerCopies, onClickCopy } from "../ui/tables.js";
import { Address } from "./address.js";
import { resolve } from "./brief.js";
import { DepthStudy } from "./depth-study.js";
import { Inputs } from "./inputs.js";
import { Marking } from "./marking.js";
import { ALWAYS, Outputs, PARTS } from "./outputs.js";
import { Printing } from "./printing.js";

const MOST_WIDTH = 720; // of a drawing or a formula, in pixels

export async function start(root) {
  const scheme = await fetchJson(root.dataset.source);
  const parts = partsOf(root);
  const inputs = new Inputs(scheme, root.querySelector("form"), () => {
    update();
    if (inputs.form.isReadable) address.store();
    printing.asSheet();
  });
  const { form } = inputs;
  const address = new Address(root, inputs, open);
  const printing = new Printing(root, update);
  const marking = new Marking(root, inputs, update);
  const study = new DepthStudy(parts, inputs);
  // What is inside a closed fold is left out, which keeps an update quick.
  const folds = [...root.querySelectorAll(".needs-result details")];
  const openFolds = () => folds.map((fold) => fold.open).join();
  let room = root.clientWidth; // reading it in each update would lay the whole page out once more
  let outputs;
  let shownFor; // a reader may switch the formulas to another class, until n changes
  let filledFolds; // folds that open together need one update

  function update() {
    const obstacle = inputs.obstacle();
    const assessment = obstacle ? null : new Assessment(scheme, resolve(scheme, form.state));
    const usable = Boolean(assessment?.displacements.every(Number.isFinite));
    const layout = {
      width: printing.width ?? Math.min(room, MOST_WIDTH),
      onPaper: printing.isOn,
    };
    const lost = usable && marking.follow(assessment, layout);
    outputs = usable && new Outputs(assessment, { form, marking, address, ...layout });
    for (const [name, content] of Object.entries(PARTS)) {
      const isWanted = usable && (ALWAYS.includes(name) || !parts[name]?.closest("details:not([open])"));
      if (parts[name]) fill(parts[name], isWanted && content(outputs));
    }
    if (!usable)
      fill(parts.summary, obstacle ?? notice("danger", "No result: these values are out of range."));
    fill(parts.notices, inputs.warning, lost);
    fill(parts["pick-notice"]);
    filledFolds = openFolds();
    // A field with a fault must stay within reach.
    for (const section of root.querySelectorAll(".needs-result"))
      section.hidden = !usable && !form.faults.some((input) => section.contains(input));
    parts.clear.hidden = inputs.sections.extent === "none";
    study.follow(usable && assessment, layout.width);
    fitTables(root, printing.isOn);
    marking.bringIntoView();
    announce(usable ? { scheme, values: assessment.brief, units: form.units } : null);
    if (!assessment || form.state.n === shownFor) return;
    shownFor = form.state.n;
    showClassOf(shownFor);
  }

  async function open() {
    await inputs.open(location.search);
    if (inputs.isLinked) printing.asSheet();
    marking.warnOfLoss();
    address.handOver();
    update();
  }

  parts.pick.addEventListener("click", async () => fill(parts["pick-notice"], await inputs.pickSections()));
  parts.clear.addEventListener("click", () => inputs.clearSections());
  onClickCopy(parts["copy-link"], () => address.href);
  offerCopies(root, scheme.id, (name) => (name === "depths" ? study.spreadsheet : outputs.spreadsheet(name)));
  root.querySelector(".fallback")?.remove();
  await open();
  for (const fold of folds) fold.addEventListener("toggle", () => filledFolds === openFolds() || update());
  onWidthChange(root, () => {
    room = root.clientWidth;
    update();
  });
}
