// The Maxwell–Mohr sum of a deflection bar by bar, in blocks whose subtotals are the formula's terms,
// as in handbook/analysis/maxwell_mohr.py.

import { Evaluation } from "../formulas/evaluate.js";
import { value } from "../formulas/tree.js";
import { expand } from "../truss/expand.js";
import { Response } from "../truss/response.js";
import { Structure, SUPPORTS } from "../truss/structure.js";
import { total } from "../truss/sums.js";

const TOLERANCE = 1e-8;
const NOISE = 1e-11; // of the largest force

const denoised = (number, scale) => (Math.abs(number) > NOISE * scale ? number : 0);
const structureOf = (scheme, values) => new Structure(expand(scheme, values), values);

function cleaned(forces) {
  const largest = forces.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  return forces.map((x) => denoised(x, largest));
}

/** The bars and the elastic supports. With EF = 1, a member's flexibility is its length. */
function membersOf(structure, { load, probe }) {
  const [{ bars, links, probes }, response] = [structure.truss, new Response(structure)];
  const { joint, axis, sign } = probes[probe];
  const [forces, unitForces] = [structure.loads({ [load]: 1 }), response.unitLoad(joint, axis, sign)].map(
    (loads) => cleaned(response.forces(loads)),
  );
  const labels = [
    ...bars.map(({ group }, k) => ({ name: structure.barName(k), group })),
    ...links.map((link) => ({ name: `${link.name} along ${"xyz"[link.axis]}`, group: SUPPORTS })),
  ];
  return labels
    .map((label, k) => {
      const [length, force, unitForce] = [response.memberFlexibilities[k], forces[k], unitForces[k]];
      return { ...label, place: k, length, force, unitForce, product: force * unitForce * length + 0 };
    })
    .filter(({ length }) => length);
}

/**
 * Gives the blocks for one EF in all bars, each with its `members`, its `subtotal`, the `shares` of the formula
 * that this adds up to, and the `coefficient` if that is one. Without coefficients, each bar group is a block.
 */
export function blocks(scheme, deflection, { n, k, sizes }) {
  const values = { n, k, sizes, E: 1, F: 1, areas: {}, rigid: false, P: {} };
  let left = membersOf(structureOf(scheme, values), deflection);
  const scale = total(left.map((x) => Math.abs(x.product)));
  const block = (members, shares) => ({
    members,
    shares,
    subtotal: denoised(total(members.map((x) => x.product)), scale),
  });
  const shares = n >= deflection.first ? deflection.shares : [];
  if (!shares.length) {
    const groups = [...new Set(left.map((x) => x.group))];
    return groups.map((group) =>
      block(
        left.filter((x) => x.group === group),
        [],
      ),
    );
  }
  // A bar is a multiple of a length if their ratio stays the same when the sizes change.
  const grown = Object.entries(sizes).map(([name, x], place) => [name, x * (1 + place / 64)]);
  const changed = { ...values, sizes: Object.fromEntries(grown) };
  const lengths = structureOf(scheme, changed).memberFlexibilities();
  const [before, after] = [values, changed].map((x) => new Evaluation(scheme, x).known);
  const found = new Map(); // each share with its block
  for (const bundle of bundles(shares)) {
    if (bundle.some((share) => found.has(share))) continue;
    const [{ length, factor }] = bundle;
    const isMultiple = (x) =>
      Math.abs(lengths[x.place] / x.length - after[length] / before[length]) < TOLERANCE;
    const isInGroups = (x) => bundle.some(({ groups }) => groups.includes(x.group));
    const expected = total(bundle.map((share) => value(["*", share.coefficient, share.factor], before)));
    const match = [isMultiple, (x) => isMultiple(x) && isInGroups(x), isInGroups]
      .map((test) => block(left.filter(test), bundle))
      .find(({ members, subtotal }) => members.length && Math.abs(subtotal - expected) <= TOLERANCE * scale);
    if (!match) continue;
    if (bundle.length === 1) match.coefficient = match.subtotal / value(factor, before);
    for (const share of bundle) found.set(share, match);
    const taken = new Set(match.members);
    left = left.filter((x) => !taken.has(x));
  }
  const others = shares.filter((share) => !found.has(share) && value(share.coefficient, before));
  const matched = new Set(shares.flatMap((share) => found.get(share) ?? []));
  return [...matched, ...(left.length ? [block(left, others)] : [])];
}

/** The shares to find bars for, the surest first. Under a slanting load, bars of one length give several. */
function bundles(shares) {
  const alone = (test) => shares.filter(test).map((share) => [share]);
  const lengths = [...new Set(shares.map((x) => x.length).filter(Boolean))];
  const alike = lengths.map((length) => shares.filter((x) => x.length === length));
  return [...alone((x) => x.length), ...alike.filter((x) => x.length > 1), ...alone((x) => !x.length)];
}
