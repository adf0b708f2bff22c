// The force in every bar, under the load cases or under a point load on any joint.

import { beyondLinearTheory, Inputs, resolve } from "../calculator/inputs.js";
import { expand } from "../truss/expand.js";
import { Response } from "../truss/response.js";
import { Structure } from "../truss/structure.js";
import { fetchJson, fill, html, notice, onWidthChange, partsOf } from "../ui/dom.js";
import { query, remember } from "../ui/link.js";
import { digits } from "../ui/numbers.js";
import { deflectedShape, forceDiagram, picked, viewOf } from "./diagram.js";
import { influencePlot } from "./influence.js";
import { allBars, extremes, oneBar, solve } from "./report.js";

const OUTPUTS = ["diagram", "summary", "bar", "influence", "shape", "factor", "table"];

export async function start(root) {
  const scheme = await fetchJson(root.dataset.source);
  const parts = partsOf(root);
  const parameters = new URLSearchParams(location.search);
  // Joints and bars go by name, which outlasts a change of n.
  const chosen = { joint: parameters.get("joint"), bar: parameters.get("bar") };
  const { across, sign } = scheme.axes;
  const extra = { Q: scheme.defaults.P, along: (sign > 0 ? "+" : "-") + "xyz"[across], acts: "alone" };
  const inputs = new Inputs(scheme, root.querySelector("form"), changed, { extra, others: ["joint", "bar"] });
  const { form } = inputs;
  let view;
  let barNames;

  function changed() {
    update();
    const { along, acts } = form.state;
    const pointLoad = chosen.joint ? { joint: chosen.joint, along, acts } : { Q: undefined };
    if (!form.faults.length)
      remember(query({ ...inputs.stored, ...pointLoad, bar: chosen.bar ?? undefined }));
  }

  function loadsOn(response, joint) {
    const { Q, along, acts } = form.state;
    const cases = response.structure.loads();
    if (joint < 0) return cases;
    const point = response.unitLoad(joint, "xyz".indexOf(along[1]), along[0] === "+" ? Q : -Q);
    return acts === "alone" ? point : point.map((force, k) => force + cases[k]);
  }

  /** Lists the joints and bars of a truss, and lets go of a choice that it lacks. */
  function offer(structure) {
    const { truss } = structure;
    if (view?.truss !== truss) {
      barNames = truss.bars.map((_, bar) => structure.barName(bar));
      const options = (names) => names.map((name) => html("option", { value: name }, name));
      fill(parts.joints, html("option", { value: "" }, "None"), options(truss.names));
      fill(parts.bars, options(barNames));
    }
    if (!truss.names.includes(chosen.joint)) chosen.joint = null;
    if (!barNames.includes(chosen.bar)) chosen.bar = null;
    const bar = chosen.bar ? barNames.indexOf(chosen.bar) : (Object.values(truss.marked)[0] ?? 0);
    parts.joints.value = chosen.joint ?? "";
    parts.bars.value = barNames[bar];
    return [truss.names.indexOf(chosen.joint), bar];
  }

  function contents(width) {
    const { units, state } = form;
    const structure = new Structure(expand(scheme, state.n), resolve(scheme, state));
    const response = new Response(structure);
    const [joint, bar] = offer(structure);
    const solution = solve(response, loadsOn(response, joint));
    view = viewOf(structure, width);
    const [shape, factor] = deflectedShape(view, solution, solution.farthest);
    const alone =
      joint >= 0 &&
      state.acts === "alone" &&
      notice("plain", `Under the point load on ${chosen.joint} alone.`);
    return {
      diagram: forceDiagram(view, solution, bar, joint),
      summary: [
        beyondLinearTheory(structure, solution.distance),
        alone,
        extremes(structure, solution, units),
      ],
      bar: oneBar(structure, solution, bar, units),
      influence: influencePlot(response, bar, units, width),
      shape,
      factor: digits(factor),
      table: allBars(structure, solution, bar, units),
    };
  }

  function update() {
    const obstacle = inputs.obstacle();
    const fresh = obstacle ? {} : contents(root.clientWidth);
    fill(parts.notices, inputs.warning, obstacle);
    for (const name of OUTPUTS) fill(parts[name], fresh[name]);
    for (const section of root.querySelectorAll(".needs-result")) section.hidden = Boolean(obstacle);
    // A fault in the point load must stay within reach.
    for (const input of form.faults) input.closest(".needs-result")?.removeAttribute("hidden");
    parts.calculate.search = query({ ...inputs.stored, Q: undefined });
  }

  for (const [name, list] of Object.entries({ joint: parts.joints, bar: parts.bars })) {
    list.addEventListener("input", (event) => {
      event.stopPropagation();
      chosen[name] = list.value;
      changed();
    });
  }
  parts.diagram.addEventListener("click", ({ target, clientX, clientY }) => {
    const sheet = target.closest("svg");
    if (!sheet) return;
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(sheet.getScreenCTM().inverse());
    const { joint, bar } = picked(view, [x, y]);
    const name = view.truss.names[joint];
    if (name) chosen.joint = name === chosen.joint ? null : name;
    else chosen.bar = barNames[bar];
    changed();
  });
  const linked = { ...chosen };
  update();
  const lost = Object.keys(linked).filter((kind) => linked[kind] && !chosen[kind]);
  for (const kind of lost)
    parts.notices.append(notice("warning", `This truss has no ${kind} ${linked[kind].slice(0, 40)}.`));
  onWidthChange(root, update);
}
