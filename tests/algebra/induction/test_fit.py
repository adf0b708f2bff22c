from fractions import Fraction

import pytest
from flint import fmpq

from handbook.algebra.induction.fit import UNSEEN, Sequences
from handbook.algebra.induction.pieces import fit_pieces
from handbook.algebra.induction.recurrence import recurrence
from handbook.algebra.induction.validity import find_validity
from handbook.algebra.validity import Validity
from handbook.errors import NoClosedFormError

ALL = Validity(1, 1, (), ())


def fitted(term, validity=ALL):
    """Returns the fit as soon as the terms show a closed form, under the key 0, or None after 96 terms."""
    sequences = Sequences(validity)
    for n in validity.leading(96):
        sequences.append(n, {0: fmpq(*Fraction(term(n)).as_integer_ratio())})
        if found := sequences.fit():
            return found
    return None


@pytest.mark.parametrize(
    ("term", "period"),
    [
        (lambda n: 5 * n**4 - n, 1),
        (lambda n: Fraction(n**6 + 3, (n + 1) ** 2), 1),
        (lambda n: n**2 + (-1) ** n * n, 2),
        (lambda n: Fraction(n // 3, n), 3),
        (lambda n: n * (n // 2 % 2) + 1 + n**2, 4),
    ],
)
def test_finds_period_and_denominator(term, period):
    fit = fitted(term)
    assert fit.forms[0].period == period
    assert all(fit.forms[0].at(n) == term(n) for n in (1, 2, 3, 500, 501, 502, 503))
    assert not set(fit.fitted) & set(fit.unseen)
    assert all(sum(n % period == r for n in fit.unseen) >= UNSEEN for r in range(period))


def test_small_n_off_the_pattern_become_exceptions():
    form = fitted(lambda n: 99 if n == 2 else n**3).forms[0]
    assert form.exceptions == ((2, 99),)
    assert form.at(10) == 1000


def test_three_predicted_terms_are_not_enough():
    sequences = Sequences(ALL)
    for n in range(1, 7):
        sequences.append(n, {"C": fmpq(n * n)})
    assert sequences.fit() is None
    sequences.append(7, {"C": fmpq(49)})
    assert sequences.fit().unseen == (4, 5, 6, 7)


@pytest.mark.parametrize(
    "term", [lambda n: 2**n, lambda n: n * n % 17, lambda n: sum(Fraction(1, k) for k in range(1, n + 1))]
)
def test_a_sequence_with_no_closed_form_gets_none(term):
    assert fitted(term) is None


def test_mechanisms_with_no_period_are_an_error():
    with pytest.raises(NoClosedFormError, match="no closed form"):
        find_validity(1, lambda n: n % 17 > 8 if n > 48 else n % 7 > 2)


def test_finds_mechanism_classes_and_their_exceptions():
    validity = find_validity(1, lambda n: n % 3 != 2 and n != 1)
    assert validity == Validity(1, 3, (2,), (1,))
    assert validity.nearest(5) == [4, 6]
    assert validity.nearest(2) == [3]


def test_the_recurrence_is_the_shortest():
    assert recurrence(fitted(lambda n: n * n).forms[0], ALL).coefficients == (3, -3, 1)
    assert recurrence(fitted(lambda n: n + (-1) ** n).forms[0], ALL).coefficients == (1, 1, -1)


def test_the_recurrence_skips_mechanisms_and_clears_the_denominator():
    validity = Validity(1, 3, (2,), ())
    form = fitted(lambda n: Fraction(n**3 + 1, n), validity).forms[0]
    found = recurrence(form, validity)
    terms = [n**3 + 1 for n in validity.leading(30)]
    assert found.multiplier == (0, 1)
    for k in range(len(found.coefficients), 30):
        assert terms[k] == sum(c * terms[k - 1 - j] for j, c in enumerate(found.coefficients))


@pytest.mark.parametrize(
    ("term", "polynomial", "runs"),
    [(lambda n, i: fmpq(min(i, 2 * n - i)), True, 2), (lambda n, i: fmpq(n - i, i + 1), False, 1)],
)
def test_a_family_is_cut_where_its_formula_changes(term, polynomial, runs):
    found = fit_pieces({n: {i: term(n, i) for i in range(2 * n + 1)} for n in range(1, 25)}, polynomial)
    assert len(found.runs) == runs
    assert all(s.gives(100, i, term(100, i)) for run, s in found.runs.items() for i in run.indices(100))
    assert sum(len(run.indices(100)) for run in found.runs) == 201


def test_a_family_that_departs_in_an_unseen_truss_gets_no_formula():
    assert fit_pieces({n: {i: fmpq(i + (n == 24)) for i in range(n)} for n in range(1, 25)}, True) is None
