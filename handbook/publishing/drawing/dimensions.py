"""Dimension lines with their extension lines and labels."""

from handbook.algebra.exact import Rational
from handbook.publishing.drawing.canvas import FONT_SIZE, GREY, Canvas, text_extent, unit
from handbook.publishing.drawing.spans import DimensionLine, dimension_lines
from handbook.publishing.drawing.view import View

_SMALL_FONT = 14


def draw_dimensions(canvas: Canvas, view: View) -> None:
    for line in dimension_lines(view.truss):
        # A cover need not fill its bounding box, and a line along an empty edge would measure nothing.
        if not view.from_above or line.axis == view.truss.scheme.up or _along_joints(view, line):
            _draw_line(canvas, view, line)


def _along_joints(view: View, line: DimensionLine) -> bool:
    ends = (_on_edge(view, line, station) for span in line.spans for station in (span.start, span.end))
    return all(any(abs(point - end) < 0.5 for point in view.joints) for end in ends)


def _on_edge(view: View, line: DimensionLine, station: Rational) -> complex:
    """Return the place of a station on the edge of the bounding box along which this line is measured."""
    truss = view.truss
    up, deep = truss.scheme.up, 3 - truss.scheme.up
    order, sign = (0, deep, up), 1 if up == 2 else -1  # with y up, z runs towards the viewer
    corner = [
        truss.extent(axis)[order.index(axis) < order.index(line.axis) and not line.before]
        for axis in range(truss.dimension)
    ]
    if truss.dimension == 3:
        # The height is measured in the plane of the top chord, which need not lie above the far edge.
        farthest = sign * max((joint[up], sign * joint[deep]) for joint in truss.joints)[1]
        corner[deep] = farthest if line.axis == up else truss.extent(deep)[sign < 0]
    corner[line.axis] = station
    return view.place([float(x) * size for x, size in zip(corner, view.structure.units, strict=True)])


def _outwards(view: View, line: DimensionLine) -> complex:
    if line.axis == 0 and line.before:
        return -1j
    if line.axis == 0:
        return _towards_viewer(view) if view.upright else 1j
    along_x = unit(view.axes[0])
    return -along_x if line.before else along_x


def _towards_viewer(view: View) -> complex:
    """Return the direction on the sheet that points at the viewer. For a plane truss it is downwards."""
    return unit(view.axes[2]) if view.truss.dimension - view.truss.scheme.up == 2 else -unit(view.axes[1])


def _clear_offset(canvas: Canvas, start: complex, end: complex, out: complex) -> float:
    """Return how far the line from start to end must move along `out` to pass all that is drawn beside it."""
    along = unit(end - start)
    skew = (along.conjugate() * out).imag
    offsets = [
        (along.conjugate() * (point - start)).imag / skew
        for point in canvas.points
        if -12 < ((point - start).conjugate() * out).imag / skew < abs(end - start) + 12
    ]
    return max([0, *offsets])


def _draw_line(canvas: Canvas, view: View, line: DimensionLine) -> None:
    out = _outwards(view, line)
    stations = [line.spans[0].start, *(span.end for span in line.spans)]
    edge = [_on_edge(view, line, station) for station in stations]
    # A line below the truss carries its labels on the inner side.
    offset = _clear_offset(canvas, edge[0], edge[-1], out) + (22 if line.axis == 0 else 11)
    ticks = [point + out * offset for point in edge]
    for station, tick in zip(stations, ticks, strict=True):
        for piece in _extension(canvas, view, line, station, tick):
            canvas.line(*piece, colour=GREY, width=0.6)
    canvas.line(ticks[0], ticks[-1], colour=GREY, width=0.8)
    upright = line.axis == view.truss.scheme.up
    slash = 3 - 3j if upright or line.axis == 0 else 1.5 + 4j
    for tick in ticks:
        canvas.line(tick - slash, tick + slash, width=1.1)
    for span, first, second in zip(line.spans, ticks, ticks[1:], strict=False):
        middle, length, extent = (first + second) / 2, abs(second - first), text_extent(span.label)
        if upright and extent.real > 2 * FONT_SIZE and (len(line.spans) == 1 or extent.real < length - 6):
            canvas.text(middle + out * 12, span.label, turned=True)
        else:
            fits = length > (extent.imag if line.axis else extent.real) + 4
            size = FONT_SIZE if fits else _SMALL_FONT
            canvas.label([middle], span.label, size=size, towards=2 * out if line.axis else -2j)


def _extension(
    canvas: Canvas, view: View, line: DimensionLine, station: Rational, tick: complex
) -> list[tuple[complex, complex]]:
    """Return the pieces of an extension line. It gets as near to its joint as there is room for."""
    out = _outwards(view, line)
    offsets = [
        (tick - point) / out
        for joint, point in zip(view.truss.joints, view.joints, strict=True)
        if joint[line.axis] == station
    ]
    reach = min((offset.real for offset in offsets if abs(offset.imag) < 0.5), default=0)
    outer, inner = tick + out * 4, tick - out * max(reach - 5, 8)
    scheme = view.truss.scheme
    if scheme.dimension == 2 and (scheme.secondary_sizes or scheme.second) and line.axis != scheme.along:
        # Here a level can lie inside the outline, and a line that stopped at a bar would not tell which.
        return canvas.space.free_runs(inner, outer)
    return [(canvas.space.free_run(tick - out * 6, inner), outer)]
