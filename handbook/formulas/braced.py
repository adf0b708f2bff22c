"""A result of a truss with a redundant in each panel.

It is P (B + V/δ_12). B is its value if the diagonals of each panel share the shear equally, and V/δ_12 is
what the redundants add to that. V is a function of n and of the root λ of λ² + 2tλ + 1 = 0.
"""

from dataclasses import replace
from typing import TYPE_CHECKING

from handbook.algebra.tree import Tree
from handbook.formulas.force_method import Parts, scaled
from handbook.model.truss.quantities import CORRECTION_OF, OWN_GAP, SHARED_GAP, Quantity

if TYPE_CHECKING:
    from handbook.formulas.model import Formula

GAPS = {"delta_11": OWN_GAP, "delta_12": SHARED_GAP}
RATIO: Tree = ("/", "delta_11", ("*", 2, "delta_12"))
# Unlike √(t² - 1) - t, this keeps its digits for large t.
ROOT: Tree = ("neg", ("/", 1, ("+", "t", ("sqrt", ("+", ("^", "t", 2), -1)))))


def parts(quantity: Quantity, scale: Tree) -> Parts:
    sums = {"B": quantity, "V": quantity._replace(kind=CORRECTION_OF[quantity.kind]), **GAPS}
    return scaled(("+", "B", ("/", "V", "delta_12")), scale), sums, ()


def short_form(formula: "Formula") -> "Formula":
    """What is left of the result of a load without the powers of λ."""
    return replace(formula, claim="estimate", expression=("*", "P", "X"), sums={"X": formula.sums["B"]})
