// Elements are built with DOM methods only, so that text from a link or a scheme file stays text.

function builder(namespace) {
  return (tag, attributes = {}, ...children) => {
    const element = document.createElementNS(namespace, tag);
    for (const [name, text] of Object.entries(attributes)) if (text != null) element.setAttribute(name, text);
    append(element, children);
    return element;
  };
}

/** As `fill` for a new element, and quicker: the working of a truss has thousands. */
function append(element, children) {
  for (const child of children) {
    if (Array.isArray(child)) append(element, child);
    else if (child !== false && child != null) element.append(child);
  }
}

export const html = builder("http://www.w3.org/1999/xhtml");
export const svg = builder("http://www.w3.org/2000/svg");
export const math = builder("http://www.w3.org/1998/Math/MathML");

/** Replaces the children. Lists may be nested, and what is false or absent is left out. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child !== false && child != null));
}

/** The elements that a template marks with data-part, by that name. */
export function partsOf(root) {
  return Object.fromEntries(
    [...root.querySelectorAll("[data-part]")].map((part) => [part.dataset.part, part]),
  );
}

export function notice(kind, ...children) {
  return html("p", { class: `notice ${kind}` }, children);
}

export function button(text, onClick) {
  const element = html("button", { type: "button" }, text);
  element.addEventListener("click", onClick);
  return element;
}

/** A number that also stands in full, in SI, in the element's value. */
export function datum(name, number, text) {
  return html("data", { value: number, "data-name": name }, text);
}

/** A headline number. */
export function card(name, label, number, ...details) {
  return html(
    "div",
    { class: "card", "data-card": name },
    html("span", { class: "label" }, label),
    html("strong", {}, number),
    details.map((detail) => detail && html("span", {}, detail)),
  );
}

/** The first cell of each row is its heading. */
export function table(headings, rows, current = -1) {
  const row = ([first, ...cells], k) =>
    html(
      "tr",
      { "aria-current": k === current ? "true" : null },
      html("th", { scope: "row" }, first),
      cells.map((cell) => html("td", {}, cell)),
    );
  const head = headings.map((heading) => html("th", { scope: "col" }, heading));
  return html(
    "table",
    { class: "grid" },
    html("thead", {}, html("tr", {}, head)),
    html("tbody", {}, rows.map(row)),
  );
}

export function sentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export async function fetchJson(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  return response.json();
}

/** Gives how many times larger than the theme's usual 20 pixels the reader has made the text. */
export const textScale = () =>
  Math.max(1, Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 20);

/** Drawings are made in pixels, so that their text keeps its size. Larger text leaves less room, too. */
export function onWidthChange(element, redraw) {
  const room = () => `${element.clientWidth} ${textScale()}`;
  let before = room();
  new ResizeObserver(() => {
    if (before === room()) return;
    before = room();
    requestAnimationFrame(redraw);
  }).observe(element);
}
