// Binds a form to a state: numbers in SI and choices, each under the name of its field.
//
// An input's data-kind names its kind of quantity, and data-rule may allow it to be "optional", "signed"
// or "zero", or make it a "list" of numbers. The kinds "section", "combinations" and "joint" are held as text.
// An element with data-when="choice=value" is shown, and its fields count, only for that choice;
// "choice!=value" is for any other.

import { linesOf, readRules } from "../assessment/combinations.js";
import { sectionNamed } from "../assessment/sections.js";
import { BadInput, parse, parseFeet, plainDigits } from "./numbers.js";
import { Units } from "./units.js";

// In SI. Within these, no power in a formula leaves the range of floating point.
const [SMALLEST, LARGEST] = [1e-9, 1e15];
// Each gives what the state holds for a text, or throws.
const TEXT_KINDS = {
  section: (text) => sectionNamed(text).name,
  combinations: (text) => readRules(text) && linesOf(text).join("; "),
  joint: (text) => {
    if (!text.trim()) throw new BadInput("Name a joint, such as L[2].");
    return text.trim().slice(0, 40);
  },
};

export class Form {
  /** The text of each field that holds no usable number. */
  #bad = new Map();
  /** Says, by the name of a field, why its value does not suit the other inputs. */
  #objections = new Map();

  /** `convert(state, name, choice)` gives the numbers that keep the structure the same under a new choice. */
  constructor(element, state, onChange, convert = () => ({})) {
    this.element = element;
    this.state = state;
    this.findFields();
    this.material = element.querySelector("[data-presets]");
    element.addEventListener("submit", (event) => event.preventDefault());
    element.addEventListener("input", ({ target }) => {
      if (target.dataset.kind) this.#read(target, target.value, this.units);
      else if (target === this.material) this.#choosePreset();
      else Object.assign(state, convert(state, target.name, target.value), { [target.name]: target.value });
      if (target.name === "units") this.#readFeet();
      this.show(target);
      onChange(target);
    });
    element.hidden = false;
  }

  /** Must be called after fields have been added to the form or taken from it. */
  findFields() {
    this.inputs = [...this.element.querySelectorAll("[data-kind]")];
  }

  /** Replaces the whole state. */
  reset(state) {
    for (const name of Object.keys(this.state)) delete this.state[name];
    Object.assign(this.state, state);
    this.#bad.clear();
  }

  get units() {
    return new Units(this.state.units);
  }

  /** The inputs that count under the present choices. */
  get active() {
    return this.inputs.filter((input) => !input.closest("[data-when][hidden]"));
  }

  /** Gives the lists and switches of these names that the form has, as far as they count. */
  choices(names) {
    const found = names.flatMap((name) => this.element.querySelector(`[name="${name}"]`) ?? []);
    return found.filter((choice) => !choice.closest("[data-when][hidden]"));
  }

  get faults() {
    return this.active.filter((input) => this.#messageFor(input));
  }

  /** Tells whether every field that counts holds a value, even one that does not suit the others. */
  get isReadable() {
    return !this.active.some((input) => this.#bad.has(input));
  }

  /** Takes [name of a field, message] for each value that does not suit the other inputs. */
  object(objections) {
    this.#objections = new Map(objections);
    if (objections.length) this.#showFaults();
  }

  /** Gives the value of a field with its unit. */
  textOf({ name, dataset: { kind } }) {
    const value = this.state[name];
    return kind in TEXT_KINDS
      ? value
      : [value]
          .flat()
          .map((x) => this.units.text(x, kind, "exact", 6).replace("\u00a010⁻", "\u00a0×\u00a010⁻"))
          .join(", ");
  }

  /** Takes the text of a link, where numbers are in SI. Returns whether the form has such a field and choice. */
  restore(name, text) {
    const input = this.inputs.find((candidate) => candidate.name === name);
    if (input) this.#read(input, text, null);
    const choice = !input && this.#options().some(([field, option]) => field === name && option === text);
    if (choice) this.state[name] = text;
    return Boolean(input) || choice;
  }

  set(name, number) {
    this.state[name] = number;
    this.#bad.delete(this.element.elements[name]);
    this.show();
  }

  /** Writes the state into the fields, except the one that is being typed in. */
  show(edited) {
    const { state, units, element } = this;
    for (const part of element.querySelectorAll("[data-when]")) {
      const [name, relation, choice] = part.dataset.when.split(/(!?=)/);
      part.hidden = ((state[name] ?? "") === choice) !== (relation === "=");
    }
    for (const { name } of element.querySelectorAll("select[name], [type=radio]")) {
      element.elements[name].value = state[name] ?? "";
    }
    for (const input of this.inputs) {
      const [field, fault, { kind }] = [input.closest(".field"), this.#bad.get(input), input.dataset];
      if (input !== edited) input.value = fault?.text ?? shown(state[input.name], kind, units);
      if (!(kind in TEXT_KINDS)) field.querySelector(".unit").textContent = units.name(kind);
      // A keypad of digits has no minus sign, no separator, and no marks for feet and inches.
      const needsSigns =
        /signed|list/.test(input.dataset.rule) || (kind === "length" && state.units === "us");
      if (!(kind in TEXT_KINDS || kind === "count")) input.inputMode = needsSigns ? "text" : "decimal";
    }
    this.#showFaults();
    if (edited !== this.material) this.#showPreset();
  }

  #messageFor(input) {
    const isMissing = this.state[input.name] === undefined && !input.dataset.rule?.includes("optional");
    return (
      this.#bad.get(input)?.message ?? this.#objections.get(input.name) ?? (isMissing ? "Enter a value." : "")
    );
  }

  #showFaults() {
    for (const input of this.inputs) {
      const message = this.#messageFor(input);
      input.setAttribute("aria-invalid", String(Boolean(message)));
      input.closest(".field").querySelector(".error").textContent = message;
    }
    for (const input of this.faults) input.closest("details")?.setAttribute("open", "");
  }

  /** A length that was typed in feet and inches under SI becomes good in US units. */
  #readFeet() {
    for (const [input, { text }] of [...this.#bad])
      if (input.dataset.kind === "length") this.#read(input, text, this.units);
  }

  #options() {
    return [...this.element.querySelectorAll("select[name] option, [type=radio]")].map((option) => [
      option.closest("[name]").name,
      option.value,
    ]);
  }

  #read(input, text, units) {
    try {
      this.state[input.name] = checked(input, text, units);
      this.#bad.delete(input);
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      this.#bad.set(input, {
        text: text.slice(
          0,
          input.dataset.kind === "combinations" || input.dataset.rule?.includes("list") ? 2000 : 60,
        ),
        message: error.message,
      });
    }
  }

  /** What a material sets, as far as this form has fields for it. */
  #preset(option) {
    return Object.entries(JSON.parse(option.dataset.sets ?? "{}")).filter(
      ([name]) => this.element.elements[name],
    );
  }

  #choosePreset() {
    const preset = this.#preset(this.material.selectedOptions[0]);
    for (const [name, number] of preset) this.set(name, number);
    if (!preset.length) this.element.elements.E.closest("details").open = true;
  }

  #showPreset() {
    // The expansion varies within one material.
    const matches = ([name, number]) =>
      name === "expansion" || Math.abs(this.state[name] / number - 1) < 2e-4;
    // The last option sets nothing, and so matches whatever is left.
    [...this.material.options].find((option) => this.#preset(option).every(matches)).selected = true;
  }
}

function shown(value, kind, units) {
  if (value === undefined) return "";
  if (kind in TEXT_KINDS) return linesOf(value).join("\n");
  return [value]
    .flat()
    .map((x) => plainDigits(units.fromSI(x, kind), 6))
    .join("; ");
}

function checked(input, text, units) {
  const { kind, rule = "" } = input.dataset;
  if (!text.trim() && rule.includes("optional")) return undefined;
  if (kind in TEXT_KINDS) return TEXT_KINDS[kind](text);
  if (!rule.includes("list")) return checkedNumber(input, text, units);
  // A typed comma may be a decimal sign, and a space may stand between feet and inches.
  const separator = !units ? "," : /['"′″’”a-z]/i.test(text) ? /;|,\s/ : /[;\s]+|,\s/;
  const items = text.split(separator).filter((item) => item.trim());
  return (items.length ? items : [""]).map((item) => checkedNumber(input, item, units));
}

function checkedNumber({ name, dataset: { kind, rule = "", min, max } }, text, units) {
  const typed = units?.name(kind) === "ft" ? parseFeet(text) : parse(text);
  const number = units ? units.toSI(typed, kind) : typed;
  if (kind === "count") {
    if (number > Number(max)) throw new BadInput(`At most ${max} here.`);
    if (!Number.isInteger(number)) throw new BadInput("Enter a whole number.");
    if (number < Number(min)) throw new BadInput(`This scheme starts at ${name} = ${min}.`);
  }
  if (number < 0 && rule.includes("zero")) throw new BadInput("Must not be negative.");
  if (number <= 0 && !/signed|zero/.test(rule)) throw new BadInput("Must be above zero.");
  if (kind === "share" && number > 1) throw new BadInput("At most 100.");
  if (kind === "angle" && number >= 90) throw new BadInput("Must be below 90.");
  if (Math.abs(number) > LARGEST) throw new BadInput("Too large.");
  if (number && Math.abs(number) < SMALLEST) throw new BadInput("Too small.");
  return number;
}
