// The reader's last inputs, which the next scheme offers with a button. They stay in this browser.

import { holds } from "../formulas/validity.js";
import { geometryEveryWay, loadsEveryWay } from "./brief.js";

const KEY = "truss-handbook.inputs";
const COMMON = [
  ..."F E density expansion weight share limit limit.variable fmin".split(" "),
  ..."code fy restraint series slenderness units".split(" "),
];

const firstLoad = (scheme) => Object.keys(scheme.loads)[0];
const picked = (values, names) => Object.fromEntries(names.map((name) => [name, values[name]]));

export function carry(scheme, state, linked) {
  const every = { ...state, ...geometryEveryWay(scheme, state), ...loadsEveryWay(scheme, state) };
  const [load, stem] = [firstLoad(scheme), state.load === "area" ? "q" : "w"];
  const stored = {
    ...picked(scheme, ["id", "title", "counts"]),
    along: scheme.axes.along,
    size: picked(every, ["span", "depth", "n"]),
    load: scheme.loads[load].perLength && {
      ...{ stem, kind: state[`kind.${load}`], spacing: stem === "q" ? state.spacing : undefined },
      ...{ first: every[`${stem}.${load}`], dead: every[`${stem}.dead`] },
    },
    common: picked(every, state.mass === "metre" ? [...COMMON, "mu"] : COMMON),
    linked,
  };
  withStorage((storage) => storage.setItem(KEY, JSON.stringify(stored)));
}

/** Gives {title of the scheme that they come from, inputs under the names of a link}, or null. */
export function carried(scheme, form) {
  return withStorage((storage) => {
    const stored = JSON.parse(storage.getItem(KEY));
    // What release 1.1.0 stored has no format, and one load factor.
    const inputs = stored.id === scheme.id ? { v: "2", ...stored.linked } : forAnother(scheme, form, stored);
    return { title: String(stored.title), inputs };
  });
}

/** A span is no tower's height, and snow is no wind. Load factors stay behind. */
function forAnother(scheme, form, { along, counts, size, load, common }) {
  const [inputs, first] = [picked(common, [...COMMON, "mu"]), firstLoad(scheme)];
  if (!along === !scheme.axes.along && size) {
    const suits = counts === scheme.counts && holds(scheme.validity, size.n);
    Object.assign(inputs, size, {
      n: suits && size.n <= Number(form.elements.n?.dataset.max) ? size.n : undefined,
    });
    if (load?.kind === scheme.settings[`kind.${first}`] && scheme.loads[first].perLength) {
      const { stem, spacing } = load;
      Object.assign(inputs, { [`${stem}.${first}`]: load.first, [`${stem}.dead`]: load.dead, spacing });
    }
  }
  return Object.fromEntries(Object.entries(inputs).filter(([name]) => form.elements[name]));
}

/** A browser may refuse its storage, and it may hold nothing or anything. */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}
