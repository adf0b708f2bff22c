// The equivalent beam's numbers, at the calculator's sizes, areas and material.

import { value } from "../formulas/tree.js";
import { area } from "../truss/structure.js";
import { fetchJson, partsOf } from "../ui/dom.js";
import { NO_RESULT, sizesText, whileOpen } from "./follow.js";

const KINDS = { EA: "rigidity", EI: "stiffness", GA: "rigidity", mu: "line-mass" };

/** Gives EA, EI, GA and mu in SI units. Each definition needs only those after it. */
export function sectionNumbers(definitions, groups, values) {
  const known = { ...values.sizes, E: values.E, rho: values.density };
  for (const group of groups) known[`F_${group}`] = area(values, group);
  for (const [name, tree] of [...definitions].reverse()) known[name] = value(tree, known);
  return Object.fromEntries(Object.keys(KINDS).map((name) => [name, known[name]]));
}

export async function start(root) {
  const { section } = await fetchJson(root.dataset.source);
  const [parts, written] = [partsOf(root), JSON.stringify(section)];
  whileOpen(root, (state) => {
    if (!state) {
      for (const name of Object.keys(KINDS)) parts[name].textContent = "–";
      parts.beamValues.textContent = NO_RESULT;
      return;
    }
    const { scheme, values, units } = state;
    const groups = scheme.groups.filter((group) => written.includes(`"F_${group}"`));
    for (const [name, number] of Object.entries(sectionNumbers(section, groups, values))) {
      parts[name].textContent = units.text(number, KINDS[name]);
    }
    const areas = new Set(groups.map((group) => area(values, group)));
    const note =
      areas.size > 1 ? " As the areas differ, these come from the formulas for each bar group." : "";
    const given = [
      ...sizesText(values.sizes, units),
      `E\u00a0=\u00a0${units.text(values.E, "modulus")}`,
      `ρ\u00a0=\u00a0${units.text(values.density, "density")}`,
      ...groups.map((group) => `${group} ${units.text(area(values, group), "area")}`),
    ];
    parts.beamValues.textContent = `For the calculator's values: ${given.join(", ")}.${note}`;
  });
}
