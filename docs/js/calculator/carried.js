// The inputs that go with the reader from scheme to scheme. They stay in this browser.

import { holds } from "../formulas/validity.js";
import { geometryEveryWay, loadsEveryWay } from "./brief.js";

const KEY = "truss-handbook.inputs";
const COMMON = [
  ..."F E density expansion weight share limit limit.variable fmin".split(" "),
  ..."code fy restraint series slenderness units".split(" "),
];

export function carry(scheme, state, linked) {
  const every = { ...state, ...geometryEveryWay(scheme, state), ...loadsEveryWay(scheme, state) };
  const [load] = Object.keys(scheme.loads);
  const names = [
    ...COMMON,
    "span",
    "depth",
    ...(state.load === "area" ? [`q.${load}`, "q.dead", "spacing"] : [`w.${load}`, "w.dead"]),
  ];
  if (state.mass === "metre") names.push("mu");
  const common = Object.fromEntries(names.map((name) => [name, every[name]]));
  const { id, title, counts } = scheme;
  withStorage((storage) =>
    storage.setItem(KEY, JSON.stringify({ id, title, counts, n: state.n, common, linked })),
  );
}

/** {title of the scheme that they come from, inputs under the names of a link}, or null. */
export function carried(scheme, form) {
  return withStorage((storage) => {
    const { id, title, counts, n, common, linked } = JSON.parse(storage.getItem(KEY));
    // What release 1.1.0 stored has no format, and one load factor.
    const inputs = id === scheme.id ? { v: "2", ...linked } : { ...common, gamma: undefined };
    if (n && counts === scheme.counts && holds(scheme.validity, n)) inputs.n = n;
    if (inputs.n > Number(form.elements.n?.dataset.max)) delete inputs.n;
    const usable = Object.entries(inputs).filter(([name]) => name === "v" || form.elements[name]);
    return { title: String(title), inputs: Object.fromEntries(usable) };
  });
}

export function forget() {
  withStorage((storage) => storage.removeItem(KEY));
}

/** A browser may refuse its storage, and it may hold nothing or anything. */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}
