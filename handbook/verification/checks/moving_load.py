"""P on each joint of the loaded chord in turn, by the stiffness method."""

import numpy as np

from handbook.formulas.kinds.solver import FLOOR, Line
from handbook.model.truss.chord import chord_joints
from handbook.model.truss.structure import Structure
from handbook.verification.checks.stiffness import StiffnessModel


class MovingLoad:
    """Solves for every position of the load, and so does not lean on the reciprocal theorem."""

    def __init__(self, structure: Structure, model: StiffnessModel) -> None:
        truss, load = structure.truss, structure.values.P
        axis, sign = truss.scheme.direction
        self.freedoms = np.array(chord_joints(truss)) * truss.dimension + axis
        loads = np.zeros((model.size, len(self.freedoms)))
        loads[self.freedoms, np.arange(len(self.freedoms))] = sign * load
        moved = model.displacements(loads)
        self._deflections = sign * moved[self.freedoms]
        self._forces = (model.springs[:, None] * (model.compatibility @ moved))[: model.bars]
        self._reactions = model.reactions(loads, self._forces)
        self._farthest = float(np.abs(moved).max())
        self._largest = max(float(np.abs(self._forces).max()), load)

    def deflection_line(self, i: int) -> Line:
        return Line(self._deflections[i].tolist(), FLOOR * self._farthest)

    def force_line(self, bar: int) -> Line:
        return Line(self._forces[bar].tolist(), self._largest)

    def reaction_line(self, link: int) -> Line:
        return Line(self._reactions[link].tolist(), self._largest)
