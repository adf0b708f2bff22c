// Loaded on every page; each tool is fetched only where a page holds it.

import { wakeSwitches } from "./classes.js";
import { revealTarget } from "./folds.js";
import { wakeFollowers } from "./followers.js";

const TOOLS = {
  calculator: () => import("./calculator/main.js"),
  "any-joint": () => import("./any-joint/main.js"),
  gallery: () => import("./gallery.js"),
  girders: () => import("./girders.js"),
  chooser: () => import("./chooser/main.js"),
};
const SCROLLERS = ".equation, .scroller, .md-typeset__scrollwrap, pre > code";

wakeSwitches();
revealTarget();
wakeFollowers();
let moved = false;
for (const event of ["wheel", "pointerdown", "keydown"]) addEventListener(event, () => (moved = true));

for (const root of document.querySelectorAll("[data-tool]")) {
  const waiting = root.querySelector(".waiting");
  waiting.textContent = "Loading…";
  TOOLS[root.dataset.tool]()
    .then((tool) => tool.start(root))
    .then(
      () => {
        waiting.remove();
        if (!moved) revealTarget(); // the tool has pushed it down the page
        root.dataset.ready = "";
      },
      (error) => {
        waiting.textContent = "This tool could not be loaded. Reload the page to try again.";
        throw error;
      },
    );
}

// The theme leaves its search dialog without a name.
document.querySelector(".md-search")?.setAttribute("aria-label", "Search");
const query = document.querySelector(".md-search__input");
const startSearch = async () =>
  (await import("./search.js")).start(query, document.querySelector(".md-search-result"));
if (query === document.activeElement) startSearch();
else query?.addEventListener("focus", startSearch, { once: true });

/** What scrolls sideways must take the focus, so that the arrow keys can scroll it. */
function focusScrollers() {
  const boxes = [...document.querySelectorAll(SCROLLERS)].filter(
    (box) => !box.closest("details:not([open])"),
  );
  const scrolls = boxes.map((box) => box.scrollWidth > box.clientWidth);
  boxes.forEach((box, k) => {
    if (scrolls[k]) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  });
}

let timer;
function focusScrollersSoon() {
  clearTimeout(timer);
  timer = setTimeout(focusScrollers, 100);
}

// Opening a fold and loading a font both change the size of the page.
new ResizeObserver(focusScrollersSoon).observe(document.body);
new MutationObserver(focusScrollersSoon).observe(document.body, { childList: true, subtree: true });
