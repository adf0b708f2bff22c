"""Splits the values along a family of bars into runs that each follow one function of n and i."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from itertools import pairwise, takewhile
from operator import not_, sub
from typing import NamedTuple

from flint import fmpq

from handbook.algebra.factored import RING, quotient_tree
from handbook.algebra.induction.fit import UNSEEN
from handbook.algebra.induction.rational import find_shape, residue
from handbook.algebra.induction.surface import Points, Surface, fit_surface
from handbook.algebra.tree import Tree

IndexedValues = Mapping[int, Mapping[int, fmpq]]  # by n, then by i; the n rise through one residue class
_CONFIRMING = 3


class Bound(NamedTuple):
    """An end of a run lies at i = slope·n + offset."""

    slope: Fraction
    offset: Fraction

    def at(self, n: int) -> int | None:
        """Return the end for this n, or None where it is not an integer."""
        (rise, run), (above, below) = self.slope.as_integer_ratio(), self.offset.as_integer_ratio()
        index, rest = divmod(rise * n * below + above * run, run * below)
        return None if rest else index

    def tree(self) -> Tree:
        below = self.slope.denominator * self.offset.denominator
        return quotient_tree(
            RING.gen(0) * int(self.slope * below) + int(self.offset * below), RING.constant(below)
        )


class Run(NamedTuple):
    first: Bound
    last: Bound
    step: int

    def indices(self, n: int) -> range:
        first, last = self.first.at(n), self.last.at(n)
        return range(0) if first is None or last is None else range(first, last + 1, self.step)

    def points(self, rows: IndexedValues) -> Points:
        return {(n, i): row[i] for n, row in rows.items() for i in self.indices(n) if i in row}


class Piecewise(NamedTuple):
    runs: dict[Run, Surface]
    start: int  # the least n from which it gives every value


def fit_pieces(rows: IndexedValues, polynomial: bool) -> Piecewise | None:
    """Fit the runs without the last `UNSEEN` n, which they must then predict.

    `polynomial` says that i does not enter the denominator, which allows a much quicker search.
    """
    ns = list(rows)[:-UNSEEN]
    if len(ns) < 3:
        return None
    for runs in _layouts(rows, ns[-3:], polynomial):
        if not _rational_ends(runs, rows):
            continue
        # Small trusses may not show the pattern yet, so they are left out of the fit if they must be.
        for skip in (0, 2, len(ns) // 2):
            training = {n: rows[n] for n in ns[skip:]}
            surfaces = {}
            for run in runs:
                if (surface := fit_surface(run.points(training), 5 if polynomial else 16)) is None:
                    break
                surfaces[run] = surface
            else:
                wrong = [n for n, row in rows.items() if not _reproduces(surfaces, n, row, n in training)]
                if not wrong or wrong[-1] < ns[len(ns) // 2]:
                    return Piecewise(surfaces, next(n for n in rows if n > max(wrong, default=0)))
    return None


def _rational_ends(runs: list[Run], rows: IndexedValues) -> bool:
    """Tell whether the values at the ends of each run are rational in n.

    This cheap test spares most hopeless fits.
    """
    late = list(rows)[-UNSEEN - 3 :]
    for run in runs:
        for end in {run.first, run.last}:
            ends = {n: rows[n].get(end.at(n)) for n in rows}  # type: ignore[arg-type]
            shape = find_shape({n: residue(x) for n, x in ends.items() if x is not None}, _CONFIRMING)
            if shape is None or any(n in shape.outliers or ends[n] is None for n in late):
                return False
    return True


def _reproduces(surfaces: dict[Run, Surface], n: int, row: Mapping[int, fmpq], fitted: bool) -> bool:
    return sorted(i for run in surfaces for i in run.indices(n)) == sorted(row) and (
        fitted or all(s.gives_all(n, [(i, row[i]) for i in run.indices(n)]) for run, s in surfaces.items())
    )


def _layouts(rows: IndexedValues, ns: list[int], polynomial: bool) -> Iterator[list[Run]]:
    """Yield ways to cut the family that look alike in three trusses, with the cuts carried on as
    lines in n.
    """
    small, middle, large = ns
    spacing = min((j - i for i, j in pairwise(rows[large])), default=1)
    run_length = _polynomial_run if polynomial else _rational_run
    for step in range(spacing, spacing * (6 if polynomial else 2) + 1, spacing):
        before, after = _cuts(rows[middle], step, run_length), _cuts(rows[large], step, run_length)
        if len(before) != len(after):
            continue
        slopes = [Fraction(y - x, large - middle) for x, y in zip(before, after, strict=True)]
        bounds = [Bound(slope, y - slope * large) for slope, y in zip(slopes, after, strict=True)]
        if [bound.at(small) for bound in bounds] == _cuts(rows[small], step, run_length):
            ends = zip(bounds[::2], bounds[1::2], strict=True)
            yield sorted(Run(first, last, step if first != last else 1) for first, last in ends)


def _cuts(row: Mapping[int, fmpq], step: int, run_length: Callable[[list[fmpq]], int]) -> list[int]:
    """Return the first and the last i of each longest run on one curve, in each residue class of i."""
    cuts: list[int] = []
    for start in range(min(row, default=0), min(row, default=0) + step):
        rest = [i for i in row if (i - start) % step == 0]
        while rest:
            length = run_length([row[i] for i in rest])
            cuts += rest[0], rest[length - 1]
            rest = rest[length:]
    return cuts


def _polynomial_run(values: list[fmpq]) -> int:
    """Count the leading values that lie on a polynomial of degree up to 3.

    Return 1 if they are too few to tell.
    """
    head = values[: 4 + _CONFIRMING]
    for order in range(1, 5):
        head = _differences(head, 1)
        if len(head) >= _CONFIRMING and not any(head[:_CONFIRMING]):
            return order + sum(1 for _ in takewhile(not_, _differences(values, order)))
    return 1


def _differences(values: list[fmpq], order: int) -> list[fmpq]:
    for _ in range(order):
        values = list(map(sub, values[1:], values))
    return values


def _rational_run(values: list[fmpq]) -> int:
    points = list(enumerate(map(residue, values)))
    # One curve through all but a few points is the rule; else the family breaks, most often in the middle.
    for length in (len(points), len(points) // 2 + 1, len(points) // 3):
        if shape := find_shape(dict(points[:length]), _CONFIRMING):
            if shape.outliers:
                return max(shape.outliers[0], 1)
            while length < len(points) and find_shape(dict(points[: length + 1]), _CONFIRMING) == shape:
                length += 1
            return length
    return 1
