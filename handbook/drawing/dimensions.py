"""Dimension lines in the scheme's symbols: the first panels, and the whole as a function of n."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from math import gcd, lcm

from handbook.algebra.exact import Rational, function
from handbook.algebra.plain import plain
from handbook.algebra.tree import Tree, add, multiply, rational
from handbook.drawing.canvas import FONT_SIZE, GREY, Canvas, text_extent, unit
from handbook.drawing.view import View
from handbook.scheme.model import Measure
from handbook.truss.expand import expand
from handbook.truss.model import Truss

Span = tuple[Rational, Rational, str]


def draw_dimensions(canvas: Canvas, view: View) -> None:
    truss = view.truss
    others = (
        [expand(truss.scheme, truss.n + more) for more in (12, 1)] if truss.scheme.first_n else [truss, truss]
    )
    high = canvas.corners()[1]
    for axis in range(truss.dimension):
        steps, whole = _steps(truss, others[0], axis), _whole(truss, others, axis)
        if len(steps) == len(whole) and steps[-1][1] == whole[-1][1]:
            whole = []
        # The edge of the bounding box along which this axis is measured, and the side it is drawn on.
        corner = [truss.extent(k)[int(axis > 0 and k < axis)] for k in range(truss.dimension)]
        upright, depth = axis == truss.dimension - 1, 0 < axis < truss.dimension - 1
        side = unit(view.axes[0]) if depth else 1 if upright else 1j

        def place(x: Rational, axis: int = axis, corner: list[Rational] = corner) -> complex:
            position = [*corner[:axis], x, *corner[axis + 1 :]]
            return view.place(
                [float(c) * size for c, size in zip(position, view.structure.units, strict=True)]
            )

        edge = place(truss.extent(axis)[1])
        beyond = high.real - edge.real if upright else 22 if depth else high.imag - edge.imag
        offset = (
            max(beyond, 0)
            + (10 if upright or depth else 20)
            + (18 if axis == 0 and truss.dimension == 3 else 0)
        )
        for row in filter(None, (steps, whole)):
            offset += _chain(canvas, row, place, side * offset, axis > 0)


def _chain(
    canvas: Canvas, row: list[Span], place: Callable[[Rational], complex], offset: complex, beside: bool
) -> float:
    """Draws one row of dimensions, and returns the room that it takes."""
    out, room, last_end = unit(offset), 0.0, -1e9
    for start, end, label in row:
        first, second = place(start) + offset, place(end) + offset
        canvas.line(first, second, colour=GREY, width=0.8)
        for point in (first, second):
            canvas.line(point - out * 9, point + out * 4, colour=GREY, width=0.8)
            canvas.line(point - 3 + 3j, point + 3 - 3j, width=1.1)
        length = abs(second - first)
        size = min(
            FONT_SIZE, max(11, length if beside else FONT_SIZE * length / (text_extent(label).real + 2))
        )
        extent, middle = text_extent(label, size), (first + second) / 2
        if beside:
            canvas.text(
                middle + extent.real / 2 + 6 + (5j if abs(second.real - first.real) > 1 else 0),
                label,
                size=size,
            )
            room = max(room, extent.real + 16)
        else:
            crowded = middle.real - extent.real / 2 < last_end
            canvas.text(middle + (1j if crowded else -1j) * (size / 2 + 2), label, size=size)
            last_end, room = (
                -1e9 if crowded else middle.real + extent.real / 2,
                max(room, 34 if crowded else 24),
            )
    return room


def _stations(truss: Truss, axis: int) -> list[Rational]:
    return sorted({joint[axis] for joint in truss.joints})


def _steps(truss: Truss, larger: Truss, axis: int) -> list[Span]:
    """The gaps between joints that do not depend on n, as far as it takes to see them repeat."""
    measure, stations = truss.scheme.units[axis], _stations(truss, axis)
    gaps, others = ([y - x for x, y in pairwise(row)] for row in (stations, _stations(larger, axis)))
    kept = next(
        (k for k, (gap, other) in enumerate(zip(gaps, others, strict=False)) if gap != other), len(gaps)
    )
    if len(others) > len(gaps):
        pitch = others[len(others) // 3]
        kept = min(kept, max((k + 1 for k in range(len(gaps) // 2) if gaps[k] != pitch), default=0))
        # One whole panel follows the irregular end, though joints of another chord may halve it.
        panel = max(pitch, 1 / measure.factor if measure.root == 1 else pitch)
        ends = stations[: kept + 1]
        if pitch in gaps and (
            following := [x for x in (ends[-1] + panel, ends[-1] + pitch) if x in stations]
        ):
            ends.append(following[0])
    else:
        ends = stations[: kept + 1] if kept <= 12 else []
    return [(start, end, _label(rational(end - start), measure)) for start, end in pairwise(ends)]


def _whole(truss: Truss, others: list[Truss], axis: int) -> list[Span]:
    """Along x from support to support and to the ends; along the other axes overall."""

    def marks(of: Truss) -> list[Rational]:
        low, high = of.extent(axis)
        held = sorted({of.joints[link.joint][0] for link in of.links}) if axis == 0 else []
        if len(held) < 2:
            return [low, high] if low < high else []
        return [low] * (held[0] - low > 1) + held + [high] * (high - held[-1] > 1)

    spans = []
    for place, (start, end) in enumerate(pairwise(marks(truss))):
        far, near = (row[place + 1] - row[place] if place + 1 < len(row) else 0 for row in map(marks, others))
        slope = Fraction(far - (end - start)) / 12
        linear = near == end - start + slope
        tree = _affine(slope, end - start - slope * truss.n) if linear else rational(end - start)
        spans.append((start, end, _label(tree, truss.scheme.units[axis])))
    return spans


def _affine(slope: Fraction, offset: Fraction) -> Tree:
    if not slope:
        return rational(offset)
    below = lcm(slope.denominator, offset.denominator)
    common = Fraction(gcd(int(slope * below), int(offset * below)), below)
    return multiply([rational(common), add([multiply([int(slope / common), "n"]), int(offset / common)])])


def _label(count: Tree, measure: Measure) -> str:
    if measure.size is None:
        return f"{float(function(count)(0, 0) * measure.factor):.4g}"
    root = ("sqrt", measure.root) if measure.root > 1 else 1
    return plain(multiply([count, rational(measure.factor), measure.size, root]), "").replace("-", "−")
