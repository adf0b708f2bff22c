"""The leading term of a displacement for large n."""

import math
from fractions import Fraction

from handbook.algebra.closed_form import Ratio
from handbook.algebra.factored import residue_condition
from handbook.algebra.tree import Tree, add, multiply, power, rational
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.sum_writer import equal_stiffness, monomial_tree


def asymptote(entry: Entry, formula: Formula) -> Tree | None:
    """Returns the leading term with one EF for all bars, by cases if it differs between residue classes.

    There is none for a finite sum, without n, or for an indeterminate truss.
    """
    if "X" not in formula.sums or not entry.validity.first:
        return None
    found = entry.sums[formula.sums["X"]]
    terms = equal_stiffness(found)
    if found.series or not terms:
        return None
    period = math.lcm(*(form.period for form in terms.values()))
    leading: dict[int, Tree] = {}
    for residue in range(period):
        ratios = {monomial: form.classes[residue % form.period] for monomial, form in terms.items()}
        if None in ratios.values():
            continue
        growth = {monomial: _growth(ratio) for monomial, ratio in ratios.items() if ratio and ratio.numerator}
        top = max((degree for degree, _ in growth.values()), default=0)
        leading[residue] = add(
            multiply(
                [rational(factor), "P", power("n", max(top, 0)), monomial_tree(entry, m)],
                [power("n", max(-top, 0))],
            )
            for m, (degree, factor) in growth.items()
            if degree == top
        )
    if len(set(leading.values())) == 1:
        return next(iter(leading.values()))
    return ("cases", *(("if", residue_condition(period, residue), tree) for residue, tree in leading.items()))


def _growth(ratio: Ratio) -> tuple[int, Fraction]:
    return len(ratio.numerator) - len(ratio.denominator), Fraction(ratio.numerator[-1], ratio.denominator[-1])
