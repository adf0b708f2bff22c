// The common girders side by side, at the reader's span, depth and areas.

import { Assessment } from "./assessment/assessment.js";
import { resolve } from "./calculator/brief.js";
import { Calculation } from "./calculator/calculation.js";
import { showClassOf } from "./classes.js";
import { datum, fetchJson, fill, html, notice, partsOf, table } from "./ui/dom.js";
import { Form } from "./ui/form.js";
import { digits } from "./ui/numbers.js";
import { fitTables } from "./ui/tables.js";

function results(scheme, { span, depth, n, w, chords, web, E }) {
  const [load, { perLength }] = Object.entries(scheme.loads)[0];
  const assessed = (ofChords) => {
    const areas = scheme.groups.map((group) => [`F.${group}`, scheme.web.includes(group) ? web : ofChords]);
    const ways = { geometry: "sizes", load: "metre", mass: "load", weight: "off", density: 0 };
    const given = { n, a: span / n, h: depth, E, F: web, [`w.${load}`]: w, ...Object.fromEntries(areas) };
    return new Assessment(scheme, resolve(scheme, { ...scheme.settings, ...ways, ...given }));
  };
  const own = assessed(chords);
  const [whole, stiffer] = [own, assessed(2 * chords)].map((x) =>
    new Calculation(x).result(`deflection.${perLength}`),
  );
  // The deflection is linear in 1/area, so doubling the chords halves their part.
  const inChords = 2 * (whole - stiffer);
  return { chords: inChords, web: whole - inChords, sag: whole, hertz: own.mode.frequency / (2 * Math.PI) };
}

export async function start(root) {
  const { schemes: ids, terms } = await fetchJson(root.dataset.source);
  const folder = (id) => `${root.dataset.schemes}${id}/`;
  const schemes = await Promise.all(ids.map((id) => fetchJson(`${folder(id)}calculator.json`)));
  const form = new Form(root.querySelector("form"), { ...terms, units: "si" }, update);

  function update() {
    const { state, units, faults } = form;
    if (faults.length)
      return fill(partsOf(root).table, notice("danger", "No result: correct the marked field."));
    const rows = schemes.map((scheme) => [
      html("a", { href: folder(scheme.id) }, scheme.title),
      ...Object.entries(results(scheme, state)).map(([name, x]) =>
        datum(name, x, digits(name === "hertz" ? x : units.fromSI(x, "displacement"), "exact", 3)),
      ),
    ]);
    const headings = ["Chords", "Web", "Δ"].map((name) => `${name}, ${units.name("displacement")}`);
    fill(partsOf(root).table, table(["Girder", ...headings, "f₁, Hz"], rows));
    fitTables(root);
    showClassOf(state.n);
  }

  form.show();
  update();
}
