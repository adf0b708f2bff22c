"""A statically determinate structure, solved exactly. Only the results are rounded."""

from collections.abc import Callable
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from handbook.mechanics.statics import Statics, exact
from handbook.model.truss.loading import LoadCase
from handbook.model.truss.structure import Structure

_MOST_STEPS = 500  # different bars; past this, exact displacements have thousands of digits
_DIGITS, _NOISE = 76, 1e-50


def _context(digits: int) -> Context:
    return Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)


class ExactSolver:
    """Solves load cases with the exact factors. Members are the bars, then the support links."""

    def __init__(self, structure: Structure, statics: Statics) -> None:
        self.statics = statics
        self._bars = len(structure.truss.bars)
        steps = structure.truss.steps
        self._is_varied = len(set(map(id, steps))) > _MOST_STEPS and len(set(steps)) > _MOST_STEPS
        self._units = np.array(structure.units)
        # A member's force is its density times this length, over the unit of the load's axis.
        links = (1.0 if link.direction else structure.units[link.axis] for link in structure.truss.links)
        self._arms = np.array([*structure.lengths, *links])
        self._flexibilities = np.array(structure.member_flexibilities)

    def respond(self, case: LoadCase) -> tuple[NDArray, NDArray, float]:
        """Return the force in each member, the displacements by joint and axis, and their relative error."""
        members = np.zeros(self.statics.size)
        for axis, unit in enumerate(self._units):
            if along := {joint: exact(force[axis]) for joint, force in case.forces.items() if force[axis]}:
                members += np.array(list(map(float, self.statics.densities(axis, along)))) * self._arms / unit
        strains = (members * self._flexibilities + case.imposed(self._bars, len(members))) * self._arms
        return members, self._motions(strains.tolist()).reshape(-1, len(self._units)) / self._units, 0.0

    def _motions(self, strains: list[float]) -> NDArray:
        if self._is_varied:
            rough, fine = (self._rounded_motions(strains, x) for x in (_DIGITS, 2 * _DIGITS))
            # More digits must change nothing but the round-off that stands for a zero.
            settled = rough == fine
            if (np.abs([rough, fine])[:, ~settled] <= _NOISE * np.abs(fine).max()).all():
                return np.where(settled, fine, 0.0)
        return np.array(list(map(float, self.statics.motions(list(map(exact, strains))))))

    def _rounded_motions(self, strains: list[float], digits: int) -> NDArray:
        with localcontext(_context(digits)):
            return np.array(list(map(float, self._decimal_motions(list(map(Decimal, strains))))))

    @cached_property
    def _decimal_motions(self) -> Callable[[list[Decimal]], list[Decimal]]:
        divide = _context(2 * _DIGITS).divide
        return self.statics.motions_in(lambda x: divide(int(x.p), int(x.q)))

    def influence(self, axis: int, joints: list[int]) -> NDArray:
        """Return the force in each member (row) under a unit load along the axis at each joint (column)."""
        matrix = np.zeros((self.statics.size, len(joints)))
        for member, row in enumerate(self.statics.influences(axis, joints)):
            below = int(row.denom())
            matrix[member, : len(row)] = [int(above) / below for above in row.numer().coeffs()]
        return matrix * self._arms[:, None] / self._units[axis]
