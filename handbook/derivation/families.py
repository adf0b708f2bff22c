"""Formulas in the bar index i and n for a value that every bar of a family has."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple, TypeAlias

from flint import fmpq

from handbook.algebra.lengths import Monomial, product
from handbook.algebra.tree import Tree, add, multiply, power, rational
from handbook.derivation.samples import Samples
from handbook.induction.fit import UNSEEN
from handbook.induction.pieces import Piecewise, Rows, Run, fit_pieces
from handbook.induction.surface import fit_surface
from handbook.induction.validity import LONGEST_PERIOD
from handbook.mechanics.members import bar_step, slant
from handbook.mechanics.statics import ZERO, exact

# For each n, the bars (by their place in the truss) that share an index i.
Members: TypeAlias = Callable[[int], Mapping[int, list[int]]]
_SIZES = (36, 60, 108)  # how far n is sampled, in turn


class Fitted(NamedTuple):
    """value·length^exponent for n = start, start + period, ...: on each run, monomial times a tree."""

    start: int
    period: int
    monomial: Monomial
    runs: dict[Run, Tree]
    fitted: list[int]
    unseen: list[int]


def fit_family(
    samples: Samples, members: Members, values: Callable[[int], list[fmpq]], exponent: int
) -> list[Fitted] | None:
    """Σ value·length^exponent over the bars of each index, for every residue class of valid n."""
    validity = samples.validity
    for size in _SIZES:
        ns = [n for n in range(validity.first, validity.first + size) if validity.holds(n)]
        steps = {
            n: {i: bar_step(samples.statics(n).truss, bars[0]) for i, bars in members(n).items()} for n in ns
        }
        slants = {step: slant(step, samples.scheme.units) for row in steps.values() for step in row.values()}
        directions = {monomial for _, monomial in slants.values()}
        straight = len(directions) <= 1
        scale, monomial = product([((1, direction), exponent) for direction in directions if straight])  # type: ignore[misc]
        weights = {
            step: exact(scale * factor**exponent if straight else 1) for step, (factor, _) in slants.items()
        }
        rows = {
            n: {
                i: sum([values(n)[bar] for bar in bars], ZERO) * weights[steps[n][i]]
                for i, bars in members(n).items()
            }
            for n in ns
        }
        for period in range(validity.period, min(LONGEST_PERIOD, size // (UNSEEN + 4)) + 1, validity.period):
            found = []
            for part in _classes(rows, period, samples):
                pieces = fit_pieces(part, samples.uniform)
                runs = pieces and _trees(
                    pieces, None if straight else {n: steps[n] for n in part}, exponent, samples
                )
                if pieces is None or runs is None:
                    break
                seen = list(part)
                found.append(Fitted(pieces.start, period, monomial, runs, seen[:-UNSEEN], seen[-UNSEEN:]))
            else:
                return found
    return None


def _classes(rows: Rows, period: int, samples: Samples) -> Iterator[Rows]:
    validity = samples.validity
    for residue in range(period):
        if residue % validity.period not in validity.mechanisms:
            yield {n: row for n, row in rows.items() if n % period == residue}


def _trees(
    pieces: Piecewise, steps: Mapping[int, Mapping] | None, exponent: int, samples: Samples
) -> dict[Run, Tree] | None:
    """The value on each run, times the bar's own length where that varies."""
    trees = {}
    for run, surface in pieces.runs.items():
        trees[run] = surface.tree()
        if steps is None or trees[run] == 0:
            continue
        squares = []
        for axis, unit in enumerate(samples.scheme.units):
            rows = {
                n: {i: exact(step[axis]) ** 2 for i, step in row.items()}
                for n, row in steps.items()
                if n >= pieces.start
            }
            square = fit_surface(run.points(rows))
            if square is None:
                return None
            squares.append(
                multiply([rational(unit.factor**2 * unit.root), square.tree(), power(str(unit.size), 2)])
            )
        length = ("sqrt", add(squares)) if exponent == 1 else ("^", add(squares), ("/", exponent, 2))
        trees[run] = multiply([trees[run], length])
    return trees
