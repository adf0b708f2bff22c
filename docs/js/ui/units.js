// Values are held in SI; a system says in which unit each kind of quantity is typed and shown.

import { digits } from "./numbers.js";

const INCH = 0.0254;
const FOOT = 12 * INCH;
const POUND = 0.45359237;
export const GRAVITY = 9.80665;
const POUND_FORCE = POUND * GRAVITY;
const KIP = 1000 * POUND_FORCE;

const COMMON = { count: ["", 1], ratio: ["", 1], share: ["%", 0.01], frequency: ["Hz", 2 * Math.PI] };
const SHOWN = {
  si: {
    ...COMMON,
    length: ["m", 1],
    displacement: ["mm", 1e-3],
    area: ["cm²", 1e-4],
    modulus: ["GPa", 1e9],
    force: ["kN", 1e3],
    "line-load": ["kN/m", 1e3],
    mass: ["kg", 1],
    "line-mass": ["kg/m", 1],
    density: ["kg/m³", 1],
    stiffness: ["MN·m²", 1e6],
  },
  us: {
    ...COMMON,
    length: ["ft", FOOT],
    displacement: ["in", INCH],
    area: ["in²", INCH ** 2],
    modulus: ["ksi", KIP / INCH ** 2],
    force: ["kip", KIP],
    "line-load": ["kip/ft", KIP / FOOT],
    mass: ["lb", POUND],
    "line-mass": ["lb/ft", POUND / FOOT],
    density: ["lb/ft³", POUND / FOOT ** 3],
    stiffness: ["kip·ft²", KIP * FOOT ** 2],
  },
};
// Consistent units, in which numbers can be put into a formula as they are.
const CONSISTENT = {
  si: { length: 1, force: 1, names: { m: "m", N: "N" }, text: "N, m, Pa and kg" },
  us: { length: INCH, force: KIP, names: { m: "in", N: "kip" }, text: "kip, in, ksi and kip·s²/in" },
};

/** The kind of quantity that a formula gives, by its SI unit. */
export const KINDS = {
  m: "displacement",
  N: "force",
  "rad/s": "frequency",
  "N·m²": "stiffness",
  "": "share",
};

export class Units {
  constructor(system) {
    this.shown = SHOWN[system];
    this.consistent = CONSISTENT[system];
  }

  name(kind) {
    return this.shown[kind][0];
  }

  fromSI(number, kind) {
    return number / this.shown[kind][1];
  }

  toSI(number, kind) {
    return number * this.shown[kind][1];
  }

  number(number, kind, bound = "exact", count = 4) {
    return digits(this.fromSI(number, kind), bound, count);
  }

  text(number, kind, bound = "exact", count = 4) {
    return `${this.number(number, kind, bound, count)}\u00a0${this.name(kind)}`.trim();
  }

  heading(label, kind) {
    return this.name(kind) ? `${label}, ${this.name(kind)}` : label;
  }
}
