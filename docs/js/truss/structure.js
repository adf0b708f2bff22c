// One truss with its sizes and stiffnesses, as in handbook/model/truss/structure.py.

export const SUPPORTS = "supports"; // the bar group of elastic supports

export function metres({ factor: [above, below], root, size }, sizes) {
  return (above / below) * Math.sqrt(root) * (size ? sizes[size] : 1);
}

export function area(values, group) {
  return values.areas[group] ?? values.F;
}

export function stiffness(values, group) {
  return values.rigid && group === SUPPORTS ? Infinity : values.E * area(values, group);
}

export class Structure {
  constructor(truss, values) {
    this.truss = truss;
    this.values = values;
    this.units = truss.scheme.geometry.units.map((unit) => metres(unit, values.sizes));
    this.joints = truss.joints.map((position) => position.map((x, axis) => x * this.units[axis]));
    this.lengths = truss.bars.map(({ start, end }) =>
      Math.hypot(...this.joints[start].map((x, axis) => x - this.joints[end][axis])),
    );
  }

  /** The largest overall dimension. */
  get size() {
    return Math.max(...this.truss.ranges.map(([low, high], axis) => (high - low) * this.units[axis]));
  }

  /** Of the bars, by joint, with half of each at either end. */
  barMasses() {
    const masses = new Float64Array(this.joints.length);
    this.truss.bars.forEach(({ start, end, group }, k) => {
      const half = (this.lengths[k] * area(this.values, group) * this.values.density) / 2;
      masses[start] += half;
      masses[end] += half;
    });
    return masses;
  }

  /** Of each bar, then of each support link. */
  memberFlexibilities() {
    const { values, truss } = this;
    return [
      ...truss.bars.map((bar, k) => this.lengths[k] / stiffness(values, bar.group)),
      ...truss.links.map(({ length }) =>
        length ? metres(length, values.sizes) / stiffness(values, SUPPORTS) : 0,
      ),
    ];
  }

  /** The forces of one load case for P = 1, by joint. */
  perUnitLoad(name) {
    const { loads, scheme } = this.truss;
    if (!scheme.cases[name].normal) return loads[name];
    const [across, up] = scheme.geometry.units.map(({ size }) => this.values.sizes[size]);
    return new Map([...loads[name]].map(([joint, [x, y]]) => [joint, [(x * up) / across, y]]));
  }

  /** The joint forces of load cases {name: P} together, by joint and axis. */
  loads(cases = this.values.P) {
    const dimension = this.units.length;
    const loads = new Float64Array(this.joints.length * dimension);
    for (const [name, P] of Object.entries(cases)) {
      for (const [joint, force] of this.perUnitLoad(name)) {
        for (let axis = 0; axis < dimension; axis++) loads[joint * dimension + axis] += P * force[axis];
      }
    }
    return loads;
  }

  /** The elongation that each member would have if free, under imposed strains {name: amount} together. */
  freeElongations(strains = this.values.strains ?? {}) {
    const { bars, links, scheme } = this.truss;
    const free = new Float64Array(bars.length + links.length);
    for (const [name, amount] of Object.entries(strains)) {
      const { kind, target } = scheme.strains[name];
      if (kind === "settlement") {
        links.forEach((link, k) => {
          if (link.name === target && link.axis === this.units.length - 1) free[bars.length + k] += amount;
        });
        continue;
      }
      bars.forEach(({ isChord }, k) => {
        if (isChord || target === "all")
          free[k] += amount * (kind === "camber" ? 1 : this.values.expansion * this.lengths[k]);
      });
    }
    return free;
  }

  barName(bar) {
    const { bars, names } = this.truss;
    return `${names[bars[bar].start]}-${names[bars[bar].end]}`;
  }
}
