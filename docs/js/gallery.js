// Filters the gallery by name and kind.

import { words } from "./words.js";

export function start(root) {
  const form = root.querySelector("form");
  const families = [...document.querySelectorAll(".gallery")].map((cards) => ({
    cards,
    heading: cards.previousElementSibling,
  }));

  function update() {
    const [typed, kind] = [words(form.elements.name.value), form.elements.kind.value];
    const filtering = Boolean(typed.length || kind);
    let count = 0;
    for (const { cards, heading } of families) {
      const wanted = kind ? heading.id === kind : !filtering || heading.id !== "most-used";
      for (const card of cards.children) {
        const names = words(card.dataset.names);
        card.hidden = !wanted || !typed.every((word) => names.some((name) => name.startsWith(word)));
      }
      const shown = cards.querySelectorAll(":scope > :not([hidden])").length;
      for (const part of [cards, heading]) part.hidden = !shown;
      count += shown;
    }
    const found = count === 1 ? "1 scheme." : `${count || "No"} schemes.`;
    root.querySelector("[data-part=count]").textContent = filtering ? found : "";
  }

  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  update();
}
