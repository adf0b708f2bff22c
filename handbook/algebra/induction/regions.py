"""Cuts the table of one large truss into regions that each follow one polynomial in the indices.

It works on a random blend of the terms, modulo a prime. A wrong guess costs nothing but time, as the exact
fit that follows has the last word.
"""

import random
from fractions import Fraction
from functools import cache
from itertools import groupby
from typing import NamedTuple

import numpy as np
from flint import nmod_mat
from numpy.typing import NDArray

from handbook.algebra.grid import Table

_PRIME = 2**29 - 3  # sixteen products of two residues still fit a machine integer
_STEPS = (1, 2, 3, 4, 6)
_CONFIRMING = 2
_MOST_ODD_ROWS = 10  # in a row; more than these hide a pattern with a longer step


class End(NamedTuple):
    """An end of a range lies at fixed + per_i·i."""

    fixed: Fraction
    per_i: Fraction = Fraction(0)


class Range(NamedTuple):
    first: End
    last: End
    step: int


Region = tuple[Range, ...]  # with a range for each index


def regions(table: Table, indices: int, order: int) -> list[Region] | None:
    """`order` is the highest power of any one index. It returns None if the table shows no pattern."""
    blend, generator = np.zeros((len(table.rows), table.width), dtype=np.int64), random.Random(0)
    for numbers, _ in table.terms.values():
        blend = (blend + (numbers % _PRIME).astype(np.int64) * generator.randrange(_PRIME)) % _PRIME
    if indices == 1:
        return [(_fixed(table.rows[run.start : run.stop : run.step]),) for run in _runs(blend[:, 0], order)]
    sheet = _Sheet(table, blend, order)
    found = next((x for x in map(sheet.in_bands, _STEPS) if x is not None), None)
    return found and sorted(found)


def _fixed(values: range) -> Range:
    return Range(End(Fraction(values[0])), End(Fraction(values[-1])), values.step if len(values) > 1 else 1)


def _runs(values: NDArray, order: int) -> list[range]:
    """Cuts a line of values into the fewest runs of places, with one step for all."""
    best = [range(place, place + 1) for place in range(len(values))]
    for step in _STEPS:
        if step < len(best):
            runs = [
                range(rest + step * first, rest + step * last + 1, step)
                for rest in range(step)
                for first, last in _cuts(values[rest::step], order)
            ]
            best = min(best, runs, key=len)
    return sorted(best, key=lambda run: run.start)


def _cuts(values: NDArray, order: int) -> list[tuple[int, int]]:
    """Returns the ends of each longest run on one polynomial. Values too few to tell stand alone."""
    rough = [*(np.diff(values, order + 1) % _PRIME != 0).tolist(), *[True] * (order + 1)]
    cuts, first = [], 0
    while first < len(values):
        smooth = rough.index(True, first) - first
        last = first + smooth + order if smooth >= _CONFIRMING else first
        cuts.append((first, last))
        first = last + 1
    return cuts


class _Sheet:
    """Finds bands of rows whose cuts move evenly from row to row. Any other row is cut by itself."""

    def __init__(self, table: Table, blend: NDArray, order: int) -> None:
        self.table, self.blend, self.order = table, blend, order
        self.members = table.members
        self.row_runs = cache(self._row_runs)
        self.seed = 2 * order + 1 + _CONFIRMING  # along a diagonal the powers of i and j add up

    def _row_runs(self, row: int) -> list[range]:
        skipped = row if self.table.is_triangle else 0
        runs = _runs(self.blend[row, skipped:], self.order)
        return [range(run.start + skipped, run.stop + skipped, run.step) for run in runs]

    def in_bands(self, step: int) -> list[Region] | None:
        found: list[Region] = []
        for rest in range(step):
            rows = range(rest, len(self.table.rows), step)
            is_free = np.ones(len(rows), dtype=bool)
            for place in range(len(rows) - self.seed + 1):
                if is_free[place : place + self.seed].all():
                    found += self._band(rows, place, is_free)
            if any(free and len(list(run)) > _MOST_ODD_ROWS for free, run in groupby(is_free)):
                return None
            for row in np.array(rows)[is_free].tolist():
                found += [(_fixed(self.table.rows[row : row + 1]), _fixed(x)) for x in self.row_runs(row)]
        return found

    def _band(self, rows: range, place: int, is_free: NDArray) -> list[Region]:
        """Grows a band from the rows at this place as far as it holds, and marks its rows as taken."""
        first, second, last = (self.row_runs(rows[place + more]) for more in (0, 1, self.seed - 1))
        if not len(first) == len(second) == len(last):
            return []
        away = np.arange(len(rows)) - place
        j, covered = np.arange(self.table.width), np.zeros((len(rows), self.table.width), dtype=np.int64)
        holds, lengths = is_free.copy(), []
        for run, later in zip(first, second, strict=True):
            low, high = (run[end] + away * (later[end] - run[end]) for end in (0, -1))
            step = run.step if len(run) > 1 else 1
            inside = (j >= low[:, None]) & (j <= high[:, None]) & ((j - low[:, None]) % step == 0)
            lengths.append(np.maximum((high - low) // step + 1, 0))
            covered += inside
            holds &= inside.sum(axis=1) == lengths[-1]
            holds &= self._follows(self.blend[rows.start :: rows.step], inside, place, len(run) == 1)
            if not holds[place : place + self.seed].all():
                return []
        holds &= (covered == self.members[rows.start :: rows.step]).all(axis=1)
        if not holds[place : place + self.seed].all():
            return []
        breaks = np.cumsum(~holds)
        taken = holds & (breaks == breaks[place])
        is_free[taken] = False
        i = self.table.rows[rows.start :: rows.step]
        return [
            (_fixed(i[used[0] : used[-1] + 1]), _moving(run, later, i[place], i.step))
            for run, later, length in zip(first, second, lengths, strict=True)
            for used in [np.flatnonzero(taken & (length > 0))]
        ]

    def _follows(self, values: NDArray, inside: NDArray, place: int, is_thin: bool) -> NDArray:
        """Fits a polynomial to a region in the seed rows, and tells for each row whether it holds there."""
        of_i = _powers(len(values), 2 * self.order if is_thin else self.order)
        of_j = _powers(self.table.width, 0 if is_thin else self.order)
        equations = [
            [*np.outer(of_i[row], of_j[j]).ravel().tolist(), int(values[row, j])]
            for row in range(place, place + of_i.shape[1])
            for j in np.flatnonzero(inside[row])[: of_j.shape[1]]
        ]
        unknowns = of_i.shape[1] * of_j.shape[1]
        if len(equations) < unknowns:
            return np.zeros(len(values), dtype=bool)
        reduced = nmod_mat(equations, _PRIME).rref()[0]
        solution = np.array([int(reduced[k, unknowns]) for k in range(unknowns)]).reshape(of_i.shape[1], -1)
        return ~(inside & (of_i @ solution % _PRIME @ of_j.T % _PRIME != values)).any(axis=1)


@cache
def _powers(count: int, order: int) -> NDArray:
    return np.array([[pow(x, power, _PRIME) for power in range(order + 1)] for x in range(count)], np.int64)


def _moving(run: range, later: range, i: int, distance: int) -> Range:
    """Returns the range that is this run at i, and the later one so much further on."""
    slopes = (Fraction(later[end] - run[end], distance) for end in (0, -1))
    first, last = (End(x - slope * i, slope) for x, slope in zip((run[0], run[-1]), slopes, strict=True))
    return Range(first, last, run.step if len(run) > 1 else 1)
