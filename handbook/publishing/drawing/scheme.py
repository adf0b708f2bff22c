"""Drawings of a scheme: in full, with one load case, and as a thumbnail."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace

from handbook.model.scheme.elements import AXES
from handbook.model.truss.chord import chord_joints
from handbook.model.truss.loading import LoadCase
from handbook.model.truss.structure import Structure
from handbook.publishing.drawing.canvas import BLUE, GREY, RED, Canvas, unit
from handbook.publishing.drawing.dimensions import draw_dimensions
from handbook.publishing.drawing.marks import (
    Label,
    draw_forces,
    draw_load,
    draw_marked_bars,
    draw_probe,
    joint_label,
)
from handbook.publishing.drawing.space import Box
from handbook.publishing.drawing.supports import draw_supports
from handbook.publishing.drawing.view import View

_MOST_NAMES = 60
_FEW_NAMES = 8
_SLENDEREST = 10.01


def drawable(structure: Structure, ns: Iterable[int]) -> Structure:
    """Return the structure or, if it is too long to read on a phone, the same with fewer panels.

    `ns` are the smaller n to choose from, in falling order.
    """

    def shorter(n: int) -> Structure:
        return Structure.of(structure.truss.scheme, replace(structure.values, n=n))

    def fits(candidate: Structure) -> bool:
        return View(candidate).slenderness <= _SLENDEREST

    if fits(structure) or not (fewer := list(ns)):
        return structure
    return shorter(fewer[bisect_left(fewer, True, hi=len(fewer) - 1, key=lambda n: fits(shorter(n)))])


def scheme_drawing(structure: Structure) -> str:
    """Draw the truss with its dimensions, supports, first load case, probes and characteristic bars."""
    view, truss = View(structure), structure.truss
    canvas = Canvas(f"Drawing of {truss.scheme.title}", _crowded(view))
    view.draw_bars(canvas)
    labels = draw_marked_bars(canvas, view)
    supports = draw_supports(canvas, view)
    forces = draw_load(canvas, view, next(iter(truss.scheme.cases))) if truss.scheme.cases else []
    view.draw_joints(canvas)
    labels += [draw_probe(canvas, view, probe) for probe in truss.probes]
    labels += [Label([view.joints[x]], "hinge", GREY, 14, -1j, False) for x in view.hinges[:_MOST_NAMES]]
    for label in (*labels, *_joint_labels(view, supports), *forces):
        label.write(canvas)
    draw_dimensions(canvas, view)
    _draw_axes(canvas, view)
    if not any(measure.size for measure in truss.scheme.units):
        low, high = canvas.corners()
        canvas.text(complex(low.real + 46, high.imag + 12), "Lengths in m", GREY, 14, formula=False)
    return canvas.svg()


def named_drawing(structure: Structure) -> str:
    """Draw the truss with the names that tables give its joints."""
    view, canvas = View(structure), Canvas(f"The joints of {structure.truss.scheme.title}")
    view.draw_bars(canvas, GREY, 1.2)
    supports = draw_supports(canvas, view)
    view.draw_joints(canvas, GREY)
    for label in _name_labels(view, supports):
        label.write(canvas)
    return canvas.svg()


def load_drawing(structure: Structure, load: str, probe: str | None = "deflection") -> str:
    return _loaded(View(structure, 400, 240), load, probe)


def sketch(structure: Structure, load: str) -> str:
    """Draw a load case small enough for a row of a table."""
    return _loaded(View(structure, 270, 150), load, None)


def any_joint_sketch(structure: Structure) -> str:
    """Draws the truss small, with the ends of its loaded chord, a joint i, and P on a joint j."""
    view, canvas = View(structure, 270, 150), Canvas("Drawing of the load P at joint j, and of joint i")
    truss, chord = view.truss, chord_joints(view.truss)
    last = len(chord) - 1
    i, j = max(1, last // 3), max(1, last - max(1, last // 4))
    view.draw_bars(canvas, GREY, 1.2)
    draw_supports(canvas, view)
    (shafts,) = draw_forces(
        canvas, view, LoadCase({chord[j]: truss.scheme.direction.vector(truss.dimension)})
    ).values()
    view.draw_joints(canvas, GREY)
    marks = {chord[0]: ("0", GREY), chord[j]: ("j", RED), chord[i]: ("i", BLUE)}
    for joint, (_, colour) in marks.items():
        canvas.circle(view.joints[joint], 3.6, colour)
    for label in (
        *(joint_label(view, x, *mark) for x, mark in marks.items()),
        Label(shafts, "P", RED, towards=1),
    ):
        label.write(canvas)
    return canvas.svg()


def bars_sketch(structure: Structure, bars: list[int], title: str) -> str:
    """Draw the truss small, with these bars picked out."""
    view, canvas = View(structure, 270, 150), Canvas(f"Drawing of the {title}")
    view.draw_bars(canvas, GREY, 1.2)
    draw_supports(canvas, view)
    for start, end, *_ in (structure.truss.bars[bar] for bar in bars):
        canvas.line(view.joints[start], view.joints[end], colour=RED, width=3.2)
    return canvas.svg()


def _loaded(view: View, load: str, probe: str | None) -> str:
    truss = view.truss
    canvas = Canvas(f"Drawing of the {truss.scheme.cases[load].title}", _crowded(view))
    view.draw_bars(canvas, GREY, 1.2)
    draw_supports(canvas, view)
    forces = draw_load(canvas, view, load)
    view.draw_joints(canvas, GREY)
    labels = [draw_probe(canvas, view, name) for name in truss.probes if name == probe]
    if labels and probe == "deflection" and view.lettered:
        labels.append(joint_label(view, truss.probes[probe][0], "C", BLUE))
    for label in (*labels, *forces):
        label.write(canvas)
    return canvas.svg()


def thumbnail(structure: Structure) -> str:
    view = View(structure, 300, 130)
    canvas = Canvas(structure.truss.scheme.title)
    view.draw_bars(canvas, width=1.7)
    draw_supports(canvas, view)
    view.draw_hinges(canvas)
    return canvas.svg()


def _crowded(view: View) -> bool:
    """In space, bars in front of a joint and behind it can leave no room for its letter."""
    return view.lettered and view.truss.dimension == 3


def _name_labels(view: View, supports: dict[str, int]) -> list[Label]:
    """Each joint gets its name, if there is room for all."""
    truss = view.truss
    chosen = [*(joint for joint, _ in truss.probes.values()), *supports.values()]
    named = range(len(truss.names)) if len(truss.names) <= _MOST_NAMES else chosen[:_FEW_NAMES]
    return [joint_label(view, joint, truss.names[joint], size=14) for joint in dict.fromkeys(named)]


def _joint_labels(view: View, supports: dict[str, int]) -> list[Label]:
    truss = view.truss
    if not view.lettered:
        return _name_labels(view, supports)
    # The name of a whole edge of supports would seem to be that of one joint.
    edges = {x.name for x in truss.links if view.from_above and x.joint != supports.get(x.name, x.joint)}
    return [
        *(
            joint_label(view, joint, "C" if probe == "deflection" else "K", BLUE)
            for probe, (joint, _) in truss.probes.items()
            if joint not in supports.values()
        ),
        *(joint_label(view, joint, name) for name, joint in supports.items() if name not in edges),
    ]


def _draw_axes(canvas: Canvas, view: View) -> None:
    """Draw the axes in a free corner of the sheet, or else just outside its bottom right corner."""
    low, high = canvas.corners()
    half = 23 + 23j
    left, right, top, bottom = low.real + 23, high.real - 23, low.imag + 23, high.imag - 23
    spots = [complex(right, bottom + drop) for drop in (0, 10)] + [complex(left, top), complex(right, top)]
    spots += [complex(right + shift, bottom + 10) for shift in range(8, 57, 8)]
    origin = next(spot for spot in spots if not canvas.space.clash(Box(spot, half))) - 14 + 14j
    for name, axis in zip(AXES, view.axes, strict=False):
        canvas.arrow(origin, origin + unit(axis) * 20, GREY, 0.9)
        canvas.text(origin + unit(axis) * 28, name, GREY, 14)
