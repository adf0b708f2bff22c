"""Support symbols: a triangle for a rigid pin, or a roller in the plane; else one link for each axis held."""

from itertools import groupby

from handbook.model.truss.model import Link
from handbook.publishing.drawing.canvas import Canvas, unit
from handbook.publishing.drawing.space import Box
from handbook.publishing.drawing.view import View


def draw_supports(canvas: Canvas, view: View) -> dict[str, int]:
    """Draw the supports, and return the joint of each by its name."""
    structure, joints = view.structure, {}
    elastic = dict(zip(view.truss.links, map(bool, structure.link_flexibilities), strict=True))
    for joint, grouped in groupby(
        sorted(view.truss.links, key=lambda link: link.joint), lambda link: link.joint
    ):
        links = list(grouped)
        joints[links[0].name] = joint
        rigid = not any(elastic[link] for link in links)
        if rigid and view.truss.dimension == 2 and len(links) == 1 and links[0].direction:
            across = view.heading(links[0].direction)
            _triangle(canvas, view, joint, view.claim(joint, [across if across.imag > 0 else -across]), True)
        elif rigid and (view.truss.dimension == 2 or len(links) == 3):
            _bearing(canvas, view, joint, links)
        else:
            for link in links:
                axis = view.heading(link.vector(view.truss.dimension))
                # The link goes below the joint, or points away from the truss, unless a bar is in the way.
                away = ((view.joints[joint] - view.centre) / axis).real > 0
                out = axis if away and link.axis != view.truss.scheme.up else -axis
                if view.from_above and link.axis == view.truss.scheme.up:
                    _short_link(canvas, view.joints[joint], view.claim(joint, [out]), elastic[link])
                    continue
                choices = [out] if view.clearance(joint, out) > 0.45 else [out, -out]
                _link(canvas, view.joints[joint], view.claim(joint, choices), elastic[link])
    return joints


def _bearing(canvas: Canvas, view: View, joint: int, links: list[Link]) -> None:
    truss = view.truss
    rolls, upright = len(links) == 1, any(link.axis == truss.scheme.up for link in links)
    choices: list[complex] = [1j, -1, 1] if not rolls else [1j, -1j] if upright else [-1, 1]
    # Supports above each other lean on a wall; elsewhere a bearing stands below its joint if there is room.
    held = [truss.joints[link.joint] for link in truss.links]
    wall = len({place[truss.scheme.up] for place in held if place[0] == truss.joints[joint][0]}) > 1
    if wall and not rolls:
        choices = [-1, 1]
    elif upright and view.clearance(joint, 1j) > 0.5:
        choices = [1j]
    _triangle(canvas, view, joint, view.claim(joint, choices), rolls)


def _triangle(canvas: Canvas, view: View, joint: int, out: complex, rolls: bool) -> None:
    point = view.joints[joint]
    view.taken[joint] += out * unit(1 + 0.6j), out * unit(1 - 0.6j)
    canvas.polygon(point, point + out * (13 + 8j), point + out * (13 - 8j))
    if rolls:
        for side in (4.5j, -4.5j):
            canvas.circle(point + out * (16 + side), 2.3, filled=False)
    _ground(canvas, point + out * (19 if rolls else 13), out, 12)


def _link(canvas: Canvas, point: complex, out: complex, elastic: bool) -> None:
    """Draw one link. Where bars or other links are in the way, a lead carries it clear of them."""
    space = canvas.space.near(Box(point + out * 50, 60 + 60j))

    def clash(lead: int) -> float:
        boxes = (Box(point + out * (lead + step), half * (1 + 1j)) for step, half in ((15, 6), (27, 10)))
        return sum(map(space.clash, boxes)) + lead / 100

    if lead := min(range(0, 72, 4), key=clash):
        canvas.line(point, point + out * lead, width=0.8)
        point += out * lead
    coils = [7, 9 + 3.5j, 12 - 3.5j, 15 + 3.5j, 18 - 3.5j, 20] if elastic else []
    canvas.line(*(point + out * step for step in (0, *coils, 25 if elastic else 20)), width=1.2)
    if not elastic:
        canvas.circle(point + out * 22.5, 2.3, filled=False)
    _ground(canvas, point + out * 25, out, 7)


def _short_link(canvas: Canvas, point: complex, out: complex, elastic: bool) -> None:
    """Draw a link that is short enough to fit between the joints of a cover's edge."""
    coils = [4, 5 + 2.5j, 7 - 2.5j, 9 + 2.5j, 10] if elastic else []
    canvas.line(*(point + out * step for step in (0, *coils, 12 if elastic else 8)), width=1.2)
    if not elastic:
        canvas.circle(point + out * 10, 2, filled=False)
    _ground(canvas, point + out * 12.5, out, 5)


def _ground(canvas: Canvas, centre: complex, out: complex, half: int) -> None:
    canvas.line(centre + out * half * 1j, centre - out * half * 1j, width=1.2)
    for offset in range(-half + 4, half + 1, 5):
        canvas.line(centre + out * offset * 1j, centre + out * (4 + (offset - 4) * 1j), width=0.8)
