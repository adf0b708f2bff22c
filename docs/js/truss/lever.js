// The lever rule, as in handbook/model/truss/lever.py.

/** The length along the axis that each joint carries. With `half`, the load ends midway along the row. */
export function shares(positions, joints, axis, half = false) {
  const atStation = new Map();
  for (const joint of joints) {
    const x = positions[joint][axis];
    atStation.set(x, [...(atStation.get(x) ?? []), joint]);
  }
  const stations = [...atStation.keys()].sort((x, y) => x - y);
  const end = half ? (stations[0] + stations.at(-1)) / 2 : stations.at(-1);
  const lengths = stations.map(() => 0);
  stations.slice(1).forEach((right, k) => {
    const covered = Math.max(Math.min(right, end) - stations[k], 0);
    const far = covered ** 2 / (right - stations[k]) / 2;
    lengths[k] += covered - far;
    lengths[k + 1] += far;
  });
  const ofStation = (x, k) => atStation.get(x).map((joint, _, all) => [joint, lengths[k] / all.length]);
  return new Map(stations.flatMap((x, k) => (lengths[k] ? ofStation(x, k) : [])));
}
