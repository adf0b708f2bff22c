"""Exact integer matrices at the speed of machine arithmetic, wherever a bound shows it to be exact."""

import math

import numpy as np
from flint import fmpq_poly, fmpz, fmpz_poly
from numpy.typing import NDArray


def integer_rows(rows: list[fmpq_poly], width: int) -> tuple[NDArray, int]:
    """Return the coefficients of the polynomials as a matrix of integers, and their common denominator."""
    denominator = math.lcm(*(int(row.denom()) for row in rows))
    scaled = [row.numer() * (denominator // row.denom()) for row in rows]
    bits = max(row.height_bits() for row in scaled)
    if bits < 60:
        return _unpacked(scaled, width, bits), denominator
    # A row over its own denominator is often small still.
    numerators = [row.numer() for row in rows]
    if (bits := max(row.height_bits() for row in numerators)) < 60:
        factors = np.array([[denominator // int(row.denom())] for row in rows], dtype=object)
        return _unpacked(numerators, width, bits).astype(object) * factors, denominator
    matrix = np.zeros((len(rows), width), dtype=object)
    for number, row in enumerate(scaled):
        matrix[number, : len(row)] = list(map(int, row.coeffs()))
    return matrix, denominator


def _unpacked(rows: list[fmpz_poly], width: int, bits: int) -> NDArray:
    """Return the coefficients as a matrix of machine integers.

    At x = 256^size they lie side by side in one number, once they are raised so that none is negative.
    """
    size = next(size for size in (2, 4, 8) if bits < 8 * size)
    base, half = fmpz(256**size), 256**size // 2
    raised = fmpz_poly([half] * width)(base)
    packed = b"".join([int(row(base) + raised).to_bytes(width * size, "little") for row in rows])
    digits = np.frombuffer(packed, f"<u{size}") ^ half
    return digits.view(f"i{size}").astype(np.int64).reshape(len(rows), width)


def gram(left: NDArray, right: NDArray) -> NDArray:
    """Return left·rightᵀ exactly."""
    most, others = _largest(left), _largest(right) * left.shape[1]
    if most * others < 2**53:  # a double holds every partial sum exactly
        return (left.astype(float) @ right.astype(float).T).astype(np.int64)
    if most < 2**60 and others < 2**52:  # the left factor goes in two halves
        base = 1 << most.bit_length() // 2
        high, low = (gram(part, right) for part in np.divmod(left.astype(np.int64), base))
        return high.astype(object) * base + low
    return left.astype(object) @ right.astype(object).T


def sum_of_squares(matrix: NDArray) -> int:
    largest = _largest(matrix)
    if largest**2 * matrix.size < 2**63:
        flat = matrix.astype(np.int64, copy=False).ravel()
        return int(flat @ flat)
    if largest >= 2**40 or matrix.size >= 2**22:
        flat = matrix.astype(object).ravel()
        return int(flat @ flat)
    high, low = np.divmod(matrix.astype(np.int64).ravel(), 2**20)
    return (int(high @ high) << 40) + (int(high @ low) << 21) + int(low @ low)


def _largest(matrix: NDArray) -> int:
    return int(np.abs(matrix).max(initial=1))
