// What a scheme's calculator shows for a link, made by the site's scripts without a page. Python calls these.

import { Assessment } from "../../docs/js/assessment/assessment.js";
import { loadSections, sectionsOf } from "../../docs/js/assessment/sections.js";
import { lightestDesign } from "../../docs/js/assessment/sizing.js";
import { defaults, resolve } from "../../docs/js/calculator/brief.js";
import { Calculation } from "../../docs/js/calculator/calculation.js";
import { drawing } from "../../docs/js/calculator/drawing.js";
import { groupTable, screeningTable } from "../../docs/js/calculator/groups.js";
import { waysOf } from "../../docs/js/calculator/link-formats.js";
import { reactionTable } from "../../docs/js/calculator/reactions.js";
import { loadResults, otherResults } from "../../docs/js/calculator/results.js";
import { whyNoDesign } from "../../docs/js/calculator/section-choice.js";
import { atJointC, conversions, summary } from "../../docs/js/calculator/summary.js";
import { bucklingShape, stabilityTable } from "../../docs/js/calculator/verdict.js";
import { Working } from "../../docs/js/calculator/working.js";
import { allBars } from "../../docs/js/force-diagram/report.js";
import { fetchJson } from "../../docs/js/ui/dom.js";
import { implied } from "../../docs/js/ui/practice.js";
import { Units } from "../../docs/js/ui/units.js";
import { having } from "./elements.js";

const WIDTH = 343; // of the calculator on a phone, in pixels
const VERDICTS = ["pass", "fail", "open"];

let lastPage;

/** Reads a scheme's data, and the fields and materials that its form offers. */
async function pageOf(id) {
  if (lastPage?.scheme.id === id) return lastPage;
  const scheme = await fetchJson(`schemes/${id}/calculator.json`);
  const page = await (await fetch(`schemes/${id}/index.html`)).text();
  const [form] = page.match(/<form[^>]*aria-label="Calculator".*?<\/form>/s);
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
  const unknown = Object.keys(inputs).filter((name) => !fields.includes(name));
  if (unknown.length) throw new Error(`The calculator of ${id} has no field ${unknown.join(", ")}.`);
  await loadSections();
  const parameters = new URLSearchParams(link);
  const state = { ...usual, ...(Object.keys(link).length ? waysOf(scheme, parameters) : {}) };
  if ("F" in inputs) for (const group of scheme.groups) delete state[`F.${group}`];
  Object.assign(state, inputs);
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
    drawing(found, WIDTH),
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

/** Gives the force of each bar, as the table of the force diagram lists it. */
export async function barForces(id, link) {
  const { scheme, state, units } = await opened(id, link);
  const table = allBars(new Assessment(scheme, resolve(scheme, state)), -1, units);
  return having("value", table).map(({ attributes }) => Number(attributes.value));
}
