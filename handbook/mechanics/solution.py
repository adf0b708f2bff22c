"""One structure, factorised once. Commands, pages and the API take all their numbers from here.

SciPy and FLINT are slow to load, and many structures do without one, so their modules load on demand.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from handbook.errors import InputError
from handbook.mechanics.buckling import STEPS, Buckling
from handbook.mechanics.geometry import Geometry
from handbook.mechanics.modes import SHAPES, Masses, Modes, all_modes, require_modes_in_reach
from handbook.mechanics.sparse import SparseSolver
from handbook.mechanics.stability import Stability
from handbook.model.scheme.actions import Cause
from handbook.model.truss.count import require_enough
from handbook.model.truss.inertia import Inertia
from handbook.model.truss.loading import LoadCase, LoadCases
from handbook.model.truss.restraint import mechanism_error
from handbook.model.truss.structure import Structure

if TYPE_CHECKING:
    from handbook.mechanics.determinate import ExactSolver
    from handbook.mechanics.statics import Statics

_USELESS = 1e-3  # relative error
_LARGE = 500  # joints; the exact elimination of a larger truss waits until a load needs it


@contextmanager
def in_range() -> Iterator[None]:
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise"):
            yield
    except (FloatingPointError, OverflowError, np.linalg.LinAlgError):
        raise InputError("the results for these values are outside the range of floating point") from None


@dataclass(frozen=True)
class Response:
    """This is what one load case does to the structure, in N and m. Tension is positive."""

    forces: NDArray  # by bar
    reactions: NDArray  # by support link, along its direction
    displacements: NDArray  # by joint and axis
    error: float  # estimated, relative to the largest of each kind; 0 where the equations are solved exactly


class Solution:
    """Answers any load case on a rigid `Structure`: exactly if it is determinate, else in floating point.

    A mechanism has no solution: it raises instead.
    """

    @in_range()
    def __init__(self, structure: Structure, statics: Statics | None = None) -> None:
        """`statics` spares the elimination, where the same truss has been solved with other values."""
        truss = self.truss = structure.truss
        require_enough(truss, structure.units)
        self.structure = structure
        self.cases = LoadCases(structure)
        self.indeterminacy = truss.surplus
        self._statics = statics
        self._responses: dict[Cause, Response] = {}
        # Elimination shows a mechanism exactly, unless it is given the rounded direction of a link.
        is_exact = not (truss.surplus or any(link.direction for link in truss.links))
        if not (is_exact and self._has_more_joints(_LARGE)) or self._stability.moving():
            if self.statics:
                self.statics.require_rigid()
            if not is_exact and self._stability.moving():
                raise mechanism_error(truss, self._stability.moving(), structure.units)

    @property
    def statics(self) -> Statics | None:
        """Return the exact factors of a determinate truss, and None for any other."""
        if not (self._statics or self.indeterminacy):
            from handbook.mechanics.statics import Statics

            self._statics = Statics(self.truss, self.structure.units)
        return self._statics

    @cached_property
    @in_range()
    def nearly_moving(self) -> list[int]:
        """Return the joints of a motion that strains almost nothing. A sound truss has none."""
        return self._stability.nearly_moving()

    def case(self, name: Cause) -> Response:
        if name not in self._responses:
            self._responses[name] = self.under(self.cases[name])
        return self._responses[name]

    @in_range()
    def under(self, case: LoadCase) -> Response:
        members, displacements, error = self._solver.respond(case)
        if not error < _USELESS:
            raise self._unsolvable()
        bars = len(self.truss.bars)
        return Response(members[:bars] + 0.0, members[bars:] + 0.0, displacements + 0.0, error)

    @in_range()
    def under_each(self, cases: list[LoadCase]) -> tuple[NDArray, NDArray]:
        """Gives the member forces and the displacements in floating point, with a row for each case."""
        return self._sparse.respond_to_each(cases)

    @in_range()
    def critical_factor(self, forces: NDArray, steps: int = STEPS) -> float | None:
        """Gives the multiple of these bar forces that buckles the whole truss, if there is one."""
        return self._buckling.critical_factor(forces, steps)

    @in_range()
    def influence(self, axis: int, joints: list[int]) -> NDArray:
        """Return the force in each member (row) under a unit load along the axis at each joint (column)."""
        require_modes_in_reach(self._has_more_joints, None)
        return self._solver.influence(axis, joints)

    @in_range()
    def modes(self, inertia: Inertia, lowest: int | None = None, shapes: int = SHAPES) -> Modes:
        """Find all modes, or only the `lowest` few. Finding all is quicker with no `shapes`."""
        require_modes_in_reach(self._has_more_joints, lowest)
        masses = Masses(self.structure, inertia)
        if lowest is None:
            return all_modes(masses, self.influence, shapes)
        from handbook.mechanics.lowest_modes import lowest_modes

        return lowest_modes(masses, self._sparse, self._geometry.compatibility, lowest)

    def shape(self, modes: Modes, mode: int) -> NDArray:
        """Return a mode's shape by joint and axis, with 1 for the largest component.

        Modes count from 0 here.
        """
        forces = modes.forces[mode].reshape(-1, self.truss.dimension)
        if modes.count or self._has_more_joints(_LARGE):  # the sparse factors are at hand
            shape = self._sparse.displacements(forces.ravel()).reshape(forces.shape)
        else:
            shape = self.under(LoadCase(dict(enumerate(map(tuple, forces.tolist()))))).displacements
        return shape / shape.flat[np.abs(shape).argmax()]

    @cached_property
    def _geometry(self) -> Geometry:
        return Geometry(self.structure)

    @cached_property
    def _buckling(self) -> Buckling:
        return Buckling(self.structure, self._geometry, self._sparse)

    @cached_property
    def _stability(self) -> Stability:
        return Stability(self._geometry)

    @cached_property
    def _solver(self) -> ExactSolver | SparseSolver:
        if self.statics is None:
            return self._sparse
        from handbook.mechanics.determinate import ExactSolver

        return ExactSolver(self.structure, self.statics)

    @cached_property
    def _sparse(self) -> SparseSolver:
        try:
            return SparseSolver(self.structure, self._geometry.compatibility)
        except RuntimeError:
            raise self._unsolvable() from None

    def _has_more_joints(self, most: int) -> bool:
        return len(self.truss.joints) > most

    def _unsolvable(self) -> InputError:
        return InputError(
            f"{self.truss.scheme.origin}: floating point cannot solve this truss{self.truss.where}: "
            "it is too close to a mechanism, or its stiffnesses differ too widely"
        )
