"""Sums over bars whose lengths vary along the span, as finite sums with an explicit summand."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial
from operator import mul

from flint import fmpq

from handbook.algebra.factored import residue_condition
from handbook.algebra.induction.pieces import Run
from handbook.algebra.lengths import Monomial, Scaled, product
from handbook.algebra.multivariate import factored, gathered, polynomial_sum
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
from handbook.formulas.derivation.families import BarLine, Fitted, Members
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.derivation.size_ratios import taken_inside
from handbook.formulas.model import Series, Sum
from handbook.mechanics.monomials import Parts, Powers
from handbook.mechanics.statics import exact
from handbook.model.scheme.actions import TOP, Action
from handbook.model.truss.imposed import top_chord
from handbook.model.truss.quantities import Quantity

ByMember = Callable[[int], list[fmpq]]


def series_sum(samples: Samples, quantity: Quantity, groups: set[str]) -> tuple[Sum, int] | None:
    """The share of these bar groups in a quantity, and the least n for which it holds."""
    merged: dict[Monomial, list[Tree]] = defaultdict(list)
    fits: list[Fitted] = []
    for scale, computed, exponent in _parts(samples, quantity):
        values = cache(computed)
        for group, members in _lines(samples, quantity, groups):
            found = BarLine(samples, members, exponent).fit(values)
            if found is None:
                return None
            fits += found
            factor, monomial = product([(scale, 1), ((1, found[0].monomial._replace(groups=group)), 1)])
            monomial, inside = taken_inside(samples.scheme, monomial)
            trees = [
                add(
                    _run_sum(run, multiply([rational(factor), inside, t]), samples)
                    for run, t in fit.runs.items()
                )
                for fit in found
            ]
            cases = [
                ("if", residue_condition(f.period, f.start % f.period), t)
                for f, t in zip(found, trees, strict=True)
            ]
            merged[monomial].append(trees[0] if len(set(trees)) == 1 else ("cases", *cases))
    total = gathered if samples.ratios else _sums_last
    series = tuple(
        Series(monomial, tree) for monomial, trees in merged.items() if (tree := total(trees)) != 0
    )
    fitted = {n for fit in fits for n in fit.fitted}
    unseen = {n for fit in fits for n in fit.unseen} - fitted
    first = max((fit.start - fit.period + 1 for fit in fits), default=0)
    return Sum({}, series, tuple(sorted(fitted)), tuple(sorted(unseen))), first


def _sums_last(trees: list[Tree]) -> Tree:
    """A lone term after a sum would seem to be part of its summand."""
    terms = operands(add(trees), "+")
    return add(sorted(terms, key=lambda term: operator(split_sign(term)[1]) == "sum"))


def _run_sum(run: Run, summand: Tree, samples: Samples) -> Tree:
    summand = factored(summand) if samples.ratios else summand
    if summand == 0 or run.first == run.last:
        return summand
    negative, summand = split_sign(summand)
    first, last = run.first.tree(), run.last.tree()
    if run.step > 1:
        summand = substitute(summand, {"i": add([first, multiply([run.step, "i"])])})
        first, last = 0, ("//", add([last, negate(first)]), run.step)
    if samples.ratios and (closed := polynomial_sum(first, last, summand)) is not None:
        return negate(closed) if negative else closed
    return ("neg", ("sum", first, last, summand)) if negative else ("sum", first, last, summand)


def _parts(samples: Samples, quantity: Quantity) -> Iterator[tuple[Scaled, ByMember, int]]:
    """For each pair of parts: its monomial, each member's product of densities, and its length's exponent."""
    load, of, action = str(quantity.load), str(quantity.of), Action.named(quantity.load)
    example = samples.exact(samples.validity.leading(12)[-1])

    def loaded(n: int) -> Parts:
        return samples.exact(n).parts(load) if quantity.load else virtual(n)

    def virtual(n: int) -> Parts:
        return samples.exact(n).parts(of) if quantity.kind == "gap" else samples.exact(n).probe_parts(of)

    def densities(parts: Callable[[int], Parts], powers: Powers, n: int) -> list[fmpq]:
        return parts(n).get(powers) or [fmpq(0)] * samples.exact(n).statics.size

    def squares(n: int) -> list[fmpq]:
        return samples.exact(n).modal.row_squares(quantity.axis or 0)

    def products(own: Powers, other: Powers, n: int) -> list[fmpq]:
        return list(map(mul, densities(loaded, own, n), densities(virtual, other, n)))

    def warmed(axis: int, other: Powers, n: int) -> list[fmpq]:
        steps = samples.exact(n).truss.steps
        return [
            q * exact(step[axis]) ** 2 for q, step in zip(densities(virtual, other, n), steps, strict=False)
        ]

    n = example.truss.n
    if quantity.kind == "trace":
        yield product([(example.units[quantity.axis or 0], -2)]), squares, 3
    elif quantity.kind == "force":
        yield from ((product(own), partial(densities, loaded, own), 1) for own in loaded(n))
    elif action and action.kind == "camber":
        yield from ((product(other), partial(densities, virtual, other), 1) for other in virtual(n))
    elif action and action.kind == "temperature":
        for axis, unit in enumerate(example.units):
            yield from ((product([(unit, 2), *x]), partial(warmed, axis, x), 0) for x in virtual(n))
    else:
        for own in loaded(n):
            yield from ((product([*own, *x]), partial(products, own, x), 3) for x in virtual(n))


def _lines(
    samples: Samples, quantity: Quantity, groups: set[str]
) -> Iterator[tuple[tuple[str, ...], Members]]:
    """Each bar family together with its mirror image, whose bars are as long."""
    if quantity.kind == "force":
        yield (), lambda n: {0: [samples.statics(n).truss.marked[str(quantity.of)]]}
        return
    action = Action.named(quantity.load)
    is_strain = action and action.is_strain
    chord = (
        action and is_strain and action.target == TOP and top_chord(samples.scheme.whole or samples.scheme)
    )
    for group, families in samples.scheme.bars.items():
        if group in groups and (quantity.kind != "web" or group in samples.scheme.web):
            chosen = {
                k: (x.line, x.labels) for k, x in enumerate(families) if not chord or (group, k) in chord
            }
            for line in dict.fromkeys(chosen.values()):
                places = [k for k, own in chosen.items() if own == line]
                yield () if is_strain else (group,), partial(samples.members, group=group, places=places)
