"""Sums over bars whose lengths vary along the span, as finite sums with an explicit summand."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from functools import cache, partial
from operator import mul
from typing import NamedTuple

from flint import fmpq

from handbook.algebra.factored import residue_condition
from handbook.algebra.induction.pieces import Run
from handbook.algebra.lengths import Monomial, Scaled, product
from handbook.algebra.tree import (
    Tree,
    add,
    multiply,
    negate,
    rational,
    split_sign,
    substitute,
)
from handbook.formulas.derivation.families import BarLine, Fitted, Members
from handbook.formulas.derivation.fields import NumberField
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.sums import Sum
from handbook.mechanics.monomials import Powers
from handbook.mechanics.statics import exact
from handbook.mechanics.sums import Loading, SumSolver, UnitLoad
from handbook.model.scheme.actions import TOP, Action, Cause
from handbook.model.truss.choices import top_chord
from handbook.model.truss.quantities import Quantity

ByMember = Callable[[int], list[fmpq]]


class _Part(NamedTuple):
    """One product of force densities in a sum over bars."""

    scale: Scaled  # what it is to be multiplied with
    values: ByMember  # for each n
    exponent: int  # of the bar's length


class _Summands(SumSolver[list[_Part]]):
    """Gives the summands of a sum bar by bar and as functions of n, and leaves the adding to the caller."""

    def __init__(self, samples: Samples) -> None:
        self._exact = samples.exact
        self._example = samples.exact(samples.validity.leading(12)[-1])
        self.truss = self._example.truss

    def work(
        self, real: Loading, virtual: UnitLoad | str, groups: Collection[str] | None = None
    ) -> list[_Part]:
        units = [(x, partial(self._densities, virtual, x)) for x in self._example.parts(virtual)]
        if isinstance(real, Action) and real.kind == "camber":
            return [_Part(product(powers), q, 1) for powers, q in units]
        if isinstance(real, Action) and real.kind == "temperature":
            return [
                _Part(product([(unit, 2), *powers]), _times(q, partial(self._squared_steps, axis)), 0)
                for axis, unit in enumerate(self._example.units)
                for powers, q in units
            ]
        return [
            _Part(product([*loaded, *powers]), _times(partial(self._densities, real, loaded), q), 3)
            for loaded in self._example.parts(real)
            for powers, q in units
        ]

    def bar_force(self, load: Cause, bar: int) -> list[_Part]:
        return [_Part(product(x), partial(self._densities, load, x), 1) for x in self._example.parts(load)]

    def trace(self, axis: int) -> list[_Part]:
        scale = product([(self._example.units[axis], -2)])
        return [_Part(scale, lambda n: self._exact(n).modal.row_squares(axis), 3)]

    def _densities(self, load: Loading, powers: Powers, n: int) -> list[fmpq]:
        return self._exact(n).parts(load).get(powers) or [fmpq(0)] * self._exact(n).statics.size

    def _squared_steps(self, axis: int, n: int) -> list[fmpq]:
        return [exact(step[axis]) ** 2 for step in self._exact(n).truss.steps]


def _times(first: ByMember, second: ByMember) -> ByMember:
    return lambda n: list(map(mul, first(n), second(n)))


def series_sum(samples: Samples, quantity: Quantity, groups: set[str]) -> tuple[Sum, int] | None:
    """Returns the share of these bar groups in a quantity, and the least n for which it holds."""
    field, merged = samples.field, defaultdict[Monomial, list[Tree]](list)
    fits: list[Fitted] = []
    for scale, computed, exponent in _Summands(samples).of(quantity):
        values = cache(computed)
        for group, members in _lines(samples, quantity, groups):
            found = BarLine(samples, members, exponent).fit(values)
            if found is None:
                return None
            fits += found
            factor, monomial = product([(scale, 1), ((1, found[0].monomial._replace(groups=group)), 1)])
            monomial, inside = field.taken_inside(monomial)
            merged[monomial].append(_line_sum(found, [rational(factor), inside], field))
    series = tuple(field.series(x, tree) for x, trees in merged.items() if (tree := field.total(trees)) != 0)
    fitted = {n for fit in fits for n in fit.fitted}
    unseen = {n for fit in fits for n in fit.unseen} - fitted
    first = max((fit.start - fit.period + 1 for fit in fits), default=0)
    return Sum({}, series, tuple(sorted(fitted)), tuple(sorted(unseen))), first


def _line_sum(fits: list[Fitted], factors: list[Tree], field: NumberField) -> Tree:
    """Adds up one line of bars, by cases if the residue classes of n differ."""
    trees = [
        add(_run_sum(run, multiply([*factors, x]), field) for run, x in fit.runs.items()) for fit in fits
    ]
    if len(set(trees)) == 1:
        return trees[0]
    conditions = (residue_condition(fit.period, fit.start % fit.period) for fit in fits)
    return ("cases", *(("if", *case) for case in zip(conditions, trees, strict=True)))


def _run_sum(run: Run, summand: Tree, field: NumberField) -> Tree:
    summand = field.tidied(summand)
    if summand == 0 or run.first == run.last:
        return summand
    negative, summand = split_sign(summand)
    first, last = run.first.tree(), run.last.tree()
    if run.step > 1:
        summand = substitute(summand, {"i": add([first, multiply([run.step, "i"])])})
        first, last = 0, ("//", add([last, negate(first)]), run.step)
    total = field.summed(first, last, summand)
    return negate(total) if negative else total


def _lines(
    samples: Samples, quantity: Quantity, groups: set[str]
) -> Iterator[tuple[tuple[str, ...], Members]]:
    """Yields each bar family together with its mirror image, whose bars are as long."""
    if quantity.kind == "force":
        yield (), lambda n: {0: [samples.statics(n).truss.marked[str(quantity.of)]]}
        return
    action = quantity.action
    is_strain = action and action.is_strain
    chord = action and is_strain and action.target == TOP and top_chord(samples.scheme.uncut).families
    for group, families in samples.scheme.bars.items():
        if group in groups and (quantity.kind != "web" or group in samples.scheme.web):
            chosen = {
                place: (x.line, x.labels)
                for place, x in enumerate(families)
                if not chord or (group, place) in chord
            }
            for line in dict.fromkeys(chosen.values()):
                places = [place for place, other in chosen.items() if other == line]
                yield () if is_strain else (group,), partial(samples.members, group=group, places=places)
