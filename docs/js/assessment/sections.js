// The list of hollow sections, which is fetched when it is first needed.

import { fetchJson } from "../ui/dom.js";

const [bySeries, byName] = [new Map(), new Map()];

export async function loadSections() {
  if (bySeries.size) return;
  const listed = await fetchJson(new URL("../../sections.json", import.meta.url));
  for (const [key, { curve, round, rows }] of Object.entries(listed)) {
    const sections = rows.map(([name, area, least, greatest, wall]) => ({
      name,
      area,
      least,
      greatest,
      wall,
      curve,
      round,
    }));
    bySeries.set(key, sections);
    for (const section of sections) byName.set(section.name, section);
  }
}

/** Lightest first; empty until they are loaded. */
export const sectionsOf = (series) => bySeries.get(series) ?? [];

export const sectionNamed = (name) => byName.get(name);
