"""Formulas in the bar index i and n for a value that every bar of a family has."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import takewhile
from typing import NamedTuple, TypeAlias

from flint import fmpq

from handbook.algebra.exact import Rational
from handbook.algebra.induction.fit import UNSEEN
from handbook.algebra.induction.pieces import IndexedValues, Piecewise, Run
from handbook.algebra.induction.surface import fit_surface
from handbook.algebra.induction.validity import LONGEST_PERIOD
from handbook.algebra.lengths import Monomial, product
from handbook.algebra.tree import Tree, add, multiply
from handbook.formulas.derivation.samples import Samples
from handbook.mechanics.members import slant
from handbook.mechanics.sized import root_power
from handbook.mechanics.statics import ZERO, exact

# For each n, the bars (by their place in the truss) that share an index i.
Members: TypeAlias = Callable[[int], Mapping[int, list[int]]]
_SIZES = (36, 60, 108)  # how far n is sampled, in turn


class Fitted(NamedTuple):
    """The fit of value·length^exponent for n = start, start + period, ...

    On each run of the bar index it is the monomial times that run's tree.
    """

    start: int
    period: int
    monomial: Monomial
    runs: dict[Run, Tree]
    fitted: list[int]
    unseen: list[int]


class BarLine:
    """A family of bars, or a family with its mirror image, whose values are weighed by length^exponent."""

    def __init__(self, samples: Samples, members: Members, exponent: int) -> None:
        self.samples = samples
        self.members = cache(members)
        self.exponent = exponent
        self.steps = cache(self._steps)

    def _steps(self, n: int) -> dict[int, tuple[Rational, ...]]:
        truss = self.samples.statics(n).truss
        return {i: truss.steps[bars[0]] for i, bars in self.members(n).items()}

    def fit(self, values: Callable[[int], list[fmpq]]) -> list[Fitted] | None:
        """Fits the sum over the bars of each index, for every residue class of valid n."""
        validity = self.samples.validity
        for size in _SIZES:
            ns = list(filter(validity.holds, range(validity.first, validity.first + size)))
            monomial, rows = self._rows(ns, values)
            longest = min(LONGEST_PERIOD, size // (UNSEEN + 4))
            for period in range(validity.period, longest + 1, validity.period):
                parts = list(_classes(rows, period, self.samples))
                found = list(takewhile(bool, (self._fit_class(part, period, monomial) for part in parts)))
                if len(found) == len(parts):
                    return list(filter(None, found))
        return None

    def _rows(
        self, ns: list[int], values: Callable[[int], list[fmpq]]
    ) -> tuple[Monomial | None, IndexedValues]:
        """Returns the one direction of the bars, if they are parallel, and their values for each n."""
        steps = {step for n in ns for step in self.steps(n).values()}
        slants = {step: slant(step, self.samples.scheme.units) for step in steps}
        directions = {direction for _, direction in slants.values()}
        parallel = not self.exponent or (
            len(directions) <= 1 and not any(map(self.samples.field.is_tilted, directions))
        )
        scale, monomial = product([((1, direction), self.exponent) for direction in directions if parallel])
        weights = {
            step: exact(scale * x**self.exponent if parallel else 1) for step, (x, _) in slants.items()
        }
        rows = {}
        for n in ns:
            of_bars, row_steps = values(n), self.steps(n)
            summed = {i: sum([of_bars[bar] for bar in bars], ZERO) for i, bars in self.members(n).items()}
            rows[n] = {i: value * weights[row_steps[i]] for i, value in summed.items()}
        return monomial if parallel else None, rows

    def _fit_class(self, rows: IndexedValues, period: int, monomial: Monomial | None) -> Fitted | None:
        pieces = self.samples.pieces(rows)
        steps = None if monomial else {n: self.steps(n) for n in rows}
        runs = pieces and _trees(pieces, steps, self.exponent, self.samples)
        if pieces is None or runs is None:
            return None
        ns = list(rows)
        return Fitted(pieces.start, period, monomial or Monomial(1, ()), runs, ns[:-UNSEEN], ns[-UNSEEN:])


def _classes(rows: IndexedValues, period: int, samples: Samples) -> Iterator[IndexedValues]:
    validity = samples.validity
    for residue in range(period):
        if residue % validity.period not in validity.mechanisms:
            yield {n: row for n, row in rows.items() if n % period == residue}


def _trees(
    pieces: Piecewise, steps: Mapping[int, Mapping] | None, exponent: int, samples: Samples
) -> dict[Run, Tree] | None:
    """Returns the value on each run, times the bar's own length where that varies."""
    trees = {}
    for run, surface in pieces.runs.items():
        trees[run] = samples.field.tree(surface)
        if steps is None or trees[run] == 0:
            continue
        squares = []
        for axis, unit in enumerate(samples.scheme.units):
            rows = {
                n: {i: exact(step[axis]) ** samples.field.side_power for i, step in row.items()}
                for n, row in steps.items()
                if n >= pieces.start
            }
            found = fit_surface(run.points(rows))
            if found is None:
                return None
            squares.append(samples.field.squared_side(found, unit))
        trees[run] = multiply([trees[run], root_power(add(squares), exponent)])
    return trees
