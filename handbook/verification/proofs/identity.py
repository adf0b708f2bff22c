"""Steps 2 and 3: the certificate is the inverse of the equilibrium matrix, or a mechanism's motion."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from handbook.algebra.claims import require
from handbook.algebra.closed_form import polynomial_at
from handbook.mechanics.statics import equilibrium_rows
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import expand
from handbook.model.truss.model import Truss
from handbook.verification.proofs.certificate import POWERS, Frame, Inverse, Items, Velocities
from handbook.verification.proofs.counting import MOST_INDICES


def check_identity(scheme: Scheme, part: Inverse | Velocities) -> int:
    """Check A·G = D·I, or Aᵀ·v = 0, for w = 0..degree, and return that degree."""
    frame = part.frame
    require(
        part.polynomials.dtype.kind == "i" and part.polynomials.shape[1:] == (len(POWERS),),
        "coefficients are not whole",
    )
    degree = max([1, *(sum(POWERS[column]) for column in np.flatnonzero(part.polynomials.any(axis=0)))])
    if isinstance(part, Inverse):
        require(never_zero(part.denominator), "the denominator may vanish")
        degree = max(degree, len(part.denominator) - 1)
    for w in range(degree + 1):
        truss = expand(scheme, frame.n(w))
        longest = int(truss.longest_bar(frame.axis) * frame.scale)
        require(
            shortest_stretch(frame) >= stretch_needed(frame, longest, degree),
            "the certificate starts at too small an n",
        )
        rows = [
            {member: int(x * frame.scale) for member, x in row.items()} for row in equilibrium_rows(truss)
        ]
        if isinstance(part, Inverse):
            inverse = _inverse(part, truss, w, max(sum(map(abs, row.values())) for row in rows))
            diagonal = polynomial_at(part.denominator, w) * frame.scale
            for number, row in enumerate(rows):
                product = np.array(list(row.values()), dtype=np.int64) @ inverse[list(row)]
                require(int(product[number]) == diagonal and np.count_nonzero(product) == 1, "A·G is not D·I")
        else:
            _check_velocities(part, frame.freedoms(truss, w), rows, w)
    return degree


def shortest_stretch(frame: Frame) -> int:
    return min(right.low - left.high for left, right in pairwise(frame.zones))


def stretch_needed(frame: Frame, longest_bar: int, degree: int) -> int:
    """Return the least length of a stretch at w = 0 for which both step 2 and step 4 hold."""
    return max(
        3 * (frame.reach + longest_bar) + (degree + 3) * frame.repeat, (MOST_INDICES + 1) * frame.reach + 1
    )


def never_zero(coefficients: tuple[int, ...] | list[int]) -> bool:
    """Tell whether the coefficients, constant term first, show that a polynomial has no root from 0 on."""
    return any(coefficients[:1]) and all(c * coefficients[0] >= 0 for c in coefficients)


def _numbers(items: Items, known: dict) -> NDArray:
    require(all(label in known for label in items.labels), "a label is missing from the certificate")
    return np.array([known[label] for label in items.labels])


def _inverse(part: Inverse, truss: Truss, w: int, row_weight: int) -> NDArray:
    members, freedoms = part.frame.members(truss, w), part.frame.freedoms(truss, w)
    cells = part.cells[
        _numbers(members, part.members)[:, None],
        _numbers(freedoms, part.freedoms),
        part.frame.sides(members, freedoms),
    ]
    require(cells.min() >= 0, "a cell is missing from the certificate")
    largest = max(w, 1, int(members.repeats.max()), int(freedoms.repeats.max())) ** 3
    coefficient = max(int(part.polynomials.max()), -int(part.polynomials.min()))
    require(coefficient * largest * len(POWERS) * row_weight < 2**63, "the numbers could overflow")
    inverse = np.zeros(cells.shape, dtype=np.int64)
    for column, (u, v, power) in zip(part.polynomials.T.astype(np.int64), POWERS, strict=True):
        if column.any():
            inverse += column[cells] * np.outer(members.repeats**u, freedoms.repeats**v * w**power)
    return inverse


def _check_velocities(part: Velocities, freedoms: Items, rows: list[dict[int, int]], w: int) -> None:
    coefficients = part.polynomials[_numbers(freedoms, part.freedoms)].tolist()
    require(any(map(never_zero, coefficients)), "the velocities may all vanish")
    rates = [0] * len(rows)
    for row, polynomial, repeat in zip(rows, coefficients, freedoms.repeats.tolist(), strict=True):
        velocity = sum(
            c * repeat ** (u + v) * w**power for c, (u, v, power) in zip(polynomial, POWERS, strict=True)
        )
        for member, entry in row.items():
            rates[member] += entry * velocity
    require(not any(rates), "the velocities strain a bar")
