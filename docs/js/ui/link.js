// The inputs in the address of the page. This is a stored format: see docs/calculator.md before changing it.

import { notice } from "./dom.js";

const VERSION = "1";

/** Puts a link's inputs into the form. Returns a warning about whatever it could not use, or null. */
export function restore(form, parameters, others = []) {
  const version = parameters.get("v") ?? VERSION;
  if (version !== VERSION) {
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

/** The query for {name: number or text}. Fifteen digits drop the noise of converting units. */
export function query(inputs) {
  const parameters = new URLSearchParams({ v: VERSION });
  for (const [name, input] of Object.entries(inputs)) {
    if (input === undefined) continue;
    parameters.set(
      name,
      typeof input === "number" ? String(Number(input.toPrecision(15))).replace("+", "") : input,
    );
  }
  return `?${parameters}`;
}

/** The numbers of a form that count, and its units. */
export function inputsOf(form) {
  const numbers = form.active.map(({ name }) => [name, form.state[name]]);
  return { ...Object.fromEntries(numbers), units: form.state.units };
}

let timer;

/** After a pause in typing, as some browsers limit how often the address may change. */
export function remember(address) {
  clearTimeout(timer);
  timer = setTimeout(() => history.replaceState(history.state, "", address), 200);
}
