"""Loads, reported displacements and characteristic bars.

Each function draws its lines and returns its labels, which find their places once all lines are there.
"""

from itertools import pairwise
from typing import NamedTuple

from handbook.model.truss.loading import LoadCase, LoadCases
from handbook.publishing.drawing.canvas import BLUE, FONT_SIZE, GREEN, INK, RED, Canvas, unit
from handbook.publishing.drawing.space import Box
from handbook.publishing.drawing.view import View

_ARROW = 24
_MOST_LABELLED = 8  # strained bars
_MOST_VALUES = 24  # of forces or settlements; more would cover each other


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
    """Equal multiples of P in a lettered drawing share one label; any other force has its value."""
    in_p = view.lettered and load in view.truss.loads
    if in_p and view.truss.scheme.loads[load].normal:
        return [_draw_pressure(canvas, view, load)]
    case = LoadCase(dict(view.truss.loads[load])) if in_p else LoadCases(view.structure)[load]
    imposed = _draw_imposed(canvas, view, case)
    shafts = draw_forces(canvas, view, case)
    if (len(shafts) if in_p else sum(map(len, shafts.values()))) > _MOST_VALUES:
        text, places = _times_p if in_p else _newtons, [x for places in shafts.values() for x in places]
        least, most = text(min(shafts)), text(max(shafts))
        words = f"{most} each" if least == most else f"{least} to {most}"
        return [*imposed, Label(_topmost(places), words, RED, 14, formula=False)]
    if in_p:
        return [Label(_topmost(places), _times_p(size), RED, towards=1) for size, places in shafts.items()]
    return imposed + [
        Label([place], _newtons(size), RED, 14, formula=False)
        for size, places in shafts.items()
        for place in places
    ]


def draw_forces(canvas: Canvas, view: View, case: LoadCase) -> dict[float, list[complex]]:
    """Draw an arrow for each joint force, and return a point on each shaft, by the size of the force."""
    shafts: dict[float, list[complex]] = {}
    for joint, force in case.forces.items():
        if not any(force):
            continue
        along, point = view.heading(list(map(float, force))), view.joints[joint]
        # An arrow pushes on its joint from outside the truss, or else hangs from it.
        room = view.clearance(joint, -along) >= min(view.clearance(joint, along), 1.1) - 0.01
        pushes = room or view.from_above
        out = view.claim(joint, [-along if pushes else along])
        near, far = point + out * 4, point + out * (4 + _ARROW)
        canvas.arrow(*((far, near) if pushes else (near, far)), colour=RED)
        shafts.setdefault(float(sum(part**2 for part in force)) ** 0.5, []).append(far - out * 5)
    return shafts


def _topmost(places: list[complex]) -> list[complex]:
    return sorted(places, key=lambda p: (round(p.imag), p.real))[:6]


def _draw_pressure(canvas: Canvas, view: View, load: str) -> Label:
    """Draw a normal load as w per length, since its joint forces in P would hold for one pitch only."""
    row = sorted(view.truss.loads[load], key=view.truss.joints.__getitem__)
    points = [view.joints[joint] for joint in row]
    corners = [points[0]]
    for before, point, after in zip(points, points[1:], points[2:], strict=False):
        if abs(unit(after - point) - unit(point - before)) > 1e-6:
            corners.append(point)
    anchors = []
    for start, end in pairwise([*corners, points[-1]]):
        out, gaps = unit(end - start) * -1j, max(1, round(abs(end - start) / _ARROW))
        tail = out * _ARROW
        for point in (start + (end - start) * step / gaps for step in range(gaps + 1)):
            canvas.arrow(point + tail, point + out * 4, RED, 1.1)
        canvas.line(start + tail, end + tail, colour=RED, width=1.1)
        anchors.append((start + end) / 2 + tail)
    return Label(anchors, "w", RED, towards=-1j)


def _draw_imposed(canvas: Canvas, view: View, case: LoadCase) -> list[Label]:
    """A bar that would grow is red, and one that would shrink blue. A settlement is an arrow."""
    truss, labels = view.truss, []
    for number, elongation in case.elongations.items():
        start, end = (view.joints[joint] for joint in truss.bars[number][:2])
        canvas.line(start, end, colour=RED if elongation > 0 else BLUE, width=2.6)
        if len(case.elongations) <= _MOST_LABELLED:
            text = f"{float(elongation) * 1e3:+.3g} mm".replace("-", "−")
            labels.append(
                Label([(start + end) / 2], text, RED if elongation > 0 else BLUE, 14, formula=False)
            )
    for number, movement in case.settlements.items():
        link = truss.links[number]
        along = view.heading(link.vector(truss.dimension)) * (1 if movement > 0 else -1)
        tail = view.joints[link.joint] + along * (4 + 18j)
        canvas.arrow(tail, tail + along * _ARROW, RED)
        labels.append(
            Label([tail + along * _ARROW], f"{abs(float(movement)) * 1e3:.3g} mm", RED, 14, along, False)
        )
    return labels[: _MOST_LABELLED + _MOST_VALUES]


def _times_p(size: float) -> str:
    return "P" if size == 1 else f"{size:.3g}P"


def _newtons(force: float) -> str:
    return f"{force / 1000:.4g} kN" if force >= 1000 else f"{force:.4g} N"


def draw_probe(canvas: Canvas, view: View, probe: str) -> Label:
    joint, direction = view.truss.probes[probe]
    point, along = view.joints[joint], view.heading(list(map(float, direction.vector(view.truss.dimension))))

    def clash(tail: complex) -> float:
        return sum(canvas.space.clash(Box(tail + along * step, 2.5 + 2.5j)) for step in range(2, _ARROW, 4))

    # The arrow goes beside or behind the joint, if a bar, a load or a support already leaves it this way.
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
