"""The force in every bar: red in tension, blue in compression, and wider the larger it is."""

import cmath
import math
from collections.abc import Sequence
from xml.etree.ElementTree import SubElement

from handbook.drawing.canvas import BLUE, GREY, INK, RED, Canvas, unit
from handbook.drawing.supports import draw_supports
from handbook.drawing.view import View
from handbook.formulas.display import digits
from handbook.truss.structure import Structure

_PIXELS_PER_BAR = {2: 15, 3: 17}  # by dimension; enough for a label on each
_PLACES = (0.5, 0.3, 0.7, 0.4, 0.6, 0.22, 0.78)  # along a bar, the best first
_CLEAR = 26  # pixels between the middles of two labels
_ROUNDING = 1e-9  # of the largest force


def signed(force: float) -> str:
    return ("+" if force > 0 else "−" if force else "") + digits(abs(force), 3)


def force_diagram(structure: Structure, forces: Sequence[float]) -> str:
    """The forces are by bar, in units of P."""
    truss = structure.truss
    extent = max(480, _PIXELS_PER_BAR[truss.dimension] * len(truss.bars))
    view = View(structure, extent, extent)
    canvas = Canvas(f"Bar forces of {truss.scheme.title}, in units of P; tension is positive")
    largest = max(map(abs, forces)) or 1.0
    forces = [force if abs(force) > _ROUNDING * largest else 0.0 for force in forces]
    ends = [(view.joints[bar.start], view.joints[bar.end]) for bar in truss.bars]
    for (start, end), force in zip(ends, forces, strict=True):
        colour = RED if force > 0 else BLUE if force else GREY
        canvas.line(start, end, colour=colour, width=1 + 5 * abs(force) / largest, dashed=not force)
    draw_supports(canvas, view)
    view.draw_joints(canvas)
    taken = list(view.joints)
    # Short bars go first, as they have the least choice.
    for (start, end), force in sorted(zip(ends, forces, strict=True), key=lambda x: abs(x[0][1] - x[0][0])):
        spots = [start + (end - start) * place for place in _PLACES]
        spot = max(spots, key=lambda point: round(min(_CLEAR, *(abs(point - other) for other in taken))))
        taken.append(spot)
        _label(canvas, spot, unit(end - start), signed(force))
    return canvas.svg()


def _label(canvas: Canvas, centre: complex, along: complex, text: str) -> None:
    """Along its bar, and edged with the page's colour so that it can be read over the lines."""
    along = along if along.real > 1e-6 or (along.real > -1e-6 and along.imag < 0) else -along
    canvas.points += centre - 9 - 9j, centre + 9 + 9j
    turn = f"translate({centre.real:.1f} {centre.imag:.1f}) rotate({math.degrees(cmath.phase(along)):.0f})"
    edge = "stroke:var(--md-default-bg-color,#fff);stroke-width:5;paint-order:stroke"
    look = {"fill": INK, "font-size": "14", "text-anchor": "middle", "style": edge}
    SubElement(canvas.group, "text", look, y="4", transform=turn).text = text
