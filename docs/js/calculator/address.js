// Keeps the address of the page and the state of the calculator the same, whichever of them changes.

import { forget, query, remember, rememberNow } from "../ui/link.js";

export class Address {
  /** The query that the form stands for. */
  #search = location.search;

  /** `reopen` is called when Back or Forward leads to other inputs. */
  constructor(root, inputs, reopen) {
    this.inputs = inputs;
    this.hash = document.getElementById("calculator") ? "#calculator" : "";
    // The scheme's page and its page of forces hand their inputs to each other.
    const folder = new URL(".", new URL(root.dataset.source, location.href)).pathname;
    const other = this.hash ? `${folder}forces/` : folder;
    this.links = [...document.querySelectorAll("article a[href]")].filter((x) => x.pathname === other);
    // A link makes a new entry in the history, so the old one must first be up to date.
    addEventListener("click", ({ target }) => target.closest("a[href]") && rememberNow(), true);
    addEventListener("popstate", () => {
      forget();
      if (location.search === this.#search) return;
      this.#search = location.search;
      reopen();
    });
  }

  get href() {
    return new URL(query(this.inputs.stored) + this.hash, location.href).href;
  }

  store() {
    const { href } = this;
    this.#search = new URL(href).search;
    remember(href);
    this.handOver();
  }

  handOver() {
    for (const link of this.links) link.search = this.#search;
  }
}
