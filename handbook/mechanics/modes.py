"""Natural vibration. With the mass matrix M = R Rᵀ, the eigenvalues of Rᵀ K⁻¹ R are 1/ω²."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from handbook.errors import InputError
from handbook.model.scheme import limits
from handbook.model.truss.inertia import Inertia
from handbook.model.truss.structure import Structure

if TYPE_CHECKING:
    from scipy import sparse

SHAPES = 6  # modes whose shape can be had
_RESOLVED = 1e11  # a frequency more than this many times the first is lost in round-off


class Count(NamedTuple):
    """By Sylvester's law of inertia, exactly so many frequencies lie below this one, and all were found."""

    modes: int
    below: float  # rad/s


@dataclass(frozen=True)
class Modes:
    frequencies: NDArray  # rad/s, rising
    forces: NDArray  # for the first few, the inertia forces that bend the truss into its shape, as rows
    count: Count | None = None  # where only the lowest were sought


def require_modes_in_reach(has_more_joints: Callable[[int], bool], lowest: int | None) -> None:
    """Refuse a request for all modes, or for the `lowest` few, if the truss is too large for it.

    The truss need not be laid out yet.
    """
    if lowest is None:
        if has_more_joints(limits.DENSE_JOINTS):
            raise InputError(
                f"all frequencies are computed up to the limit of {limits.DENSE_JOINTS:,} joints; "
                "`handbook spectrum --modes 6` gives the lowest of a larger truss"
            )
    elif not (isinstance(lowest, int) and 1 <= lowest <= limits.MODES):
        raise InputError(f"modes = {lowest!r} must be a whole number from 1 to the limit of {limits.MODES}")
    elif lowest * limits.JOINTS > limits.MODES_TIMES_JOINTS:
        most = limits.MODES_TIMES_JOINTS // lowest
        if has_more_joints(most):
            raise InputError(f"{lowest} modes are computed up to the limit of {most:,} joints; ask for fewer")


class Masses:
    """Holds the mass matrix of a structure, which runs over its joints and within each over the axes."""

    def __init__(self, structure: Structure, inertia: Inertia) -> None:
        self.structure = structure
        self.inertia = inertia
        self.dimension = structure.truss.dimension
        self.lumped = inertia.lumped(structure.truss)

    @cached_property
    def free(self) -> dict[int, NDArray]:
        """Return, for each joint that a rigid link holds, the directions that are left to it, as columns."""
        held: dict[int, tuple[tuple[float, ...], ...]] = {}
        for link, give in zip(self.structure.truss.links, self.structure.link_flexibilities, strict=True):
            if not give:
                held[link.joint] = (*held.get(link.joint, ()), link.vector(self.dimension))
        # The links of a joint are independent, or the truss would not have been laid out.
        left = {x: np.linalg.svd(np.array(x))[2][len(x) :].T.round(15) for x in set(held.values())}
        return {joint: left[vectors] for joint, vectors in held.items()}

    def moving(self, axis: int) -> list[int]:
        """Return the joints with a mass that can move along the axis."""
        return [joint for joint in self.lumped if joint not in self.free or self.free[joint][axis].any()]

    @cached_property
    def rank(self) -> int:
        """The rank of the mass matrix on the free displacements is the number of modes."""
        axes = list(self.inertia.axes)
        held = [self.free[joint][axes] for joint in self.lumped if joint in self.free]
        left = sum(int(np.linalg.matrix_rank(x, tol=1e-12)) for x in held if x.any())
        return len(axes) * (len(self.lumped) - len(held)) + left

    @cached_property
    def joint_root(self) -> sparse.csr_array:
        """Return the R of M = R Rᵀ for one axis.

        A bar's consistent matrix is m/6·[[2, 1], [1, 2]] = m/6·(I + 1 1ᵀ).
        """
        from scipy import sparse  # slow to load, and the whole spectrum of lumped masses does without it

        truss, inertia = self.structure.truss, self.inertia
        bars = np.flatnonzero(inertia.of_bars) if inertia.consistent else np.zeros(0, dtype=int)
        ends = np.array([truss.bars[bar][:2] for bar in bars], dtype=int).reshape(-1, 2)
        sixths, joints = np.array(inertia.of_bars)[bars] / 6, np.array(list(self.lumped), dtype=int)
        diagonal = (
            np.array(list(self.lumped.values()))
            - 2 * np.bincount(ends.ravel(), np.repeat(sixths, 2), len(truss.joints))[joints]
        )
        columns = np.concatenate([np.arange(len(joints)), len(joints) + np.repeat(np.arange(len(bars)), 2)])
        return sparse.csr_array(
            (
                np.sqrt(np.concatenate([diagonal, np.repeat(sixths, 2)])),
                (np.concatenate([joints, ends.ravel()]), columns),
            ),
            shape=(len(truss.joints), len(joints) + len(bars)),
        )

    @cached_property
    def root(self) -> sparse.csr_array:
        from scipy import sparse

        return sparse.csr_array(
            sparse.kron(self.joint_root, np.eye(self.dimension)[:, list(self.inertia.axes)])
        )


def all_modes(masses: Masses, influence: Callable[[int, list[int]], NDArray], shapes: int = SHAPES) -> Modes:
    """Find all modes by a dense method. `influence` gives the members' forces under unit loads."""
    structure = masses.structure
    size = masses.dimension * len(structure.truss.joints)
    if not masses.rank:
        return Modes(np.zeros(0), np.zeros((0, size)))
    blocks, roots, freedoms = [], [], []
    for axis in masses.inertia.axes:
        if joints := masses.moving(axis):
            if masses.inertia.consistent:
                rows = masses.joint_root[joints]
                roots.append(np.linalg.cholesky((rows @ rows.T).toarray()))
            else:
                roots.append(np.sqrt([masses.lumped[joint] for joint in joints]))
            blocks.append(_times(influence(axis, joints), roots[-1]))
            freedoms += [masses.dimension * joint + axis for joint in joints]
    # Singular values of the factor keep the high frequencies accurate; eigenvalues of K⁻¹ would not.
    factor = np.sqrt(structure.member_flexibilities)[:, None] * np.hstack(blocks)
    if shapes:
        _, singular, vectors = np.linalg.svd(factor, full_matrices=False)
    else:  # without the vectors it takes a third of the time
        singular, vectors = np.linalg.svd(factor, compute_uv=False), np.zeros((0, len(freedoms)))
    singular = singular[: masses.rank]
    if lost := np.count_nonzero(singular * _RESOLVED < singular[0]):
        warnings.warn(f"the {lost} highest frequencies are lost in round-off and left out", stacklevel=1)
        singular = singular[:-lost]
    forces = np.zeros((min(shapes, len(singular)), size))
    parts = np.split(vectors[: len(forces)], np.cumsum([len(root) for root in roots])[:-1], axis=1)
    forces[:, freedoms] = np.hstack([_times(part, root.T) for root, part in zip(roots, parts, strict=True)])
    return Modes(1 / singular, forces)


def _times(matrix: NDArray, root: NDArray) -> NDArray:
    """Multiply a matrix by a root of the masses. The root of lumped masses is given by its diagonal."""
    return matrix * root if root.ndim == 1 else matrix @ root
