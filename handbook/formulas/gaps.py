"""The gaps of one panel as exact numbers, for a scheme with a redundant in each panel."""

from flint import fmpq

from handbook.algebra.claims import require
from handbook.formulas.sums import Sum
from handbook.mechanics.monomials import Terms


def constant_terms(found: Sum) -> Terms:
    """Returns the terms of a sum that is the same for every n, and raises `Unproved` for any other."""
    forms = found.terms.values()
    require(
        not found.series
        and all(
            x.period == 1 and not x.exceptions and x.classes[0] and max(map(len, x.classes[0])) == 1
            for x in forms
        ),
        "the gaps of a panel change with n",
    )
    return {monomial: fmpq(*form.at(0).as_integer_ratio()) for monomial, form in found.terms.items()}
