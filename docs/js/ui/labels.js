// Puts names on a drawing of a truss, clear of its bars and of each other.

import { dot, total } from "../truss/sums.js";
import { svg } from "./dom.js";

const [CHARACTER, LINE, GAP] = [6.4, 12, 4]; // in pixels
// Down and up come first, and so win a tie.
const WAYS = [2, 6, 1, 3, 5, 7, 0, 4].map((k) => [Math.cos((k * Math.PI) / 4), Math.sin((k * Math.PI) / 4)]);
const FURTHER = [0, 13, 26, 39]; // at which a name that must appear is tried, with a line to its place

export class Labels {
  #boxes = [];
  elements = [];

  constructor(view) {
    this.view = view;
  }

  /** A name that is not `needed` is left out where it finds no room. */
  atJoint(joint, text, kind, needed) {
    const taken = this.view.takenAt(joint);
    const crowding = ([x, y]) => Math.max(...taken.map(([dx, dy]) => x * dx + y * dy));
    const ways = WAYS.toSorted((one, other) => crowding(one).toFixed(2) - crowding(other).toFixed(2));
    const clear = ways.filter((way) => crowding(way) < 0.8);
    this.#place(this.view.points[joint], needed ? ways : clear, needed ? FURTHER : [0], text, kind, needed);
  }

  atSupport(joint, text) {
    const [x, y] = this.view.points[joint];
    this.#place([x, y + 14], WAYS, FURTHER, text, "support-name", true);
  }

  atBar(bar, text, kind) {
    const { view } = this;
    const { start, end } = view.truss.bars[bar];
    const [[x0, y0], [x1, y1]] = view.ends({ start, end });
    const [x, y, length] = [(x0 + x1) / 2, (y0 + y1) / 2, Math.hypot(x1 - x0, y1 - y0) || 1];
    const normal = [(y0 - y1) / length, (x1 - x0) / length];
    // The name goes on the side that the other bars at its ends leave free.
    const beside = total([start, end].flatMap((joint) => view.barsAt(joint)).map((way) => dot(way, normal)));
    const outwards = beside > 1e-6 ? -1 : 1;
    const ways = [outwards, -outwards].map((side) => normal.map((part) => side * part));
    this.#place([x, y], [...ways, ...WAYS.slice(0, 2)], FURTHER, text, kind, true);
  }

  #place(point, ways, distances, text, kind, needed) {
    const [half, size] = [
      [(CHARACTER * text.length) / 2, LINE / 2],
      [this.view.width, this.view.height],
    ];
    const middleOf = (way, distance) =>
      point.map((x, k) => {
        const wanted = x + way[k] * (GAP + distance + half[k]);
        return Math.min(Math.max(wanted, half[k] + 1), size[k] - half[k] - 1);
      });
    const tried = distances.flatMap((distance) => ways.map((way) => [middleOf(way, distance), distance]));
    const overlaps = (middle) =>
      this.#boxes.some((box) =>
        [0, 1].every((k) => Math.abs(box.middle[k] - middle[k]) < box.half[k] + half[k]),
      );
    const [middle, distance] = tried.find(([place]) => !overlaps(place)) ?? (needed ? tried[0] : []);
    if (!middle) return;
    this.#boxes.push({ middle, half });
    if (distance) this.elements.unshift(svg("path", { class: "leader", d: `M${point}L${middle}` }));
    this.elements.push(this.view.label(middle, `name ${kind}`, text));
  }
}
