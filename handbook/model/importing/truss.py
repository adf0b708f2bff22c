"""The joints and bars that the tables describe."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from handbook.errors import InputError, unknown
from handbook.model.importing.numbers import amount, decimal_mark
from handbook.model.importing.tables import Table, TableRow
from handbook.model.scheme.elements import AXES
from handbook.model.scheme.parameters import BY_GROUP, parameter_value
from handbook.model.scheme.units import signed_si

_FORCES = tuple(f"force {axis}" for axis in AXES)
_NUMERIC = (*AXES, *_FORCES, *BY_GROUP, "mass")
_NOTHING = ("", "-", "0", "none", "free", "no", "n", "false", "f", "n/a", "na", "nan", "null")
_HELD = ("1", "x", "yes", "y", "true", "t", "fixed", "fix", "held")
_PINS = ("pin", "pinned", "hinge", "hinged", "fixed")


@dataclass
class Joint:
    position: dict[str, float]  # in m, by axis
    holds: set[str] = field(default_factory=set)  # axes, "pin" or "roller"
    mass: str = ""


class Bar(NamedTuple):
    start: str
    end: str
    group: str
    values: tuple[tuple[str, str], ...]  # such as ("F", "12 cm2")


class Imported:
    """Amounts stay as they were written, with their units, so that the file reads like the tables."""

    def __init__(self, tables: list[Table], decimal: str | None, units: str | None) -> None:
        self._units = units
        self.joints: dict[str, Joint] = {}
        self.bars: list[Bar] = []
        self.loads: dict[str, list[tuple[str, dict[str, str]]]] = {}  # by case: a joint and its force by axis
        self.length_unit = ""
        self.unitless: set[str] = set()  # the roles of numbers that had no unit
        self._spellings: dict[str, str] = {}
        for table in sorted(tables, key=lambda table: (not table.has("x"), table.kind == "bars")):
            numbers = (x for row in table.rows for role, x in row.cells.items() if role in _NUMERIC)
            self._mark = decimal or decimal_mark(numbers)
            for row in table.rows:
                try:
                    (self._add_bar if table.kind == "bars" else self._add_to_joint)(table, row)
                except InputError as error:
                    raise InputError(f"{row.where}: {error}") from None
        for kind, headings in (("joints", "joint, x, y"), ("bars", "start, end")):
            if not getattr(self, kind):
                raise InputError(f"no table lists any {kind}; it needs headings such as {headings}")

    def hold(self, written: str, holds: str) -> None:
        word = re.sub(r"[\s,+&]|support|and", "", holds.casefold())
        if word not in (*_NOTHING, *_PINS, "roller") and not re.fullmatch("[xyz]{1,3}", word):
            raise InputError(
                f"the support {holds[:40]!r} is not understood; write pin, roller, or the axes held"
            )
        if word not in _NOTHING or word == "y":
            self.joints[self._joint(written)].holds |= (
                {"pin"} if word in _PINS else {word} if word == "roller" else set(word)
            )

    def _joint(self, written: str) -> str:
        if _folded(written) not in self._spellings:
            raise InputError(unknown("joint", written, self.joints))
        return self._spellings[_folded(written)]

    def _amount(self, table: Table, row: TableRow, role: str, usual_unit: str = "") -> str:
        # Between commas, a point can only be decimal.
        number, unit = amount(row.cells[role], self._mark, "." if table.delimiter in ", " else None)
        unit = unit or table.unit(role) or usual_unit
        if not unit and float(number):
            self.unitless.add(role)
        return f"{number} {unit}".strip()

    def _add_to_joint(self, table: Table, row: TableRow) -> None:
        cells = row.cells
        if table.has("joint") and "joint" not in cells:
            raise InputError("the joint has no name")
        if table.has("x"):
            self._place(table, row, cells.get("joint", str(len(self.joints) + 1)))
        name = self._joint(cells.get("joint", str(len(self.joints))))
        self.hold(name, cells.get("support", ""))
        for axis in AXES:
            flag = cells.get(f"held {axis}", "").casefold().removesuffix(".0")
            if flag not in (*_HELD, *_NOTHING):
                raise InputError(f"expected 1 or 0 for whether {axis} is held, not {flag[:40]!r}")
            self.joints[name].holds |= {axis} if flag in _HELD else set()
        unit = next(filter(None, map(table.unit, _FORCES)), "")
        given = [role for role in _FORCES if cells.get(role, "").casefold() not in _NOTHING]
        force = {role[-1]: self._amount(table, row, role, unit) for role in given}
        if force := {axis: x for axis, x in force.items() if signed_si("P", x)}:
            self.loads.setdefault(cells.get("case", "main"), []).append((name, force))
        if cells.get("mass", "").casefold() not in _NOTHING:
            mass = self._amount(table, row, "mass")
            if signed_si("m", mass):
                self.joints[name].mass = mass

    def _place(self, table: Table, row: TableRow, written: str) -> None:
        if _folded(written) in self._spellings:
            raise InputError(f"the joint {written[:40]} is listed twice")
        unit = next(filter(None, map(table.unit, AXES)), self._units or "")
        position = {}
        for axis in filter(table.has, AXES):
            if axis not in row.cells:
                raise InputError(f"the joint {written[:40]} has no {axis}")
            text = self._amount(table, row, axis, unit)
            position[axis] = signed_si(axis, text)
            self.length_unit = self.length_unit or text.partition(" ")[2]
        if self.joints and position.keys() != next(iter(self.joints.values())).position.keys():
            raise InputError("this table has other axes than the one before it")
        self._spellings[_folded(written)] = name = _plain_name(written)
        self.joints[name] = Joint(position)

    def _add_bar(self, table: Table, row: TableRow) -> None:
        cells = row.cells
        ends = (
            [cells.get("start"), cells.get("end")] if table.has("start") else cells.get("bar", "").split("-")
        )
        if len(ends) != 2 or not all(ends):
            raise InputError("a bar needs its two joints, under the headings start and end")
        for name in BY_GROUP:
            if table.has(name) and name not in cells:
                raise InputError(
                    f"the bar has no {'area' if name == 'F' else name}; fill in every row of that column"
                )
        values = tuple((name, self._amount(table, row, name)) for name in BY_GROUP if name in cells)
        for name, text in values:
            parameter_value(name, text)
        start, end = (self._joint(str(x)) for x in ends)
        self.bars.append(Bar(start, end, cells.get("group", ""), values))


def _plain_name(name: str) -> str:
    """Undo what a spreadsheet may have made of a name: 7.0 and 007 are the joint 7."""
    return re.sub(r"^0*(\d+?)([.,]0+)?$", r"\1", name.strip())


def _folded(name: str) -> str:
    return _plain_name(name).casefold()
