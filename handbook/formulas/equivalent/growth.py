"""The leading terms in n of the deflection under a load per length, which are those of a beam."""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from typing import TypeAlias

from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.lengths import Monomial
from handbook.algebra.polynomials import total
from handbook.algebra.tree import Tree, add, multiply, rational
from handbook.formulas.braced import short_form
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.sum_writer import monomial_tree
from handbook.model.scheme.model import Scheme

# The factor on wL²/GA by that on wL⁴/EI, for a simple beam and a cantilever.
ON_SHEAR = {Fraction(5, 384): Fraction(1, 8), Fraction(1, 8): Fraction(1, 2)}

TermsByArea: TypeAlias = dict[tuple[str, Monomial], ClosedForm]  # by the symbol of the area


def under_line_load(scheme: Scheme, entry: Entry) -> Formula | None:
    """Returns the deflection under the first load per length, if it is one sum of closed forms.

    With a redundant in each panel, that is its short form.
    """
    exact = entry.formulas.get(f"deflection.{scheme.per_length(next(iter(scheme.loads), ''))}")
    if not exact or exact.steps:
        return None
    formula = short_form(exact)
    return None if entry.sums[formula.sums["X"]].series else formula


def terms_by_area(terms: Mapping[Monomial, ClosedForm], areas: dict[str, str]) -> TermsByArea:
    """Adds up the terms of the bar groups that share the symbol of their area."""
    shares: dict[tuple[str, Monomial], list[ClosedForm]] = defaultdict(list)
    for monomial, form in terms.items():
        shares[areas[monomial.groups[0]], monomial._replace(groups=())].append(form)
    return {key: form for key, forms in shares.items() if (form := total(forms))}


def leading(terms: TermsByArea, area: str, degree: int) -> dict[Monomial, Fraction]:
    """Returns the factor on n^degree of each term of this area that grows so in all classes alike."""
    found = {}
    for (symbol, monomial), form in terms.items():
        tops = {
            (len(x.numerator) - len(x.denominator), Fraction(x.numerator[-1], x.denominator[-1]))
            if x.numerator
            else (0, Fraction(0))
            for x in form.classes
            if x
        }
        if symbol == area and len(tops) == 1 and (top := tops.pop())[0] == degree:
            found[monomial] = top[1]
    return found


def leading_tree(entry: Entry, terms: TermsByArea, areas: list[str], degree: int) -> Tree:
    """Returns the factor on P·n^degree/E in the terms of these areas."""
    return add(
        multiply([rational(growth), monomial_tree(entry, monomial)], [area])
        for area in areas
        for monomial, growth in leading(terms, area, degree).items()
    )
