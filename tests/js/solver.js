// The site's solver by itself. Python calls this.

import { expand } from "../../docs/js/truss/expand.js";
import { Response } from "../../docs/js/truss/response.js";
import { Structure } from "../../docs/js/truss/structure.js";
import { fetchJson } from "../../docs/js/ui/dom.js";

/** Gives the truss, its response to each load case, and the influence line of one bar. */
export async function solved(id, values, bar) {
  const truss = expand(await fetchJson(`schemes/${id}/calculator.json`), values);
  const structure = new Structure(truss, values);
  const response = new Response(structure);
  const cases = Object.keys(truss.loads).map((load) => {
    const forces = response.forces(structure.loads({ [load]: values.P }));
    return [load, { forces, displacements: response.displacements(forces) }];
  });
  return {
    names: truss.names,
    bars: truss.bars.map((_, k) => structure.barName(k)),
    joints: structure.joints,
    cases: Object.fromEntries(cases),
    influence: response.influence(bar),
  };
}
