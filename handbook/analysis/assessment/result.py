"""What an assessment gives, in SI units."""

from dataclasses import dataclass
from typing import NamedTuple

from numpy.typing import NDArray

from handbook.analysis.assessment.brief import Brief
from handbook.analysis.assessment.screening import Group
from handbook.analysis.results import CaseResult
from handbook.model.truss.loading import LoadCase
from handbook.model.truss.structure import Structure


class Sag(NamedTuple):
    joint: str
    moved: float  # along the scheme's direction
    length: float  # of its span or overhang


class Applied(NamedTuple):
    name: str
    case: LoadCase


@dataclass(frozen=True)
class Assessment:
    structure: Structure
    brief: Brief
    applied: list[Applied]
    result: CaseResult
    largest: Sag
    governing: Sag  # the largest for its length
    masses: dict[int, float]  # that vibrate, by joint
    hertz: list[float]  # the lowest, rising
    shapes: list[NDArray]  # of those modes
    kinds: list[str]
    bar_mass: float
    groups: dict[str, Group]

    @property
    def sag_passes(self) -> bool:
        return abs(self.governing.moved) * self.brief.limit <= self.governing.length
