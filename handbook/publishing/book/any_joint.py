"""The row "Load at any joint" of a chapter's table, as plain data for book.typ."""

from typing import Any

from handbook.algebra.factored import printed_size
from handbook.formulas.describe import direction_text
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.positions import POINT_CURVE, UNIFORM_CURVE
from handbook.formulas.printing.curves import ShortCurve, short_curve
from handbook.model.scheme.model import Scheme
from handbook.model.truss.structure import Structure
from handbook.publishing.book.equations import equation, symbol
from handbook.publishing.drawing.scheme import any_joint_sketch

_MOST_CHARACTERS = 160  # in all coefficients of the row; more would push a chapter past its two pages


def _curves(entry: Entry) -> list[Formula]:
    return [entry.formulas[x.id] for x in (POINT_CURVE, UNIFORM_CURVE) if x.id in entry.formulas]


def _printed(scheme: Scheme, entry: Entry) -> list[tuple[Formula, ShortCurve]]:
    """Returns the short forms that there is room for."""

    def size(pair: tuple[Formula, ShortCurve]) -> int:
        return sum(printed_size(line.value) for line in pair[1].coefficients)

    found = [(x, short) for x in _curves(entry) if (short := short_curve(scheme, entry, x))]
    while sum(map(size, found)) > _MOST_CHARACTERS:
        found.remove(max(found, key=size))
    return found


def left_to_the_site(scheme: Scheme, entry: Entry) -> list[str]:
    """Says in sentences which loads the chapter has no room for."""
    printed = {formula.id for formula, _ in _printed(scheme, entry)}
    notes = [f"The load on half the span ({x}) is on the site." for x in scheme.minor_loads]
    if names := [x.id for x in _curves(entry) if x.id not in printed]:
        notes.append(f"For the deflection of any joint, the site has {' and '.join(names)}.")
    return notes


def any_joint_row(drawn: Structure, entry: Entry, room: float) -> dict[str, Any] | None:
    """`room` is the width of the row's formulas, in em."""
    scheme = drawn.truss.scheme
    if not (printed := _printed(scheme, entry)):
        return None
    first, curves = printed[0][1], []
    for formula, short in printed:
        is_alike = short is not first and (short.head, short.areas) == (first.head, first.areas)
        lines = short.lines[1:] if is_alike else short.lines
        swap = ". For i > j, swap them" if formula.kind.is_symmetric else ""
        curves.append(
            {
                "id": formula.id,
                "title": formula.heading(scheme),
                "status": entry.status(formula.id),
                "holds": short.holds.replace("-", "−") + swap,
                "areas": [] if is_alike else [[symbol(x), " and ".join(y)] for x, y in short.areas.items()],
                "lines": [
                    [equation([x.symbol], x.value, room), x.condition.replace("-", "−")] for x in lines
                ],
            }
        )
    direction = direction_text(scheme, scheme.direction)
    return {"sketch": any_joint_sketch(drawn), "direction": direction, "curves": curves}
