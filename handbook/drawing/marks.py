"""Loads, reported displacements and characteristic bars.

Each function draws its lines and returns its labels, which find their places once all lines are there.
"""

from typing import NamedTuple

from handbook.drawing.canvas import BLUE, FONT_SIZE, GREEN, INK, RED, Canvas, unit
from handbook.drawing.space import Box
from handbook.drawing.view import View

_ARROW = 24


class Label(NamedTuple):
    anchors: list[complex]
    text: str
    colour: str = INK
    size: float = FONT_SIZE
    towards: complex = 0
    formula: bool = True

    def write(self, canvas: Canvas) -> None:
        canvas.label(
            self.anchors, self.text, self.colour, self.size, towards=self.towards, formula=self.formula
        )


def joint_label(view: View, joint: int, name: str, colour: str = INK, size: float = FONT_SIZE) -> Label:
    point = view.joints[joint]
    return Label([point], name, colour, size, unit(point - view.centre))


def draw_load(canvas: Canvas, view: View, load: str) -> list[Label]:
    """Equal forces of a scheme in n share one label; in a file without n each has its value."""
    shafts: dict[float, list[complex]] = {}
    for joint, force in view.truss.loads[load].items():
        if not any(force):
            continue
        along, point = view.heading(list(map(float, force))), view.joints[joint]
        # An arrow pushes on its joint from outside the truss, or else hangs from it.
        pushes = view.clearance(joint, -along) >= min(view.clearance(joint, along), 1.1) - 0.01
        out = view.claim(joint, [-along if pushes else along])
        near, far = point + out * 4, point + out * (4 + _ARROW)
        canvas.arrow(*((far, near) if pushes else (near, far)), colour=RED)
        shafts.setdefault(float(sum(part**2 for part in force)) ** 0.5, []).append(far - out * 5)
    if view.truss.scheme.first_n:
        return [
            Label(sorted(places, key=lambda p: (round(p.imag), p.real))[:3], _times_p(size), RED, towards=1)
            for size, places in shafts.items()
        ]
    return [
        Label([place], _newtons(size * view.structure.values.P), RED, 14, formula=False)
        for size, places in shafts.items()
        for place in places
    ]


def _times_p(size: float) -> str:
    return "P" if size == 1 else f"{size:.3g}P"


def _newtons(force: float) -> str:
    return f"{force / 1000:.4g} kN" if force >= 1000 else f"{force:.4g} N"


def draw_probe(canvas: Canvas, view: View, probe: str) -> Label:
    joint, direction = view.truss.probes[probe]
    point, along = view.joints[joint], view.heading(list(map(float, direction.vector(view.truss.dimension))))

    def clash(tail: complex) -> float:
        return sum(canvas.space.clash(Box(tail + along * step, 2.5 + 2.5j)) for step in range(2, _ARROW, 4))

    # Beside or behind the joint, if a bar, a load or a support already leaves it this way.
    starts = (8, 8 - 10j, 8 + 10j, -30, -10 - 12j, -10 + 12j, -30 - 10j, -30 + 10j)
    tail = min((point + along * start for start in starts), key=clash)
    canvas.circle(point, 5.5, BLUE, filled=False)
    canvas.arrow(tail, tail + along * (_ARROW - 2), BLUE)
    anchors = [tail + along * step for step in (14, _ARROW - 2, 4)]
    return Label(anchors, "Δ" if probe == "deflection" else "δ", BLUE, towards=unit(anchors[0] - point) / 2)


def draw_marked_bars(canvas: Canvas, view: View) -> list[Label]:
    labels = []
    for number, place in enumerate(view.truss.marked.values(), 1):
        bar = view.truss.bars[place]
        start, end = view.joints[bar.start], view.joints[bar.end]
        canvas.line(start, end, colour=GREEN, width=3.6)
        anchors = [start + (end - start) * share for share in (0.5, 0.35, 0.65)]
        side = unit(end - start) * 1j
        outside = side if ((anchors[0] - view.centre) / side).real > 0 else -side
        labels.append(Label(anchors, str(number), GREEN, 15, outside))
    return labels
