"""A truss in motion: the shape of a mode, and the velocities of a mechanism."""

from collections.abc import Iterable, Sequence

from handbook.model.truss.structure import Structure
from handbook.publishing.drawing.canvas import BLUE, GREY, RED, Canvas
from handbook.publishing.drawing.supports import draw_supports
from handbook.publishing.drawing.view import View

_SWING = 20  # pixels, of the joint that moves most
_ARROW = 34


def mode_drawing(structure: Structure, shape: Iterable[Sequence[float]], mode: int) -> str:
    """The shape gives the displacement of each joint along each axis."""
    view = View(structure, 400, 240)
    canvas = Canvas(f"Mode {mode} of {structure.truss.scheme.title}")
    view.draw_bars(canvas, GREY, 0.6)
    draw_supports(canvas, view)
    view.joints = [point + step for point, step in zip(view.joints, _steps(view, shape, _SWING), strict=True)]
    view.draw_bars(canvas, BLUE, 1.6)
    view.draw_joints(canvas, BLUE)
    return canvas.svg()


def velocity_drawing(structure: Structure, velocities: Iterable[Sequence[float]]) -> str:
    """Draw the velocities to scale, as stretching would spoil the right angle between a bar and its
    turning.
    """
    view = View(structure, 440, 300, schematic=False)
    canvas = Canvas(f"Joint velocities of {structure.truss.scheme.title}{structure.truss.where}")
    view.draw_bars(canvas, GREY, 1.2)
    draw_supports(canvas, view)
    view.draw_joints(canvas)
    for point, step in zip(view.joints, _steps(view, velocities, _ARROW), strict=True):
        if step:
            canvas.arrow(point, point + step, RED, 1.8)
    return canvas.svg()


def _steps(view: View, vectors: Iterable[Sequence[float]], longest: float) -> list[complex]:
    steps = [view.place(vector) for vector in vectors]
    scale = longest / (max(map(abs, steps)) or 1)
    return [step * scale for step in steps]
