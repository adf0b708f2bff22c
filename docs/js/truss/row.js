// A row of joints along the span, and what the lever rule gives each of a load that stands anywhere on it, as in
// handbook/model/truss/row.py. Positions are in metres from the left end of the truss, or from a tower's base.
// Shares are lists of [joint, amount].

import { total } from "./sums.js";

// Both are shares of the row's length. A position that was rounded for display may overshoot its end.
const [ROUND_OFF, OVERSHOOT] = [1e-9, 1e-5];

/** Gives a joint's distance along each axis from the lowest coordinate of the truss. */
export const positionOf = ({ truss, units }, joint) =>
  truss.joints[joint].map((x, axis) => (x - truss.ranges[axis][0]) * units[axis]);

const offsetsOf = (gaps) => [0, ...gaps.map((_, k) => total(gaps.slice(0, k + 1)))];
const isPalindrome = (numbers) => numbers.every((x, k) => x === numbers.at(-1 - k));

/** The joints of one station, as on the two chords of a spatial truss, take equal parts. */
export class Row {
  constructor(structure, joints) {
    const [{ truss }, atStation] = [structure, new Map()];
    for (const joint of [...joints].sort((j, k) => j - k)) {
      const place = positionOf(structure, joint)[truss.scheme.axes.along];
      atStation.set(place, [...(atStation.get(place) ?? []), joint]);
    }
    this.names = truss.names;
    this.places = [...atStation.keys()].sort((x, y) => x - y);
    /** By station. */
    this.joints = this.places.map((place) => atStation.get(place));
    [this.start, this.end] = [this.places[0], this.places.at(-1)];
    this.length = this.end - this.start;
  }

  /** Gives the row that carries a load case per length, with the `direction` of that load. */
  static of(structure, load) {
    const forces = structure.truss.loads[structure.truss.scheme.loads[load].perLength];
    const direction = forces.values().next().value.map(Math.sign);
    return Object.assign(new Row(structure, forces.keys()), { direction });
  }

  holds(position) {
    const slack = OVERSHOOT * this.length;
    return position >= this.start - slack && position <= this.end + slack;
  }

  /** What is not given is the end of the row. Gives null if nothing lies between the two. */
  stretch(start = this.start, end = this.end) {
    const ends = [start, end].map((x) => this.#within(x));
    return Math.abs(ends[1] - ends[0]) > ROUND_OFF * this.length ? ends : null;
  }

  /** Gives the length of load that each joint carries. A triangle rises from 0 at `from` to 1 at `to`. */
  spread(from, to, triangle) {
    const [{ places }, [start, end]] = [this, this.stretch(from, to)];
    const lengths = places.map(() => 0);
    places.slice(1).forEach((right, k) => {
      const left = places[k];
      const [low, high] = [Math.max(left, Math.min(start, end)), Math.min(right, Math.max(start, end))];
      // Simpson's rule is exact here.
      (low < high ? [low, (low + high) / 2, high] : []).forEach((x, point) => {
        const load = (([1, 4, 1][point] * (high - low)) / 6) * (triangle ? (x - start) / (end - start) : 1);
        lengths[k] += (load * (right - x)) / (right - left);
        lengths[k + 1] += (load * (x - left)) / (right - left);
      });
    });
    return this.#byJoint([...lengths.entries()].filter(([, x]) => x > ROUND_OFF * this.length));
  }

  point(position) {
    return this.#standing([[this.#within(position), 1]]);
  }

  /** The heaviest axle stands at the position, or else in the middle of the row. */
  axles(forces, gaps, position = this.start + this.length / 2) {
    const offsets = offsetsOf(gaps);
    const lead = this.#within(position) - offsets[forces.indexOf(Math.max(...forces))];
    return this.#standing(offsets.map((x, k) => [lead + x, forces[k]]));
  }

  /**
   * Yields [words, shares] for each position of a moving group at which an effect can be extreme. An influence
   * line is straight between stations and drops to zero beyond the ends. So an axle then stands on a station, or
   * has just left the row.
   */
  *crossings(forces, gaps) {
    const offsets = offsetsOf(gaps);
    for (const way of isPalindrome(forces) && isPalindrome(gaps) ? [1] : [1, -1]) {
      for (const [station, place] of this.places.entries()) {
        const name = this.names[this.joints[station][0]];
        for (const [k, own] of offsets.entries()) {
          const axle = `${way < 0 ? "turned round, " : ""}with axle ${k + 1}`;
          const group = offsets.map((x, other) => [place + way * (x - own), forces[other]]);
          yield [`${axle} at ${name}`, this.#standing(group)];
          if ([this.start, this.end].includes(place) && group.length > 1)
            yield [`${axle} just beyond ${name}`, this.#standing(group.filter((_, other) => other !== k))];
        }
      }
    }
  }

  #within(position) {
    return Math.min(Math.max(position, this.start), this.end);
  }

  /** Takes [position, force], and leaves out those that are off the row. */
  #standing(forces) {
    const [{ places }, noise] = [this, ROUND_OFF * this.length];
    const onRow = forces.filter(([x]) => x >= this.start - noise && x <= this.end + noise);
    const shares = onRow.flatMap(([x, force]) => {
      const k = places.findIndex((place, next) => next > 0 && (place > x || place === this.end)) - 1;
      const [before, after] = [x - places[k], places[k + 1] - x];
      const far = before <= noise ? 0 : after <= noise ? 1 : before / (before + after);
      return [1 - far, far].map((share, side) => [k + side, force * share]);
    });
    return this.#byJoint(shares);
  }

  #byJoint(atStations) {
    return atStations.flatMap(([k, x]) => this.joints[k].map((joint, _, all) => [joint, x / all.length]));
  }
}
