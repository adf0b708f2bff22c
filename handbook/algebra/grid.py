"""Exact values by one or two indices for many n, and their comparison with polynomials in pieces.

The indices are called i and j here. All points of a piece are handled at once, in machine integers wherever
a bound rules out overflow.
"""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
from flint import fmpz_mpoly, fmpz_mpoly_ctx
from numpy.typing import NDArray

from handbook.algebra.claims import Unproved, require
from handbook.algebra.exact import linear
from handbook.algebra.tree import Tree

RING = fmpz_mpoly_ctx.get(("n", "i", "j"), "deglex")
Span: TypeAlias = tuple[Tree, Tree, int]  # the first value of an index, its last value and its step
Quotient: TypeAlias = tuple[fmpz_mpoly, fmpz_mpoly]
_MACHINE = 2**62
_FARTHEST = 10**4  # for each number in the end of a range, which keeps the indices far from overflow


class Term(NamedTuple):
    """The values are these whole numbers, by i and then by j, times the scale."""

    numbers: NDArray
    scale: Fraction


class Table(NamedTuple):
    """A result of one truss for every value of its indices, as a sum of terms that each have a key."""

    rows: range  # the values of i
    width: int  # j runs from 0 to below this; it is 1 if there is no j
    terms: dict[Hashable, Term]
    is_triangle: bool = False  # only j ≥ i counts

    @property
    def members(self) -> NDArray:
        cells = np.ones((len(self.rows), self.width), dtype=bool)
        return np.triu(cells) if self.is_triangle else cells


class Points(NamedTuple):
    """The points of one piece in many trusses. A row is one n with one i."""

    row_truss: NDArray  # for each row, the place of its n among those that were given
    row_n: NDArray
    row_i: NDArray
    row: NDArray  # for each point
    j: NDArray


def points_of(spans: Sequence[Span], ns: Sequence[int]) -> Points:
    counts = np.array(ns, dtype=np.int64)
    row_truss, row_i = _expanded(spans[0], counts, np.zeros_like(counts))
    row, j = _expanded(spans[1] if len(spans) > 1 else (0, 0, 1), counts[row_truss], row_i)
    return Points(row_truss, counts[row_truss], row_i, row, j)


def _expanded(span: Span, n: NDArray, i: NDArray) -> tuple[NDArray, NDArray]:
    """Returns each value that an index takes for these n and i, after the place of that n and i."""
    first, last, step = end_values(span[0], n, i), end_values(span[1], n, i), span[2]
    require(step > 0, "the formula is malformed")
    lengths = np.maximum((last - first) // step + 1, 0)
    owner = np.repeat(np.arange(len(n)), lengths)
    return owner, first[owner] + step * (np.arange(len(owner)) - (np.cumsum(lengths) - lengths)[owner])


def end_line(end: Tree) -> tuple[Fraction, Fraction, Fraction]:
    """Returns an end of a range as its constant, its slope in n and its slope in i."""
    parts = linear(end)
    require(
        parts and all(-_FARTHEST < x < _FARTHEST for x in parts),
        "an end of a piece is not linear, or lies far off",
    )
    assert parts
    return Fraction(parts[0]), Fraction(parts[1]), Fraction(parts[2])


def end_values(end: Tree, n: NDArray, i: NDArray) -> NDArray:
    fixed, per_n, per_i, below = _in_integers(end)
    values, rests = np.divmod(fixed + per_n * n + per_i * i, below)
    require(not rests.any(), "a piece has a fractional end")
    return values


@lru_cache(maxsize=4096)
def _in_integers(end: Tree) -> tuple[int, ...]:
    parts = end_line(end)
    below = math.lcm(*(part.denominator for part in parts))
    require(below < _FARTHEST, "a piece has a fractional end")
    return *(int(part * below) for part in parts), below


@lru_cache(maxsize=1 << 14)
def quotient_of(tree: Tree) -> Quotient:
    """Reads a tree as a polynomial in n, i and j over another."""
    one = RING.constant(1)
    match tree:
        case int():
            return tree * one, one
        case "n" | "i" | "j":
            return RING.gen("nij".index(tree)), one
        case ("neg", inner):
            return quotient_of(("*", -1, inner))
        case ("^", base, int(times)) if times >= 0:
            above, below = quotient_of(base)
            return above**times, below**times
        case ("/", upper, lower):
            (above, below), (under, over) = quotient_of(upper), quotient_of(lower)
            return above * over, below * under
        case ("+" | "*" as operator, first, *rest):
            above, below = quotient_of(first)
            for other, under in map(quotient_of, rest):
                above = above * under + other * below if operator == "+" else above * other
                below = below * under
            return above, below
    raise Unproved("a coefficient is not a quotient of polynomials in n and the indices")


def values_at(polynomial: fmpz_mpoly, points: Points) -> NDArray:
    """Evaluates a polynomial exactly at each point."""
    if polynomial.is_zero() or not len(points.j):
        return np.zeros(len(points.j), dtype=np.int64)
    powers, coefficients = np.array(polynomial.monoms(), dtype=np.int64), list(map(int, polynomial.coeffs()))
    reach = max(1, *(int(np.abs(x).max()) for x in (points.row_n, points.row_i, points.j)))
    bound = sum(map(abs, coefficients)) * reach ** int(polynomial.total_degree())
    kind = np.int64 if bound < _MACHINE else object
    n, i = (x.astype(kind)[:, None] for x in (points.row_n, points.row_i))
    terms = n ** powers[:, 0].astype(kind) * i ** powers[:, 1].astype(kind) * np.array(coefficients, kind)
    total = np.zeros(len(points.j), dtype=kind)
    for power in range(powers[:, 2].max(), -1, -1):
        total = total * points.j + terms[:, powers[:, 2] == power].sum(axis=1)[points.row]
    return total


def _products(values: NDArray, factors: list[int], chosen: NDArray) -> NDArray:
    """Multiplies each value by the factor that is chosen for it."""
    bound = max(1, int(np.abs(values).max(initial=0))) * max(map(abs, factors))
    return values * np.array(factors, dtype=np.int64 if bound < _MACHINE else object)[chosen]


class Placed(NamedTuple):
    """The points of a piece, with the truss of each and its cell in a `Stack`; -1 where there is none."""

    points: Points
    truss: NDArray
    cells: NDArray


class Stack:
    """The tables of one result for several n, with all their cells in one line."""

    def __init__(self, tables: Mapping[int, Table]) -> None:
        self.ns, self._tables = list(tables), list(tables.values())
        self.keys = list(dict.fromkeys(key for table in self._tables for key in table.terms))
        shapes = [(x.rows.start, x.rows.step, len(x.rows), x.width) for x in self._tables]
        self._first, self._step, self._height, self._width = np.array(shapes, dtype=np.int64).T
        sizes = self._height * self._width
        self._offset = np.cumsum(sizes) - sizes
        self._truss = np.repeat(np.arange(len(sizes)), sizes)
        self._numbers: dict[Hashable, NDArray] = {}

    def placed(self, spans: Sequence[Span]) -> Placed:
        points = points_of(spans, self.ns)
        of_row = points.row_truss
        place, rest = np.divmod(points.row_i - self._first[of_row], self._step[of_row])
        is_row = (rest == 0) & (place >= 0) & (place < self._height[of_row])
        truss, starts = of_row[points.row], self._offset[of_row] + place * self._width[of_row]
        is_cell = is_row[points.row] & (points.j >= 0) & (points.j < self._width[truss])
        return Placed(points, truss, np.where(is_cell, starts[points.row] + points.j, -1))

    def miscovered(self, pieces: Iterable[Placed]) -> set[int]:
        """Returns the n at which the pieces do not cover each member once, and nothing else."""
        counts, strays = np.zeros(len(self._truss), dtype=np.int64), set[int]()
        for _, truss, cells in pieces:
            counts[cells[cells >= 0]] += 1  # no piece has a cell twice
            strays |= self._ns_of(truss[cells < 0])
        return strays | self._ns_of(self._truss[counts != self._members])

    def differing(self, piece: Placed, key: Hashable, quotient: Quotient) -> set[int]:
        """Returns the n at which a term is not this quotient all over a piece.

        The denominator must hold no index. Points without a cell count for nothing.
        """
        above, below = quotient
        ratios = [scale * int(below(n, 0, 0)) for n, scale in zip(self.ns, self.scales(key), strict=True)]
        claimed = _products(values_at(above, piece.points), [x.denominator for x in ratios], piece.truss)
        true = _products(self.numbers(key)[piece.cells], [x.numerator for x in ratios], piece.truss)
        is_wrong = (claimed != true) | np.array([not x for x in ratios])[piece.truss]
        return self._ns_of(piece.truss[is_wrong & (piece.cells >= 0)])

    def scales(self, key: Hashable) -> list[Fraction]:
        return [x.terms[key].scale if key in x.terms else Fraction(1) for x in self._tables]

    def numbers(self, key: Hashable) -> NDArray:
        """Returns the whole numbers of a term by cell, and a last zero for the cell -1."""
        if key not in self._numbers:
            parts = [
                x.terms[key].numbers.ravel() if key in x.terms else np.zeros(len(x.rows) * x.width, np.int64)
                for x in self._tables
            ]
            self._numbers[key] = np.concatenate([*parts, np.zeros(1, np.int64)])
        return self._numbers[key]

    @cached_property
    def _members(self) -> NDArray:
        return np.concatenate([table.members.ravel() for table in self._tables])

    def _ns_of(self, trusses: NDArray) -> set[int]:
        return {self.ns[place] for place in set(trusses.tolist())}
