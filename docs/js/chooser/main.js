// The scheme chooser. It evaluates the same data as each scheme's own calculator.

import { COMBINATIONS } from "../assessment/combinations.js";
import { isSteel } from "../assessment/screening.js";
import { loadSections } from "../assessment/sections.js";
import { button, fetchJson, fill, html, notice, onWidthChange, partsOf } from "../ui/dom.js";
import { Form } from "../ui/form.js";
import { inputsOf, isFormat1, isLink, isNewest, query, remember, restore } from "../ui/link.js";
import { defaultsIn, implied, withCode } from "../ui/practice.js";
import { Candidate } from "./compare.js";
import { listItem, ranked } from "./ranking.js";
import { overDepth, overPanels } from "./study.js";

const DEFAULTS = {
  span: 24,
  depth: 3,
  panel: 3,
  W: 240e3,
  E: 210e9,
  by: "weight",
  combinations: COMBINATIONS.en,
};
const CHOICES = ["family", "kind", "weight", "code", "series", "slenderness", "units", "by"];

/** An older link has one load factor and one deflection limit, and keeps both. */
function upgraded(parameters, usual) {
  const inputs = new URLSearchParams(parameters);
  const gamma = Number(parameters.get("gamma") ?? usual.gamma);
  const variable = ["live", "snow", "wind"].map((kind) => `${gamma} ${kind}`).join(" + ");
  const lines = [...new Set([gamma, Math.min(gamma, 1)])].map((dead) => `${dead} dead + ${variable}`);
  inputs.delete("gamma");
  if (!inputs.has("combinations")) inputs.set("combinations", lines.join("; "));
  if (!inputs.has("limit.variable")) inputs.set("limit.variable", parameters.get("limit") ?? usual.limit);
  return inputs;
}

export async function start(root) {
  const { categories, settings } = await fetchJson(root.dataset.source);
  const [parts, element] = [partsOf(root), root.querySelector("form")];
  const folder = (id) => `${root.dataset.schemes}${id}/`;
  const linked = new URLSearchParams(location.search);
  const usual = { ...settings, ...DEFAULTS };
  let untouched = !isLink(element, linked, ["scheme", "gamma"]);
  const parameters = untouched || isNewest(linked) ? linked : upgraded(linked, usual);
  const state = {
    ...defaultsIn(untouched && parameters.get("units"), usual, element),
    family: Object.keys(categories)[0],
  };
  if (!untouched && isFormat1(parameters)) state.weight = "off";
  const form = new Form(element, state, changed, converted);
  const loaded = new Map();
  let warning = restore(form, parameters, ["scheme"]);
  let studied = parameters.get("scheme") ?? undefined;
  let studying;
  Object.assign(state, implied(form, parameters));

  function converted(_, name, choice) {
    if (name === "units" && untouched) return { ...defaultsIn(choice, usual, element), by: state.by };
    return name === "code" ? withCode(state, choice) : {};
  }

  function changed(field) {
    untouched &&= ["units", "family", "by"].includes(field?.name);
    warning = null;
    refresh();
    if (!form.faults.length) remember(query({ ...inputsOf(form, CHOICES), scheme: studied }));
  }

  /** A family's data is fetched when it is first chosen. */
  async function refresh() {
    const { family } = state;
    if (!loaded.has(family)) {
      show({ notices: notice("plain", "Loading…") });
      try {
        await loadSections();
        loaded.set(
          family,
          await Promise.all(categories[family].map((id) => fetchJson(`${folder(id)}calculator.json`))),
        );
      } catch {
        show({
          notices: notice(
            "danger",
            "The schemes of this family could not be loaded. Reload the page to try again.",
          ),
        });
        return;
      }
    }
    if (family === state.family) update();
  }

  function show(fresh) {
    clearTimeout(studying);
    for (const name of ["notices", "ranking"]) fill(parts[name], fresh[name]);
    if (!fresh.ranking || state.F) fill(parts.study);
    for (const section of root.querySelectorAll(".needs-result")) section.hidden = !fresh.ranking;
  }

  function update() {
    const obstacle = form.faults.length
      ? "No result: correct the marked field."
      : !(state.F || isSteel(state.E)) &&
        "Bars are sized in steel only. For another material, give one area for all bars.";
    if (obstacle) {
      show({ notices: [warning, notice("danger", obstacle)] });
      return;
    }
    const schemes = loaded.get(state.family);
    const entries = ranked(
      schemes.map((scheme) => new Candidate(scheme, state)),
      state.by,
    );
    const { candidate } = entries.find((entry) => entry.candidate.scheme.id === studied) ?? entries[0];
    const width = root.clientWidth > 640 ? root.clientWidth / 2 - 12 : root.clientWidth;
    if (parts.studied.options[0]?.value !== schemes[0].id) {
      fill(
        parts.studied,
        schemes.map(({ id, title }) => html("option", { value: id }, title)),
      );
    }
    parts.studied.value = candidate.scheme.id;
    show({
      notices: [warning, state.F && unsizedNotice()],
      ranking: entries.map((entry) => listItem(entry, form, folder)),
    });
    parts.studies.hidden = Boolean(state.F);
    // Some forty more designs, so they wait for a pause in typing.
    const study = () =>
      fill(
        parts.study,
        [overDepth, overPanels].map((figure) => figure(candidate, form.units, width)),
      );
    if (!state.F) studying = setTimeout(study, 150);
  }

  function unsizedNotice() {
    const size = button("Size the bars", () => {
      state.by = "weight";
      form.set("F", undefined);
      changed();
    });
    return notice(
      "warning",
      "With one area for all bars, buckling is not checked and no scheme is best. ",
      size,
    );
  }

  parts.studied.addEventListener("input", () => {
    studied = parts.studied.value;
    changed();
  });
  form.show();
  await refresh();
  onWidthChange(root, refresh);
}
