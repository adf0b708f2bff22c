"""Decides whether a printed expression equals ours, exactly and for every truss that the paper covers."""

import math
from collections.abc import Mapping
from itertools import count

import sympy

from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.lengths import leading_length
from handbook.algebra.tree import Tree, substitute, symbols
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.sum_writer import equal_stiffness
from handbook.formulas.sums import Sum
from handbook.formulas.symbolic.expressions import monomial_expression, to_sympy
from handbook.publishing.published.model import Paper

# With the paper's counter as step·J + r, every alternating sign and every residue class is decided, and what
# is left is rational in J.
J = sympy.Symbol("j", integer=True, nonnegative=True)


def is_zero(expression: sympy.Expr) -> bool:
    return sympy.expand(sympy.numer(sympy.together(expression))) == 0


def n_at(paper: Paper, counter: sympy.Expr) -> sympy.Expr:
    return sympy.expand(to_sympy(paper.order, {paper.counter: counter}))


def counters(paper: Paper, formula: Formula) -> list[sympy.Expr]:
    """Return each residue class of the paper's counter, and each small value at which our form may have an
    exception.
    """
    forms = [form for x in formula.sums.values() for form in equal_stiffness(paper.entry.sums[x]).values()]
    period = math.lcm(*(form.period for form in forms))
    step = next(s for s in count(2, 2) if all(n_at(paper, s * J + r).coeff(J) % period == 0 for r in (0, 1)))
    last = max((n for form in forms for n, _ in form.exceptions), default=0)
    return [step * J + r for r in range(1, step + 1)] + [sympy.Integer(small) for small in range(1, last + 1)]


def printed_at(paper: Paper, tree: Tree, definitions: Mapping[str, Tree], counter: sympy.Expr) -> sympy.Expr:
    while symbols(tree) & definitions.keys():
        tree = substitute(tree, definitions)
    return to_sympy(tree, {"n": n_at(paper, counter), paper.counter: counter})


def ours_at(paper: Paper, formula: Formula, tree: Tree, counter: sympy.Expr) -> sympy.Expr:
    """Evaluate a tree in the formula's sums, where `value` stands for the formula itself."""
    entry, n = paper.entry, n_at(paper, counter)
    sums = {symbol: _sum_at(entry, entry.sums[quantity], n) for symbol, quantity in formula.sums.items()}
    return to_sympy(substitute(tree, {"value": formula.expression}), sums)


def equal(printed: sympy.Expr, ours: sympy.Expr, frequency: bool) -> bool:
    """A frequency is a root, so the two are compared by their squares and their signs."""
    if not frequency:
        return is_zero(printed - ours)
    ones = dict.fromkeys(printed.free_symbols, sympy.Integer(1))
    return is_zero(printed**-2 - ours**-2) and bool(printed.xreplace(ones) > 0)


def _sum_at(entry: Entry, fitted: Sum, n: sympy.Expr) -> sympy.Expr:
    """Fitted factors stay symbols, as they do in the paper."""
    lengths = sorted(fitted.factors, key=entry.length_name)
    gammas = {length: sympy.Symbol(f"gamma_{place}") for place, length in enumerate(lengths, 1)}
    return sympy.Add(
        *(
            _form_at(form, n)
            * monomial_expression(entry, monomial)
            * (gammas[leading_length(monomial)] if gammas else 1)
            for monomial, form in equal_stiffness(fitted).items()
        )
    )


def _form_at(form: ClosedForm, n: sympy.Expr) -> sympy.Expr:
    if n.is_Integer:
        return sympy.Rational(form.at(int(n)))
    ratio = form.classes[int(n.subs(J, 0)) % form.period]
    if ratio is None:
        return sympy.nan
    above, below = (sympy.expand(sum(c * n**degree for degree, c in enumerate(part))) for part in ratio)
    return above / below
