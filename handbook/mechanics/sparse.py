"""Any rigid structure in floating point, by one LU factorisation.

Forces s and displacements u are unknowns together: C u - F s = e (compatibility) and Cᵀ s = f (equilibrium).
Eliminating s would give the stiffness matrix, whose condition grows as n⁴ along a girder; this one's grows
as n². A rigid link, inclined or not, is just a member with F = 0.
"""

import numpy as np
from numpy.typing import NDArray

from handbook.mechanics.matrices import Matrix, bordered, solver
from handbook.model.truss.loading import LoadCase
from handbook.model.truss.structure import Structure

# F is scaled down so far that the pivots come from C, as in the force method.
_SCALE = 1e-6
_ROUND_OFF = 1e-14
_REFINEMENTS = 12


class SparseSolver:
    """Solves load cases in floating point, with the interface of `ExactSolver`."""

    def __init__(self, structure: Structure, compatibility: Matrix) -> None:
        self._dimension, self._bars = structure.truss.dimension, len(structure.truss.bars)
        self._members, self._freedoms = compatibility.shape
        self._flexibilities = np.array(structure.member_flexibilities)
        # This is the median. np.median would load NumPy's masked arrays, which is slow.
        middle = np.sort(self._flexibilities[: self._bars])[[(self._bars - 1) // 2, self._bars // 2]].mean()
        self._metre = _SCALE / middle  # the unknown that stands for a displacement of 1 m
        self._matrix = bordered(-self._flexibilities * self._metre, compatibility)
        self._solve = solver(self._matrix)

    def respond(self, case: LoadCase) -> tuple[NDArray, NDArray, float]:
        loads = np.zeros((self._freedoms // self._dimension, self._dimension))
        for joint, force in case.forces.items():
            loads[joint] = force
        elongations = np.array(case.imposed(self._bars, self._members))
        # Forces that cancel are measured against those that the elongations could cause.
        restrained = np.abs(elongations).max() / self._flexibilities[: self._bars].min()
        right = np.concatenate([elongations * self._metre, loads.ravel()])
        solution, error = self._refined(right, restrained)
        members, displacements = np.split(solution, [self._members])
        members[np.abs(members) < _ROUND_OFF * restrained] = 0
        displacements[np.abs(displacements) < _ROUND_OFF / 100 * np.abs(displacements).max()] = 0
        return members, displacements.reshape(loads.shape) / self._metre, error

    def _refined(self, right: NDArray, restrained: float) -> tuple[NDArray, float]:
        """Solve, and correct from residuals in extended precision. The last correction tells the error."""
        matrix, split = self._matrix.astype(np.longdouble), self._members
        solution, error = self._solve(right).astype(np.longdouble), np.inf
        for _ in range(_REFINEMENTS):
            correction = self._solve((right - matrix @ solution).astype(float))
            solution += correction
            forces = max(np.abs(solution[:split]).max(), restrained / 1000)
            # Where the supports take the whole load nothing moves, and any displacement is round-off.
            moved = max(np.abs(solution[split:]).max(), forces * _SCALE / 1000)
            sizes = (
                np.abs(correction[:split]).max() / (forces or 1),
                np.abs(correction[split:]).max() / (moved or 1),
            )
            before, error = error, float(max(sizes))
            if error < _ROUND_OFF or error > before / 2:
                break
        return solution.astype(float), error

    def influence(self, axis: int, joints: list[int]) -> NDArray:
        loads = np.zeros((self._freedoms, len(joints)))
        loads[np.array(joints, dtype=int) * self._dimension + axis, np.arange(len(joints))] = 1
        return self._under(loads)[: self._members]

    def displacements(self, loads: NDArray) -> NDArray:
        """Return the displacements under a vector of joint forces."""
        return self._under(loads)[self._members :] / self._metre

    def respond_to_columns(
        self, loads: NDArray | None = None, elongations: NDArray | None = None, refine: bool = False
    ) -> tuple[NDArray, NDArray]:
        """Gives the member forces and the displacements, with a column for each column of the input."""
        columns = next(x.shape[1] for x in (loads, elongations) if x is not None)
        right = np.zeros((self._members + self._freedoms, columns))
        if elongations is not None:
            right[: self._members] = elongations * self._metre
        if loads is not None:
            right[self._members :] = loads
        solution = self._solve(right)
        if refine:
            solution += self._solve(right - self._matrix @ solution)
        return solution[: self._members], solution[self._members :] / self._metre

    def respond_to_each(self, cases: list[LoadCase]) -> tuple[NDArray, NDArray]:
        """Gives the member forces and the displacements, with a row for each case."""
        loads = np.zeros((len(cases), self._freedoms // self._dimension, self._dimension))
        elongations = np.zeros((len(cases), self._members))
        for row, case in enumerate(cases):
            if case.forces:
                loads[row, list(case.forces)] = list(case.forces.values())
            if case.elongations or case.settlements:
                elongations[row] = case.imposed(self._bars, self._members)
        members, motions = self.respond_to_columns(loads.reshape(-1, self._freedoms).T, elongations.T, True)
        restrained = np.abs(elongations).max(axis=1) / self._flexibilities[: self._bars].min()
        members[np.abs(members) < 100 * _ROUND_OFF * restrained] = 0
        return members.T, motions.T

    def _under(self, loads: NDArray) -> NDArray:
        right = np.concatenate([np.zeros((self._members, *loads.shape[1:])), loads])
        solution = self._solve(right)
        return solution + self._solve(right - self._matrix @ solution)
