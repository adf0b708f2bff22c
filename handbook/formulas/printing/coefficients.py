"""The coefficients of a formula as numbers."""

from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import islice

from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.tree import symbols
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.layout import Layout
from handbook.formulas.sum_writer import Definition

TABLE_ROWS = 12


def coefficient_at(coefficient: Definition, example: Evaluation, n: int) -> Fraction | float:
    """Return a coefficient exactly if it has a closed form, and else at the sizes of the example."""
    if coefficient.form is not None:
        return coefficient.form.at(n)
    with localcontext(PRECISE):
        return float(value(coefficient.value, example.known | {"n": Decimal(n)}))


def over_n(layout: Layout, example: Evaluation, first: int) -> dict[int, list[Fraction | float]]:
    ns = islice(example.entry.validity.onwards(first), TABLE_ROWS)
    return {n: [coefficient_at(x, example, n) for x in layout.coefficients] for n in ns}


def sized(layout: Layout) -> list[str]:
    """Return the symbols of the coefficients that hold a length."""
    return [x.symbol for x in layout.coefficients if symbols(x.value) - {"n", "k"}]
