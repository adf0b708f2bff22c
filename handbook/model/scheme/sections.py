"""The tables of a scheme file that place joints, bars, parts, probes and masses."""

import re
from typing import Any

from handbook.errors import SchemeError, unknown
from handbook.model.scheme.arithmetic import KEYWORDS
from handbook.model.scheme.defaults import bar_group
from handbook.model.scheme.elements import AXES, SUPPORTS, Direction, Families, GroupPart, Masses, Probe
from handbook.model.scheme.forces import Axes
from handbook.model.scheme.patterns import Patterns
from handbook.model.scheme.table import Table, as_table, at_key, is_number, lines
from handbook.model.scheme.tokens import NAME
from handbook.model.scheme.units import positive_si

PROBES = ("deflection", "shift")
BAR_MASSES = ("lumped", "consistent", "none")


def joint_lines(value: Any) -> list[str]:
    """The lines of a joints entry, which may also be a plain array of coordinates."""
    if isinstance(value, list) and value and all(map(is_number, value)):
        return [f"({', '.join(map(str, value))})"]
    given = lines(value)
    if any(re.match(r"\s*(-?\d+\s*[,./A-Za-z]|[-.])", line) for line in given):
        raise SchemeError('write coordinates like [1.5, 0] or "(3/2, 0)", and their unit in the key units')
    return given


def is_joint_name(name: str) -> bool:
    return bool(NAME.fullmatch(name) or re.fullmatch("[0-9]+", name)) and name.casefold() not in KEYWORDS


def bar_mass(written: str) -> str:
    if written.casefold() not in BAR_MASSES:
        raise SchemeError(unknown("kind of mass", written, BAR_MASSES))
    return written.casefold()


class Sections:
    def __init__(self, top: Table, patterns: Patterns, axes: Axes, main: Direction) -> None:
        self.top = top
        self.patterns = patterns
        self.axes = axes
        self.main = main  # of loads, the deflection and the masses, unless they name their own

    def joints(self) -> dict[str, Families]:
        table, joints = self.top.table("joints"), {}
        for written, value in table.written.items():
            name, key = written.strip(), table.path(written)
            with at_key(key):
                if not is_joint_name(name):
                    raise SchemeError("a joint's name is a word such as L or top_2, or a whole number")
                joints[name] = tuple(
                    family for line in joint_lines(value) for family in self.patterns.joint_line(line, key)
                )
                self.patterns.define(name, joints[name])
        return joints

    def bars(self, section: str) -> dict[str, Families]:
        bars = {}
        for name, key, value in self.top.table(section).entries():
            with at_key(key):
                if name == SUPPORTS:
                    raise SchemeError("this name is kept for the group of elastic supports")
                bars[name] = self.patterns.bar_sets(value, key)
        return bars

    def parts(self, groups: list[str]) -> dict[str, GroupPart]:
        parts = {}
        for name, key, value in self.top.table("parts").entries():
            table = Table(value, key, ("of", "bars"))
            table.need("of")
            with at_key(key):
                if name in (*groups, SUPPORTS):
                    raise SchemeError("a bar group has this name already")
                group = bar_group(table.text("of"), groups, table.path("of"))
                parts[name] = GroupPart(group, self.patterns.bar_sets(table.need("bars"), key))
        return parts

    def probes(self) -> dict[str, Probe]:
        probes = {}
        for name, key, value in self.top.table("probes", PROBES).entries():
            table = as_table(value, key, ("at", "direction"))
            if name == "shift":
                table.need("direction")
            with at_key(key):
                at = self.patterns.joint_sets(table.need("at"), key)
                probes[name] = Probe(at, self._direction(table, "direction"))
        return {name: probes[name] for name in PROBES if name in probes}

    def masses(self) -> Masses:
        table = as_table(
            self.top.get("masses", {}), "masses", ("at", "along", "opposed", "still", "mass", "bars")
        )

        def joints(name: str) -> Families:
            with at_key(table.path(name)):
                return (
                    ()
                    if table.get(name) is None
                    else self.patterns.joint_sets(table.get(name), table.path(name))
                )

        own = []
        for name, mass in table.table("mass").written.items():
            with at_key(key := f"masses.mass.{name[:60]}"):
                own.append((self.patterns.joint_sets(name, key), positive_si("m", mass)))
        at = (*joints("at"), *(family for families, _ in own for family in families))
        with at_key(table.path("bars")):
            bars = (
                "lumped" if table.get("bars") is True else table.text("bars") and bar_mass(table.text("bars"))
            )
        axes = self._motion(table)
        axis = axes[0] if axes and self.main.axis not in axes else self.main.axis
        return Masses(at or None, axis, joints("opposed"), joints("still"), tuple(own), axes, bars)

    def _motion(self, table: Table) -> tuple[int, ...]:
        letters, written = AXES[: self.axes.dimension], re.sub(r"[\s,]", "", table.text("along").casefold())
        named = letters if written == "all" else written
        if set(named) <= set(letters):
            return tuple(sorted(set(map(letters.index, named))))
        return (self._direction(table, "along").axis,)

    def _direction(self, table: Table, name: str) -> Direction:
        with at_key(table.path(name)):
            written = table.text(name)
            return self.axes.direction(written) if written else self.main
