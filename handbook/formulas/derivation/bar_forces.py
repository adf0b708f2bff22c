"""The force in every bar, as formulas in the bar index i and n for each family and load."""

from collections.abc import Callable, Iterator
from functools import partial

from flint import fmpq

from handbook.algebra.lengths import Monomial, product
from handbook.algebra.multivariate import factored
from handbook.algebra.tree import Tree, multiply, rational
from handbook.formulas.derivation.families import BarLine
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.model import FamilyForces, Piece


def bar_forces(samples: Samples, written: Callable[[Monomial], Tree]) -> Iterator[FamilyForces]:
    """For the loads along one axis. A family whose forces show no pattern is left out."""
    example = samples.exact(samples.validity.leading(3)[-1])
    tidied = factored if samples.ratios else lambda tree: tree
    lines = {
        (group, place): BarLine(samples, partial(samples.members, group=group, places=[place]), 1)
        for group, families in samples.scheme.bars.items()
        for place in range(len(families))
    }
    for load in samples.scheme.joint_loads:
        if len(example.loaded(load)) != 1:
            continue
        (axis,) = example.loaded(load)
        for (group, place), line in lines.items():
            for fit in line.fit(partial(_densities, samples, load, axis)) or ():
                factor, monomial = product([((1, fit.monomial), 1), (example.units[axis], -1)])
                scale = multiply([rational(factor), written(monomial)])
                pieces = tuple(
                    Piece(run.first.tree(), run.last.tree(), run.step, tidied(multiply([scale, tree])))
                    for run, tree in fit.runs.items()
                )
                if pieces:
                    yield FamilyForces(load, group, place, fit.start, fit.period, pieces)


def _densities(samples: Samples, load: str, axis: int, n: int) -> list[fmpq]:
    return samples.exact(n).loaded(load).get(axis) or [fmpq(0)] * samples.statics(n).size
