// Where a variable load may stand, as in handbook/analysis/assessment/arrangements.py.
//
// A load is {name, kind, arrangements}, of which one acts at a time. An arrangement is {words, pieces}. Each piece
// is {forces, free, ends}, and acts or not, whichever does more harm.

import { ridge, within } from "./roof.js";

const [MOST_STRIPS, FEWEST_STRIPS, STRIP_WORK] = [100, 10, 500_000];

export const OFF_THE_SPAN = "off the span"; // the words for a moving load that does not act

export const inOnePiece = (name, kind, piece) => ({
  name,
  kind,
  arrangements: [{ words: "", pieces: [piece] }],
});

export function arranged(structure, name, kind, forces) {
  const dimension = structure.units.length;
  const stations = stationsOf(structure, forces);
  if (kind === "live" && stations.length > 1)
    return { name, kind, arrangements: [inStrips(structure, forces, stations)] };
  const load = inOnePiece(name, kind, { forces });
  if (kind === "snow" && stations.length > 1)
    load.arrangements.push(...onEachSide(structure, forces, stations));
  const isLevel = !forces.some((x, k) => x && k % dimension === dimension - 1);
  if (kind === "wind" && isLevel)
    load.arrangements.push({ words: "reversed", pieces: [{ forces: forces.map((x) => -x) }] });
  return load;
}

/** Groups the loaded joints by their place along the span. */
function stationsOf({ truss, units }, forces) {
  const found = new Map();
  truss.joints.forEach((position, joint) => {
    if (!units.some((_, axis) => forces[joint * units.length + axis])) return;
    const place = position[truss.scheme.axes.along];
    found.set(place, [...(found.get(place) ?? []), joint]);
  });
  return [...found].sort(([x], [y]) => x - y).map(([, joints]) => joints);
}

/** Keeps the given share of the forces at each of these stations. */
function partOf({ units }, forces, stations, shareOf = () => 1) {
  const part = new Float64Array(forces.length);
  stations.forEach((joints, place) => {
    for (const joint of joints) {
      for (let k = joint * units.length; k < (joint + 1) * units.length; k++)
        part[k] = shareOf(place) * forces[k];
    }
  });
  return part;
}

/** Each station is a strip. On a very long truss, neighbouring stations share one. */
function inStrips(structure, forces, stations) {
  const { names } = structure.truss;
  const affordable = Math.max(Math.floor(STRIP_WORK / names.length), FEWEST_STRIPS);
  const count = Math.min(stations.length, MOST_STRIPS, affordable);
  const border = (k) => Math.floor((k * stations.length) / count);
  const pieces = Array.from({ length: count }, (_, k) => {
    const strip = stations.slice(border(k), border(k + 1));
    return { forces: partOf(structure, forces, strip), ends: [names[strip[0][0]], names[strip.at(-1)[0]]] };
  });
  return { words: "", pieces };
}

/** The sides meet at the ridge, or else in the middle. Each joint carries halfway to its neighbours. */
function onEachSide(structure, forces, stations) {
  const point = (joint) =>
    [structure.truss.scheme.axes.along, -1].map((axis) => structure.joints[joint].at(axis));
  const places = stations.map(([joint]) => point(joint)[0]);
  const top = ridge(stations.flat().map(point));
  const split = places[0] < top && top < places.at(-1) ? top : (places[0] + places.at(-1)) / 2;
  const left = places.map((x, k) => {
    const [low, high] = [k - 1, k + 1].map((other) => (x + (places[other] ?? x)) / 2);
    return within((split - low) / (high - low));
  });
  return [
    { words: "on the left", pieces: [{ forces: partOf(structure, forces, stations, (k) => left[k]) }] },
    { words: "on the right", pieces: [{ forces: partOf(structure, forces, stations, (k) => 1 - left[k]) }] },
  ];
}
