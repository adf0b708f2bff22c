// Tables of numbers: on the page without a clipped digit, on the clipboard, and as a CSV file.

import { html, table } from "./dom.js";
import { outwards } from "./numbers.js";

const MOST_ROWS = 400; // on the page; a copy has all
const MOST_PRINTED_COLUMNS = 7;

/** Gives [first, last + 1] of the rows that are shown, around the current one. */
export function rowsInView(count, current) {
  const first = Math.max(0, Math.min(current - MOST_ROWS / 2, count - MOST_ROWS));
  return [first, Math.min(count, first + MOST_ROWS)];
}

/**
 * A column is {label, of(item)} for text, with the `kind` of quantity for a number in SI, and a `claim` if that is
 * rounded one way. A column of names may say what a click `marks`. One that is `copiedOnly` stays off the page.
 */
export class Spreadsheet {
  constructor(columns, items, units) {
    Object.assign(this, { items, units, columns: columns.filter(Boolean) });
  }

  table(current = -1) {
    const columns = this.columns.filter(({ copiedOnly }) => !copiedOnly);
    const [first, end] = rowsInView(this.items.length, current);
    const rows = this.items
      .slice(first, end)
      .map((item) => columns.map((column) => this.#cell(column, item)));
    const part = `These are rows ${first + 1} to ${end} of ${this.items.length}. A copy has them all.`;
    return [
      table(this.#headings(columns), rows, current - first),
      rows.length < this.items.length && html("p", { class: "aside" }, part),
    ];
  }

  /** A spreadsheet reads pasted numbers with the reader's own decimal sign. */
  tabSeparated() {
    const point = (1.5).toLocaleString(navigator.language).includes(",") ? "," : ".";
    return this.#lines(String, (number) => number.replace(".", point))
      .map((row) => row.join("\t"))
      .join("\n");
  }

  /** The byte order mark makes Excel read it as UTF-8. */
  commaSeparated() {
    const lines = this.#lines((text) => `"${text.replaceAll('"', '""')}"`, String);
    return `\ufeff${lines.map((row) => `${row.join(",")}\r\n`).join("")}`;
  }

  #headings(columns) {
    return columns.map(({ label, kind }) => (kind ? this.units.heading(label, kind) : label));
  }

  #number({ kind, claim }, value, count) {
    return outwards(this.units.fromSI(value, kind), claim, kind === "count" ? 15 : count);
  }

  #cell(column, item) {
    const value = column.of(item);
    if (column.marks) return html("button", { type: "button", "data-marks": column.marks }, value);
    if (!column.kind) return value;
    if (!Number.isFinite(value)) return "–";
    return html("data", { value }, this.#number(column, value, column.digits ?? 4).replaceAll("-", "−"));
  }

  #lines(asText, asNumber) {
    const cell = (column, value) =>
      column.kind ? (Number.isFinite(value) ? asNumber(this.#number(column, value, 10)) : "") : asText(value);
    const rows = this.items.map((item) => this.columns.map((column) => cell(column, column.of(item))));
    return [this.#headings(this.columns).map(asText), ...rows];
  }
}

export function onClickCopy(button, text) {
  const label = button.textContent;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(text());
      button.textContent = "Copied";
    } catch {
      button.textContent = "The browser does not allow copying";
    }
    setTimeout(() => button.replaceChildren(label), 2000);
  });
}

/** Wakes the buttons with data-copy or data-download. `named` gives the spreadsheet that such a value names. */
export function offerCopies(root, stem, named) {
  for (const button of root.querySelectorAll("[data-copy]"))
    onClickCopy(button, () => named(button.dataset.copy).tabSeparated());
  for (const button of root.querySelectorAll("[data-download]")) {
    const name = button.dataset.download;
    button.addEventListener("click", () => {
      const href = URL.createObjectURL(new Blob([named(name).commaSeparated()], { type: "text/csv" }));
      html("a", { href, download: `${stem}-${name}.csv` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    });
  }
}

/**
 * Scrolling sideways would show part of a number, so a table that is too wide puts each row in a block, with a
 * heading on every cell. Paper cannot be measured, so there the number of columns decides.
 */
export function fitTables(root, onPaper = false) {
  const tables = [...root.querySelectorAll("table.grid")].filter((x) => !x.closest("details:not([open])"));
  for (const grid of tables) grid.classList.remove("stacked");
  const isTooWide = (grid) =>
    onPaper
      ? grid.rows[0].cells.length > MOST_PRINTED_COLUMNS
      : grid.offsetWidth > grid.parentElement.clientWidth;
  for (const grid of tables.filter(isTooWide)) {
    const headings = [...grid.rows[0].cells].map((cell) => cell.textContent);
    for (const cell of grid.tBodies[0].querySelectorAll("th, td"))
      cell.dataset.label = headings[cell.cellIndex];
    grid.classList.add("stacked");
  }
}
