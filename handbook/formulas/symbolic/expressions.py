"""Trees, formulas and exact solutions as SymPy expressions. No text is ever parsed by SymPy."""

from collections.abc import Callable, Mapping
from typing import Any

import sympy

from handbook.algebra.decay import LAMBDA, by_cases
from handbook.algebra.lengths import Monomial, length_tree
from handbook.algebra.operators import function_of
from handbook.algebra.tree import Tree
from handbook.formulas import braced
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.gaps import constant_terms
from handbook.mechanics.compatibility import Compatibility
from handbook.mechanics.correction import correction_once
from handbook.mechanics.monomials import Terms
from handbook.mechanics.sized import SizedTerms
from handbook.mechanics.terms import ExactTerms
from handbook.model.truss.quantities import Quantity

# Symbols carry no assumptions, so they equal those that anyone makes with `sympy.symbols`.
N, E, F = sympy.symbols("n E F")


def _sum(first: sympy.Expr, last: sympy.Expr, summand: sympy.Expr) -> sympy.Expr:
    # SymPy gives a sum over a reversed range a value; ours is empty. The range only grows with n.
    if (last - first).subs(N, 1) < -1:
        last = sympy.Max(last, first - 1)
    return sympy.Sum(summand, (sympy.Symbol("i"), first, last))


_SYMPY: dict[str, Callable[..., Any]] = {
    "+": sympy.Add,
    "*": sympy.Mul,
    "//": lambda x, y: sympy.floor(x / y),
    "%": sympy.Mod,
    "sqrt": sympy.sqrt,
    "max": lambda *parts: sympy.Max(*parts, evaluate=False),  # comparing long sums would take minutes
    "=": sympy.Eq,
    "if": lambda condition, value: (value, True if condition == 1 else condition),
    "cases": sympy.Piecewise,
    "sum": _sum,
}


def to_sympy(tree: Tree, known: Mapping[str, sympy.Expr] | None = None) -> sympy.Expr:
    """Converts a tree to SymPy, and replaces the symbols in `known` by their values."""
    match tree:
        case int():
            return sympy.Integer(tree)
        case str():
            return known[tree] if known and tree in known else sympy.Symbol(tree)
        case ("decimal", digits):
            return sympy.Float(digits)
    return function_of(tree, _SYMPY)(*(to_sympy(part, known) for part in tree[1:]))


def pieces_expression(formula: Formula, known: Mapping[str, sympy.Expr]) -> sympy.Expr:
    """Returns a formula with indices as one `Piecewise`, which is NaN outside all its pieces."""
    cases, indices = [], {name: sympy.Symbol(name) for name in formula.indices}
    if formula.kind.is_symmetric:
        indices = {"i": sympy.Min(*indices.values()), "j": sympy.Max(*indices.values())}
    known = {**known, **indices}
    for counts in formula.classes:
        in_class = (
            [counts.start <= N, sympy.Eq((N - counts.start) % counts.period, 0)] if counts.start else []
        )
        for piece in counts.pieces:
            conditions = list(in_class)
            for index, span in zip(indices.values(), piece.ranges, strict=True):
                first, last = to_sympy(span.first, known), to_sympy(span.last, known)
                conditions += [index >= first, index <= last]
                if span.step > 1:
                    conditions.append(sympy.Eq((index - first) % span.step, 0))
            cases.append((to_sympy(formula.on(piece), known), sympy.And(*conditions)))
    return sympy.Piecewise(*cases)


def monomial_expression(entry: Entry, monomial: Monomial) -> sympy.Expr:
    """Converts a monomial with one EF for all bars. A length without a name is written as a root."""
    names = {length: name for name, length in entry.lengths.items()}
    lengths = (
        to_sympy(names.get(length) or length_tree(length)) ** exponent for length, exponent in monomial.powers
    )
    return sympy.sqrt(monomial.root) * sympy.Mul(*lengths) / (E * F) ** len(monomial.groups)


def solved_sum(entry: Entry, sums: ExactTerms | SizedTerms, quantity: Quantity) -> sympy.Expr:
    """Returns a quantity from the equilibrium of one truss.

    The entry lends its names for the lengths, and the gaps of a panel, which a short truss does not show.
    """
    if isinstance(sums, SizedTerms):
        return sympy.Add(*(to_sympy(x) * monomial_expression(entry, m) for m, x in sums.of(quantity).items()))
    if not quantity.of_panels:
        return _added_up(entry, sums.of(quantity))
    gaps = {symbol: constant_terms(entry.sums[x]) for symbol, x in braced.GAPS.items()}
    if not quantity.is_correction:
        return _added_up(entry, constant_terms(entry.sums[quantity]))
    ratio = to_sympy(braced.RATIO, {symbol: _added_up(entry, terms) for symbol, terms in gaps.items()})
    known, equations = {LAMBDA: to_sympy(braced.ROOT, {"t": sympy.cancel(ratio)})}, Compatibility(sums)
    correction = correction_once(quantity, equations, equations.ends(*gaps.values()))
    return sympy.Add(
        *(to_sympy(by_cases([x], {}), known) * monomial_expression(entry, m) for m, x in correction.items())
    )


def _added_up(entry: Entry, terms: Terms) -> sympy.Expr:
    return sympy.Add(
        *(sympy.Rational(int(x.p), int(x.q)) * monomial_expression(entry, m) for m, x in terms.items())
    )
