// What "Cite" and "Copy" offer, and the text of each for one part of a formula's data file.

export const FORMATS = {
  cite: {
    text: { label: "Plain text" },
    bibtex: { label: "BibTeX" },
    csl: { label: "CSL-JSON" },
    link: { label: "Link" },
  },
  copy: {
    latex: { label: "LaTeX", hint: "It needs the package amsmath." },
    python: { label: "Python", hint: "A function in SI units." },
    matlab: { label: "MATLAB", hint: "A function file in SI units; it runs in Octave too." },
    spreadsheet: {
      label: "Spreadsheet",
      hint: "Paste at cell A1 of an empty sheet; the inputs are in column B.",
    },
  },
};

export function partLabel(part) {
  return part.coefficient ? `Coefficient ${part.coefficient}` : "Whole formula";
}

export function textOf(data, part, format) {
  if (format in part.code) return part.code[format];
  // With no address set at build time, the site is wherever this script is served from.
  const url = new URL(part.link, data.site || new URL("../../", import.meta.url)).href;
  if (format === "link") return url;
  const suffix = part.coefficient ? `, coefficient ${part.coefficient}` : "";
  const fields = { id: part.id, hash: part.hash, url, suffix };
  return data.citations[format].replace(/⟦(id|hash|url|suffix)⟧/g, (_, name) => fields[name]);
}
