"""The shortest linear recurrence of a coefficient sequence."""

import math
from itertools import islice
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.polynomials import polynomials
from handbook.algebra.validity import Validity


class Recurrence(NamedTuple):
    """The sequence follows u[m] = Σ coefficients[j]·u[m-1-j].

    Here u[m] is multiplier(n)·C(n) at the m-th valid n from `start`.
    """

    coefficients: tuple[int, ...]
    multiplier: tuple[int, ...]  # a polynomial in n that clears the denominator, constant term first
    start: int


def recurrence(form: ClosedForm, validity: Validity) -> Recurrence:
    multiplier = fmpq_poly([1])
    for ratio in filter(None, form.classes):
        denominator = polynomials(ratio)[1]
        multiplier *= denominator // multiplier.gcd(denominator)
    primitive = multiplier.numer() // multiplier.numer().content()
    start = next(validity.onwards(max([0, *validity.exceptions, *(n for n, _ in form.exceptions)]) + 1))
    period = math.lcm(form.period, validity.period)
    cycle = period // validity.period * (validity.period - len(validity.mechanisms))
    degree = (
        max(len(ratio.numerator) - len(ratio.denominator) for ratio in form.classes if ratio)
        + primitive.degree()
    )
    # (1 - x^cycle)^(degree + 1) annihilates the sequence; what the generating function cancels is not needed.
    annihilator = (1 - fmpq_poly([1]).left_shift(cycle)) ** (max(degree, 0) + 1)
    order = annihilator.degree()
    terms = [
        primitive(n) * fmpq(*form.at(n).as_integer_ratio()) for n in islice(validity.onwards(start), order)
    ]
    shortest = annihilator // annihilator.gcd((fmpq_poly(terms) * annihilator).truncate(order))
    coefficients = tuple(int(-c / shortest[0]) for c in shortest.coeffs()[1:])
    return Recurrence(coefficients, tuple(map(int, primitive.coeffs())), start)
