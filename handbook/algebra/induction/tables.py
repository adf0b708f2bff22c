"""Fits the tables of one residue class of n with polynomials in pieces, over one denominator in n."""

import math
import random
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from itertools import product
from typing import NamedTuple

import numpy as np
from flint import fmpq, fmpz_mat, fmpz_mpoly
from numpy.typing import NDArray

from handbook.algebra.claims import Unproved
from handbook.algebra.grid import RING, Placed, Quotient, Span, Stack, Table
from handbook.algebra.induction.rational import exact_denominator, find_shape, residue
from handbook.algebra.induction.regions import End, Region
from handbook.algebra.tree import Tree, add, multiply, split_sign

_TRAINING = 12  # trusses, which are the largest
_HIGHEST_DEGREE = _TRAINING - 2


class FittedPiece(NamedTuple):
    spans: tuple[Span, ...]
    terms: dict[Hashable, Quotient]  # those that are not zero


class FittedTable(NamedTuple):
    start: int  # the least n from which it gives every value
    pieces: list[FittedPiece]


def spans_in_n(layouts: Mapping[int, list[Region]]) -> list[tuple[Span, ...]] | None:
    """Carries the regions of two trusses on as lines in n, if they look alike."""
    (small, before), (large, after) = layouts.items()

    def shape(regions: list[Region]) -> list[object]:
        return [[(x.first.per_i, x.last.per_i, x.step) for x in region] for region in regions]

    def line(early: End, late: End) -> Tree:
        per_n = (late.fixed - early.fixed) / (large - small)
        return _line_tree(per_n, late.per_i, late.fixed - per_n * large)

    if shape(before) != shape(after):
        return None
    return [
        tuple((line(x.first, y.first), line(x.last, y.last), y.step) for x, y in zip(*pair, strict=True))
        for pair in zip(before, after, strict=True)
    ]


def _line_tree(per_n: Fraction, per_i: Fraction, fixed: Fraction) -> Tree:
    below = math.lcm(per_n.denominator, per_i.denominator, fixed.denominator)
    terms = [multiply([int(x * below), symbol]) for x, symbol in ((per_n, "n"), (per_i, "i"), (fixed, 1))]
    return multiply([add(sorted(terms, key=lambda term: split_sign(term)[0]))], [below])


def fit_table(tables: Mapping[int, Table], layout: list[tuple[Span, ...]], order: int) -> FittedTable | None:
    """Fits each piece of a layout. The n rise through one class, and no index has a power above `order`."""
    stack = Stack(tables)
    try:
        placed = [stack.placed(spans) for spans in layout]
    except Unproved:
        return None
    wrong, training = stack.miscovered(placed), stack.ns[-_TRAINING:]
    below = None if wrong.intersection(training) else _denominator(stack, placed)
    if below is None:
        return None
    fitter, pieces = _Fitter(stack, below, order), []
    for spans, piece in zip(layout, placed, strict=True):
        if (terms := fitter.terms(spans, piece)) is None:
            return None
        wrong.update(*(stack.differing(piece, key, terms[key]) for key in stack.keys))
        if wrong.intersection(training):
            return None
        pieces.append(FittedPiece(spans, {key: x for key, x in terms.items() if not x[0].is_zero()}))
    return FittedTable(next(n for n in stack.ns if n > max(wrong, default=0)), pieces)


def _denominator(stack: Stack, pieces: list[Placed]) -> fmpz_mpoly | None:
    """Finds it from a blend of the values near the corners of the pieces, which is rational in n."""
    corners = [_corners(piece, number) for number, piece in enumerate(pieces)]
    trusses, cells, corner = (
        map(np.concatenate, zip(*corners, strict=True)) if corners else np.zeros((3, 0), int)
    )
    blends = [fmpq(0)] * len(stack.ns)
    generator = np.random.default_rng(0)
    for key in stack.keys:
        weights = generator.integers(1, 2**30, 4 * len(pieces))[corner]
        totals = np.zeros(len(blends), dtype=object)
        np.add.at(totals, trusses, stack.numbers(key)[cells].astype(object) * weights)
        for place, (total, scale) in enumerate(zip(totals, stack.scales(key), strict=True)):
            blends[place] += fmpq(total * scale.numerator, scale.denominator)
    late = list(zip(stack.ns, blends, strict=True))[-_TRAINING - 3 :]
    shape = find_shape({n: residue(x) for n, x in late}, 1)
    if shape is None:
        return None
    points = [(n, x) for n, x in late if n not in shape.outliers][-shape.unknowns :]
    coefficients = exact_denominator(dict(points), shape).numer().coeffs()
    return RING.from_dict({(power, 0, 0): c for power, c in enumerate(coefficients) if c})


def _corners(piece: Placed, number: int) -> tuple[NDArray, NDArray, NDArray]:
    """Returns the truss, the cell and a number for the first two points in the first two rows of a piece."""
    row, of_row = piece.points.row, piece.points.row_truss
    down = (np.arange(len(of_row)) - np.searchsorted(of_row, of_row))[row]
    across = np.arange(len(row)) - np.searchsorted(row, row)
    near = (down < 2) & (across < 2)
    return piece.truss[near], piece.cells[near], 4 * number + 2 * down[near] + across[near]


class _Fitter:
    def __init__(self, stack: Stack, below: fmpz_mpoly, order: int) -> None:
        self.stack, self.below, self.order = stack, below, order
        self.random = random.Random(0)
        self.factors = {
            key: [scale * int(below(n, 0, 0)) for n, scale in zip(stack.ns, stack.scales(key), strict=True)]
            for key in stack.keys
        }
        self.common = math.lcm(*(x.denominator for factors in self.factors.values() for x in factors))

    def terms(self, spans: Sequence[Span], piece: Placed) -> dict[Hashable, Quotient] | None:
        moves = [first != last for first, last, _ in spans]
        # On a diagonal j follows from i, and their powers add up.
        highest = [self.order * len(moves) // sum(moves) if x else 0 for x in (*moves, False)[:2]]
        for degree in range(int(self.below.total_degree()) + self.order, _HIGHEST_DEGREE + 1):
            powers = product(range(degree + 1), *(range(x + 1) for x in highest))
            if (terms := self._solved([x for x in powers if sum(x) <= degree], piece)) is not None:
                return terms
        return None

    def _solved(self, powers: list[tuple[int, ...]], piece: Placed) -> dict[Hashable, Quotient] | None:
        stack, points, count = self.stack, piece.points, len(powers)
        chosen = self._sample(piece, 2 + 2 * count // _TRAINING)
        rows, trusses = points.row[chosen], piece.truss[chosen].tolist()
        places = np.stack([points.row_n[rows], points.row_i[rows], points.j[chosen]], axis=1).astype(object)
        left = np.prod(places[:, None, :] ** np.array(powers, dtype=object), axis=2).tolist()
        for key, factors in self.factors.items():
            whole = [x.numerator * (self.common // x.denominator) for x in factors]
            for row, truss, x in zip(
                left, trusses, stack.numbers(key)[piece.cells[chosen]].tolist(), strict=True
            ):
                row.append(x * whole[truss])
        if len(left) <= count:
            return None
        reduced, scale, rank = fmpz_mat(left).rref()
        if rank != count or not reduced[count - 1, count - 1]:
            return None
        return {
            key: _lowest(
                RING.from_dict({x: reduced[row, column] for row, x in enumerate(powers)}),
                self.below * scale * self.common,
            )
            for column, key in enumerate(stack.keys, count)
        }

    def _sample(self, piece: Placed, each: int) -> list[int]:
        """Chooses so many points in each truss that the fit is trained on."""
        count = len(self.stack.ns)
        bounds = np.searchsorted(piece.truss, range(count - _TRAINING, count + 1)).tolist()
        ranges = map(range, bounds, bounds[1:])
        return [x for points in ranges for x in self.random.sample(points, min(each, len(points)))]


def _lowest(above: fmpz_mpoly, below: fmpz_mpoly) -> Quotient:
    common = above.gcd(below)
    return above / common, below / common
