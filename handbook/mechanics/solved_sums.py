"""The numbers that the closed forms of the quantities would give, from solving the structure."""

from collections.abc import Collection
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from handbook.mechanics.solution import Solution, in_range
from handbook.mechanics.sums import Loading, SumSolver, UnitLoad
from handbook.model.scheme.actions import Action, Cause
from handbook.model.truss.loading import LoadCase
from handbook.model.truss.mirror import find_mirror
from handbook.model.truss.quantities import Quantity


class SolvedSums(SumSolver[float]):
    def __init__(self, solution: Solution, split: bool = True) -> None:
        self.split = split
        self.solution = solution
        self.truss = solution.truss
        self._flexibilities = np.array(solution.structure.member_flexibilities)
        self._influences: dict[int, NDArray] = {}

    @in_range()
    def of(self, quantity: Quantity) -> float:
        return super().of(quantity)

    def work(self, real: Loading, virtual: UnitLoad | str, groups: Collection[str] | None = None) -> float:
        """Reads the work off the probed joint's displacement, which cannot be split by bar group."""
        if groups is not None or not isinstance(virtual, UnitLoad):
            return super().work(real, virtual, groups)
        joint, (axis, sign) = self.truss.probes[virtual.probe]
        if isinstance(real, UnitLoad):
            loaded, direction = self.truss.probes[real.probe]
            case = LoadCase({loaded: direction.vector(self.truss.dimension)})
            return sign * self.solution.under(case).displacements[joint, axis]
        return sign * self.solution.case(real).displacements[joint, axis] * self._per_load(real)

    def bar_force(self, load: Cause, bar: int) -> float:
        return self.solution.case(load).forces[bar] * self._per_load(load)

    def reaction(self, load: Cause, link: int) -> float:
        return self.solution.case(load).reactions[link] * self._per_load(load)

    def number(self, value: int) -> float:
        return value

    def trace(self, axis: int) -> float:
        return self._flexibilities @ (self._at_masses(axis) ** 2).sum(axis=1)

    def squares(self) -> tuple[float, float]:
        return self._over_pairs["square"], self._over_pairs["other-square"]

    def moments(self) -> tuple[float, float]:
        return self._over_pairs["moment2"], self._over_pairs["moment3"]

    def _per_load(self, load: Cause) -> float:
        """Returns the factor that scales a load case to P = 1. An action keeps its full amount."""
        return 1 if isinstance(load, Action) else 1 / self.solution.structure.values.P

    def _at_masses(self, axis: int) -> NDArray:
        if axis not in self._influences:
            self._influences[axis] = self.solution.influence(axis, self.truss.masses)
        return self._influences[axis]

    @cached_property
    def _over_pairs(self) -> dict[str, float]:
        truss = self.truss
        forces = self._at_masses(truss.scheme.masses.axis)
        like_trial = matrix = forces.T @ (self._flexibilities[:, None] * forces)
        if self.split and (mirror := find_mirror(truss)):
            images = np.searchsorted(truss.masses, [mirror.images[joint] for joint in truss.masses])
            like_trial = (matrix + mirror.parity * matrix[:, images]) / 2
        shape = matrix @ np.array(list(truss.trial.values()))
        return {
            "square": (like_trial**2).sum(),
            "other-square": ((matrix - like_trial) ** 2).sum(),
            "moment2": shape @ shape,
            "moment3": shape @ matrix @ shape,
        }
