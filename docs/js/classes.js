// Shows the formulas of one residue class of n at a time. Without this script all stand side by side.

const holds = ({ dataset }, n) => n % dataset.period === Number(dataset.residue);
const switches = [...document.querySelectorAll(".class-switch")];

/** For an n that is a mechanism there is no formula, so the page stays as it is. */
export function showClassOf(n) {
  if (!switches.every((group) => [...group.children].some((button) => holds(button, n)))) return;
  for (const part of document.querySelectorAll("[data-period]")) {
    if (part.matches("button")) part.ariaPressed = holds(part, n);
    else part.classList.toggle("other-class", !holds(part, n));
  }
  for (const note of document.querySelectorAll(".exception[data-n]")) {
    note.classList.toggle("applies", Number(note.dataset.n) === n);
  }
}

export function wakeSwitches() {
  if (!switches.length) return;
  for (const group of switches) {
    group.addEventListener("click", ({ target }) => {
      if (!target.value) return;
      // What is above the switch changes its height, and the switch must stay under the finger.
      const before = group.getBoundingClientRect().top;
      showClassOf(Number(target.value));
      scrollBy(0, group.getBoundingClientRect().top - before);
    });
  }
  for (const part of document.querySelectorAll(".class-switch, .shown")) part.hidden = false;
  document.body.classList.add("one-class");
  showClassOf(Number(document.querySelector(".sheet")?.dataset.n ?? switches[0].firstChild.value));
}
