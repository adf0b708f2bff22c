"""The terms of a deflection formula, each of which is the share of some bars in the Maxwell–Mohr sum."""

from collections import defaultdict
from typing import NamedTuple

from handbook.algebra.fraction_field import simplest
from handbook.algebra.lengths import Monomial, leading_length
from handbook.algebra.tree import Tree, substitute
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.statics import DEFLECTION
from handbook.formulas.layout import Layout, layout
from handbook.formulas.sum_writer import SumWriter, monomial_tree
from handbook.formulas.sums import Sum


class Share(NamedTuple):
    """With P = EF = 1, the bars of this share add coefficient·factor to the deflection."""

    symbol: str  # of the coefficient; empty where the formula prints it as a number
    coefficient: Tree
    factor: Tree  # such as a³/h²
    length: str  # the bars are multiples of this length; empty where their lengths vary
    groups: tuple[str, ...]


def worked_formulas(entry: Entry) -> list[Formula]:
    return [x for x in entry.usual.values() if x.kind is DEFLECTION]


def shares(entry: Entry, formula: Formula) -> list[Share]:
    """Returns the shares in the order of the coefficients. An indeterminate truss has none."""
    if len(formula.sums) > 1:
        return []
    (found,) = (entry.sums[x] for x in formula.sums.values())
    printed = layout(entry, formula)
    symbols: dict[Tree, list[str]] = defaultdict(list)
    for coefficient in printed.coefficients:
        symbols[_factor_on(printed, coefficient.symbol)].append(coefficient.symbol)
    listed = []
    for monomial, tree, _ in SumWriter(entry, False, printed, lambda tree, _: tree).parts(found):
        factor = simplest(monomial_tree(entry, monomial._replace(groups=())))
        length = entry.length_name(leading_length(monomial)) if monomial.powers else ""
        symbol = symbols[factor].pop(0) if symbols[factor] else ""
        listed.append(Share(symbol, tree, factor, length, _groups(found, monomial, tree)))
    return sorted(listed, key=lambda x: (len(x.symbol), x.symbol, x.length))


def _groups(found: Sum, monomial: Monomial, coefficient: Tree) -> tuple[str, ...]:
    """Names the bar groups behind a term. Finite sums with one monomial may each be a term of their own."""
    own = [x.monomial for x in found.series if x.value == coefficient]
    monomials = own or [*found.terms, *(x.monomial for x in found.series)]
    return tuple(sorted({x.groups[0] for x in monomials if x[:2] == monomial[:2]}))


def _factor_on(printed: Layout, symbol: str) -> Tree:
    head = substitute(printed.head.value, {x.symbol: x.value for x in printed.sums})
    alone: dict[str, Tree] = {x.symbol: int(x.symbol == symbol) for x in printed.coefficients}
    return simplest(substitute(head, alone | dict.fromkeys("PEF", 1)))
