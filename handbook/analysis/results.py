"""What an analysis gives. All is in SI units, tension is positive, and joints and axes count from 0."""

import math
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, NamedTuple

from handbook.algebra.claims import Refutation
from handbook.formulas.formula import Formula
from handbook.model.truss.inertia import Inertia
from handbook.model.truss.structure import Structure

# Beyond this share of the truss's size, a displacement is no longer small.
SMALL_DISPLACEMENT = 1 / 50


class Results(NamedTuple):
    """The number of each result that has an id."""

    numbers: dict[str, float]  # by formula id, in SI units
    formulas: dict[str, Formula]
    computed: list[str]  # the ids whose number comes from solving the truss, for want of a form in n
    # The ids of a user's formulas that are neither proved nor checked at this n.
    unconfirmed: tuple[str, ...] = ()
    withdrawn: Mapping[str, Refutation] = MappingProxyType({})  # the ids whose formulas are false


class BarForce(NamedTuple):
    name: str
    ends: tuple[int, int]
    group: str
    length: float
    force: float
    exact: str | None = None  # in SymPy's syntax, on request


class Reaction(NamedTuple):
    """The force of a support along one axis. An inclined roller has one for each component."""

    support: str
    joint: int
    axis: int
    force: float
    direction: tuple[float, ...] | None = None  # the direction that an inclined roller holds
    resultant: float | None = None  # along that direction
    exact: str | None = None


class JointMotion(NamedTuple):
    name: str
    position: list[float]
    displacement: list[float]

    @property
    def distance(self) -> float:
        return math.hypot(*self.displacement)


@dataclass(frozen=True)
class CaseResult:
    """The response to one load case."""

    name: str
    bars: list[BarForce]
    reactions: list[Reaction]
    joints: list[JointMotion]
    cautions: tuple[str, ...]

    @property
    def compression(self) -> BarForce | None:
        """Returns the bar with the largest compression, or None if no bar is compressed."""
        return min((bar for bar in self.bars if bar.force < 0), key=lambda bar: bar.force, default=None)

    @property
    def tension(self) -> BarForce | None:
        return max((bar for bar in self.bars if bar.force > 0), key=lambda bar: bar.force, default=None)

    @property
    def farthest(self) -> JointMotion:
        return max(self.joints, key=lambda joint: joint.distance)

    def to_json(self) -> dict[str, Any]:
        return {name: list(map(_json, getattr(self, name))) for name in ("bars", "reactions", "joints")}

    def largest_json(self) -> dict[str, Any]:
        rows = {"compression": self.compression, "tension": self.tension, "displacement": self.farthest}
        return {name: row and _json(row) for name, row in rows.items()}


def _json(row: NamedTuple) -> dict[str, Any]:
    return {name: x for name, x in row._asdict().items() if x is not None}


@dataclass(frozen=True)
class Spectrum:
    inertia: Inertia
    frequencies: list[float]  # rad/s, rising
    assumed: str  # what stands in for masses that nobody gave; empty if all are given
    # If only the lowest modes were sought: a number of modes, and a frequency that just so many lie below.
    counted: tuple[int, float] | None

    @property
    def hertz(self) -> list[float]:
        return [x / math.tau for x in self.frequencies]

    def to_json(self) -> dict[str, Any]:
        data = {"motion": self.inertia.motion, "frequencies": self.frequencies, "hertz": self.hertz}
        count = self.counted and dict(zip(("modes", "below"), self.counted, strict=True))
        return data | {"assumed_mass": bool(self.assumed)} | ({"count": count} if count else {})


@dataclass(frozen=True)
class Analysis:
    """Every load case of a structure, and its spectrum."""

    structure: Structure
    indeterminacy: int
    cases: dict[str, CaseResult]
    spectrum: Spectrum
    # The first frequency in all directions, if it is well below the spectrum's first.
    lower_frequency: float | None = None

    def to_json(self) -> dict[str, Any]:
        cases = {name: case.to_json() for name, case in self.cases.items()}
        return {"indeterminacy": self.indeterminacy, "cases": cases} | self.spectrum.to_json()


class Agreement(NamedTuple):
    """One formula beside the independent solver."""

    unit: str
    ns: list[int]
    found: list[float]  # by the formula
    expected: list[float]  # by the stiffness method
    errors: list[float]  # relative


def warn_of(cautions: Iterable[str]) -> None:
    for caution in cautions:
        warnings.warn(caution, stacklevel=1)
