"""Sums over bars whose lengths vary along the span, as finite sums with an explicit summand."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache

from flint import fmpq

from handbook.algebra.factored import residue_condition
from handbook.algebra.lengths import Monomial, Scaled, product
from handbook.algebra.tree import (
    Tree,
    add,
    multiply,
    negate,
    operands,
    operator,
    rational,
    split_sign,
    substitute,
)
from handbook.derivation.families import BarLine, Fitted, Members
from handbook.derivation.samples import Samples
from handbook.formulas.model import Series, Sum
from handbook.induction.pieces import Run
from handbook.mechanics.integers import sum_of_squares
from handbook.truss.quantities import Quantity

ByMember = Callable[[int], list[fmpq]]


def series_sum(samples: Samples, quantity: Quantity, groups: set[str]) -> tuple[Sum, int] | None:
    """The share of these bar groups in a quantity, and the least n for which it holds."""
    merged: dict[Monomial, list[Tree]] = defaultdict(list)
    fits: list[Fitted] = []
    for scale, computed in _parts(samples, quantity):
        values = cache(computed)
        for group, members in _lines(samples, quantity, groups):
            found = BarLine(samples, members, 3 if group else 1).fit(values)
            if found is None:
                return None
            fits += found
            factor, monomial = product([(scale, 1), ((1, found[0].monomial._replace(groups=group)), 1)])
            trees = [
                add(_run_sum(run, multiply([rational(factor), t])) for run, t in fit.runs.items())
                for fit in found
            ]
            cases = [
                ("if", residue_condition(f.period, f.start % f.period), t)
                for f, t in zip(found, trees, strict=True)
            ]
            merged[monomial].append(trees[0] if len(set(trees)) == 1 else ("cases", *cases))
    series = tuple(
        Series(monomial, tree) for monomial, trees in merged.items() if (tree := _sums_last(trees)) != 0
    )
    fitted = {n for fit in fits for n in fit.fitted}
    unseen = {n for fit in fits for n in fit.unseen} - fitted
    first = max((fit.start - fit.period + 1 for fit in fits), default=0)
    return Sum({}, series, tuple(sorted(fitted)), tuple(sorted(unseen))), first


def _sums_last(trees: list[Tree]) -> Tree:
    """A lone term after a sum would seem to be part of its summand."""
    terms = operands(add(trees), "+")
    return add(sorted(terms, key=lambda term: operator(split_sign(term)[1]) == "sum"))


def _run_sum(run: Run, summand: Tree) -> Tree:
    if summand == 0 or run.first == run.last:
        return summand
    negative, summand = split_sign(summand)
    first, last = run.first.tree(), run.last.tree()
    if run.step > 1:
        summand = substitute(summand, {"i": add([first, multiply([run.step, "i"])])})
        first, last = 0, ("//", add([last, negate(first)]), run.step)
    return ("neg", ("sum", first, last, summand)) if negative else ("sum", first, last, summand)


def _parts(samples: Samples, quantity: Quantity) -> Iterator[tuple[Scaled, ByMember]]:
    """For each pair of load axes, the units that divide it and each member's product of densities."""
    load, of = str(quantity.load), str(quantity.of)
    example = samples.exact(samples.validity.leading(3)[-1])
    units = example.units
    if quantity.kind == "trace":

        def squares(n: int) -> list[fmpq]:
            matrix, denominator = samples.exact(n).influence(quantity.axis or 0)
            return [fmpq(sum_of_squares(row), denominator**2) for row in matrix]

        yield product([(units[quantity.axis or 0], -2)]), squares
    elif quantity.kind == "force":
        for axis in example.loaded(load):
            yield product([(units[axis], -1)]), lambda n, axis=axis: samples.exact(n).loaded(load)[axis]  # type: ignore[misc]
    else:
        (probe_axis,) = example.probed(of)
        for axis in example.loaded(load) if quantity.load else [probe_axis]:

            def products(n: int, axis: int = axis) -> list[fmpq]:
                exact = samples.exact(n)
                state = exact.loaded(load) if quantity.load else exact.probed(of)
                return [p * q for p, q in zip(state[axis], exact.probed(of)[probe_axis], strict=True)]

            yield product([(units[axis], -1), (units[probe_axis], -1)]), products


def _lines(
    samples: Samples, quantity: Quantity, groups: set[str]
) -> Iterator[tuple[tuple[str, ...], Members]]:
    """Each bar family together with its mirror image, whose bars are as long."""
    if quantity.kind == "force":
        yield (), lambda n: {0: [samples.statics(n).truss.marked[str(quantity.of)]]}
        return
    for group, families in samples.scheme.bars.items():
        if group in groups and (quantity.kind != "web" or group in samples.scheme.web):
            for line in dict.fromkeys((family.line, family.labels) for family in families):
                places = [k for k, family in enumerate(families) if (family.line, family.labels) == line]
                yield (group,), lambda n, group=group, places=places: samples.members(n, group, places)  # type: ignore[misc]
