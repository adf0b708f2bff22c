"""Drawings of a scheme: in full, with one load case, and as a thumbnail."""

from handbook.drawing.canvas import BLUE, GREEN, GREY, RED, Canvas, unit
from handbook.drawing.dimensions import draw_dimensions
from handbook.drawing.supports import draw_supports
from handbook.drawing.view import View
from handbook.scheme.model import AXES
from handbook.truss.structure import Structure

_ARROW = 24


def scheme_drawing(structure: Structure) -> str:
    """Dimensions, supports, the first load case, the reported joints and the characteristic bars."""
    view, truss = View(structure), structure.truss
    canvas = Canvas(f"Drawing of {truss.scheme.title}")
    view.draw_bars(canvas)
    _draw_marked_bars(canvas, view)
    supports = draw_supports(canvas, view)
    if truss.loads:
        _draw_load(canvas, view, next(iter(truss.loads)))
    view.draw_joints(canvas)
    for probe in truss.probes:
        _draw_probe(canvas, view, probe, named=truss.probes[probe][0] not in supports.values())
    # A file without n is read joint by joint, so each gets its name.
    names = supports if truss.scheme.first_n else {name: joint for joint, name in enumerate(truss.names[:60])}
    for name, joint in names.items():
        canvas.text(view.joints[joint] + view.claim(joint) * 16, name)
    draw_dimensions(canvas, view)
    _draw_axes(canvas, view)
    return canvas.svg()


def load_drawing(structure: Structure, load: str, probe: str | None = "deflection") -> str:
    view = View(structure, 400, 190)
    canvas = Canvas(f"Drawing of the {structure.truss.scheme.loads[load].title}")
    view.draw_bars(canvas, GREY, 1.2)
    draw_supports(canvas, view)
    _draw_load(canvas, view, load)
    view.draw_joints(canvas, GREY)
    if probe in structure.truss.probes:
        _draw_probe(canvas, view, str(probe), named=probe == "deflection")
    return canvas.svg()


def thumbnail(structure: Structure) -> str:
    view = View(structure, 300, 130)
    canvas = Canvas(structure.truss.scheme.title)
    view.draw_bars(canvas, width=1.7)
    draw_supports(canvas, view)
    return canvas.svg()


def _draw_load(canvas: Canvas, view: View, load: str) -> None:
    forces = view.truss.loads[load]
    symbolic = view.truss.scheme.first_n is not None
    ends: dict[str, list[complex]] = {}
    for joint, force in forces.items():
        size = float(sum(part**2 for part in force)) ** 0.5
        along, point = view.heading(list(map(float, force))), view.joints[joint]
        # An arrow pushes on its joint from outside the truss, or else hangs from it.
        pushes = view.clearance(joint, -along) >= min(view.clearance(joint, along), 0.9) - 0.01
        out = view.claim(joint, [-along if pushes else along])
        near, far = point + out * 4, point + out * (4 + _ARROW)
        canvas.arrow(*((far, near) if pushes else (near, far)), colour=RED)
        label = (
            ("" if size == 1 else f"{size:.3g}") + "P"
            if symbolic
            else f"{size * view.structure.values.P:.4g} N"
        )
        ends.setdefault(label, []).append(
            far - out * 7 + (1 if abs(out.imag) > 0.7 else -1j) * (7 + 3.5 * len(label))
        )
    for label, places in ends.items():
        for place in [min(places, key=lambda p: (round(p.imag), p.real))] if symbolic else places:
            canvas.text(place, label, RED)


def _draw_probe(canvas: Canvas, view: View, probe: str, named: bool) -> None:
    joint, direction = view.truss.probes[probe]
    point, along = view.joints[joint], view.heading(list(map(float, direction.vector(view.truss.dimension))))
    canvas.circle(point, 5.5, BLUE, filled=False)
    # Beside the joint, if a bar, a load or a support already leaves it this way.
    aside = 0j
    if view.clearance(joint, along) < 0.4:
        aside = max((along * 1j, along * -1j), key=lambda side: view.clearance(joint, unit(along + side)))
    view.claim(joint, [unit(along + aside)])
    tail = point + along * 8 + aside * 9
    canvas.arrow(tail, tail + along * (_ARROW - 2), BLUE)
    label = tail + along * (_ARROW - 8) + (aside or (along * -1j if abs(along.imag) > 0.7 else -1j)) * 11
    canvas.text(label, "Δ" if probe == "deflection" else "δ", BLUE)
    if named and view.truss.scheme.first_n:
        canvas.text(point + view.claim(joint) * 17, "C" if probe == "deflection" else "K", BLUE)


def _draw_marked_bars(canvas: Canvas, view: View) -> None:
    middles = [(view.joints[bar.start] + view.joints[bar.end]) / 2 for bar in view.truss.bars]
    centre = sum(view.joints) / len(view.joints)
    for number, place in enumerate(view.truss.marked.values(), 1):
        bar, middle = view.truss.bars[place], middles[place]
        start, end = view.joints[bar.start], view.joints[bar.end]
        canvas.line(start, end, colour=GREEN, width=3.6)
        others = [*middles[:place], *middles[place + 1 :], *view.joints]
        sides = [middle + unit(end - start) * side * 11 for side in (1j, -1j)]
        spot = max(sides, key=lambda p: min(abs(p - other) for other in others) + abs(p - centre) / 50)
        canvas.text(spot, str(number), GREEN, 15)
        for joint in (bar.start, bar.end):
            if abs(spot - view.joints[joint]) < 30:
                view.taken[joint].append(unit(spot - view.joints[joint]))


def _draw_axes(canvas: Canvas, view: View) -> None:
    """Bottom right, where the dimension lines leave a corner free."""
    high = canvas.corners()[1]
    origin = high - (
        28 if view.truss.dimension == 2 and high.real - max(p.real for p in view.joints) > 44 else 0
    )
    for name, axis in zip(AXES, view.axes, strict=False):
        canvas.arrow(origin, origin + unit(axis) * 20, GREY, 0.9)
        canvas.text(origin + unit(axis) * 27, name, GREY, 14)
