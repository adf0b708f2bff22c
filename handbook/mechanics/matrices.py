"""The matrices of a structure: dense for a small one, and sparse for any other.

SciPy takes far longer to load than a small structure takes to solve, so only a large one loads it.
"""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from scipy import sparse

Matrix: TypeAlias = "NDArray | sparse.sparray"
_DENSE = 120  # columns
# With a few entries in a row, SuperLU's usual blocks of columns cost more than they save.
NARROW_BLOCKS = {"relax": 4, "panel_size": 4}


def assembled(entries: NDArray, rows: NDArray, columns: NDArray, shape: tuple[int, int]) -> Matrix:
    """Build a matrix from its entries. No place may be given twice."""
    if shape[1] <= _DENSE:
        dense = np.zeros(shape)
        dense[rows, columns] = entries
        return dense
    from scipy import sparse

    kept = entries != 0
    return sparse.csr_array((entries[kept], (rows[kept], columns[kept])), shape=shape)


def bordered(top: NDArray, matrix: Matrix, bottom: float = 0.0) -> Matrix:
    """Return the block matrix [[diag(top), C], [Cᵀ, bottom·I]], where C is `matrix`."""
    size = matrix.shape[1]
    if isinstance(matrix, np.ndarray):
        return np.block([[np.diag(top), matrix], [matrix.T, bottom * np.eye(size)]])
    from scipy import sparse

    last = bottom * sparse.eye_array(size) if bottom else None
    return sparse.block_array([[sparse.diags_array(top), matrix], [matrix.T, last]], format="csc")


def solver(matrix: Matrix) -> Callable[[NDArray], NDArray]:
    """Return a function that solves by LU with partial pivoting.

    A singular matrix raises `RuntimeError`, as in SciPy.
    """
    if isinstance(matrix, np.ndarray):
        if not np.linalg.slogdet(matrix).sign:
            raise RuntimeError("the matrix is singular")
        return partial(np.linalg.solve, matrix)
    from scipy.sparse.linalg import splu

    return splu(matrix, **NARROW_BLOCKS).solve
