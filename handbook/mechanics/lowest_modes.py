"""The lowest modes of a large structure by Lanczos' method, and a count to show that none was skipped."""

import warnings
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh, splu

from handbook.errors import InputError
from handbook.mechanics.matrices import NARROW_BLOCKS, Matrix
from handbook.mechanics.modes import SHAPES, Count, Masses, Modes, all_modes
from handbook.mechanics.sparse import SparseSolver

_DENSE = 120  # with no more modes than this in all, a dense method is quicker
_MOST_EXTRA = 200  # modes that are sought beyond those wanted, for a gap to count in
_EQUAL = 1e-7


def lowest_modes(masses: Masses, solver: SparseSolver, compatibility: Matrix, wanted: int) -> Modes:
    if not masses.rank:
        return all_modes(masses, solver.influence)
    wanted, counter = min(wanted, masses.rank), _Counter(masses, compatibility)
    for squares, forces in _searches(masses, solver, wanted):
        shift = counter.clear_shift(squares, (solver.displacements(x) for x in forces[wanted - 1 :]), wanted)
        counted = 0 if shift is None else int(np.count_nonzero(squares < shift))
        if shift is not None and counter.below(shift) == counted:
            return Modes(np.sqrt(squares[:wanted]), forces[: min(wanted, SHAPES)], Count(counted, shift**0.5))
    warnings.warn(
        "round-off keeps the inertia count from confirming these frequencies, so one may have been skipped",
        stacklevel=1,
    )
    return Modes(np.sqrt(squares[:wanted]), forces[: min(wanted, SHAPES)])


def _searches(masses: Masses, solver: SparseSolver, wanted: int) -> Iterator[tuple[NDArray, NDArray]]:
    """Yield more and more of the lowest ω², rising, with their inertia forces as rows."""
    if masses.rank <= max(_DENSE, 3 * wanted):
        modes = all_modes(masses, solver.influence, masses.rank)
        yield modes.frequencies**2, modes.forces
        return
    root, generator = masses.root, np.random.default_rng(0)
    size = root.shape[1]
    values, vectors = np.zeros(0), np.zeros((size, 0))

    def deflated(x: NDArray) -> NDArray:
        """One run may find a multiple frequency only once; the next looks beside what is known."""
        y = root.T @ solver.displacements(root @ (x - vectors @ (vectors.T @ x)))
        return y - vectors @ (vectors.T @ y)

    more = wanted + 2
    while more > 0:
        try:
            new_values, new_vectors = eigsh(
                LinearOperator((size, size), deflated, dtype=float),
                more,
                which="LA",
                v0=generator.standard_normal(size),
                tol=1e-12,
            )
        except ArpackError:
            raise InputError(
                "the search for the lowest modes does not converge; ask for more of them"
            ) from None
        values, vectors = np.concatenate([values, new_values]), np.hstack([vectors, new_vectors])
        order = np.argsort(-values)[: np.count_nonzero(values > 0)]
        yield 1 / values[order], (root @ vectors[:, order]).T
        more = min(len(values), min(wanted + _MOST_EXTRA, masses.rank - 1) - len(values))


class _Counter:
    """Counts the ω² below a shift σ, which are as many as the negative pivots of K - σM."""

    def __init__(self, masses: Masses, compatibility: Matrix) -> None:
        self.masses = masses
        flexibilities = np.array(masses.structure.member_flexibilities)
        springs = np.divide(1, flexibilities, out=np.zeros_like(flexibilities), where=flexibilities > 0)
        strains = sparse.csr_array(compatibility)
        self.stiffness = strains.T @ sparse.diags_array(springs) @ strains

    def clear_shift(self, squares: NDArray, shapes: Iterator[NDArray], wanted: int) -> float | None:
        """Return a shift midway in the first gap above the wanted modes that round-off in K cannot close."""
        diagonal, following = self.stiffness.diagonal(), list(squares[wanted:])
        if len(squares) == self.masses.rank:  # all modes are known, so there is a gap above the last
            following.append(3 * squares[-1])
        for low, high, shape in zip(squares[wanted - 1 :], following, shapes, strict=False):
            noise = np.finfo(float).eps * (diagonal @ shape**2) / np.sum((self.masses.root.T @ shape) ** 2)
            if high - low > max(_EQUAL * high, 16 * noise):
                return float(low + high) / 2
        return None

    def below(self, shift: float) -> int | None:
        root, free = self.masses.root, self._free
        matrix = sparse.csc_array(free.T @ (self.stiffness - shift * (root @ root.T)) @ free)
        try:
            factors = splu(
                matrix,
                "MMD_AT_PLUS_A",
                diag_pivot_thresh=0,
                options={"SymmetricMode": True, "Equil": False},
                **NARROW_BLOCKS,
            )
        except RuntimeError:
            return None
        # Only with the pivots on the diagonal is this LDLᵀ.
        symmetric = np.array_equal(factors.perm_r, factors.perm_c)
        return int(np.count_nonzero(factors.U.diagonal() < 0)) if symmetric else None

    @property
    def _free(self) -> sparse.csc_array:
        """Return a basis of the displacements that the rigid links allow, as columns."""
        size, held = self.masses.dimension, self.masses.free
        blocks = np.tile(np.eye(size), (len(self.masses.structure.truss.joints), 1, 1))
        for joint, directions in held.items():
            blocks[joint] = np.pad(directions, ((0, 0), (0, size - directions.shape[1])))
        basis = sparse.bsr_array((blocks, np.arange(len(blocks)), np.arange(len(blocks) + 1))).tocsc()
        basis.eliminate_zeros()
        return basis[:, np.flatnonzero(np.diff(basis.indptr))]
