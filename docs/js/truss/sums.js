// The number that the closed form of a quantity would give, from solving the truss.
// The quantities are those of handbook/model/truss/quantities.py.

const bracketSums = new WeakMap();

export const total = (numbers) => numbers.reduce((x, y) => x + y, 0);

export function dot(xs, ys) {
  let sum = 0;
  for (let k = 0; k < xs.length; k++) sum += xs[k] * ys[k];
  return sum;
}

/** Adds a multiple of another vector to this one. */
export function addTo(vector, other, factor) {
  if (factor) for (let k = 0; k < vector.length; k++) vector[k] += factor * other[k];
}

/** NaN for a quantity that only has a closed form. `loads` and `free` stand in for its load case. */
export function solvedSum(response, { kind, load, of, axis }, loads, free) {
  const { structure } = response;
  const { truss } = structure;
  const loaded = () => response.forces(loads ?? structure.loads({ [load]: 1 }), free);
  const work = (forces, others) =>
    forces.reduce((sum, x, k) => sum + x * others[k] * response.memberFlexibilities[k], 0);
  switch (kind) {
    case "force":
      return loaded()[truss.marked[of]];
    case "reaction":
      return loaded()[truss.bars.length + truss.links.findIndex((x) => x.name === of && x.axis === axis)];
    case "displacement":
    case "flexibility": {
      const probe = truss.probes[of];
      const probed = response.forces(response.unitLoad(probe.joint, probe.axis, probe.sign));
      return work(probed, load ? loaded() : probed) + (free ? dot(probed, free) : 0);
    }
    case "masses":
      return truss.masses.length;
    case "trace":
      return truss.masses
        .map((joint) => response.forces(response.unitLoad(joint, axis)))
        .reduce((sum, forces) => sum + work(forces, forces), 0);
    default:
      if (!bracketSums.has(response)) bracketSums.set(response, bracket(response));
      return bracketSums.get(response)[kind] ?? Number.NaN;
  }
}

function bracket(response) {
  const { truss, units } = response.structure;
  const { masses } = truss;
  const { axis } = truss.scheme.geometry.masses;
  const matrix = masses.map((loaded) => {
    const moved = response.displacements(response.forces(response.unitLoad(loaded, axis)));
    return masses.map((joint) => moved[joint * units.length + axis]);
  });
  const mirror = findMirror(truss);
  const images = mirror && masses.map((joint) => masses.indexOf(mirror.images[joint]));
  let [square, other] = [0, 0];
  for (const row of matrix) {
    row.forEach((entry, k) => {
      const own = mirror ? (entry + mirror.parity * row[images[k]]) / 2 : entry;
      square += own ** 2;
      other += (entry - own) ** 2;
    });
  }
  const times = (vector) => matrix.map((row) => dot(row, vector));
  const shape = times([...truss.trial.values()]);
  return { square, "other-square": other, moment2: dot(shape, shape), moment3: dot(shape, times(shape)) };
}

/** A reflection that maps the flexibility matrix at the masses onto itself, as in handbook/model/truss/mirror.py. */
function findMirror({ scheme, joints, bars, links, trial, ranges, jointAt, barBetween }) {
  for (const [axis, [low, high]] of ranges.entries()) {
    if (axis === scheme.geometry.masses.axis) continue;
    const images = joints.map((position) =>
      jointAt(position.map((x, k) => (k === axis ? low + high - x : x))),
    );
    const normal = links.filter((link) => link.axis === axis);
    const felt = links.filter((link) => normal.length !== 1 || link !== normal[0]);
    const describe = (link, joint) => JSON.stringify([joint, link.axis, link.length]);
    const held = new Set(felt.map((link) => describe(link, link.joint)));
    const symmetric =
      !images.includes(undefined) &&
      felt.every((link) => held.has(describe(link, images[link.joint]))) &&
      bars.every(({ start, end, group }) => barBetween(images[start], images[end])?.group === group);
    const parity = [1, -1].find((p) =>
      [...trial].every(([joint, sign]) => trial.get(images[joint]) === p * sign),
    );
    if (symmetric && parity) return { images, parity };
  }
  return null;
}
