// Values are held in SI; a system says in which unit each kind of quantity is typed and shown.

import { digits } from "./numbers.js";

const INCH = 0.0254;
const FOOT = 12 * INCH;
const POUND = 0.45359237;
export const GRAVITY = 9.80665;
const POUND_FORCE = POUND * GRAVITY;
const KIP = 1000 * POUND_FORCE;

const COMMON = {
  count: ["", 1],
  ratio: ["", 1],
  share: ["%", 0.01],
  frequency: ["Hz", 2 * Math.PI],
  hertz: ["Hz", 1],
  angle: ["°", 1],
};
const SHOWN = {
  si: {
    ...COMMON,
    length: ["m", 1],
    displacement: ["mm", 1e-3],
    area: ["cm²", 1e-4],
    modulus: ["GPa", 1e9],
    force: ["kN", 1e3],
    "line-load": ["kN/m", 1e3],
    "area-load": ["kN/m²", 1e3],
    stress: ["MPa", 1e6],
    inertia: ["cm⁴", 1e-8],
    mass: ["kg", 1],
    "line-mass": ["kg/m", 1],
    density: ["kg/m³", 1],
    rigidity: ["MN", 1e6],
    stiffness: ["MN·m²", 1e6],
    temperature: ["K", 1],
    expansion: ["10⁻⁶/K", 1e-6],
  },
  us: {
    ...COMMON,
    length: ["ft", FOOT],
    displacement: ["in", INCH],
    area: ["in²", INCH ** 2],
    modulus: ["ksi", KIP / INCH ** 2],
    force: ["kip", KIP],
    "line-load": ["plf", POUND_FORCE / FOOT],
    "area-load": ["psf", POUND_FORCE / FOOT ** 2],
    stress: ["ksi", KIP / INCH ** 2],
    inertia: ["in⁴", INCH ** 4],
    mass: ["lb", POUND],
    "line-mass": ["lb/ft", POUND / FOOT],
    density: ["lb/ft³", POUND / FOOT ** 3],
    rigidity: ["kip", KIP],
    stiffness: ["kip·ft²", KIP * FOOT ** 2],
    temperature: ["°F", 5 / 9],
    expansion: ["10⁻⁶/°F", 1.8e-6],
  },
};
// Consistent units, in which numbers can be put into a formula as they are.
const CONSISTENT = {
  si: { length: 1, force: 1, names: { m: "m", N: "N" }, text: "N, m, Pa and kg" },
  us: { length: INCH, force: KIP, names: { m: "in", N: "kip" }, text: "kip, in, ksi and kip·s²/in" },
};

/** What US practice takes, where the defaults are European. */
export const US_DEFAULTS = {
  E: (29000 * KIP) / INCH ** 2,
  density: (490 * POUND) / FOOT ** 3,
  fy: (50 * KIP) / INCH ** 2,
  code: "aisc",
  series: "hss-square",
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

  /** The nearest round number in these units, in SI. */
  rounded(number, kind) {
    const shown = this.fromSI(number, kind);
    const tenth = 10 ** (Math.floor(Math.log10(Math.abs(shown))) - 1);
    const step = Math.abs(shown) < 20 * tenth ? tenth : 5 * tenth;
    return number && this.toSI(Math.round(shown / step) * step, kind);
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
