"""Guesses the force densities of a truss in two counts, by solving large trusses in floating point."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise, product

import numpy as np
from flint import fmpq, fmpq_mat, fmpz_mat
from numpy.typing import NDArray

from handbook.algebra.claims import Unproved, require
from handbook.algebra.tree import nodes
from handbook.formulas.entry import Entry
from handbook.verification.proofs.two_counts.layout import Layout
from handbook.verification.proofs.two_counts.loads import Force, Loads
from handbook.verification.proofs.two_counts.polynomials import ONE, RING, Polynomial, quotient
from handbook.verification.proofs.two_counts.regions import MOVING, ZERO, Linear, Region
from handbook.verification.proofs.two_counts.rows import Point, Row, difference, row_from
from handbook.verification.proofs.two_counts.statics import Densities, Passage, Piece

_NOT_FOUND = "no certificate was found: its forces are not piecewise rational in i, n and k"
_LARGE = 22  # this much above their least values, the counts keep all special joints well apart
_MARGIN = 2  # members to either side of a special joint that may follow no pattern
_SCALE = 20160  # times this and the denominator, the densities are taken for integers
_MOST_MEMBERS = 1500


class Search:
    """Gives a certificate for each layout. Regions that differ only in where they start share one."""

    def __init__(self, entry: Entry) -> None:
        self._entry = entry
        self._found: dict[tuple[object, ...], Fit] = {}

    def __call__(self, layout: Layout) -> "Fit":
        fixed = [None if grows else least for least, grows in zip(*layout.region, strict=True)]
        key = (*fixed, *layout.joints, *layout.bars, *layout.links)
        if key not in self._found:
            self._found[key] = Fit(layout, self._denominator(layout.region))
        return self._found[key]

    def _denominator(self, region: Region) -> Polynomial:
        """Multiplies the distinct factors that the formulas divide by."""
        trees = (term.value for found in self._entry.sums.values() for term in found.series)
        factors: dict[str, Polynomial] = {}
        for divisor in {node[2] for tree in trees for node in nodes(tree) if node[0] == "/"}:
            try:
                factors |= {str(x): x for x, _ in quotient(divisor, region, "")[0].factor()[1]}
            except Unproved:
                continue
        return math.prod(factors.values(), start=ONE)


class _Solved:
    """The inverse of the equilibrium matrix for one pair of counts."""

    def __init__(self, layout: Layout, n: int, k: int) -> None:
        self.n, self.k = n, k
        self._numbers = {
            at: j for j, at in enumerate(at for row in layout.joints for at in self._points(row))
        }
        members = layout.members
        ends = np.cumsum([0, *(_value(row.size, n, k) for row in members)])
        require(ends[-1] <= _MOST_MEMBERS, "no certificate was sought, as its trusses are too large")
        self.offsets = [end - _value(row.first, n, k) for end, row in zip(ends, members, strict=False)]
        matrix = np.zeros((len(self._numbers), 2, ends[-1]))
        for (row, reach, *_), start, end in zip(layout.bars, ends, ends[1:], strict=False):
            matrix[self.joints(row), :, range(start, end)] = [-float(x) for x in reach]
            matrix[self.joints(row.moved(reach)), :, range(start, end)] = [float(x) for x in reach]
        for link, member in zip(layout.links, ends[len(layout.bars) :], strict=False):
            matrix[self.joints(link.row), link.axis, member] = -1
        try:
            self.inverse = np.linalg.inv(matrix.reshape(-1, ends[-1])).T.reshape(-1, 2, ends[-1])
        except np.linalg.LinAlgError:
            raise Unproved(f"it is not rigid and determinate at n = {n}, k = {k}") from None

    def _points(self, row: Row, s: int = 0) -> list[tuple[object, object]]:
        x, y, first, last = (_value(form, self.n, self.k, s) for form in (*row.base, row.first, row.last))
        return [(x + i * row.step[0], y + i * row.step[1]) for i in range(first, last + 1)]

    def joints(self, row: Row, s: int = 0) -> list[int]:
        points = self._points(row, s)
        require(self._numbers.keys() >= set(points), _NOT_FOUND)
        return [self._numbers[at] for at in points]

    def densities(self, loads: Loads, s: int) -> NDArray:
        parts = (float(x.amount) * self.inverse[self.joints(x.row, s), x.axis].sum(axis=0) for x in loads)
        return sum(parts, np.zeros(self.inverse.shape[2]))


def _value(form: Linear, n: int, k: int, s: int = 0) -> int:
    return form.fixed + form.per_n * n + form.per_k * k + form.per_s * s  # type: ignore[return-value]


class _Samples:
    """Values of s, n and k, just enough of them to fix a polynomial.

    A moving load stands on the joint `place` of its row and on the next two.
    """

    def __init__(self, solved: dict[tuple[int, int], _Solved], place: Linear | None) -> None:
        degree = max(map(sum, solved))
        shifts = [(s, *pair) for s in range(3 if place else 1) for pair in solved if s + sum(pair) <= degree]
        self.powers = shifts
        self.trusses = [solved[n, k] for _, n, k in shifts]
        self.points = [
            (_value(place or ZERO, x.n, x.k) + s, x.n, x.k)
            for (s, _, _), x in zip(shifts, self.trusses, strict=True)
        ]
        self._variables = np.array([(1, n, k, s) for s, n, k in self.points])
        self.offsets = np.array([x.offsets for x in self.trusses]).T
        rows = [[s**a * n**b * k**c for a, b, c in shifts] for s, n, k in self.points]
        self._inverse = fmpq_mat(rows).inv() / (2 * _SCALE)
        self.at = cache(self._at)

    def _at(self, form: Linear) -> NDArray:
        return self._variables @ np.array(form, dtype=int)

    def first(self, form: Linear) -> int:
        s, n, k = self.points[0]
        return _value(form, n, k, s)

    def polynomial(self, columns: Sequence[NDArray]) -> Polynomial:
        """Interpolates. The columns hold twice the scaled coefficients of 1, i and i² at each sample."""
        terms: dict[tuple[int, ...], fmpq] = {}
        for power, column in enumerate(columns):
            if column.any():
                found = (self._inverse * fmpz_mat(len(column), 1, column.tolist())).entries()
                terms |= {(power, *x): c for x, c in zip(self.powers, found, strict=True) if c}
        return RING.from_dict(terms)


class Fit:
    """The certificate for one layout, which fits each load case when it is first asked for."""

    def __init__(self, layout: Layout, denominator: Polynomial) -> None:
        self.denominator = denominator
        self._members = layout.members
        region, degree = layout.region, int(denominator.total_degree()) + 2
        n, k = (
            count.first + _LARGE if grows else least
            for count, least, grows in zip(layout.scheme.counts, *region, strict=True)
        )
        steps = product(*(range(degree + 1 if grows else 1) for grows in region.grows))
        solved = {(x, y): _Solved(layout, n + x, k + y) for x, y in steps if x + y <= degree}
        self._samples = cache(lambda place: _Samples(solved, place))
        self._marks = frozenset(end for row in (*layout.joints, *self._members) for end in row.ends)
        self._near = cache(_near)
        self.under, self.passages = cache(self._under), cache(self._passages)

    def _under(self, loads: Loads, place: Linear | None = None) -> Densities:
        samples = self._samples(place)
        table = np.zeros((len(samples.points), max(x.inverse.shape[2] for x in samples.trusses) + 3))
        for line, truss, (s, n, k) in zip(table, samples.trusses, samples.points, strict=True):
            found = truss.densities(loads, s)
            line[: len(found)] = found * (_SCALE * float(self.denominator(0, 0, n, k)))
        require(np.abs(table).max() < 1e14 and np.abs(table - np.rint(table)).max() < 0.1, _NOT_FOUND)
        exact = np.rint(table).astype(np.int64)
        marks = frozenset(end for force in loads for end in force.row.ends)
        return [
            _RowFit(row, samples, exact, offsets).pieces(self._near(row, self._marks) | _near(row, marks))
            for row, offsets in zip(self._members, samples.offsets, strict=True)
        ]

    def _passages(self, row: Row, axis: int) -> list[Passage]:
        """Fits a load far from all special joints, and lets it go as near to them as its pieces allow."""
        value, found, start = self._samples(None).first, [], row.first

        def singles(last: Linear) -> Iterator[Passage]:
            for place in each_index(start, last):
                yield Passage(place, place, self.under((Force(row.between(place, place), axis, 1),)))

        special = self._near(row, self._marks) | {row.first, row.last}
        for (_, before), _ in pairwise(_windows(special, row, self._samples(None))):
            load = (Force(row.between(MOVING, MOVING), axis, 1),)
            densities = self.under(load, before.plus(2 * _MARGIN + 4))
            counts = [(x.last - x.first).plus(1) for pieces in densities for x in pieces]
            first = max([start, *(MOVING - x for x in counts if x.per_s == 1)], key=value)
            last = min([row.last, *(MOVING + x for x in counts if x.per_s == -1)], key=value)
            if value(first) < value(last):
                found += [*singles(first.plus(-1)), Passage(first, last, densities)]
                start = last.plus(1)
        return [*found, *singles(row.last)]


def each_index(first: Linear, last: Linear) -> Iterator[Linear]:
    require(first.drift == last.drift, _NOT_FOUND)
    return map(first.plus, range(int(last.fixed - first.fixed) + 1))


def _near(row: Row, marks: frozenset[Point]) -> set[Linear]:
    """Returns the indices of the row's line that keep their distance from one of these points."""
    if row.size.is_constant:
        return {row.first, row.last}
    indices = ((mark, row_from(mark, row.step).first) for mark in marks)
    return {i for mark, i in indices if all(x.is_constant for x in difference(mark, row.point(i)))}


def _windows(indices: Iterable[Linear], row: Row, samples: _Samples) -> list[tuple[Linear, Linear]]:
    """Groups the indices within the row by their drift. Each group is given by its first and its last."""
    low, high = samples.first(row.first), samples.first(row.last)
    groups: dict[tuple[object, ...], list[Linear]] = {}
    for index in (x for x in indices if low <= samples.first(x) <= high):
        groups.setdefault(index.drift, []).append(index)
    return sorted(((min(x), max(x)) for x in groups.values()), key=lambda window: samples.first(window[0]))


class _RowFit:
    """Splits one row of members into pieces whose densities are quadratic in i."""

    def __init__(self, row: Row, samples: _Samples, table: NDArray, offsets: NDArray) -> None:
        self.row, self.samples, self._table, self._offsets = row, samples, table, offsets

    def _values(self, first: Linear, count: int) -> NDArray:
        """Returns the densities of so many members in each sample."""
        columns = (self._offsets + self.samples.at(first))[:, None] + np.arange(count)
        return self._table[np.arange(len(columns))[:, None], columns.clip(0, self._table.shape[1] - 1)]

    def _breaks(self, low: Linear, high: Linear) -> list[Linear]:
        """Lists the members around a window that do not continue the three before them."""
        row, value = self.row, self.samples.first
        first = max(low.plus(-_MARGIN - 3), row.first, key=value)
        last = min(high.plus(_MARGIN + 3), row.last, key=value)
        members = list(each_index(first, last))
        rough = np.flatnonzero(np.diff(self._values(first, len(members)), 3).any(axis=0))
        breaks = [members[3 + j] for j in rough]
        if first == row.first:  # the first three continue nothing
            breaks.insert(0, first.plus(2))
        return [*breaks, last.plus(1)] if last == row.last else breaks

    def pieces(self, indices: set[Linear]) -> list[Piece]:
        row, pieces, start = self.row, [], self.row.first
        windows = [] if row.size.is_constant else _windows(indices, row, self.samples)
        for before, after in pairwise(filter(None, (self._breaks(*window) for window in windows))):
            first = max(before[-1].plus(-2), start, key=self.samples.first)
            pieces += [
                *self._singles(start, first.plus(-1)),
                Piece(first, after[0].plus(-1), self._quadratic(first)),
            ]
            start = after[0]
        return [*pieces, *self._singles(start, row.last)]

    def _singles(self, first: Linear, last: Linear) -> list[Piece]:
        return [
            Piece(i, i, self.samples.polynomial(2 * self._values(i, 1).T)) for i in each_index(first, last)
        ]

    def _quadratic(self, first: Linear) -> Polynomial:
        (value, second, third), i = self._values(first, 3).T, self.samples.at(first)
        curve = third - 2 * second + value
        slope = 2 * (second - value) - curve * (2 * i + 1)
        return self.samples.polynomial([2 * value - slope * i - curve * i**2, slope, curve])
