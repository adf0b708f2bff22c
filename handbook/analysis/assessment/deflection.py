"""The deflection of a truss, set against the span or overhang that each joint lies in."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from handbook.analysis.assessment.envelope import Envelope, first_greatest
from handbook.model.truss.structure import Structure


class Deflection(NamedTuple):
    joint: str
    moved: float  # along the scheme's direction
    length: float  # of its span or overhang; 0 in a structure that has neither, such as one strut


class DeflectionCheck(NamedTuple):
    largest: Deflection
    governing: Deflection  # the largest for its length
    limit: float  # the x of L/x
    combination: str  # under which it governs

    @property
    def ratio(self) -> float:
        """It passes up to 1."""
        return abs(self.governing.moved) * self.limit / self.governing.length


def extreme_joints(structure: Structure, moved: NDArray, lengths: list[float]) -> tuple[int, int]:
    """Gives the joint that moves most, and the one that moves most for its length."""
    spans = np.array([length or structure.size for length in lengths])
    return first_greatest(np.abs(moved)), first_greatest(np.abs(moved) / spans)


def check_deflection(
    structure: Structure, envelope: Envelope, effects: NDArray, lengths: list[float], limit: float
) -> DeflectionCheck:
    """`effects` holds the deflection of each joint under each piece of the loads."""
    forwards, backwards = envelope.greatest(effects), envelope.least(effects)
    moved = np.where(forwards >= -backwards * (1 - 1e-9), forwards, backwards)
    joints = extreme_joints(structure, moved, lengths)
    largest, governing = (Deflection(structure.truss.names[k], float(moved[k]), lengths[k]) for k in joints)
    loading = envelope.loading(effects[:, joints[1]] * (-1 if governing.moved < 0 else 1))
    return DeflectionCheck(largest, governing, limit, loading.text)
