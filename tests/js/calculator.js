// What a scheme's calculator shows for a link, made by the site's scripts without a page. Python calls these.

import { Assessment } from "../../docs/js/assessment/assessment.js";
import { loadSections, sectionsOf } from "../../docs/js/assessment/sections.js";
import { lightestDesign } from "../../docs/js/assessment/sizing.js";
import { barSheet } from "../../docs/js/calculator/bars.js";
import { defaults, resolve } from "../../docs/js/calculator/brief.js";
import { Calculation } from "../../docs/js/calculator/calculation.js";
import { camberOf } from "../../docs/js/calculator/camber.js";
import { depthSheet, depthTrials } from "../../docs/js/calculator/depth-study.js";
import { diagram, withinReach } from "../../docs/js/calculator/diagram.js";
import { groupTable, screeningTable } from "../../docs/js/calculator/groups.js";
import { influenceSheet } from "../../docs/js/calculator/influence.js";
import { jointSheet } from "../../docs/js/calculator/joints.js";
import { stateBefore, unlinked } from "../../docs/js/calculator/link-formats.js";
import { reactionTable } from "../../docs/js/calculator/reactions.js";
import { loadResults, otherResults } from "../../docs/js/calculator/results.js";
import { whyNoDesign } from "../../docs/js/calculator/section-choice.js";
import { atJointC, conversions, summary } from "../../docs/js/calculator/summary.js";
import { utilisationWorking } from "../../docs/js/calculator/utilisation.js";
import { bucklingShape, stabilityTable } from "../../docs/js/calculator/verdict.js";
import { Working } from "../../docs/js/calculator/working.js";
import { fetchJson } from "../../docs/js/ui/dom.js";
import { implied } from "../../docs/js/ui/practice.js";
import { Units } from "../../docs/js/ui/units.js";
import { View } from "../../docs/js/ui/view.js";
import { having } from "./elements.js";

const WIDTH = 343; // of the calculator on a phone, in pixels
const VERDICTS = ["pass", "fail", "open"];

let lastPage;

/** Reads a scheme's data, and the fields and materials that its form offers. */
async function pageOf(id) {
  if (lastPage?.scheme.id === id) return lastPage;
  const scheme = await fetchJson(`schemes/${id}/calculator.json`);
  const page = await (await fetch(`schemes/${id}/index.html`)).text();
  const [form] = page.match(/<form[^>]*aria-label="Calculator".*<\/template>/s);
  const values = (pattern) => [...form.matchAll(pattern)].map(([, value]) => value);
  const options = values(/data-sets="([^"]*)"/g).map((sets) => ({
    dataset: { sets: sets.replaceAll(/&#34;|&quot;/g, '"') },
  }));
  lastPage = { scheme, usual: defaults(scheme), fields: values(/ name="([^"]*)"/g), material: { options } };
  return lastPage;
}

/** Takes a link as `Inputs` does, which needs a real form. Numbers must be given as numbers, in SI. */
export async function opened(id, link) {
  const { scheme, usual, fields, material } = await pageOf(id);
  const { v, ...inputs } = link;
  const unknown = Object.keys(inputs).filter(
    (name) => !fields.includes(name.replace(/\d+$/, (number) => `new-${link[`shape.${number}`]}`)),
  );
  if (unknown.length) throw new Error(`The calculator of ${id} has no field ${unknown.join(", ")}.`);
  await loadSections();
  const parameters = new URLSearchParams(link);
  const state = Object.keys(link).length ? stateBefore(scheme, usual, parameters) : unlinked(scheme, usual);
  for (const [name, value] of Object.entries(inputs))
    state[name] = /^(axles|gaps)\./.test(name) ? String(value).split(",").map(Number) : value;
  Object.assign(state, implied({ state, material }, parameters));
  return { scheme, state, units: new Units(state.units) };
}

/** Lists the values of the <data> elements by the attribute that names them. */
function dataBy(attribute, content) {
  const parsed = (text) => (Number.isNaN(Number(text)) ? text : Number(text));
  return Object.fromEntries(
    having(attribute, content).map(({ attributes }) => [attributes[attribute], parsed(attributes.value)]),
  );
}

function verdictsOf(cards) {
  const verdicts = (card) =>
    having("class", card)
      .map(({ attributes }) => attributes.class)
      .filter((name) => VERDICTS.includes(name));
  return Object.fromEntries(
    having("data-card", cards).map((card) => [card.attributes["data-card"], verdicts(card)]),
  );
}

/** Gives the numbers of the cards and of the screening by name, and the verdicts on each card. */
export async function assessment(id, link) {
  const { scheme, state, units } = await opened(id, link);
  const found = new Assessment(scheme, resolve(scheme, state));
  const calculation = new Calculation(found);
  const cards = summary(found, units);
  const content = [
    cards,
    groupTable(found, units),
    screeningTable(found, units),
    reactionTable(found, units),
    stabilityTable(found),
    bucklingShape(found, WIDTH),
    diagram(
      new View(found.structure, WIDTH, 240),
      found,
      { bar: 0, joint: 0, colour: "force", named: [] },
      units,
    ),
    conversions(calculation, { state, units }),
    atJointC(calculation, units),
  ];
  const { checks, overall, screening } = found;
  const combinations = Object.keys(screening.groups).map((name) =>
    [1, -1].map((sign) => checks.extreme(name, sign)?.text ?? null),
  );
  const curves = Object.values(screening.groups).map(({ curve }) => curve ?? null);
  return {
    data: dataBy("data-name", content),
    verdicts: verdictsOf(cards),
    text: overall.text,
    combinations,
    curves,
    worked: dataBy("data-used", utilisationWorking(found, units)),
  };
}

/** Gives the tables' results in SI and the answer of each working as text, both by formula id. */
export async function results(id, link) {
  const { scheme, state, units } = await opened(id, link);
  const calculation = new Calculation(new Assessment(scheme, resolve(scheme, state)));
  const working = new Working(calculation, units, WIDTH);
  const boxes = Object.values(scheme.formulas)
    .filter(({ layouts, load }) => layouts && (!load || calculation.cases.includes(load)))
    .map((formula) => working.of(formula.id));
  const answer = (box) => having("class", box).find((x) => x.attributes.class === "answer").textContent;
  return {
    results: dataBy("data-result", [loadResults(calculation, units), otherResults(calculation, units)]),
    working: Object.fromEntries(
      having("data-working", boxes).map((box) => [box.attributes["data-working"], answer(box)]),
    ),
  };
}

/** Gives the sections of the lightest design, under the names that they have in a link. */
export async function picked(id, link) {
  const { scheme, state } = await opened(id, link);
  const { assessment, ...reason } = lightestDesign(scheme, resolve(scheme, state), sectionsOf(state.series));
  if (!assessment) throw new Error(`Nothing is picked: ${whyNoDesign(reason)}`);
  const sections = Object.entries(assessment.brief.basis.sections);
  return Object.fromEntries(sections.map(([group, { name }]) => [`section.${group}`, name]));
}

const rowsOf = ({ columns, items }) =>
  items.map((item) => Object.fromEntries(columns.map(({ label, of }) => [label, of(item)])));

/** Gives the force of each bar, as the table of bars lists it. */
export async function barForces(id, link) {
  return (await tables(id, link)).bars.map((row) => row.Force);
}

/** Gives the rows of the tables in SI, each by the labels of its columns. The influence line is that of one bar. */
export async function tables(id, link, bar = 0) {
  const { scheme, state, units } = await opened(id, link);
  const found = new Assessment(scheme, resolve(scheme, state));
  return {
    bars: rowsOf(barSheet(found, units)),
    joints: rowsOf(jointSheet(found, camberOf(found, state.precamber), units)),
    influence: rowsOf(influenceSheet(found, bar, units)),
  };
}

/** Gives the rows of the study of depths, each with the inputs that its button would set. */
export async function depths(id, link) {
  const { scheme, state, units } = await opened(id, link);
  const trials = [...depthTrials(scheme, state, new Assessment(scheme, resolve(scheme, state)), units)];
  return rowsOf(depthSheet(scheme, trials, units)).map((row, k) => ({ ...row, changes: trials[k].changes }));
}

/** Names the bars that taps on their middle cannot reach, on a phone. */
export async function barsOutOfReach(id) {
  const { scheme, state } = await opened(id, {});
  const { structure, truss } = new Assessment(scheme, resolve(scheme, state));
  const view = new View(structure, WIDTH, 240);
  const isReached = (bar) => {
    const [start, end] = view.ends(truss.bars[bar]);
    const near = withinReach(
      view,
      [0, 1].map((k) => (start[k] + end[k]) / 2),
    );
    return near.some(([kind, number]) => kind === "bar" && number === bar);
  };
  return [...truss.bars.keys()].filter((bar) => !isReached(bar)).map((bar) => structure.barName(bar));
}
