// The inputs in the address of the page. This is a stored format: see docs/calculator.md before changing it.

import { COMBINATIONS } from "../assessment/combinations.js";
import { notice } from "./dom.js";

const VERSION = "3";
const READABLE = ["1", "2", VERSION];

/** Format 1 adds no self-weight, and has a mass on each joint. An address without `v` is of that format. */
export const isFormat1 = (parameters) => (parameters.get("v") ?? "1") === "1";

/** Format 3 combines loads by their kinds, where the older ones have one load factor. */
export const isNewest = (parameters) => parameters.get("v") === VERSION;

/** Whether the address was made for this form. One that only chooses the units sets no input. */
export function isLink(element, parameters, others = []) {
  const isInput = (name) =>
    name !== "units" && (element.querySelector(`[name="${CSS.escape(name)}"]`) || others.includes(name));
  return parameters.has("v") ? READABLE.includes(parameters.get("v")) : [...parameters.keys()].some(isInput);
}

/** Puts a link's inputs into the form. Returns a warning about whatever it could not use, or null. */
export function restore(form, parameters, others = []) {
  const version = parameters.get("v") ?? VERSION;
  if (!READABLE.includes(version)) {
    return notice(
      "warning",
      `This link has format ${version.slice(0, 20)}, which this site cannot read. The defaults are shown.`,
    );
  }
  const given = [...parameters].filter(([name]) => name !== "v" && !others.includes(name));
  const unused = given.filter(([name, text]) => !form.restore(name, text));
  // An address with no input at all was not made for this tool; a site search adds its own parameters.
  if (!unused.length || (unused.length === given.length && !parameters.has("v"))) return null;
  const listed = unused.map(([name, text]) => `${name}=${text}`.slice(0, 60)).join(", ");
  return notice("warning", `This part of the link was not understood and is left out: ${listed}`);
}

/** The query for {name: text, number or list of numbers}. Fifteen digits drop the noise of converting units. */
export function query(inputs) {
  const parameters = new URLSearchParams({ v: VERSION });
  const text = (x) => (typeof x === "number" ? String(Number(x.toPrecision(15))).replace("+", "") : x);
  for (const [name, input] of Object.entries(inputs)) {
    if (input !== undefined) parameters.set(name, [input].flat().map(text).join());
  }
  return `?${parameters}`;
}

/** Gives the fields of a form that count, and those of these choices that do. */
export function inputsOf(form, choices) {
  const { state } = form;
  const inputs = Object.fromEntries(
    [...form.active, ...form.choices(choices)].map(({ name }) => [
      name,
      state[name] === "" ? undefined : state[name],
    ]),
  );
  // The code's own combinations would only make the address long.
  if (inputs.combinations === COMBINATIONS[state.code]) inputs.combinations = undefined;
  return inputs;
}

let timer;
let waiting;

/** After a pause in typing, as some browsers limit how often the address may change. */
export function remember(address) {
  forget();
  waiting = address;
  timer = setTimeout(rememberNow, 200);
}

export function rememberNow() {
  if (waiting) history.replaceState(history.state, "", waiting);
  forget();
}

/** Drops an address that still waits for its pause. */
export function forget() {
  clearTimeout(timer);
  waiting = undefined;
}
