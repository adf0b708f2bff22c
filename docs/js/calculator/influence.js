// The influence line of a bar: its force as a unit load travels along the truss.

import { placeOfGreatest } from "../truss/response.js";
import { Row } from "../truss/row.js";
import { dot, total } from "../truss/sums.js";
import { html } from "../ui/dom.js";
import { digits } from "../ui/numbers.js";
import { plot } from "../ui/plot.js";
import { Spreadsheet } from "../ui/tables.js";

const MOST_DOTS = 100;
const withoutNoise = (force) => (Math.abs(force) < 1e-10 ? 0 : force);

/** Gives a line for each row that carries a load, as a list of {path, joints, position, force per unit load}. */
function influenceLines({ scheme, structure, response, dimension }, bar) {
  const influence = response.influence(bar);
  const rows = Object.keys(scheme.loads).filter((load) => scheme.loads[load].wholeLength);
  return rows.map((load) => {
    const { joints, places, direction } = Row.of(structure, load);
    const under = (joint) => dot(direction, influence.subarray(joint * dimension));
    return joints.map((sharing, station) => ({
      path: scheme.loads[load].path,
      joints: sharing,
      position: places[station],
      force: withoutNoise(total(sharing.map(under)) / sharing.length),
    }));
  });
}

export function influenceFigure(assessment, bar, units, width) {
  const title = `Influence line of bar ${assessment.structure.barName(bar)}`;
  const lines = influenceLines(assessment, bar);
  const heading = html("p", { class: "subject" }, title);
  if (!lines.length)
    return [
      heading,
      html("p", { class: "aside" }, "No load travels along one line here, so the table has every joint."),
    ];
  const point = ({ position, force }) => [units.fromSI(position, "length"), force];
  const stops = lines.flat();
  const peaks = [1, -1].flatMap((sign) => {
    const peak = stops[placeOfGreatest(stops.map(({ force }) => sign * force))];
    const text = `${digits(peak.force)} at ${assessment.truss.names[peak.joints[0]]}`;
    return sign * peak.force > 0 ? { at: point(peak), kind: "peak", text } : [];
  });
  const chart = plot({
    width,
    title,
    xLabel: units.heading("Position of the load", "length"),
    yLabel: "Force per unit load, tension positive",
    series: lines.map((line) => ({ points: line.map(point), dots: line.length <= MOST_DOTS })),
    marks: peaks,
  });
  const key = ([{ path }], k) => html("li", { class: `series-${k}` }, path);
  const sharing = stops.reduce((most, { joints }) => Math.max(most, joints.length), 0);
  const shared = `Where a row has ${sharing} chords side by side, the unit load is shared equally between them.`;
  return [
    heading,
    chart,
    html("ul", { class: "legend" }, lines.map(key)),
    sharing > 1 && html("p", { class: "aside" }, shared),
  ];
}

export function influenceSheet(assessment, bar, units) {
  const { scheme, structure, truss, response, dimension } = assessment;
  const lines = influenceLines(assessment, bar);
  const influence = lines.length ? null : response.influence(bar);
  const onJoint = (joint) => ({
    joints: [joint],
    force: withoutNoise(scheme.axes.sign * influence[joint * dimension + scheme.axes.across]),
  });
  return new Spreadsheet(
    [
      { label: "Unit load on", of: ({ joints }) => joints.map((joint) => truss.names[joint]).join(" and ") },
      lines.length > 1 && { label: "Row", of: ({ path }) => path },
      lines.length > 0 && { label: "Position", kind: "length", of: ({ position }) => position },
      { label: `Force in ${structure.barName(bar)}`, kind: "ratio", of: ({ force }) => force },
    ],
    lines.length ? lines.flat() : [...truss.names.keys()].map(onJoint),
    units,
  );
}
