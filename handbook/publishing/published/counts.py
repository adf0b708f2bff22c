"""Comparisons of what a paper counts in its truss: bars, masses and total length."""

from collections.abc import Callable

import sympy

from handbook.formulas.symbolic.expressions import monomial_expression, to_sympy
from handbook.mechanics.members import slant
from handbook.model.truss.expand import expand
from handbook.publishing.published.model import Comparison, Paper, Statement, equations
from handbook.publishing.published.notation import read

COUNTED = 12  # trusses on which a count is checked


def _total_length(paper: Paper, n: int) -> sympy.Expr:
    truss = expand(paper.scheme, n)
    lengths = (slant(truss.steps[bar], paper.scheme.units) for bar in range(len(truss.bars)))
    return sympy.Add(
        *(sympy.Rational(factor) * monomial_expression(paper.entry, unit) for factor, unit in lengths)
    )


def _members(paper: Paper, n: int) -> int:
    truss = expand(paper.scheme, n)
    return len(truss.bars) + len(truss.links)


_COUNTS: dict[str, tuple[str, Callable[[Paper, int], sympy.Expr]]] = {
    "length": ("L_0", _total_length),
    "members": ("eta", _members),
    "masses": ("K", lambda paper, n: len(expand(paper.scheme, n).masses)),
}


def compare_count(paper: Paper, statement: Statement) -> Comparison:
    symbol, measure = _COUNTS[statement["measure"]]
    counted = {n: measure(paper, n) for n in paper.entry.validity.leading(COUNTED)}

    def holds(text: str) -> bool:
        return all(to_sympy(read(text), {"n": sympy.Integer(n)}) == ours for n, ours in counted.items())

    printed, corrected = statement["printed"], statement.get("corrected", "")
    comparison = Comparison(holds(printed), holds(corrected or printed), equations({symbol: printed}))
    comparison.corrected = equations({symbol: corrected} if corrected else {})
    return comparison
