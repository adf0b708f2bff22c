"""A result of a truss with a redundant in each panel.

It is P (B + V/δ_12). B is its value if the diagonals of each panel share the shear equally, and V/δ_12 is
what the redundants add to that. V is a function of n and of the root λ of λ² + 2tλ + 1 = 0.
"""

from dataclasses import replace

from handbook.algebra.tree import Tree, substitute
from handbook.formulas.formula import Formula
from handbook.model.truss.quantities import CORRECTION_OF, OWN_GAP, SHARED_GAP

GAPS = {"delta_11": OWN_GAP, "delta_12": SHARED_GAP}
RATIO: Tree = ("/", "delta_11", ("*", 2, "delta_12"))
# Unlike √(t² - 1) - t, this keeps its digits for large t.
ROOT: Tree = ("neg", ("/", 1, ("+", "t", ("sqrt", ("+", ("^", "t", 2), -1)))))
CORRECTED: Tree = ("+", "B", ("/", "V", "delta_12"))


def corrected(formula: Formula) -> Formula:
    """Puts B + V/δ_12 in the place of the formula's one sum."""
    ((symbol, quantity),) = formula.sums.items()
    sums = {"B": quantity, "V": quantity._replace(kind=CORRECTION_OF[quantity.kind]), **GAPS}
    return replace(formula, expression=substitute(formula.expression, {symbol: CORRECTED}), sums=sums)


def with_result(tree: Tree, result: Tree) -> Tree:
    """Returns a corrected expression with another tree in the place of B + V/δ_12."""
    if tree == CORRECTED:
        return result
    return (tree[0], *(with_result(part, result) for part in tree[1:])) if isinstance(tree, tuple) else tree


def short_form(formula: Formula) -> Formula:
    """Returns what is left of a result without the powers of λ; the formula itself if it has none."""
    if not formula.is_corrected:
        return formula
    expression = with_result(formula.expression, "X")
    return replace(formula, claim="estimate", expression=expression, sums={"X": formula.sums["B"]})
