// What the two folds that follow the calculator share.

import { follow } from "../ui/current.js";

export const NO_RESULT = "The calculator has no result for its present values.";

/** Draws at once, and again at each change of the calculator's values. A closed fold waits until it opens. */
export function whileOpen(root, draw) {
  const fold = root.closest("details");
  let latest;
  const redraw = () => fold.open && latest !== undefined && draw(latest);
  fold.addEventListener("toggle", redraw);
  follow((state) => {
    latest = state;
    redraw();
  });
  return redraw;
}

export const sizesText = (sizes, units) =>
  Object.entries(sizes).map(([name, x]) => `${name}\u00a0=\u00a0${units.text(x, "length")}`);
