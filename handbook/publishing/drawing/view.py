"""Places a truss on the sheet: in elevation if planar, in axonometry if spatial."""

import cmath
import math
from collections.abc import Sequence
from functools import cached_property
from itertools import chain, pairwise

from handbook.model.scheme.binding import with_k
from handbook.model.truss.model import Truss
from handbook.model.truss.placement import members
from handbook.model.truss.structure import Structure
from handbook.publishing.drawing.canvas import GREY, INK, Canvas, unit
from handbook.publishing.drawing.hinges import hinges
from handbook.publishing.drawing.lengths import FAR

_PLANAR = (1, -1j)
_AXONOMETRIC = (0.99 + 0.1j, 0.58 - 0.33j, -1j)
_TOWER = (0.97 + 0.16j, 0.42 - 0.34j, -1j)
_FROM_ABOVE = (0.97 + 0.21j, 0.3 - 0.84j, -0.5j)
_BEARINGS = 24


class View:
    def __init__(
        self, structure: Structure, width: float = 440, height: float = 300, schematic: bool = True
    ) -> None:
        """A schematic view makes a slender truss deeper, but no further than to square panels."""
        self.structure = structure
        self.truss = truss = structure.truss
        spans = [max(along) - min(along) for along in zip(*structure.joints, strict=True)]
        upright = self.upright = spans[truss.scheme.up] > spans[0]
        # Seen from the side, the rows of a cover would hide each other.
        self.from_above = not upright and _is_cover(truss)
        self.axes = _projection(truss, upright, self.from_above)
        self.stretch = [1.0] * truss.dimension
        if schematic and not self.from_above:
            self.stretch = _stretch(structure, spans, upright)
        self.scale = 1.0
        raw = [self.place(joint) for joint in structure.joints]
        wide, high = (max(parts) - min(parts) for parts in ([p.real for p in raw], [p.imag for p in raw]))
        self.slenderness = wide / (high or wide)
        self.scale = 1 / max(wide / width, high / height)
        self.joints = [point * self.scale for point in raw]
        self.centre = sum(self.joints) / len(self.joints)

    @property
    def to_scale(self) -> bool:
        return max(self.stretch) == 1

    @property
    def lettered(self) -> bool:
        """Tell whether the drawing stands beside formulas, and so shows symbols in place of names and
        newtons.
        """
        return self.truss.scheme.is_lettered

    def place(self, metres: Sequence[float]) -> complex:
        return self.scale * sum(
            x * factor * axis for x, factor, axis in zip(metres, self.stretch, self.axes, strict=True)
        )

    def heading(self, vector: Sequence[float]) -> complex:
        return unit(sum(x * axis for x, axis in zip(vector, self.axes, strict=True)))

    @cached_property
    def taken(self) -> list[list[complex]]:
        """List, for each joint, the directions in which something leaves it.

        Whoever draws there adds to the list.
        """
        taken: list[list[complex]] = [[] for _ in self.joints]
        for bar in self.truss.bars:
            along = unit(self.joints[bar.end] - self.joints[bar.start])
            taken[bar.start].append(along)
            taken[bar.end].append(-along)
        return taken

    def clearance(self, joint: int, direction: complex) -> float:
        """Return how free a direction is at a joint: from 0, along something already drawn there, up to 2."""
        return min((abs(direction - other) for other in self.taken[joint]), default=2.0)

    def claim(self, joint: int, choices: Sequence[complex] | None = None) -> complex:
        """Return the freest direction at a joint, and mark it as taken."""
        choices = choices or [1j * 1j ** (step / 4) for step in range(16)]
        best = max(choices, key=lambda direction: round(self.clearance(joint, direction), 2))
        self.taken[joint].append(best)
        return best

    def draw_bars(self, canvas: Canvas, colour: str = INK, width: float = 1.5) -> None:
        """The bars on the far side of a spatial truss are thin and grey, so that its shape stands out."""
        prismatic = self.truss.scheme.up == 2 and self.truss.scheme.has_n
        hidden = self._lowest_bars() if self.from_above else self._hidden_bars() if prismatic else set()
        if len(hidden) > 0.8 * len(self.truss.bars):  # it tapers, and all lies within its widest section
            hidden = set()
        for number, bar in sorted(enumerate(self.truss.bars), key=lambda item: item[0] not in hidden):
            paint, share = (GREY, 0.55) if number in hidden else (colour, 1)
            canvas.line(self.joints[bar.start], self.joints[bar.end], colour=paint, width=width * share)

    def _lowest_bars(self) -> set[int]:
        truss, up = self.truss, self.truss.scheme.up
        ground = truss.extent(up)[0]
        lowest = {joint for joint, place in enumerate(truss.joints) if place[up] == ground}
        return {number for number, bar in enumerate(truss.bars) if {bar.start, bar.end} <= lowest}

    def _hidden_bars(self) -> set[int]:
        """Return the bars whose middle is seen through the cross-section. The near end is in full view."""
        x, y, z = (axis * factor for axis, factor in zip(self.axes, self.stretch, strict=True))
        sight = [(one.conjugate() * other).imag for one, other in ((y, z), (z, x), (x, y))]
        first, second, along = (0, 1, 2) if self.upright else (1, 2, 0)
        section = [complex(joint[first], joint[second]) for joint in self.structure.joints]
        corners = _outermost(set(section))
        step = unit(complex(sight[first], sight[second])) * max(abs(p - section[0]) for p in corners) / 1000
        step *= -1 if sight[1] > 0 else 1
        middles = [(section[bar.start] + section[bar.end]) / 2 for bar in self.truss.bars]
        inside = {middle for middle in set(middles) if _surrounded(middle + step, corners)}
        end = self.truss.extent(along)[1]
        facing = {joint for joint, place in enumerate(self.truss.joints) if place[along] == end}
        return {
            number
            for number, bar in enumerate(self.truss.bars)
            if middles[number] in inside and not {bar.start, bar.end} <= facing
        }

    def draw_joints(self, canvas: Canvas, colour: str = INK) -> None:
        """Dots tell a joint from a mere crossing of bars."""
        hinged = set(self.hinges)
        for joint, point in enumerate(self.joints):
            if joint not in hinged:
                canvas.circle(point, 2.6 if len(self.joints) < 80 else 1.5, colour)
        self.draw_hinges(canvas)

    def draw_hinges(self, canvas: Canvas) -> None:
        for joint in self.hinges:
            canvas.hinge(self.joints[joint])

    @cached_property
    def hinges(self) -> list[int]:
        return hinges(self.truss)


def _projection(truss: Truss, upright: bool, from_above: bool) -> Sequence[complex]:
    """Return the direction and length on the sheet of a unit along each axis."""
    if truss.dimension == 2:
        return _PLANAR
    along, deep, up = _TOWER if upright else _FROM_ABOVE if from_above else _AXONOMETRIC
    return (along, up, -deep) if truss.scheme.up == 1 else (along, deep, up)


def _stretch(structure: Structure, spans: list[float], upright: bool) -> list[float]:
    """Return the factor by which each axis is stretched. Only axes with sizes of their own can be."""
    truss = structure.truss
    sizes = [measure.size for measure in truss.scheme.units]
    if not all(sizes) or len(set(sizes)) < len(sizes):
        return [1.0] * truss.dimension
    slenderest = 4.5 if upright else 7 if truss.dimension == 2 else 5.5
    metres = [structure.values.sizes[str(size)] for size in sizes]
    panel = metres[spans.index(max(spans))]
    return [
        max(1, min(max(spans) / slenderest / span, panel / size)) if span else 1
        for span, size in zip(spans, metres, strict=True)
    ]


def _is_cover(truss: Truss) -> bool:
    """Tell whether a truss is spatial and grows in both directions of its plan."""
    scheme = truss.scheme
    if scheme.dimension == 2 or not scheme.has_n:
        return False
    families = chain.from_iterable(with_k(scheme, scheme.k + FAR).joints.values())
    far = [point for family in families for _, (point,) in members(family, truss.n + FAR)]
    plan = ((axis, [point[axis] for point in far]) for axis in (0, 3 - scheme.up))
    return all((min(stations), max(stations)) != truss.extent(axis) for axis, stations in plan)


def _outermost(points: set[complex]) -> set[complex]:
    """Thin out many points to the outermost.

    A tapered truss has new corners at every level, and nearly all lie inside its outline.
    """
    if len(points) <= 2 * _BEARINGS:
        return points
    turns = (1j ** (4 * step / _BEARINGS + 0.01) for step in range(_BEARINGS))
    return {max(points, key=lambda point: (point * turn).real) for turn in turns}


def _surrounded(point: complex, corners: set[complex]) -> bool:
    """Tell whether the point lies inside the convex hull of the corners."""
    angles = sorted(cmath.phase(corner - point) for corner in corners)
    return all(after - before < math.pi for before, after in pairwise([*angles, angles[0] + math.tau]))
