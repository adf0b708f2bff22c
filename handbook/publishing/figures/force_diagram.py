"""The force in every bar: red in tension, blue in compression, and wider the larger it is."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from xml.etree.ElementTree import SubElement

from handbook.formulas.display import digits
from handbook.model.truss.structure import Structure
from handbook.publishing.drawing.canvas import BLUE, GREY, INK, RED, Canvas, text_extent, unit
from handbook.publishing.drawing.supports import draw_supports
from handbook.publishing.drawing.view import View

_PIXELS_PER_BAR = {2: 15, 3: 17}  # by dimension; enough for a label on each
_PLACES = (0.5, 0.3, 0.7, 0.4, 0.6, 0.22, 0.78)  # along a bar, the best first
_SHORTEST = 44  # pixels that a bar needs to show beside its label
_LARGEST = 780  # pixels; a tiny bar does not blow the sheet up beyond this
_FONT = 14
_CLEAR = 36  # pixels between the middles of two labels
_ROUNDING = 1e-9  # of the largest force


class _Spots:
    """Keeps points by the square of a grid that they lie in, so that only their neighbours are measured."""

    def __init__(self, points: Iterable[complex]) -> None:
        self._squares: dict[complex, list[complex]] = defaultdict(list)
        for point in points:
            self.add(point)

    def add(self, point: complex) -> None:
        self._squares[_square(point)].append(point)

    def clearance(self, point: complex) -> int:
        around = (_square(point) + complex(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1))
        return round(min([_CLEAR, *(abs(point - x) for key in around for x in self._squares.get(key, ()))]))


def _square(point: complex) -> complex:
    return complex(point.real // _CLEAR, point.imag // _CLEAR)


def _signed(force: float) -> str:
    return ("+" if force > 0 else "−" if force else "") + digits(abs(force), 3)


def force_diagram(structure: Structure, forces: Sequence[float], scale: str = "units of P") -> str:
    """Draw the forces, which are given in the order of the bars. `scale` names their unit."""
    truss = structure.truss
    view = _roomy_view(structure)
    canvas = Canvas(f"Bar forces of {truss.scheme.title}, in {scale}; tension is positive")
    largest = max(map(abs, forces)) or 1.0
    forces = [force if abs(force) > _ROUNDING * largest else 0.0 for force in forces]
    ends = [(view.joints[bar.start], view.joints[bar.end]) for bar in truss.bars]
    for (start, end), force in zip(ends, forces, strict=True):
        colour = RED if force > 0 else BLUE if force else GREY
        canvas.line(start, end, colour=colour, width=1 + 5 * abs(force) / largest, dashed=not force)
    draw_supports(canvas, view)
    view.draw_joints(canvas)
    taken = _Spots(view.joints)
    # Short bars go first, as they have the least choice.
    for (start, end), force in sorted(zip(ends, forces, strict=True), key=lambda x: abs(x[0][1] - x[0][0])):
        spots = [start + (end - start) * place for place in _PLACES]
        spot = max(spots, key=taken.clearance)
        taken.add(spot)
        _label(canvas, spot, unit(end - start), _signed(force))
    return canvas.svg()


def _roomy_view(structure: Structure) -> View:
    truss, points = structure.truss, View(structure, 1, 1).joints
    shortest = min(abs(points[bar.start] - points[bar.end]) for bar in truss.bars)
    for_shortest = _SHORTEST / max(shortest, _SHORTEST / _LARGEST)
    extent = max(480, _PIXELS_PER_BAR[truss.dimension] * len(truss.bars), for_shortest)
    return View(structure, extent, extent)


def _label(canvas: Canvas, centre: complex, along: complex, text: str) -> None:
    """Write a label along its bar, on a patch of the page's colour, so that no line passes for a minus."""
    along = along if along.real > 1e-6 or (along.real > -1e-6 and along.imag < 0) else -along
    canvas.points += centre - 9 - 9j, centre + 9 + 9j
    turn = f"translate({centre.real:.1f} {centre.imag:.1f}) rotate({math.degrees(cmath.phase(along)):.0f})"
    label, width = SubElement(canvas.group, "g", transform=turn), text_extent(text, _FONT).real + 3
    patch = {"x": f"{-width / 2:.1f}", "y": "-6", "width": f"{width:.1f}", "height": "12", "rx": "3"}
    SubElement(label, "rect", patch, style="fill:var(--md-default-bg-color,#fff)")
    words = SubElement(label, "text", {"font-size": str(_FONT), "text-anchor": "middle"}, y="4.5", fill=INK)
    words.text = text
