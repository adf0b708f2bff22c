// The camber to build in, so that the truss is straight under its dead load and a share of its variable load.

import { range } from "../truss/expand.js";
import { placeOfGreatest } from "../truss/response.js";
import { positionOf, Row } from "../truss/row.js";
import { addTo, total } from "../truss/sums.js";
import { html, svg } from "../ui/dom.js";

const NOISE = 1e-10; // of the largest camber
// In pixels. Numbers stand upright, so that each ordinate needs only one line of text.
const [SIDE, TEXT, RISE, PITCH] = [14, 52, 60, 17];

/** Gives it by joint, positive upwards. Wind, moving axles and imposed strains take no part. */
export function camberOf(assessment, share) {
  const { response, given } = assessment;
  const loads = assessment.selfWeight.slice();
  const factors = { dead: 1, live: share, snow: share, wind: 0 };
  for (const { kind, shape, forces } of given) addTo(loads, forces, shape === "axles" ? 0 : factors[kind]);
  const camber = assessment.deflectionsOf(response.displacements(response.forces(loads)));
  const noise = NOISE * range(camber.map(Math.abs))[1];
  return camber.map((x) => (Math.abs(x) > noise ? x : 0));
}

/** Lists the joints of the lowest row that carries a load, or else those in line with joint C. */
function lineOf({ scheme, structure, truss }) {
  const rows = Object.keys(scheme.loads).filter((load) => scheme.loads[load].wholeLength);
  const probe = truss.joints[truss.probes.deflection.joint];
  const inLine = [...truss.joints.keys()].filter((joint) => truss.joints[joint][1] === probe[1]);
  const lines = (
    rows.length ? rows.map((load) => Row.of(structure, load)) : [new Row(structure, inLine)]
  ).map((row) => row.joints.map(([joint]) => joint));
  const depths = lines.map(
    (line) => -total(line.map((joint) => structure.joints[joint].at(-1))) / line.length,
  );
  return lines[placeOfGreatest(depths)];
}

export function camberDiagram(assessment, camber, share, units, width) {
  const line = lineOf(assessment);
  const places = line.map((joint) => positionOf(assessment.structure, joint)[0]);
  const [low, high] = range([0, ...line.map((joint) => camber[joint])]);
  const px = (k) => SIDE + ((places[k] - places[0]) / (places.at(-1) - places[0])) * (width - 2 * SIDE);
  const py = (rise) => TEXT + (RISE * (high - rise)) / (high - low || 1);
  const text = (k, y, anchor, words) =>
    svg("text", { transform: `translate(${px(k) + 4} ${y}) rotate(-90)`, "text-anchor": anchor }, words);
  // Where the ordinates are too close for their numbers, the largest and the ends go first.
  const peak = placeOfGreatest(line.map((joint) => Math.abs(camber[joint])));
  const labelled = [];
  for (const k of [peak, 0, line.length - 1, ...line.keys()])
    if (labelled.every((other) => Math.abs(px(other) - px(k)) >= PITCH)) labelled.push(k);
  const [base, names] = [TEXT + RISE, assessment.truss.names];
  const ordinate = (k) => [
    svg("path", { class: "axis", d: `M${px(k)} ${Math.min(py(camber[line[k]]), py(0))}V${base + 5}` }),
    text(
      k,
      Math.min(py(camber[line[k]]), py(0)) - 6,
      "start",
      units.number(camber[line[k]], "displacement", "exact", 3),
    ),
    text(k, base + 9, "end", `${names[line[k]]} at ${units.number(places[k], "length")}`),
  ];
  const height = base + 2 * TEXT;
  const points = line.map((joint, k) => `${px(k)},${py(camber[joint])}`).join(" ");
  const caption = [
    `Camber (${units.name("displacement")}), upwards, at each joint's distance (${units.name("length")})`,
    "from the left end. It cancels the deflection under the dead load, the self-weight and",
    `${units.text(share, "share")} of the live load and snow.`,
    "Wind, moving axles and imposed strains take no part.",
  ];
  return [
    svg(
      "svg",
      {
        class: "chart",
        viewBox: `0 0 ${width} ${height}`,
        width,
        role: "img",
        "aria-label": "Camber diagram",
      },
      svg("path", { class: "axis", d: `M${SIDE} ${py(0)}H${width - SIDE}` }),
      labelled.map(ordinate),
      svg("g", { class: "series series-0" }, svg("polyline", { points })),
    ),
    html("p", { class: "aside" }, caption.join(" ")),
  ];
}
