// What follows from the choice of units and of a design code, in every tool.

import { COMBINATIONS } from "../assessment/combinations.js";
import { isSteel } from "../assessment/screening.js";
import { isNewest } from "./link.js";
import { Units, US_DEFAULTS } from "./units.js";

const ROUNDED = ["length", "area", "force", "line-load", "area-load", "mass", "line-mass"];

/** The defaults as they open in these units: in US units, round numbers and US practice. */
export function defaultsIn(units, defaults, element) {
  if (units !== "us") return { ...defaults };
  const us = new Units("us");
  const fields = [...element.querySelectorAll("input[data-kind]")].filter(
    ({ name, dataset }) => ROUNDED.includes(dataset.kind) && name in defaults,
  );
  const rounded = fields.map(({ name, dataset }) => [name, us.rounded(defaults[name], dataset.kind)]);
  return { ...defaults, ...Object.fromEntries(rounded), ...US_DEFAULTS, ...BY_CODE.aisc, units };
}

const BY_CODE = {
  en: { fy: 355e6, E: 210e9, combinations: COMBINATIONS.en },
  aisc: { fy: US_DEFAULTS.fy, E: US_DEFAULTS.E, combinations: COMBINATIONS.aisc },
};

/** A yield strength, a modulus or combinations that are the usual ones of a code follow the code. */
export function withCode(state, code) {
  const isUsual = (name) =>
    Object.values(BY_CODE).some(({ [name]: x }) => state[name] === x || Math.abs(state[name] / x - 1) < 1e-9);
  return Object.fromEntries(Object.entries(BY_CODE[code]).filter(([name]) => isUsual(name)));
}

/** What a link leaves out, as far as it follows from what the link gives. */
export function implied(form, parameters) {
  const { state, material } = form;
  const presets = [...material.options].flatMap(({ dataset }) =>
    dataset.sets ? JSON.parse(dataset.sets) : [],
  );
  const distance = ({ E }) => Math.abs(Math.log(E / state.E));
  const { density, expansion } = presets.reduce((x, y) => (distance(y) < distance(x) ? y : x));
  // Older links have 210 GPa under either code.
  const follows = ([name]) => !parameters.has(name) && (name !== "E" || isNewest(parameters));
  return {
    ...(parameters.has("density") || isSteel(state.E) ? {} : { density }),
    ...(parameters.has("expansion") || isSteel(state.E) ? {} : { expansion }),
    ...Object.fromEntries(Object.entries(withCode(state, state.code)).filter(follows)),
  };
}
