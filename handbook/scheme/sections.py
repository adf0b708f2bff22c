"""The tables of a scheme file that place things on the truss."""

import re
from collections.abc import Iterator
from typing import Any

from handbook.errors import SchemeError, unknown
from handbook.scheme.arithmetic import KEYWORDS, number
from handbook.scheme.measures import measure
from handbook.scheme.model import AXES, SUPPORTS, Direction, Families, Load, Masses, Probe, Support, Vector
from handbook.scheme.patterns import Patterns
from handbook.scheme.table import Table, at_key, is_number, listed, slug
from handbook.scheme.tokens import NAME, PLAIN_SIGNS

PROBES = ("deflection", "shift")


def joint_lines(value: Any) -> list[str]:
    """The lines of a joints entry, which may also be a plain array of coordinates."""
    if isinstance(value, list) and value and all(map(is_number, value)):
        return [f"({', '.join(map(str, value))})"]
    return _lines(value)


def _lines(value: Any) -> list[str]:
    lines = listed(value)
    if not lines or not all(isinstance(line, str) or is_number(line) for line in lines):
        raise SchemeError("expected a line in quotes, or a list of them")
    return list(map(str, lines))


def direction(text: str, dimension: int) -> Direction:
    words = {"down": "-" + AXES[dimension - 1], "up": AXES[dimension - 1], "left": "-x", "right": "x"}
    plain = text.translate(PLAIN_SIGNS).replace(" ", "").casefold()
    match = re.fullmatch(f"([+-]?)([{AXES[:dimension]}])", words.get(plain, plain))
    if not match:
        raise SchemeError(
            unknown("direction", text, [*words, *(s + x for x in AXES[:dimension] for s in "+-")])
        )
    return Direction(AXES.index(match[2]), -1 if match[1] == "-" else 1)


class Sections:
    def __init__(self, top: Table, patterns: Patterns, main: Direction) -> None:
        self.top = top
        self.patterns = patterns
        self.main = main  # of loads, the deflection and the masses, unless they name their own

    def joints(self) -> dict[str, Families]:
        table, joints = self.top.table("joints"), {}
        for written, value in table.written.items():
            name, key = written.strip(), table.path(written)
            with at_key(key):
                if not (NAME.fullmatch(name) or re.fullmatch("[0-9]+", name)) or name.casefold() in KEYWORDS:
                    raise SchemeError("a joint's name is a word such as L or top_2, or a whole number")
                joints[name] = self._joint_set(joint_lines(value), key)
                self.patterns.define(name, joints[name])
        return joints

    def bars(self, section: str) -> dict[str, Families]:
        bars = {}
        for name, key, value in self._entries(section):
            with at_key(key):
                if name == SUPPORTS:
                    raise SchemeError("this name is kept for the group of elastic supports")
                bars[name] = tuple(
                    family for line in _lines(value) for family in self.patterns.bar_set(line, key)
                )
        return bars

    def supports(self) -> tuple[Support, ...]:
        section, supports = self.top.table("supports"), []
        for name, value in section.written.items():
            table = Table(value, section.path(name), ("at", "holds", "length"))
            with at_key(table.key):
                if not re.fullmatch("[A-Za-z0-9]{1,20}", name):
                    raise SchemeError("a support's name has Latin letters and digits only")
                at = self._at(table)
            for axis in self._held(table):
                with at_key(table.path("length")):
                    length = table.get("length")
                    if isinstance(length, dict):
                        length = table.table("length", tuple(AXES)).get(AXES[axis])
                    supports.append(Support(name, at, axis, None if length is None else measure(length)))
        return tuple(supports)

    def _held(self, table: Table) -> list[int]:
        axes = AXES[: self.patterns.dimension]
        table.need("holds")
        written = re.sub(r"[\s,]", "", "".join(table.texts("holds")).casefold())
        held = {"pin": axes, "roller": axes[-1]}.get(written, written)
        with at_key(table.path("holds")):
            if not held or not set(held) <= set(axes) or len(set(held)) < len(held):
                raise SchemeError(f'expected "pin", "roller", or the axes held, such as "{axes}"')
        return sorted(map(axes.index, held))

    def loads(self) -> dict[str, Load]:
        loads = {}
        for name, key, value in self._entries("loads"):
            with at_key(key):
                parts = [_as_table(part, key, ("at", "force", "title")) for part in listed(value)]
                if not parts:
                    raise SchemeError("a load needs at least one joint")
                forces = tuple((self._at(part), self._force(part)) for part in parts)
            loads[name] = Load(parts[0].text("title", f"{name} load"), forces)
        return loads

    def _force(self, table: Table) -> Vector:
        force, dimension = table.get("force"), self.patterns.dimension
        if not isinstance(force, list):
            return self._direction(table, "force").vector(dimension)
        with at_key(table.path("force")):
            if len(force) != dimension or not all(map(is_number, force)) or not any(force):
                raise SchemeError(
                    f"expected {dimension} numbers, the components in multiples of P, not all 0"
                )
            return tuple(number(str(component)) for component in force)

    def probes(self) -> dict[str, Probe]:
        probes = {}
        for name, key, value in self._entries("probes", PROBES):
            table = _as_table(value, key, ("at", "direction"))
            if name == "shift":
                table.need("direction")
            with at_key(key):
                probes[name] = Probe(self._at(table), self._direction(table, "direction"))
        return {name: probes[name] for name in PROBES if name in probes}

    def masses(self) -> Masses:
        table = _as_table(self.top.get("masses", {}), "masses", ("at", "along", "opposed", "still"))

        def joints(name: str) -> Families:
            with at_key(table.path(name)):
                return (
                    ()
                    if table.get(name) is None
                    else self._joint_set(_lines(table.get(name)), table.path(name))
                )

        return Masses(
            joints("at") or None, self._direction(table, "along").axis, joints("opposed"), joints("still")
        )

    def _entries(
        self, section: str, allowed: tuple[str, ...] | None = None
    ) -> Iterator[tuple[str, str, Any]]:
        table = self.top.table(section, allowed)
        for written, value in table.written.items():
            with at_key(table.path(written)):
                name = slug(written)
            yield name, table.path(written), value

    def _at(self, table: Table) -> Families:
        return self._joint_set(_lines(table.need("at")), table.key)

    def _joint_set(self, lines: list[str], key: str) -> Families:
        return tuple(family for line in lines for family in self.patterns.joint_set(line, key))

    def _direction(self, table: Table, name: str) -> Direction:
        with at_key(table.path(name)):
            written = table.text(name)
            return direction(written, self.patterns.dimension) if written else self.main


def _as_table(value: Any, key: str, allowed: tuple[str, ...]) -> Table:
    """Bare joints are short for { at = joints }."""
    return Table(value if isinstance(value, dict) else {"at": value}, key, allowed)
