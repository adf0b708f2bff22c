"""Exact integer matrices at the speed of machine arithmetic, wherever a bound shows it to be exact."""

import math

import numpy as np
from flint import fmpq_poly
from numpy.typing import NDArray


def integer_rows(rows: list[fmpq_poly], width: int) -> tuple[NDArray, int]:
    """The coefficients of the polynomials as a matrix of whole numbers, and their common denominator."""
    denominator = math.lcm(*(int(row.denom()) for row in rows))
    scaled = [(row * denominator).numer() for row in rows]
    small = max(row.height_bits() for row in scaled) < 60
    matrix = np.zeros((len(rows), width), dtype=np.int64 if small else object)
    for number, row in enumerate(scaled):
        matrix[number, : len(row)] = list(map(int, row.coeffs()))
    return matrix, denominator


def gram(left: NDArray, right: NDArray) -> NDArray:
    """left·rightᵀ."""
    if _largest(left) * _largest(right) * left.shape[1] < 2**53:  # every partial sum is a whole double
        return (left.astype(float) @ right.astype(float).T).astype(np.int64)
    return left.astype(object) @ right.astype(object).T


def sum_of_squares(matrix: NDArray) -> int:
    if _largest(matrix) >= 2**40 or matrix.size >= 2**22:
        flat = matrix.astype(object).ravel()
        return int(flat @ flat)
    high, low = np.divmod(matrix.astype(np.int64).ravel(), 2**20)
    return (int(high @ high) << 40) + (int(high @ low) << 21) + int(low @ low)


def _largest(matrix: NDArray) -> int:
    return int(np.abs(matrix).max(initial=1))
