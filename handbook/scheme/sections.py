"""The tables of a scheme file that place things on the truss."""

import re
from collections.abc import Iterator
from typing import Any

from handbook.errors import SchemeError
from handbook.scheme.arithmetic import KEYWORDS
from handbook.scheme.forces import direction, force
from handbook.scheme.measures import measure
from handbook.scheme.model import AXES, SUPPORTS, Direction, Families, Load, Masses, Probe, Support
from handbook.scheme.patterns import Patterns
from handbook.scheme.table import Table, at_key, is_number, listed, slug
from handbook.scheme.tokens import NAME, PLAIN_SIGNS
from handbook.scheme.units import positive_si

PROBES = ("deflection", "shift")


def joint_lines(value: Any) -> list[str]:
    """The lines of a joints entry, which may also be a plain array of coordinates."""
    if isinstance(value, list) and value and all(map(is_number, value)):
        return [f"({', '.join(map(str, value))})"]
    lines = _lines(value)
    if any(re.match(r"\s*(-?\d+\s*[,./A-Za-z]|[-.])", line) for line in lines):
        raise SchemeError('write coordinates like [1.5, 0] or "(3/2, 0)", and their unit in the key units')
    return lines


def _lines(value: Any) -> list[str]:
    lines = listed(value)
    if not lines or not all(isinstance(line, str) or is_number(line) for line in lines):
        raise SchemeError("expected a line in quotes, or a list of them")
    return list(map(str, lines))


def _bar_lines(value: Any) -> list[str]:
    """A bar may also be an array of its joints."""
    return _lines([" - ".join(_lines(line)) if isinstance(line, list) else line for line in listed(value)])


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
                joints[name] = tuple(
                    family for line in joint_lines(value) for family in self.patterns.joint_line(line, key)
                )
                self.patterns.define(name, joints[name])
        return joints

    def bars(self, section: str) -> dict[str, Families]:
        bars = {}
        for name, key, value in self._entries(section):
            with at_key(key):
                if name == SUPPORTS:
                    raise SchemeError("this name is kept for the group of elastic supports")
                bars[name] = tuple(
                    family for line in _bar_lines(value) for family in self.patterns.bar_set(line, key)
                )
        return bars

    def supports(self) -> tuple[Support, ...]:
        section, supports = self.top.table("supports"), []
        for written, value in section.written.items():
            name = written.strip()
            # A support that is named after its joint need not name the joint again.
            data = {"at": name, "holds": value} if isinstance(value, str) else value
            table = Table(data, section.path(name), ("at", "holds", "length"))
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
        written = re.sub(r"[\s,.]", "", "".join(table.texts("holds")).translate(PLAIN_SIGNS).casefold())
        held = {"pin": axes, "roller": axes[-1]}.get(written, written)
        with at_key(table.path("holds")):
            if not held or not set(held) <= set(axes) or len(set(held)) < len(held):
                raise SchemeError(f'expected "pin", "roller", or the axes held, such as "{axes}"')
        return sorted(map(axes.index, held))

    def loads(self) -> dict[str, Load]:
        loads: dict[str, Load] = {}
        for name, key, value in self._entries("loads"):
            with at_key(key):
                parts = [_as_table(part, key, ("at", "force", "title")) for part in self._load_parts(value)]
                if not parts:
                    raise SchemeError("a load needs at least one joint")
                forces, kinds = [], set()
                for part in parts:
                    at = self._at(part)
                    with at_key(part.path("force")):
                        vector, has_units = force(part.get("force", 1), self.main, self.patterns.dimension)
                    forces.append((at, vector))
                    kinds |= has_units
                if len(kinds | {load.in_units for load in loads.values()}) > 1:
                    raise SchemeError(
                        "some forces have a unit and some have none; give one to all or to none"
                    )
            title = next(filter(None, (part.text("title") for part in parts)), f"{name} load")
            loads[name] = Load(title, tuple(forces), True in kinds)
        return loads

    def _load_parts(self, value: Any) -> list[Any]:
        """A table without `at` gives forces by joint, as in { B = "5 kN", "U[2]" = [1, -2] }."""
        if not isinstance(value, dict) or {"at", "force"} & {name.strip().casefold() for name in value}:
            return listed(value)
        titles = {name: value[name] for name in value if name.strip().casefold() == "title"}
        return [{"at": name, "force": value[name], **titles} for name in value if name not in titles]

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
        table = _as_table(self.top.get("masses", {}), "masses", ("at", "along", "opposed", "still", "mass"))

        def joints(name: str) -> Families:
            with at_key(table.path(name)):
                return (
                    ()
                    if table.get(name) is None
                    else self._joint_set(_lines(table.get(name)), table.path(name))
                )

        own = []
        for name, mass in table.table("mass").written.items():
            with at_key(key := f"masses.mass.{name[:60]}"):
                own.append((self._joint_set([name], key), positive_si("m", mass)))
        at = (*joints("at"), *(family for families, _ in own for family in families))
        axis = self._direction(table, "along").axis
        return Masses(at or None, axis, joints("opposed"), joints("still"), tuple(own))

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
