// The buckling lengths of the bars, as in handbook/analysis/assessment/lengths.py.

/** Gives [in the plane, out of it], each by bar. A group's rule in a plane is {length} or {factor}. */
export function bucklingLengths(structure, basis) {
  return [structure.lengths, unbraced(structure, basis)].map((lengths, plane) =>
    structure.truss.bars.map(({ group }, k) => {
      const { length, factor = 1 } = basis.lengths[group]?.[plane] ?? {};
      return length ?? factor * lengths[k];
    }),
  );
}

/** A chord buckles sideways between its restraints, and a web bar along its line from chord to chord. */
function unbraced(structure, { restraint, held }) {
  const { truss, lengths, units } = structure;
  if (units.length === 3 || (held === "all" && !restraint)) return lengths;
  const { web } = truss.scheme;
  const onChords = new Set(truss.links.map(({ joint }) => joint));
  for (const { start, end, group } of truss.bars) if (!web.includes(group)) onChords.add(start).add(end);
  const hasFreeJoints = held === "chords" && onChords.size < truss.joints.length;
  const betweenChords = hasFreeJoints ? lines(structure, (joint) => !onChords.has(joint)) : lengths;
  if (!restraint) return betweenChords;
  // A line of web bars may also run on through a joint of a chord, between two restraints.
  const throughChords = lines(structure, (joint, group) => onChords.has(joint) && group);
  return truss.bars.map(({ group }, k) =>
    Math.max(betweenChords[k], web.includes(group) ? Math.min(restraint, throughChords[k]) : restraint),
  );
}

/**
 * Gives the length of the straight line that each bar lies in. Two bars in line are joined at a joint if
 * `passage` gives the same true value for both their groups.
 */
function lines({ truss: { bars, joints }, lengths }, passage) {
  const [found, met] = [lengths.map((length, k) => ({ bars: [k], length })), new Map()];
  bars.forEach(({ start, end, group }, k) => {
    const [across, up] = joints[end].map((x, axis) => x - joints[start][axis]);
    for (const joint of [start, end].filter((x) => passage(x, group))) {
      const key = `${joint} ${passage(joint, group)} ${across ? Math.round((up / across) * 1e9) + 0 : ""}`;
      if (!met.has(key)) met.set(key, k);
      const [short, long] = [found[k], found[met.get(key)]].sort((x, y) => x.bars.length - y.bars.length);
      if (short === long) continue;
      long.length += short.length;
      for (const bar of short.bars) {
        long.bars.push(bar);
        found[bar] = long;
      }
    }
  });
  return found.map((line) => line.length);
}
