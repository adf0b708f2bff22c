"""The closed form of a sequence."""

from collections.abc import Mapping
from numbers import Integral, Rational

import sympy
from flint import fmpq

from handbook.algebra.factored import closed_form_tree
from handbook.algebra.induction.fit import UNSEEN, Sequences
from handbook.algebra.induction.validity import LONGEST_PERIOD
from handbook.algebra.validity import Validity
from handbook.errors import InputError, NoClosedFormError
from handbook.formulas.symbolic.expressions import to_sympy


def fit(terms: Mapping[int, Rational | int]) -> sympy.Expr:
    """Finds the closed form in `n` of exact terms `{n: value}`: a rational function on each residue class.

    The n must be consecutive, or leave out the same residues throughout, as `Scheme.valid_n` does.
    A form is accepted only if it predicts four further terms in each class. That is evidence, not proof.
    """
    if (
        not isinstance(terms, Mapping)
        or not terms
        or not all(isinstance(n, Integral) and n >= 0 for n in terms)
    ):
        raise InputError("expected terms as {n: value}, with whole n from 0 on")
    exact = {}
    for n, value in sorted(terms.items()):
        if not isinstance(value, Rational):
            raise InputError(f"the term at n = {n} is {str(value)[:40]}; it must be an integer or a fraction")
        exact[int(n)] = fmpq(int(value.numerator), int(value.denominator))
    sequences: Sequences[int] = Sequences(_pattern(list(exact)))
    for n, term in exact.items():
        sequences.append(n, {0: term})
    if found := sequences.fit():
        return to_sympy(closed_form_tree(found.forms[0]))
    raise NoClosedFormError(
        f"no closed form: no rational function of n fits these {len(terms)} terms "
        f"with {UNSEEN} to spare in each residue class; more terms may show one"
    )


def _pattern(ns: list[int]) -> Validity:
    for period in range(1, LONGEST_PERIOD + 1):
        validity = Validity(ns[0], period, tuple(sorted(set(range(period)) - {n % period for n in ns})), ())
        if validity.leading(len(ns)) == ns:
            return validity
    raise InputError(f"the n have gaps that follow no period up to {LONGEST_PERIOD}")
