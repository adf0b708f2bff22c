// The scheme chooser. It evaluates the same data as each scheme's own calculator.

import { fetchJson, fill, html, notice, onWidthChange, partsOf } from "../ui/dom.js";
import { Form } from "../ui/form.js";
import { inputsOf, query, remember, restore } from "../ui/link.js";
import { Candidate } from "./compare.js";
import { listItem, ranked } from "./ranking.js";
import { overDepth, overPanels } from "./study.js";

const DEFAULTS = {
  span: 24,
  depth: 3,
  panel: 3,
  W: 240e3,
  F: 30e-4,
  E: 210e9,
  density: 7850,
  by: "sag",
  units: "si",
};

export async function start(root) {
  const categories = await fetchJson(root.dataset.source);
  const parts = partsOf(root);
  const folder = (id) => `${root.dataset.schemes}${id}/`;
  const parameters = new URLSearchParams(location.search);
  const state = { ...DEFAULTS, family: Object.keys(categories)[0] };
  const form = new Form(root.querySelector("form"), state, changed);
  const loaded = new Map();
  let warning = restore(form, parameters, ["scheme"]);
  let studied = parameters.get("scheme") ?? undefined;

  function changed() {
    warning = null;
    refresh();
    if (!form.faults.length)
      remember(query({ family: state.family, ...inputsOf(form), by: state.by, scheme: studied }));
  }

  /** A family's data is fetched when it is first chosen. */
  async function refresh() {
    const { family } = state;
    if (!loaded.has(family)) {
      show({ notices: notice("plain", "Loading…") });
      try {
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
    for (const name of ["notices", "ranking", "study"]) fill(parts[name], fresh[name]);
    for (const section of root.querySelectorAll(".needs-result")) section.hidden = !fresh.ranking;
  }

  function update() {
    if (form.faults.length) {
      show({ notices: [warning, notice("danger", "No result: correct the marked field.")] });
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
      notices: warning,
      ranking: entries.map((entry) => listItem(entry, form, folder)),
      study: [overDepth, overPanels].map((figure) => figure(candidate, form.units, width)),
    });
  }

  parts.studied.addEventListener("input", () => {
    studied = parts.studied.value;
    changed();
  });
  form.show();
  await refresh();
  onWidthChange(root, refresh);
}
