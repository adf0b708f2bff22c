"""The numbers that the closed forms of the quantities would give, from solving the structure."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from handbook.mechanics.solution import Solution, in_range
from handbook.model.scheme.actions import Action
from handbook.model.truss.loading import LoadCase
from handbook.model.truss.mirror import find_mirror
from handbook.model.truss.quantities import Quantity


class SolvedSums:
    def __init__(self, solution: Solution, split: bool = True) -> None:
        self.split = split
        self.solution = solution
        self.truss = solution.truss
        self._flexibilities = np.array(solution.structure.member_flexibilities)
        self._influences: dict[int, NDArray] = {}

    @in_range()
    def of(self, quantity: Quantity) -> float:
        truss, solution, load, of = self.truss, self.solution, str(quantity.load), str(quantity.of)
        per_load = 1 if Action.named(quantity.load) else 1 / solution.structure.values.P
        match quantity.kind:
            case "force":
                return solution.case(load).forces[truss.marked[of]] * per_load
            case "reaction":
                return solution.case(load).reactions[truss.link_number(of, quantity.axis or 0)] * per_load
            case "displacement":
                joint, (axis, sign) = truss.probes[of]
                return sign * solution.case(load).displacements[joint, axis] * per_load
            case "flexibility":
                joint, direction = truss.probes[of]
                moved = solution.under(LoadCase({joint: direction.vector(truss.dimension)})).displacements
                return direction.sign * moved[joint, direction.axis]
            case "masses":
                return len(truss.masses)
            case "trace":
                return self._flexibilities @ (self._at_masses(quantity.axis or 0) ** 2).sum(axis=1)
        return self._over_pairs[quantity.kind]

    def _at_masses(self, axis: int) -> NDArray:
        if axis not in self._influences:
            self._influences[axis] = self.solution.influence(axis, self.truss.masses)
        return self._influences[axis]

    @cached_property
    def _over_pairs(self) -> dict[str, float]:
        truss = self.truss
        forces = self._at_masses(truss.scheme.masses.axis)
        own = matrix = forces.T @ (self._flexibilities[:, None] * forces)
        if self.split and (mirror := find_mirror(truss)):
            images = np.searchsorted(truss.masses, [mirror.images[joint] for joint in truss.masses])
            own = (matrix + mirror.parity * matrix[:, images]) / 2
        shape = matrix @ np.array(list(truss.trial.values()))
        return {
            "square": (own**2).sum(),
            "other-square": ((matrix - own) ** 2).sum(),
            "moment2": shape @ shape,
            "moment3": shape @ matrix @ shape,
        }
