// A small line plot in SVG.

import { range } from "../truss/expand.js";
import { svg } from "./dom.js";
import { digits } from "./numbers.js";

const ROOM_FOR_TEXT = 1.15; // the axis reaches so much further than a labelled mark
const MARGIN = { left: 52, right: 14, top: 26, bottom: 40 };

function linearAxis(numbers, count, whole) {
  let [low, high] = range(numbers);
  if (high - low <= 1e-9 * Math.abs(high))
    [low, high] = [low - (Math.abs(low) || 1), high + (Math.abs(high) || 1)];
  const rough = Math.max((high - low) / count, whole ? 1 : 0);
  const step = [1, 2, 5, 10].map((k) => k * 10 ** Math.floor(Math.log10(rough))).find((s) => s >= rough);
  const [first, last] = [Math.floor(low / step + 1e-9), Math.ceil(high / step - 1e-9)];
  const ticks = Array.from({ length: last - first + 1 }, (_, k) => (first + k) * step);
  return { ticks, share: (x) => (x / step - first) / (last - first) };
}

/** Each series is {points: [[x, y]], dots}; each mark is {at: [x, y], text, kind}. */
export function plot({ width, height = 230, title, xLabel, yLabel, series, marks = [], wholeX = false }) {
  const points = [...series.flatMap((line) => line.points), ...marks.map((mark) => mark.at)];
  const [xs, ys] = [0, 1].map((k) => points.map((point) => point[k]));
  const across = linearAxis(xs, width / 60, wholeX);
  const up = linearAxis(
    [0, ...ys, ...marks.map(({ at, text: words }) => (words ? at[1] * ROOM_FOR_TEXT : 0))],
    5,
    false,
  );
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const px = (x) => MARGIN.left + across.share(x) * (right - MARGIN.left);
  const py = (y) => bottom - up.share(y) * (bottom - MARGIN.top);
  const text = (x, y, anchor, words) => svg("text", { x, y, "text-anchor": anchor }, words);
  const dot = ([x, y], r) => svg("circle", { cx: px(x), cy: py(y), r });
  const side = (x) => ["start", "middle", "end"][Math.round(2 * across.share(x))];
  return svg(
    "svg",
    { class: "chart", viewBox: `0 0 ${width} ${height}`, width, role: "img", "aria-label": title },
    up.ticks.map((y) => [
      svg("path", { class: y ? "rule" : "axis", d: `M${MARGIN.left} ${py(y)}H${right}` }),
      text(MARGIN.left - 6, py(y) + 4, "end", digits(y)),
    ]),
    across.ticks.map((x) => [
      svg("path", { class: "rule", d: `M${px(x)} ${MARGIN.top}V${bottom + 4}` }),
      text(px(x), bottom + 17, "middle", digits(x)),
    ]),
    text(0, 12, "start", yLabel),
    text((MARGIN.left + right) / 2, height - 5, "middle", xLabel),
    series.map((line, k) =>
      svg(
        "g",
        { class: `series series-${k}` },
        svg("polyline", { points: line.points.map(([x, y]) => `${px(x)},${py(y)}`).join(" ") }),
        line.dots && line.points.map((point) => dot(point, 2.5)),
      ),
    ),
    marks.map(({ at, text: words, kind }) =>
      svg(
        "g",
        { class: `mark ${kind}` },
        dot(at, 5.5),
        words && text(px(at[0]), py(at[1]) + (at[1] < 0 ? 18 : -10), side(at[0]), words),
      ),
    ),
  );
}
