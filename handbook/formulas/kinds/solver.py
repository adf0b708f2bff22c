"""What the check of a result may ask of the independent solver, which is `checks.reference.Reference`."""

from typing import NamedTuple, Protocol

from handbook.model.scheme.actions import Cause
from handbook.model.scheme.values import Values
from handbook.model.truss.model import Truss

# A value that cancels to nearly zero is measured against this share of the largest of its kind.
FLOOR = 1e-2


class Expected(NamedTuple):
    value: float
    floor: float = 0.0

    def error(self, found: float) -> float:
        """Returns the relative error of a value that was found otherwise."""
        scale = max(abs(self.value), self.floor)
        return abs(found - self.value) / scale if scale else abs(found)


class Solver(Protocol):
    truss: Truss
    values: Values

    def displacement(self, load: Cause, probe: str) -> Expected: ...
    def force(self, load: Cause, bar: int, floor: float = FLOOR) -> Expected: ...
    def reaction(self, load: Cause, link: int) -> Expected: ...
    def web_displacement(self, load: str, probe: str) -> float: ...
    def beam_displacement(self, load: str, probe: str) -> float: ...
    def probe_flexibility(self) -> float: ...
    def collocated_flexibility(self) -> float: ...
    def trace(self, axis: int) -> float: ...
    def squares(self) -> tuple[float, float]: ...
    def moments(self) -> tuple[float, float]: ...
