"""The checker accepts a right certificate, and rejects each way of being wrong."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from flint import fmpz_poly

from handbook import catalogue
from handbook.algebra.claims import Unproved
from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.algebra.polynomials import total
from handbook.derivation.derive import derive
from handbook.proofs.certificate import Inverse, Velocities, Zone
from handbook.proofs.checker import check
from handbook.proofs.identity import check_identity
from handbook.proofs.prove import prove
from handbook.proofs.search import search
from tests.schemes import PUBLISHED, listed, warren

FORMULA = "deflection.uniform"


@pytest.fixture(scope="module")
def girder():
    scheme = warren()
    entry = derive(scheme)
    kept = {name: entry.formulas[name] for name in (FORMULA, "deflection.point")}
    entry = replace(
        entry, formulas=kept, sums={q: entry.sums[q] for f in kept.values() for q in f.sums.values()}
    )
    return scheme, entry, search(scheme, entry)


@pytest.fixture(scope="module")
def lattice():
    scheme, entry = listed("triple-lattice-girder")
    return scheme, replace(entry, formulas={}, sums={}), search(scheme, entry)


def plus(entry, form):
    quantity = entry.formulas[FORMULA].sums["X"]
    found = entry.sums[quantity]
    monomial = min(found.terms)
    terms = found.terms | {monomial: total([found.terms[monomial], form])}
    return replace(entry, sums=entry.sums | {quantity: replace(found, terms=terms)})


def with_first(certificate, **changes):
    return [replace(certificate[0], **changes), *certificate[1:]]


def test_accepts_the_truth(girder):
    proof = check(*girder)
    assert proof.validity and proof.proved == set(girder[1].formulas) and not proof.reasons


def test_rejects_a_wrong_coefficient_and_keeps_the_other_formula(girder):
    scheme, entry, certificate = girder
    proof = check(scheme, plus(entry, ClosedForm((Ratio((1,), (10**9,)),))), certificate)
    assert proof.proved == {"deflection.point"}
    assert "differs from the exact solution" in proof.reasons[FORMULA]


def vanishing_up_to(last):
    roots = fmpz_poly([1])
    for n in range(1, last + 1):
        roots *= fmpz_poly([-n, 1])
    return ClosedForm((Ratio(tuple(map(int, roots.coeffs())), (1,)),))


@pytest.mark.parametrize(
    ("departure", "reason"),
    [
        (vanishing_up_to(60), "degree"),
        (ClosedForm((Ratio((), (1,)),), ((61, Fraction(1)),)), "exception"),
        (ClosedForm((*[Ratio((), (1,))] * 61, Ratio((1,), (1,)))), "period"),
    ],
)
def test_rejects_a_formula_that_agrees_for_sixty_n_and_then_departs(girder, departure, reason):
    scheme, entry, certificate = girder
    assert not any(departure.at(n) for n in range(1, 61)) and departure.at(61)
    assert reason in check(scheme, plus(entry, departure), certificate).reasons[FORMULA]


def test_rejects_an_expression_that_is_not_the_definition(girder):
    scheme, entry, certificate = girder
    doubled = replace(entry.formulas[FORMULA], expression=("*", 2, "P", "X"))
    assert not check(scheme, replace(entry, formulas={FORMULA: doubled}), certificate).proved


def test_rejects_a_missing_cell(girder):
    scheme, entry, certificate = girder
    cells = certificate[0].cells.copy()
    cells.flat[np.flatnonzero(cells >= 0)[77]] = -1
    with pytest.raises(Unproved, match="cell is missing"):
        check(scheme, entry, with_first(certificate, cells=cells))
    with pytest.raises(Unproved, match="cell is missing"):
        check(scheme, entry, with_first(certificate, members=dict(list(certificate[0].members.items())[1:])))


def test_rejects_a_wrong_polynomial_in_any_cell(girder):
    scheme, _, certificate = girder
    for row in range(0, len(certificate[0].polynomials), 151):
        polynomials = certificate[0].polynomials.copy()
        polynomials[row, 0] += 1
        with pytest.raises(Unproved, match="A·G"):
            check_identity(scheme, replace(certificate[0], polynomials=polynomials))


def test_rejects_a_missing_residue_class(girder):
    scheme, entry, certificate = girder
    for wrong in (certificate[:1], certificate[:1] * 2, []):
        with pytest.raises(Unproved):
            check(scheme, entry, wrong)


def test_rejects_a_denominator_that_may_vanish(girder):
    scheme, entry, certificate = girder
    with pytest.raises(Unproved, match="may vanish"):
        check(scheme, entry, with_first(certificate, denominator=(100, -1)))


def test_rejects_a_start_too_small_for_the_argument(girder):
    scheme, entry, certificate = girder
    frame = certificate[0].frame
    zones = tuple(Zone(low - 5 * drift[0], high - 5 * drift[0], drift) for low, high, drift in frame.zones)
    with pytest.raises(Unproved, match="too small an n"):
        check(scheme, entry, with_first(certificate, frame=replace(frame, start=frame.n(-5), zones=zones)))


@pytest.mark.parametrize(
    "change",
    [
        ('uniform = "U"', 'uniform = ["U", "L[i] for i = 200..n-1"]'),
        ('uniform = "U"', 'uniform = "U[i] for i = n//200..n-1"'),
        ('"(2i + 1, 1) for', '"(2i + 1, 1 + i//200) for'),
    ],
)
def test_rejects_a_scheme_whose_pattern_changes_only_at_large_n(girder, change):
    _, entry, certificate = girder
    scheme = warren(change)
    with pytest.raises(Unproved, match=r"larger n|longer period"):
        check(scheme, entry, certificate)
    assert not prove(scheme, entry).proved


def test_proves_the_mechanisms(lattice):
    assert [type(part) for part in lattice[2]] == [Inverse, Inverse, Velocities]
    assert check(*lattice).validity


@pytest.mark.parametrize(
    "change", [{"mechanisms": ()}, {"mechanisms": (1, 2)}, {"exceptions": (4,)}, {"exceptions": (1000,)}]
)
def test_rejects_wrongly_declared_mechanisms(lattice, change):
    scheme, entry, certificate = lattice
    with pytest.raises(Unproved):
        check(scheme, replace(entry, validity=entry.validity._replace(**change)), certificate)


def test_rejects_velocities_that_vanish_or_strain_a_bar(lattice):
    scheme, _, certificate = lattice
    field = certificate[2]
    with pytest.raises(Unproved, match="vanish"):
        check_identity(scheme, replace(field, polynomials=field.polynomials * 0))
    strained = field.polynomials.copy()
    strained[5, 0] += 1
    with pytest.raises(Unproved, match="strain a bar"):
        check_identity(scheme, replace(field, polynomials=strained))


def test_nine_in_ten_of_the_catalogue_are_proved_and_all_of_the_published():
    entries = {name: listed(name)[1] for name in catalogue.ids()}
    assert sum(len(e.proved) for e in entries.values()) >= 0.9 * sum(
        len(e.formulas) for e in entries.values()
    )
    for name in PUBLISHED:
        assert set(entries[name].formulas) - entries[name].proved <= {"frequency2.collocation"}
