// The bar and the joint that the reader has marked, by a tap on the drawing, in a list or in a table.

import { html, notice, partsOf } from "../ui/dom.js";
import { rowsInView } from "../ui/tables.js";
import { View } from "../ui/view.js";
import { withinReach } from "./diagram.js";

// In pixels. Enlarged for a finger, a longer truss scrolls, and a shallower one is drawn deeper.
const [PIXELS_PER_BAR, LEAST_HEIGHT, MOST_HEIGHT, FITTED_HEIGHT, MOST_PIXELS] = [10, 110, 330, 240, 8000];

function enlarged(structure, width) {
  const least = Math.min(
    (PIXELS_PER_BAR * structure.lengths.length) / (structure.units.length - 1),
    MOST_PIXELS,
  );
  if (structure.truss.scheme.axes.along) return new View(structure, width, Math.max(MOST_HEIGHT, least));
  if (structure.units.length === 3)
    return new View(structure, Math.max(width, least), Math.max(MOST_HEIGHT, least / 2));
  return new View(structure, Math.max(width, least), MOST_HEIGHT, LEAST_HEIGHT);
}

export class Marking {
  #names = {};
  #warns = false;
  #lastTapped;
  #centred;

  constructor(root, inputs, update) {
    Object.assign(this, { inputs, parts: partsOf(root) });
    const { diagram, enlarge } = this.parts;
    enlarge.addEventListener("click", () => {
      enlarge.ariaPressed = String(enlarge.ariaPressed !== "true");
      update();
    });
    diagram.addEventListener("click", (event) => this.#tap(event));
    for (const kind of ["bar", "joint"]) {
      this.parts[`${kind}-list`].addEventListener("input", (event) => {
        event.stopPropagation();
        inputs.set({ [kind]: event.target.value || undefined });
      });
    }
    root.addEventListener("click", ({ target }) => {
      if (!target.dataset.marks) return;
      inputs.set({ [target.dataset.marks]: target.textContent });
      diagram.scrollIntoView({ block: "center" });
    });
  }

  /** A name in a link that this truss lacks is reported. One that a smaller n removes is just let go. */
  warnOfLoss() {
    this.#warns = true;
  }

  /** Takes up a new truss, and gives notices on the names that it lacks. */
  follow({ structure, truss }, { width }) {
    const { state } = this.inputs.form;
    if (this.view?.truss !== truss)
      this.#names = { joint: truss.names, bar: truss.bars.map((_, bar) => structure.barName(bar)) };
    const isEnlarged = this.parts.enlarge.ariaPressed === "true";
    this.view = isEnlarged ? enlarged(structure, width) : new View(structure, width, FITTED_HEIGHT);
    const notices = [];
    for (const [kind, names] of Object.entries(this.#names)) {
      this[kind] = names.indexOf(state[kind]);
      if (this[kind] >= 0 || !state[kind]) continue;
      if (this.#warns)
        notices.push(notice("warning", `This truss has no ${kind} ${state[kind].slice(0, 40)}.`));
      state[kind] = undefined;
    }
    this.#warns = false;
    return notices;
  }

  /** The bar whose influence line is shown. */
  get studiedBar() {
    return this.bar >= 0 ? this.bar : (Object.values(this.view.truss.marked)[0] ?? 0);
  }

  isInView(part) {
    return !this.parts[part].closest("details:not([open])");
  }

  options(kind) {
    const names = this.#names[kind];
    const option = (name) => html("option", { selected: name === names[this[kind]] ? "" : null }, name);
    return [
      html("option", { value: "" }, "None"),
      names.slice(...rowsInView(names.length, this[kind])).map(option),
    ];
  }

  /** Scrolls an enlarged drawing to what has just been marked, unless that is in view. */
  bringIntoView() {
    const [{ view, bar, joint }, { diagram }] = [this, this.parts];
    const before = this.#centred;
    this.#centred = { bar, joint, width: view?.width };
    if (!view || view.width <= diagram.clientWidth) return;
    const isNew = (kind) => this[kind] >= 0 && (before?.[kind] !== this[kind] || before.width !== view.width);
    const points = isNew("bar")
      ? view.ends(view.truss.bars[bar])
      : isNew("joint")
        ? [view.points[joint]]
        : [];
    const [xs, margin] = [points.map(([x]) => x), diagram.clientWidth / 5];
    if (
      xs.some((x) => x < diagram.scrollLeft + margin || x > diagram.scrollLeft + diagram.clientWidth - margin)
    )
      diagram.scrollLeft = (xs[0] + xs.at(-1) - diagram.clientWidth) / 2;
  }

  /** Where bars lie close together or behind one another, each further tap takes the next. */
  #tap({ target, clientX, clientY }) {
    const sheet = target.closest("svg");
    if (!sheet) return;
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(sheet.getScreenCTM().inverse());
    const near = withinReach(this.view, [x, y]);
    const isRepeated = String(near.toSorted()) === this.#lastTapped?.near;
    const place = isRepeated ? near.findIndex((item) => String(item) === this.#lastTapped.item) + 1 : 0;
    const [kind, number] = near[place % near.length];
    this.#lastTapped = { near: String(near.toSorted()), item: String([kind, number]) };
    this.inputs.set({ [kind]: this.#names[kind][number] });
  }
}
