// The force in every bar, under the load cases and, if the reader asks for it, a point load on any joint.

import { Assessment } from "../assessment/assessment.js";
import { resolve, withLoads } from "../calculator/brief.js";
import { beyondLinearTheory, Inputs } from "../calculator/inputs.js";
import { stabilityNotice } from "../calculator/verdict.js";
import { expand } from "../truss/expand.js";
import { Structure } from "../truss/structure.js";
import { fetchJson, fill, html, notice, onWidthChange, partsOf } from "../ui/dom.js";
import { isFormat1, query, remember } from "../ui/link.js";
import { digits } from "../ui/numbers.js";
import { deflectedShape, forceDiagram, picked, viewOf } from "./diagram.js";
import { influencePlot } from "./influence.js";
import { allBars, extremes, farthestOf, oneBar, oneJoint } from "./report.js";

const OUTPUTS = ["diagram", "stretch", "acting", "summary", "bar", "influence", "shape", "factor", "table"];

export async function start(root) {
  const scheme = await fetchJson(root.dataset.source);
  const parts = partsOf(root);
  const parameters = new URLSearchParams(location.search);
  // Joints and bars go by name, which outlasts a change of n.
  const chosen = { joint: parameters.get("joint"), bar: parameters.get("bar") };
  const { across, sign } = scheme.axes;
  const extra = {
    Q: scheme.defaults.P,
    along: (sign > 0 ? "+" : "-") + "xyz"[across],
    acts: chosen.joint && isFormat1(parameters) ? "alone" : "none",
    colour: "force",
  };
  const inputs = Inputs.open(scheme, root.querySelector("form"), changed, {
    extra,
    others: ["joint", "bar"],
  });
  const { form } = inputs;
  let view;
  let barNames;

  function changed() {
    update();
    const { Q, along, acts, colour } = form.state;
    const pointLoad = acts === "none" ? {} : { Q, along, acts };
    const picks = { joint: chosen.joint ?? undefined, bar: chosen.bar ?? undefined, colour };
    if (!form.faults.length) remember(query({ ...inputs.stored, ...pointLoad, ...picks }));
  }

  /** The assessment, and a notice if a point load acts. */
  function loaded(brief, joint) {
    const { Q, along, acts } = form.state;
    if (joint < 0 || acts === "none") return [new Assessment(scheme, brief)];
    const point = {
      name: "point load",
      kind: "live",
      joint,
      axis: "xyz".indexOf(along[1]),
      force: along[0] === "+" ? Q : -Q,
    };
    const [loadedBrief, words] =
      acts === "alone"
        ? [withLoads({ ...brief, strains: {}, weight: false }, [point]), "alone"]
        : [withLoads(brief, [...brief.loads, point]), "and the other loads"];
    const text = `Under ${form.units.text(Q, "force")} on ${chosen.joint} ${words}.`;
    return [new Assessment(scheme, loadedBrief), notice("plain", text)];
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
    const brief = resolve(scheme, state);
    const [joint, bar] = offer(new Structure(expand(scheme, brief), brief));
    const [assessment, acting] = loaded(brief, joint);
    const [{ structure, response }, moved] = [assessment, farthestOf(assessment)];
    view = viewOf(structure, width);
    const [shape, factor] = deflectedShape(view, assessment, moved.farthest);
    return {
      diagram: forceDiagram(view, assessment, { bar, joint, colour: state.colour }, units),
      stretch: view.stretch > 1 && `Drawn ${view.stretch} times as deep as it is.`,
      acting: [beyondLinearTheory(structure, moved.distance), stabilityNotice(assessment), acting],
      summary: extremes(assessment, moved, units),
      bar: [oneBar(assessment, bar, units), joint >= 0 && oneJoint(assessment, joint, units)],
      influence: influencePlot(response, bar, units, width),
      shape,
      factor: digits(factor),
      table: allBars(assessment, bar, units),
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
    parts.calculate.search = query(inputs.stored);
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
