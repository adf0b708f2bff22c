"""Linear buckling of a whole truss: the least α > 0 for which K + α K_g is singular.

K_g is (N/l)(I - e eᵀ) for each bar, so the bars stay straight and only the joints move. The unknowns here are
the members' elongations over the roots of their flexibilities. In those K is the unit matrix, and 1/α is the
greatest eigenvalue of a symmetric operator.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from handbook.mechanics.geometry import Geometry
from handbook.mechanics.sparse import SparseSolver
from handbook.model.truss.structure import Structure

FIRST_ORDER = 10  # from this α_cr on, EN 1993-1-1, 5.2.1(3) allows a first-order analysis
STEPS = 300  # of Lanczos' method, at most
_DENSE = 300  # members
_WORK, _FEWEST_STEPS = 4_000_000, 25  # a large truss gets fewer steps, so that members times steps is bounded
_RESIDUAL = 1e-6
_NOISE = 1e-9  # of the largest strain


class Buckling:
    def __init__(self, structure: Structure, geometry: Geometry, solver: SparseSolver) -> None:
        self._geometry, self._solver = geometry, solver
        self._stiffnesses = np.array(structure.stiffnesses)
        self._roots = np.sqrt(structure.member_flexibilities)

    def critical_factor(self, forces: NDArray, steps: int = STEPS) -> float | None:
        """Gives α_cr for these bar forces, or None if no multiple of them buckles the truss.

        If the steps run out, the factor is slightly too high. That happens on a truss of very many
        panels, where many modes have nearly the same factor.
        """
        if not (forces < 0).any():
            return None
        softening = -forces / self._geometry.lengths
        if len(self._roots) <= _DENSE:
            weights = np.repeat(softening, self._geometry.dimension)
            greatest = np.linalg.eigvalsh((self._all_turns.T * weights) @ self._all_turns)[-1]
        else:
            greatest = self._by_lanczos(softening, min(steps, max(_WORK // len(self._roots), _FEWEST_STEPS)))
        return float(1 / greatest) if greatest > _NOISE * np.abs(forces / self._stiffnesses).max() else None

    def _turns(self, unknowns: NDArray) -> NDArray:
        """Gives how far the end of each bar moves across it, by bar, axis and column of the unknowns."""
        geometry = self._geometry
        _, motions = self._solver.respond_to_columns(elongations=self._roots[:, None] * unknowns)
        motions = motions.reshape(geometry.joints, geometry.dimension, -1)
        relative, cosines = motions[geometry.ends] - motions[geometry.starts], geometry.cosines[:, :, None]
        return relative - cosines * (cosines * relative).sum(axis=1, keepdims=True)

    @cached_property
    def _all_turns(self) -> NDArray:
        return self._turns(np.eye(len(self._roots))).reshape(-1, len(self._roots))

    def _times(self, softening: NDArray, vector: NDArray) -> NDArray:
        pushes = softening[:, None] * self._turns(vector[:, None])[:, :, 0]
        loads = np.column_stack([self._geometry.at_joints(-along, along) for along in pushes.T])
        return self._roots * self._solver.respond_to_columns(loads.reshape(-1, 1))[0][:, 0]

    def _by_lanczos(self, softening: NDArray, steps: int) -> float:
        """The greatest eigenvalue converges although the vectors are not kept orthogonal."""
        vector = np.random.default_rng(0).standard_normal(len(self._roots))
        vector, before = vector / np.linalg.norm(vector), np.zeros_like(vector)
        diagonal: list[float] = []
        beside = [0.0]
        while True:
            following = self._times(softening, vector) - beside[-1] * before
            diagonal.append(following @ vector)
            following -= diagonal[-1] * vector
            size = float(np.linalg.norm(following))
            is_last = len(diagonal) >= steps or size <= 1e-12 * max(map(abs, diagonal))
            if is_last or len(diagonal) % 5 == 0:
                values, shapes = np.linalg.eigh(np.diag(diagonal) + np.diag(beside[1:], -1))
                if is_last or size * abs(shapes[-1, -1]) <= _RESIDUAL * values[-1]:
                    return float(values[-1])
            before, vector = vector, following / size
            beside.append(size)
