// The folds that follow the calculator, without their page. Python calls this.

import { fetchJson } from "../../docs/js/ui/dom.js";
import { sectionNumbers } from "../../docs/js/working/beam.js";
import { blocks } from "../../docs/js/working/blocks.js";

/** Gives the blocks of each deflection by its id, and the numbers of the equivalent beam. */
export async function worked(id, values) {
  const [scheme, { deflections, section }] = await Promise.all(
    ["calculator", "working"].map((name) => fetchJson(`schemes/${id}/${name}.json`)),
  );
  return {
    blocks: Object.fromEntries(deflections.map((x) => [x.id, blocks(scheme, x, values)])),
    section: section && sectionNumbers(section, scheme.groups, { ...values, density: 7850 }),
  };
}
