"""The table `[supports]`."""

import re
from collections.abc import Iterator
from typing import Any

from handbook.errors import SchemeError
from handbook.model.scheme.cases import Number
from handbook.model.scheme.elements import AXES, INCLINED, Support
from handbook.model.scheme.forces import Axes
from handbook.model.scheme.measures import measure
from handbook.model.scheme.patterns import Patterns
from handbook.model.scheme.table import KeyedError, Table, at_key, is_number
from handbook.model.scheme.tokens import PLAIN_SIGNS
from handbook.model.scheme.units import positive_si, signed_si

_KEYS = ("at", "holds", "slope", "length", "stiffness")


def read_supports(top: Table, patterns: Patterns, axes: Axes) -> Iterator[Support]:
    section = top.table("supports")
    for written, value in section.written.items():
        name = written.strip()
        table = Table({"holds": value} if isinstance(value, str) else value, section.path(name), _KEYS)
        with at_key(table.key):
            if not re.fullmatch("[A-Za-z0-9]{1,20}", name):
                raise SchemeError("a support's name has Latin letters and digits only")
            # A support that is named after its joint need not name the joint again.
            named = isinstance(value, str) or patterns.is_joint(name)
            at = patterns.joint_sets(table.get("at", name) if named else table.need("at"), table.key)
        held = _held(table, axes)
        for axis, direction in held.items():
            length, stiffness = (_for_axis(table, key, axis) for key in ("length", "stiffness"))
            if length is not None and stiffness is not None:
                raise KeyedError(f"{table.key}: give a spring either a length or a stiffness")
            with at_key(table.path("length")):
                bar = None if length is None else measure(length)
            with at_key(table.path("stiffness")):
                spring = None if stiffness is None else positive_si("stiffness", stiffness)
            yield Support(name, at, axis, bar, spring, direction)
        if isinstance(table.get("stiffness"), dict):
            for letter in table.get("stiffness"):
                if AXES.index(letter.strip().casefold()) not in held:
                    raise KeyedError(f"{table.path('stiffness')}: the support does not hold {letter}")


def _for_axis(table: Table, key: str, axis: int) -> Any:
    if not isinstance(table.get(key), dict):
        return table.get(key)
    if axis == INCLINED:
        raise KeyedError(f"{table.path(key)}: an inclined roller holds one direction, so give one value")
    return table.table(key, tuple(AXES)).get(AXES[axis])


def _held(table: Table, axes: Axes) -> dict[int, tuple[float, ...]]:
    """Return the directions that a support holds: each axis with (), or INCLINED with a unit vector."""
    given, letters = table.need("holds"), AXES[: axes.dimension]
    vector = isinstance(given, list) and any(map(is_number, given))
    written = (
        ""
        if vector
        else re.sub(r"[\s,.]", "", "".join(table.texts("holds")).translate(PLAIN_SIGNS).casefold())
    )
    if table.get("slope") is not None:
        with at_key(table.path("slope")):
            if written != "roller":
                raise SchemeError('only a "roller" has a slope')
            return _along(axes.at_angle(90 + signed_si("angle", table.get("slope"))))
    with at_key(table.path("holds")):
        if vector:
            return _along(axes.unit_vector(given))
        held = {"pin": letters, "roller": letters[axes.up]}.get(written, written)
        if not held or not set(held) <= set(letters) or len(set(held)) < len(held):
            raise SchemeError(
                f'expected "pin", "roller", the axes held, such as "{letters}", or the components of one '
                "direction"
            )
    return dict.fromkeys(sorted(map(letters.index, held)), ())


def _along(direction: tuple[Number, ...]) -> dict[int, tuple[float, ...]]:
    axes = [axis for axis, part in enumerate(direction) if part]
    return {axes[0]: ()} if len(axes) == 1 else {INCLINED: tuple(map(float, direction))}
