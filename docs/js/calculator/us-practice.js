// US units bring the American code and sections with them, and SI takes back what the reader has left as it came.

import { notice } from "../ui/dom.js";
import { withCode } from "../ui/practice.js";
import { US_DEFAULTS } from "../ui/units.js";

export class UsPractice {
  /** Holds [the value before, the value that was brought] by the name of a field. */
  #brought = new Map();
  /** Names the fields that the reader has set, which then stay. */
  chosen = new Set();

  constructor(state, sections) {
    this.state = state;
    this.sections = sections;
  }

  /** Gives the changes of state that go with a switch to these units. */
  switchedTo(units) {
    const { state, chosen } = this;
    if (units === "si") {
      const kept = [...this.#brought].filter(([name, [, brought]]) => state[name] === brought);
      this.#brought.clear();
      return Object.fromEntries(kept.map(([name, [before]]) => [name, before]));
    }
    const changes = chosen.has("code") ? {} : { code: "aisc", ...withCode(state, "aisc") };
    // Older links have 210 GPa under either code.
    if (state.v !== "3") delete changes.E;
    if (!chosen.has("series") && !state.series.startsWith("hss")) changes.series = US_DEFAULTS.series;
    for (const [name, value] of Object.entries(changes)) this.#brought.set(name, [state[name], value]);
    return changes;
  }

  /** Picks HSS in place of the default sections, which are European. `canPick` is asked once they are loaded. */
  async bringSections(canPick) {
    const { state, sections } = this;
    const isWanted = () => state.units === "us" && state.series.startsWith("hss") && sections.areDefaults;
    if (isWanted() && !(await sections.load()) && isWanted() && canPick() && !sections.pick()) {
      for (const { name } of sections.fields) this.#brought.set(name, [undefined, state[name]]);
    }
  }

  /** Says what has changed beside the units. */
  get notice() {
    const changed = [...this.#brought]
      .filter(([, [before, brought]]) => before !== brought)
      .map(([name]) => name);
    const words = [
      changed.includes("code") && "AISC 360 with the combinations of ASCE 7",
      changed.some((name) => name.startsWith("section."))
        ? "the lightest HSS for these inputs"
        : changed.includes("series") && "HSS for the next pick of sections",
    ].filter(Boolean);
    return words.length ? notice("plain", `US units have brought ${words.join(", and ")}.`) : null;
  }
}
