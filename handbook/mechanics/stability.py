"""How near a structure is to a mechanism. This depends on its geometry alone: no load or stiffness enters.

A motion v of length 1 stretches the members by σ = |C v|, and a mechanism has one with σ = 0. A small σ is no
sign by itself, as a long girder bends with σ ~ 1/n². What counts is how far a joint must shift to make σ
vanish: the depth or more for that girder, but only its offset for a joint that is just off a straight line.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from handbook.truss.structure import Structure

# Below this σ, round-off hides whether the structure is rigid.
_ZERO = 1e-11
# It is nearly a mechanism if shifting one joint by this share of its bars' length could make it one.
NEAR = 0.02
_MOTIONS = 16  # the softest so many are examined
_DENSE = 200  # freedoms


class Stability:
    def __init__(self, structure: Structure, compatibility: sparse.csr_array) -> None:
        self._structure = structure
        self._matrix = compatibility
        self._dimension = structure.truss.dimension

    def moving(self) -> list[int]:
        """The joints that can move without straining a member, as far as floating point can tell."""
        stretches, motions = self._softest
        free = motions[stretches < _ZERO]
        return self._farthest(np.linalg.norm(free, axis=0), 1e-6) if len(free) else []

    def nearly_moving(self) -> list[int]:
        """The joints that move most in a motion that strains almost nothing; none in a sound truss."""
        found = self._kinked()
        for stretch, motion in zip(*self._softest, strict=True):
            # By the time σ reaches 2·NEAR, a joint between two bars is clear of the limit.
            if stretch < 2 * NEAR and stretch <= NEAR * self._sensitivity(stretch, motion):
                found += self._farthest(motion, 0.5)
        return list(dict.fromkeys(found))

    def _farthest(self, motion: NDArray, share: float) -> list[int]:
        distances = np.linalg.norm(motion.reshape(-1, self._dimension), axis=1)
        return np.flatnonzero(distances > share * distances.max()).tolist()

    @cached_property
    def _softest(self) -> tuple[NDArray, NDArray]:
        """The least singular values of C, and their motions as rows."""
        matrix, (members, freedoms) = self._matrix, self._matrix.shape
        basis = np.eye(min(freedoms, _DENSE))
        if freedoms > _DENSE:
            # Inverse iteration on CᵀC + α², which is never formed: that would square the round-off too.
            alpha = _ZERO / 100
            corners = alpha * sparse.eye_array(members), -alpha * sparse.eye_array(freedoms)
            factors = splu(sparse.block_array([[corners[0], matrix], [matrix.T, corners[1]]], format="csc"))
            basis = np.random.default_rng(0).standard_normal((freedoms, _MOTIONS))
            for _ in range(4):
                basis = np.linalg.qr(
                    factors.solve(np.vstack([np.zeros((members, _MOTIONS)), basis]))[members:]
                )[0]
        _, stretches, mixes = np.linalg.svd(matrix @ basis, full_matrices=False)
        return stretches[-_MOTIONS:], mixes[-_MOTIONS:] @ basis.T

    def _sensitivity(self, stretch: float, motion: NDArray) -> float:
        """The most that σ changes, to first order, as one joint shifts by the mean length of its bars."""
        if stretch < _ZERO:
            return np.inf
        starts, ends, cosines, lengths, reach = self._bars
        stresses = (self._matrix @ motion)[: len(lengths)] / stretch
        velocities = motion.reshape(-1, self._dimension)
        apart = velocities[ends] - velocities[starts]
        turning = (apart - cosines * (apart * cosines).sum(axis=1, keepdims=True)) * (stresses / lengths)[
            :, None
        ]
        gradient = np.zeros_like(velocities)
        np.add.at(gradient, ends, turning)
        np.add.at(gradient, starts, -turning)
        return float((np.linalg.norm(gradient, axis=1) * reach).max())

    @cached_property
    def _bars(self) -> tuple[NDArray, NDArray, NDArray, NDArray, NDArray]:
        structure, joints = self._structure, len(self._structure.truss.joints)
        starts, ends = np.array([bar[:2] for bar in structure.truss.bars]).T
        lengths, both = np.array(structure.lengths), np.concatenate([starts, ends])
        reach = np.bincount(both, np.tile(lengths, 2), joints) / np.maximum(
            np.bincount(both, minlength=joints), 1
        )
        return starts, ends, np.array(structure.chords, dtype=float) / lengths[:, None], lengths, reach

    def _kinked(self) -> list[int]:
        """Joints whose members lie almost in one line or plane. A long truss's bending hides them."""
        size = self._dimension
        axes = [self._matrix[:, axis::size] for axis in range(size)]
        blocks = np.array([[first.multiply(second).sum(axis=0) for first in axes] for second in axes])
        # Between two equal bars that meet at an angle φ, σ² = φ²/2 and the shift is φ/2.
        return np.flatnonzero(np.linalg.eigvalsh(blocks.T)[:, 0] < (2 * NEAR) ** 2 / 2).tolist()
