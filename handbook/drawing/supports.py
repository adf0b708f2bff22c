"""Support symbols: a triangle for a rigid pin or roller in the plane, else one link for each axis held."""

from itertools import groupby

from handbook.drawing.canvas import Canvas, unit
from handbook.drawing.view import View
from handbook.truss.model import Link


def draw_supports(canvas: Canvas, view: View) -> dict[str, int]:
    """Returns the joint of each support."""
    structure, joints = view.structure, {}
    elastic = dict(zip(view.truss.links, map(bool, structure.flexibilities), strict=True))
    for joint, grouped in groupby(
        sorted(view.truss.links, key=lambda link: link.joint), lambda link: link.joint
    ):
        links = list(grouped)
        joints[links[0].name] = joint
        if view.truss.dimension == 2 and not any(elastic[link] for link in links):
            _bearing(canvas, view, joint, links)
        else:
            for link in links:
                axis = unit(view.axes[link.axis])
                _link(canvas, view.joints[joint], view.claim(joint, [-axis, axis]), elastic[link])
    return joints


def _bearing(canvas: Canvas, view: View, joint: int, links: list[Link]) -> None:
    upright = links[-1].axis == 1
    choices: list[complex] = [1j, -1, 1] if len(links) == 2 else [1j, -1j] if upright else [-1, 1]
    # On a wall both supports lean on it; anywhere else a bearing stands below its joint if there is room.
    wall = len({view.truss.joints[link.joint][0] for link in view.truss.links}) == 1
    if wall and len(links) == 2:
        choices = [-1, 1]
    elif upright and view.clearance(joint, 1j) > 0.5:
        choices = [1j]
    out, point = view.claim(joint, choices), view.joints[joint]
    view.taken[joint] += out * unit(1 + 0.6j), out * unit(1 - 0.6j)
    canvas.polygon(point, point + out * (13 + 8j), point + out * (13 - 8j))
    if len(links) == 1:
        for side in (4.5j, -4.5j):
            canvas.circle(point + out * (16 + side), 2.3, filled=False)
    _ground(canvas, point + out * (19 if len(links) == 1 else 13), out, 12)


def _link(canvas: Canvas, point: complex, out: complex, elastic: bool) -> None:
    coils = [7, 9 + 3.5j, 12 - 3.5j, 15 + 3.5j, 18 - 3.5j, 20] if elastic else []
    canvas.line(*(point + out * step for step in (0, *coils, 25 if elastic else 20)), width=1.2)
    if not elastic:
        canvas.circle(point + out * 22.5, 2.3, filled=False)
    _ground(canvas, point + out * 25, out, 7)


def _ground(canvas: Canvas, centre: complex, out: complex, half: int) -> None:
    canvas.line(centre + out * half * 1j, centre - out * half * 1j, width=1.2)
    for offset in range(-half + 4, half + 1, 5):
        canvas.line(centre + out * offset * 1j, centre + out * (4 + (offset - 4) * 1j), width=0.8)
