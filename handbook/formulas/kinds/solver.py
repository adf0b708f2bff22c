"""What a kind of result may ask of the independent solver, and of the exact tables of a truss."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple, Protocol

from handbook.model.scheme.actions import Cause
from handbook.model.scheme.values import Values
from handbook.model.truss.model import Truss

if TYPE_CHECKING:
    from handbook.algebra.grid import Table

# A value that cancels to nearly zero is measured against this share of the largest of its kind.
FLOOR = 1e-2


class Expected(NamedTuple):
    value: float
    floor: float = 0.0

    def error(self, found: float) -> float:
        """Returns the relative error of a value that was found otherwise."""
        scale = max(abs(self.value), self.floor)
        return abs(found - self.value) / scale if scale else abs(found)


class Line(NamedTuple):
    """An influence line holds what P causes on each joint of the loaded chord."""

    ordinates: list[float]
    floor: float

    def at(self, j: int) -> Expected:
        return Expected(self.ordinates[j], self.floor)

    def extreme(self, sign: int) -> Expected:
        """Returns the sum of the ordinates of this sign, whose round-off adds up too."""
        return Expected(sum(x for x in self.ordinates if sign * x > 0), self.floor * len(self.ordinates))


class Tables(Protocol):
    """This is `mechanics.tables.ExactTables`."""

    truss: Truss

    def deflected_shape(self, load: str) -> "Table": ...
    def flexibility(self) -> "Table": ...
    def reaction_line(self, link: int) -> "Table": ...
    def bar_lines(self, bars: Mapping[int, int]) -> "Table": ...
    def extreme(self, bars: Mapping[int, int], sign: int) -> "Table": ...


class Solver(Protocol):
    """This is `checks.reference.Reference`."""

    truss: Truss
    values: Values

    def displacement(self, load: Cause, probe: str) -> Expected: ...
    def force(self, load: Cause, bar: int, floor: float = FLOOR) -> Expected: ...
    def reaction(self, load: Cause, link: int) -> Expected: ...
    def chord_deflection(self, load: Cause, i: int) -> Expected: ...
    def deflection_line(self, i: int) -> Line: ...
    def force_line(self, bar: int) -> Line: ...
    def reaction_line(self, link: int) -> Line: ...
    def web_displacement(self, load: str, probe: str) -> float: ...
    def beam_displacement(self, load: str, probe: str) -> float: ...
    def probe_flexibility(self) -> float: ...
    def collocated_flexibility(self) -> float: ...
    def trace(self, axis: int) -> float: ...
    def squares(self) -> tuple[float, float]: ...
    def moments(self) -> tuple[float, float]: ...
