// The list of loads on the form. The scheme's own loads have a row each, hidden until it is used. The row of an
// added load is a copy of the template for its shape, with its number in place of "new-SHAPE" in every name.

import { faultOf, MOST_ADDED } from "../assessment/added.js";
import { expand } from "../truss/expand.js";
import { Structure } from "../truss/structure.js";
import { partsOf } from "../ui/dom.js";
import { addedNumbers, resolve, startOfAdded } from "./brief.js";

const NAMING = ["name", "id", "for", "aria-describedby"];
const fieldsIn = (row) => [...row.querySelectorAll("[name]")];

export class LoadList {
  constructor(scheme, form, onChange) {
    Object.assign(this, { scheme, form, parts: partsOf(form.element) });
    const { add, menu } = this.parts;
    add.addEventListener("click", () => this.#showMenu(menu.hidden));
    menu.addEventListener("click", ({ target: { dataset } }) => {
      const row = dataset.shape
        ? this.#add(dataset.shape)
        : this.#rows.find((x) => x.dataset.load === dataset.adds);
      if (!row || !(dataset.shape || dataset.adds)) return;
      row.hidden = false;
      this.#showMenu(false);
      onChange();
      const amount = form.active.find((input) => row.contains(input));
      amount.focus();
      amount.select();
    });
    this.parts["load-list"].addEventListener("click", ({ target }) => {
      if (!target.matches(".remove")) return;
      this.#remove(target.closest(".load"));
      add.focus();
      onChange();
    });
  }

  get #rows() {
    return [...this.parts["load-list"].children];
  }

  /** Names the lists that choose something about a load in view. */
  get choices() {
    const lists = this.#rows
      .filter((row) => !row.hidden)
      .flatMap((row) => [...row.querySelectorAll("select")]);
    return lists.map(({ name }) => name);
  }

  /** Makes the rows that a link's added loads need, with nothing in them. */
  prepare(parameters) {
    for (const row of this.#rows) row.dataset.load ? row.setAttribute("hidden", "") : row.remove();
    for (let number = 1; number <= MOST_ADDED; number++) {
      const shape = parameters.get(`shape.${number}`);
      if (this.#template(shape)) this.#insert(shape, number);
    }
    this.form.findFields();
  }

  /** A row stays in view while the reader clears its field. Only its button removes it. */
  show() {
    const { form, parts } = this;
    const [active, faults] = [new Set(form.active), form.faults];
    const isUsed = (field) => faults.includes(field) || (active.has(field) && form.state[field.name]);
    for (const row of this.#rows.filter(({ hidden }) => hidden)) row.hidden = !fieldsIn(row).some(isUsed);
    const inView = this.#rows.filter(({ hidden }) => !hidden).map(({ dataset }) => dataset.load);
    const isFull = addedNumbers(form.state).length === MOST_ADDED;
    for (const { dataset, style } of parts.menu.children)
      style.display = (dataset.shape ? isFull : inView.includes(dataset.adds)) ? "none" : "";
  }

  /** Gives [name of a field, message] for each load that could not act on the present truss. */
  faults() {
    const [{ scheme }, { state, units }] = [this, this.form];
    const brief = resolve(scheme, state);
    const structure = new Structure(expand(scheme, brief), brief);
    return brief.loads.flatMap((load) => {
      if (load.P && load.case && state.v === "3" && !structure.truss.loads[load.case].size)
        return [[`P.${load.name}`, "At this n it has no joint to act on."]];
      const fault = load.shape && faultOf(structure, load, (x) => units.text(x, "length", "exact", 6));
      return fault ? [[`${fault.stem}.${load.number}`, fault.message]] : [];
    });
  }

  #showMenu(open) {
    this.parts.menu.hidden = !open;
    this.parts.add.setAttribute("aria-expanded", String(open));
  }

  #template(shape) {
    return [...document.querySelectorAll("template[data-shape]")].find((x) => x.dataset.shape === shape);
  }

  #add(shape) {
    const { scheme, form } = this;
    let number = 1;
    while (`shape.${number}` in form.state) number++;
    const [row, start] = [this.#insert(shape, number), startOfAdded(scheme, form.state, shape)];
    for (const { name } of fieldsIn(row)) form.state[name] = start[name.split(".")[0]] ?? form.state[name];
    form.findFields();
    return row;
  }

  #insert(shape, number) {
    const row = this.#template(shape).content.firstElementChild.cloneNode(true);
    for (const part of row.querySelectorAll("*")) {
      for (const name of NAMING.filter((x) => part.hasAttribute(x)))
        part.setAttribute(name, part.getAttribute(name).replaceAll(`.new-${shape}`, `.${number}`));
    }
    row.querySelector(".number").textContent = number;
    row.querySelector(".remove").setAttribute("aria-label", `Remove load ${number}`);
    for (const list of row.querySelectorAll("select")) this.form.state[list.name] = list.value;
    this.parts["load-list"].append(row);
    return row;
  }

  #remove(row) {
    const { form } = this;
    if (row.dataset.load) {
      // The first load would come back with its default if a link did not name it.
      for (const { name, dataset } of row.querySelectorAll("input"))
        form.set(name, dataset.rule.includes("optional") ? undefined : 0);
      row.hidden = true;
      return;
    }
    for (const { name } of fieldsIn(row)) delete form.state[name];
    row.remove();
    form.findFields();
  }
}
