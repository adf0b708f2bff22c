// The calculation sheet. The Print button and the browser's own Print go the same way.

import { partsOf } from "../ui/dom.js";

const PAPER_WIDTH = 640; // in pixels, within the margins of both A4 and Letter

export class Printing {
  isOn = false;

  constructor(root, update) {
    const folds = [...root.querySelectorAll(".needs-result details:not(.unprinted)")];
    let folded = [];
    partsOf(root).print.addEventListener("click", () => {
      this.asSheet();
      print();
    });
    root.addEventListener("click", () => this.asSheet());
    addEventListener("beforeprint", () => {
      if (location.hash === "#calculator") this.asSheet();
      this.isOn = true;
      // A reader who has not used the calculator prints the formulas of the page, and needs no working.
      folded = document.body.classList.contains("calculating") ? folds.filter((fold) => !fold.open) : [];
      for (const fold of folded) fold.open = true;
      update();
    });
    addEventListener("afterprint", () => {
      this.isOn = false;
      for (const fold of folded) fold.open = false;
      update();
    });
  }

  get width() {
    return this.isOn ? PAPER_WIDTH : undefined;
  }

  /** From now on, the page prints as the sheet alone. */
  asSheet() {
    document.body.classList.add("calculating");
  }
}
