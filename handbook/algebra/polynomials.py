"""Arithmetic on closed forms, by FLINT."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

from flint import fmpq, fmpq_poly

from handbook.algebra.closed_form import ClosedForm, Ratio, polynomial_at


def fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def polynomials(ratio: Ratio) -> tuple[fmpq_poly, fmpq_poly]:
    return fmpq_poly(list(ratio.numerator)), fmpq_poly(list(ratio.denominator))


def ratio_of(numerator: fmpq_poly, denominator: fmpq_poly) -> Ratio:
    common = numerator.gcd(denominator)
    numerator, denominator = numerator // common, denominator // common
    above, below = numerator.numer() * denominator.denom(), denominator.numer() * numerator.denom()
    content = above.content().gcd(below.content()) * (1 if below[below.degree()] > 0 else -1)
    return Ratio(*(tuple(int(c // content) for c in part.coeffs()) for part in (above, below)))


def simplest(classes: Sequence[Ratio | None], known: Iterable[tuple[int, Fraction]]) -> ClosedForm:
    """Return the closed form with the shortest period. Known values that it misses become its exceptions."""
    for period in range(1, len(classes) + 1):
        merged = [set(classes[residue::period]) - {None} for residue in range(period)]
        if len(classes) % period == 0 and all(len(ratios) <= 1 for ratios in merged):
            break
    shortest = tuple(next(iter(ratios), None) for ratios in merged)

    def follows(n: int, value: Fraction) -> bool:
        ratio = shortest[n % period]
        return ratio is not None and polynomial_at(ratio.denominator, n) != 0 and ratio.at(n) == value

    return ClosedForm(shortest, tuple(sorted((n, value) for n, value in known if not follows(n, value))))


def total(forms: Sequence[ClosedForm]) -> ClosedForm:
    if len(forms) == 1:
        return forms[0]
    classes: list[Ratio | None] = []
    for residue in range(math.lcm(*(form.period for form in forms))):
        ratios = [ratio for form in forms if (ratio := form.classes[residue % form.period])]
        above, below = fmpq_poly(), fmpq_poly([1])
        for numerator, denominator in map(polynomials, ratios):
            common = below.gcd(denominator)
            above, below = (above * denominator + numerator * below) // common, below * denominator // common
        classes.append(ratio_of(above, below) if len(ratios) == len(forms) else None)
    special = {n for form in forms for n, _ in form.exceptions}
    return simplest(classes, [(n, sum((form.at(n) for form in forms), Fraction(0))) for n in special])
