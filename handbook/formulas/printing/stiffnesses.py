"""A formula in pieces, for bar groups that share a stiffness."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from handbook.algebra.factored import indexed_tree
from handbook.algebra.grid import quotient_of
from handbook.algebra.tree import Tree, multiply, substitute
from handbook.formulas.formula import Formula
from handbook.formulas.pieces import Piece, sum_of_terms, terms_of


def with_one_stiffness(formula: Formula) -> Formula:
    return with_stiffnesses(formula, dict.fromkeys(formula.stiffness_groups, ("*", "E", "F")))


def with_stiffnesses(formula: Formula, stiffnesses: Mapping[str, Tree]) -> Formula:
    """Puts a tree in place of the EF of each group, and merges the terms that then have the same factor."""
    if not stiffnesses:
        return formula
    symbols = {f"EF_{group}": tree for group, tree in stiffnesses.items()}

    def merged(piece: Piece) -> Piece:
        alike: dict[Tree, list[Tree]] = {}
        for coefficient, factor in terms_of(piece.value):
            alike.setdefault(multiply([substitute(factor, symbols)]), []).append(coefficient)
        terms = ((_total(*coefficients), factor) for factor, coefficients in alike.items())
        return piece._replace(value=sum_of_terms(term for term in terms if term[0]))

    return replace(
        formula, classes=tuple(x._replace(pieces=tuple(map(merged, x.pieces))) for x in formula.classes)
    )


@lru_cache(maxsize=4096)
def _total(*coefficients: Tree) -> Tree:
    above, below = quotient_of(("+", *coefficients))
    common = above.gcd(below)
    return indexed_tree(above / common, below / common) if above else 0
