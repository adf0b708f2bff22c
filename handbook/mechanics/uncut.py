"""The forces of a primary truss, numbered as the members of the uncut one."""

from collections.abc import Mapping
from typing import Any

from flint import fmpq, fmpq_poly

from handbook.mechanics.members import slant
from handbook.mechanics.monomials import Parts
from handbook.mechanics.statics import ZERO, Statics, exact
from handbook.model.scheme.primary import Redundant
from handbook.model.truss.model import Truss
from handbook.model.truss.redundants import uncut_truss


class Uncut:
    """An uncut truss that answers like `Statics`, with no force in what is cut."""

    def __init__(self, statics: Statics) -> None:
        self.primary = statics
        self.truss = uncut_truss(statics.truss)
        self._numbers = {key: member for member, key in enumerate(_keys(self.truss))}
        self._kept = [self._numbers[key] for key in _keys(statics.truss)]
        self.size = len(self._numbers)
        self.cuts = sorted(set(range(self.size)) - set(self._kept))

    def spread(self, values: list[Any], zero: Any = ZERO) -> list[Any]:
        by_member = [zero] * self.size
        for member, value in zip(self._kept, values, strict=True):
            by_member[member] = value
        return by_member

    def densities(self, axis: int, loads: Mapping[int, Any], zero: Any = ZERO) -> list[Any]:
        return self.spread(self.primary.densities(axis, loads, zero), zero)

    def influences(self, axis: int, joints: list[int]) -> list[fmpq_poly]:
        return self.spread(self.primary.influences(axis, joints), fmpq_poly())

    def motions(self, strains: list[Any]) -> list[Any]:
        return self.primary.motions([strains[member] for member in self._kept])

    def self_stress(self, redundant: Redundant) -> Parts:
        """Returns the densities in the state with a force of 1 in the cut member."""
        forces = self.primary.truss.loads[redundant.load]
        direction = tuple(max(x, -x) for x in next(iter(forces.values())))
        axes = [axis for axis, x in enumerate(direction) if x]
        by_axis = (
            self.densities(axis, {j: exact(force[axis]) for j, force in forces.items()}) for axis in axes
        )
        densities = [sum(parts, ZERO) for parts in zip(*by_axis, strict=True)]
        if redundant.link:
            densities[self._numbers["link", *forces, axes[0]]] = fmpq(1)
        else:
            bar = self._numbers["bar", *sorted(forces)]
            densities[bar] = 1 / exact(max(self.truss.steps[bar]))
        return {((slant(direction, self.truss.scheme.units), -1),): densities}


def _keys(truss: Truss) -> list[tuple[object, ...]]:
    return [*(("bar", *sorted(x[:2])) for x in truss.bars), *(("link", x.joint, x.axis) for x in truss.links)]
