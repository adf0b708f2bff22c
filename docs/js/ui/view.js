// Places a truss on the screen, to scale: in elevation if planar, in axonometry if spatial.

import { range } from "../truss/expand.js";
import { svg } from "./dom.js";

// Where each axis points on the screen, as [right parts, down parts].
const PLANAR = [
  [1, 0],
  [0, -1],
];
const GIRDER = [
  [0.99, 0.52, 0],
  [0.1, -0.36, -1],
];
const TOWER = [
  [0.97, 0.42, 0],
  [0.16, -0.34, -1],
];
const MARGIN = [20, 36];
const ARROW = 24;
// With more joints than this, dots and arrows would only blot the drawing.
const DETAILED = 500;

const at = ([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`;

export class View {
  #leaving;
  #arrows = new Map();

  /** A planar girder that would come out lower than `leastHeight` is drawn deeper than it is. */
  constructor(structure, width, mostHeight, leastHeight = 0) {
    this.structure = structure;
    this.truss = structure.truss;
    this.axes = structure.units.length === 2 ? PLANAR : this.truss.scheme.axes.along ? TOWER : GIRDER;
    const raw = structure.joints.map((position) => this.project(position));
    const [[left, right], [top, bottom]] = [0, 1].map((k) => range(raw.map((point) => point[k])));
    this.scale = Math.min((width - 2 * MARGIN[0]) / (right - left), mostHeight / (bottom - top));
    this.stretch = Math.max(1, Math.floor((2 * leastHeight) / ((bottom - top) * this.scale)) / 2);
    this.width = width;
    this.height = (bottom - top) * this.scale * this.stretch + 2 * MARGIN[1];
    this.points = raw.map(([x, y]) => [
      width / 2 + (x - (left + right) / 2) * this.scale,
      MARGIN[1] + (y - top) * this.scale * this.stretch,
    ]);
    this.shortest = range(structure.lengths)[0] * this.scale;
  }

  project(vector) {
    return this.axes.map((parts) => parts.reduce((sum, part, axis) => sum + part * vector[axis], 0));
  }

  ends(bar, points = this.points) {
    return [points[bar.start], points[bar.end]];
  }

  sheet(title, ...children) {
    const { width, height } = this;
    return svg(
      "svg",
      { class: "truss", viewBox: `0 0 ${width} ${height}`, width, role: "img", "aria-label": title },
      children,
    );
  }

  bars(attributes, bars = this.truss.bars, points = this.points) {
    return svg("path", {
      ...attributes,
      d: bars.map((bar) => `M${this.ends(bar, points).map(at).join("L")}`).join(""),
    });
  }

  /** The bars in the colours of their utilisation, which is undefined where it is not known. */
  utilised(utilisations) {
    const steps = [0.5, 0.8, 1];
    const level = (used) => (used === undefined ? "unknown" : steps.filter((step) => used > step).length);
    return ["unknown", 0, 1, 2, 3].map((own) => {
      const bars = this.truss.bars.filter((_, k) => level(utilisations[k]) === own);
      return bars.length > 0 && this.bars({ class: `used used-${own}` }, bars);
    });
  }

  joints() {
    const shown = this.points.length <= DETAILED && this.shortest > 6;
    return (
      shown && svg("path", { class: "joints", d: this.points.map((point) => `M${at(point)}h0`).join("") })
    );
  }

  ring(joint) {
    const [cx, cy] = this.points[joint];
    return svg("circle", { class: "ring", cx, cy, r: 6 });
  }

  /** Lists the directions, as unit vectors, in which bars leave a joint on the screen. */
  barsAt(joint) {
    if (!this.#leaving) {
      this.#leaving = this.points.map(() => []);
      for (const bar of this.truss.bars) {
        const [[x0, y0], [x1, y1]] = this.ends(bar);
        const length = Math.hypot(x1 - x0, y1 - y0) || 1;
        this.#leaving[bar.start].push([(x1 - x0) / length, (y1 - y0) / length]);
        this.#leaving[bar.end].push([(x0 - x1) / length, (y0 - y1) / length]);
      }
    }
    return this.#leaving[joint];
  }

  /** Lists the directions around a joint that its bars, its support and any arrow drawn so far take up. */
  takenAt(joint) {
    const support = this.truss.links.some((link) => link.joint === joint)
      ? [
          [-0.4, 0.92],
          [0.4, 0.92],
        ]
      : [];
    return [...this.barsAt(joint), ...support, ...(this.#arrows.get(joint) ?? [])];
  }

  label([x, y], kind, text) {
    return svg("text", { class: kind, x, y: y + 4, "text-anchor": "middle" }, text);
  }

  /** A triangle under each held joint, or beside it on a wall; a roller stands clear of its ground. */
  supports() {
    const { links, joints, scheme } = this.truss;
    const held = [...new Set(links.map((link) => link.joint))];
    const wall = held.every((joint) => joints[joint][0] === joints[held[0]][0]) && !scheme.axes.along;
    return held.map((joint) => {
      const own = links.filter((link) => link.joint === joint);
      const sideways = wall || own.every((link) => link.axis === 0);
      const turn = sideways ? (this.points[joint][0] < this.width / 2 ? 90 : -90) : 0;
      const ground = own.length < this.structure.units.length ? 15 : 11;
      const transform = `translate(${at(this.points[joint])}) rotate(${turn})`;
      return svg("path", { class: "support", transform, d: `M0 0l7 11h-14zM-11 ${ground}h22` });
    });
  }

  /** An arrow for each loaded joint; `loads` goes by joint and axis. */
  arrows(loads) {
    const dimension = this.structure.units.length;
    if (this.points.length > DETAILED && loads.filter(Boolean).length > 4) return null;
    const vectors = this.points.map((_, j) =>
      this.project(loads.subarray(j * dimension, (j + 1) * dimension)),
    );
    const largest = range(vectors.map((vector) => Math.hypot(...vector)))[1];
    const arrows = vectors.map(([x, y], joint) => {
      const size = Math.hypot(x, y);
      if (!size) return "";
      const [point, length] = [this.points[joint], ARROW * (0.6 + (0.4 * size) / largest)];
      // An arrow pushes on its joint or hangs from it, whichever keeps it clearer of the bars.
      const cosines = this.barsAt(joint).map(([dx, dy]) => (dx * x + dy * y) / size);
      const hangs = Math.max(...cosines) < -Math.min(...cosines) - 0.01;
      this.#arrows.set(joint, [[x, y].map((part) => (hangs ? part : -part) / size)]);
      const tip = hangs ? length + 4 : -4;
      const place = (along, aside) =>
        at([point[0] + (along * x - aside * y) / size, point[1] + (along * y + aside * x) / size]);
      return `M${place(tip - length, 0)}L${place(tip, 0)}M${place(tip - 6, 3)}L${place(tip, 0)}L${place(tip - 6, -3)}`;
    });
    return svg("path", { class: "loads", d: arrows.join("") });
  }
}
