// Lays out a scheme for one n, with the order and names of handbook/model/truss/expand.py.
// Coordinates count in the axis units, so one truss serves all sizes, unless an axis has several.

import { value } from "../formulas/tree.js";
import { shares } from "./lever.js";

const KEPT = 400;
// Coordinates are rational. On a grid with an irrational step, none lies where rounding could go either way.
const GRID = 2 ** 20 * Math.PI;
const trusses = new Map();

function positionKey(position) {
  let key = "";
  for (const x of position) key += `${Math.round(x * GRID) + 0} `;
  return key;
}

export function expand(scheme, { n, k, sizes }) {
  const known = { n, k };
  for (const size of scheme.further.flat()) known[size] = sizes[size];
  const key = `${scheme.id} ${scheme.apart} ${Object.values(known)}`;
  if (trusses.size > KEPT) trusses.clear();
  if (!trusses.has(key)) trusses.set(key, layOut(scheme, known));
  return trusses.get(key);
}

function* members(families, given) {
  for (const family of families) {
    if (family.parity !== null && given.n % 2 !== family.parity) continue;
    const [first, last, step] = (family.index ?? [0, 0, 1]).map((tree) => value(tree, given));
    for (const known = { ...given, i: first }; known.i <= last; known.i += step) {
      yield [family.points.map((point) => point.map((tree) => value(tree, known))), family, known.i];
    }
  }
}

function placeJoints(geometry, known) {
  const [joints, names, numbers] = [[], [], new Map()];
  for (const [name, families] of Object.entries(geometry.joints)) {
    const listed = families.filter((family) => !family.image).length > 1;
    const start = names.length;
    for (const [[position], family, i] of members(families, known)) {
      const key = positionKey(position);
      if (numbers.has(key)) continue;
      const label = (family.index ? `${name}[${i}]` : name) + (family.image ? "'" : "");
      numbers.set(key, names.length);
      names.push(listed ? `${name}.${names.length - start + 1}` : label);
      joints.push(position);
    }
  }
  return { joints, names, numbers };
}

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([name, item]) => [name, change(item)]));
}

function layOut(scheme, known) {
  const { geometry } = scheme;
  const { joints, names, numbers } = placeJoints(geometry, known);
  const jointsOf = (families) =>
    Array.from(members(families, known), ([points]) =>
      points.map((point) => numbers.get(positionKey(point))),
    );
  const jointSet = (families) => [...new Set(jointsOf(families).flat())];
  const pair = ([start, end]) => Math.min(start, end) * joints.length + Math.max(start, end);

  const [bars, barNumbers] = [[], new Map()];
  for (const [group, families] of Object.entries(geometry.bars)) {
    families.forEach((family, place) => {
      const isChord = scheme.chord.some(([own, k]) => own === group && k === place);
      for (const ends of jointsOf([family])) {
        if (barNumbers.has(pair(ends))) continue;
        barNumbers.set(pair(ends), bars.length);
        bars.push({ start: ends[0], end: ends[1], group, isChord });
      }
    });
  }
  for (const name of scheme.apart ?? []) {
    for (const ends of jointsOf(scheme.parts[name].bars)) bars[barNumbers.get(pair(ends))].group = name;
  }
  const links = geometry.supports.flatMap(({ at, ...link }) =>
    jointSet(at).map((joint) => ({ ...link, joint })),
  );
  const spread = (row, force, along, half) => {
    const [above, below] = geometry.units[along].factor;
    const scaled = ([joint, length]) => [joint, force.map((part) => (part * length * above) / below)];
    return new Map([...shares(joints, row, along, half)].map(scaled));
  };
  // Structure.loads completes the forces along x, which need the sizes.
  const pressed = (row) => {
    const [across, up] = geometry.units.map(({ factor: [above, below] }) => above / below / 2);
    row.sort((j, k) => joints[j][0] - joints[k][0]);
    const force = (before, after) => [(after[1] - before[1]) * up, (before[0] - after[0]) * across];
    return new Map(row.map((j, k) => [j, force(joints[row[k - 1] ?? j], joints[row[k + 1] ?? j])]));
  };
  const loads = mapValues(geometry.loads, (parts) => {
    const forces = new Map();
    for (const { at, force, along, half, normal } of parts) {
      if (normal) return pressed(jointSet(at));
      if (along !== undefined) return spread(jointSet(at), force, along, half);
      for (const joint of jointSet(at)) {
        const before = forces.get(joint);
        forces.set(joint, before ? force.map((part, axis) => part + before[axis]) : force);
      }
    }
    return forces;
  });

  const holding = links.filter((link) => link.axis === geometry.masses.axis);
  const masses = geometry.masses.at
    ? jointSet(geometry.masses.at).sort((j, k) => j - k)
    : [...joints.keys()].filter((joint) => !holding.some((link) => link.joint === joint && !link.length));
  const [opposed, still] = [geometry.masses.opposed, geometry.masses.still].map(
    (at) => new Set(jointSet(at)),
  );
  return {
    scheme,
    n: known.n,
    k: known.k,
    joints,
    names,
    bars,
    links,
    loads,
    masses,
    freeMasses: masses.filter((joint) => !holding.some((link) => link.joint === joint)).length,
    trial: new Map(masses.map((joint) => [joint, still.has(joint) ? 0 : opposed.has(joint) ? -1 : 1])),
    probes: mapValues(geometry.probes, ({ at, axis, sign }) => ({ joint: jointSet(at)[0], axis, sign })),
    marked: mapValues(geometry.forces, (families) => barNumbers.get(pair(jointsOf(families)[0]))),
    ranges: geometry.units.map((_, axis) => range(joints.map((position) => position[axis]))),
    jointAt: (position) => numbers.get(positionKey(position)),
    barBetween: (start, end) => bars[barNumbers.get(pair([start, end]))],
  };
}

/** The least and the greatest; spreading so many numbers into Math.min would overflow the stack. */
export function range(numbers) {
  return [numbers.reduce((x, y) => Math.min(x, y)), numbers.reduce((x, y) => Math.max(x, y))];
}
