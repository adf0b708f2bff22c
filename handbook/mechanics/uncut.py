"""The forces of a released truss, numbered as the members of the whole one. They are in equilibrium there."""

from collections.abc import Mapping
from typing import Any

from flint import fmpq, fmpq_poly

from handbook.mechanics.statics import ZERO, Statics, exact
from handbook.model.scheme.model import Redundant
from handbook.model.truss.model import Truss
from handbook.model.truss.redundants import uncut_truss


class Uncut:
    """It answers like `Statics`, with no force in what is cut."""

    def __init__(self, statics: Statics) -> None:
        self.released = statics
        self.truss = uncut_truss(statics.truss)
        self._numbers = {key: member for member, key in enumerate(_keys(self.truss))}
        self._kept = [self._numbers[key] for key in _keys(statics.truss)]
        self.size = len(self._numbers)
        self.cuts = sorted(set(range(self.size)) - set(self._kept))

    def spread(self, values: list[Any], zero: Any = ZERO) -> list[Any]:
        whole = [zero] * self.size
        for member, value in zip(self._kept, values, strict=True):
            whole[member] = value
        return whole

    def densities(self, axis: int, loads: Mapping[int, Any], zero: Any = ZERO) -> list[Any]:
        return self.spread(self.released.densities(axis, loads, zero), zero)

    def influences(self, axis: int, joints: list[int]) -> list[fmpq_poly]:
        return self.spread(self.released.influences(axis, joints), fmpq_poly())

    def motions(self, strains: list[Any]) -> list[Any]:
        return self.released.motions([strains[member] for member in self._kept])

    def self_stress(self, redundant: Redundant) -> dict[int, list[fmpq]]:
        """By the axis of its load case: the densities with a force of 1 in the cut member."""
        forces = self.released.truss.loads[redundant.load]
        (axis,) = {axis for force in forces.values() for axis, x in enumerate(force) if x}
        densities = self.densities(axis, {joint: exact(force[axis]) for joint, force in forces.items()})
        if redundant.link:
            densities[self._numbers["link", *forces, axis]] = fmpq(1)
        else:
            bar = self._numbers["bar", *sorted(forces)]
            densities[bar] = 1 / exact(self.truss.steps[bar][axis])
        return {axis: densities}


def _keys(truss: Truss) -> list[tuple[object, ...]]:
    return [*(("bar", *sorted(x[:2])) for x in truss.bars), *(("link", x.joint, x.axis) for x in truss.links)]
