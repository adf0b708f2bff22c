"""How near a structure is to a mechanism. This depends on its geometry alone: no load or stiffness enters.

A motion v of length 1 stretches the members by σ = |C v|, and a mechanism has one with σ = 0. A small σ is no
sign by itself, as a long girder bends with σ ~ 1/n². What counts is how far a joint must shift to make σ
vanish: the depth or more for that girder, but only its offset for a joint that is just off a straight line.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from handbook.mechanics.geometry import Geometry
from handbook.mechanics.matrices import bordered, solver

# Below this σ, round-off hides whether the structure is rigid.
_ZERO = 1e-11
# It is nearly a mechanism if shifting one joint by this share of its bars' length could make it one.
NEAR = 0.02
_MOTIONS = 16  # how many of the softest motions are examined
_DENSE = 200  # freedoms


class Stability:
    def __init__(self, geometry: Geometry) -> None:
        self._geometry = geometry
        self._matrix = geometry.compatibility
        self._dimension = geometry.dimension

    def moving(self) -> list[int]:
        """Return the joints that can move without straining a member, as far as floating point can tell."""
        stretches, motions = self._softest
        free = motions[stretches < _ZERO]
        return self._farthest(np.linalg.norm(free, axis=0), 1e-6) if len(free) else []

    def nearly_moving(self) -> list[int]:
        """Return the joints that move most in a motion that strains almost nothing.

        A sound truss has none.
        """
        joints = self._kinked()
        for stretch, motion in zip(*self._softest, strict=True):
            # By the time σ reaches 2·NEAR, a joint between two bars is clear of the limit.
            if stretch < 2 * NEAR and stretch <= NEAR * self._sensitivity(stretch, motion):
                joints += self._farthest(motion, 0.5)
        return list(dict.fromkeys(joints))

    def _farthest(self, motion: NDArray, share: float) -> list[int]:
        distances = np.linalg.norm(motion.reshape(-1, self._dimension), axis=1)
        return np.flatnonzero(distances > share * distances.max()).tolist()

    @cached_property
    def _softest(self) -> tuple[NDArray, NDArray]:
        """Return the least singular values of C, and their motions as rows."""
        matrix, (members, freedoms) = self._matrix, self._matrix.shape
        basis = np.eye(min(freedoms, _DENSE))
        if freedoms > _DENSE:
            # Inverse iteration on CᵀC + α², which is never formed: that would square the round-off too.
            alpha = _ZERO / 100
            solve = solver(bordered(np.full(members, alpha), matrix, -alpha))
            basis = np.random.default_rng(0).standard_normal((freedoms, _MOTIONS))
            right = np.zeros((members + freedoms, _MOTIONS), order="F")
            for _ in range(4):
                right[members:] = basis
                basis = np.linalg.qr(solve(right)[members:])[0]
        _, stretches, mixes = np.linalg.svd(matrix @ basis, full_matrices=False)
        return stretches[-_MOTIONS:], mixes[-_MOTIONS:] @ basis.T

    def _sensitivity(self, stretch: float, motion: NDArray) -> float:
        """Return the most that σ changes, to first order, as one joint shifts by the mean length of
        its bars.
        """
        if stretch < _ZERO:
            return np.inf
        bars = self._geometry
        stresses = (self._matrix @ motion)[: len(bars.lengths)] / stretch / bars.lengths
        apart = np.array([along[bars.ends] - along[bars.starts] for along in self._by_axis(motion)])
        turning = (apart - bars.cosines.T * (apart * bars.cosines.T).sum(axis=0)) * stresses
        gradient = [bars.at_joints(-along, along) for along in turning]
        return float((np.linalg.norm(gradient, axis=0) * self._reach).max())

    def _by_axis(self, motion: NDArray) -> NDArray:
        return motion.reshape(-1, self._dimension).T

    @cached_property
    def _reach(self) -> NDArray:
        """Return the mean length of each joint's bars."""
        bars, ones = self._geometry, np.ones_like(self._geometry.lengths)
        return bars.at_joints(bars.lengths, bars.lengths) / np.maximum(bars.at_joints(ones, ones), 1)

    def _kinked(self) -> list[int]:
        """Return the joints whose members lie almost in one line or plane.

        A long truss's bending would hide them among the softest motions.
        """
        size = self._dimension
        axes = [self._matrix[:, axis::size] for axis in range(size)]
        blocks = np.array([[(first * second).sum(axis=0) for first in axes] for second in axes])
        # Between two equal bars that meet at an angle φ, σ² = φ²/2 and the shift is φ/2.
        return np.flatnonzero(np.linalg.eigvalsh(blocks.T)[:, 0] < (2 * NEAR) ** 2 / 2).tolist()
