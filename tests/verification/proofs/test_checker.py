"""The checker accepts a right certificate, and tells a false claim from one that it cannot prove."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from flint import fmpz_poly

from handbook.algebra.affine import Affine, affine
from handbook.algebra.claims import Refuted, Unproved
from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.formulas.entry import VALIDITY
from handbook.formulas.kinds.statics import SHIFT
from handbook.model import catalogue
from handbook.model.truss.expand import expand
from handbook.verification.proofs.certificate import POWERS, Inverse, Velocities
from handbook.verification.proofs.counting import mirror_for_all_n
from handbook.verification.proofs.identity import check_identity
from handbook.verification.proofs.prove import prove
from tests.schemes import listed, warren
from tests.verification.proofs.tampering import FORMULA, catalogued, girder, ratio

CHORD = "bars.bottom-1.uniform"


@pytest.mark.parametrize("name", ["warren", "triple-lattice-girder", "triangular-girder", "half-portal"])
def test_accepts_the_truth(name):
    case = catalogued(name)
    proof = case.check()
    assert proof.proved == set(case.entry.formulas)
    assert proof.validity and not proof.reasons and not proof.refuted


def test_a_mirror_along_the_truss_lasts_unless_a_zone_drifts_across_it():
    case = catalogued("spatial-cantilever")
    frame, last = case.frame, case.frame.zones[-1]
    truss = expand(case.scheme, frame.n(0))
    assert frame.axis == 0 and mirror_for_all_n(truss, frame, 0) == (1, 1)
    aside = last._replace(drift=(last.drift[0], 1, last.drift[2]))
    assert mirror_for_all_n(truss, replace(frame, zones=(*frame.zones[:-1], aside)), 0) is None


def test_refutes_a_wrong_coefficient_and_keeps_the_other_formulas():
    wrong = girder().plus(ratio((1,), (10**9,))).entry.sums
    proof = girder().with_entry(sums=girder().entry.sums | wrong).check()
    assert {name: x.n for name, x in proof.refuted.items()} == dict.fromkeys(
        [FORMULA, "stiffness.equivalent", "share.web"], 2
    )
    assert proof.proved == girder().entry.formulas.keys() - proof.refuted.keys()
    assert not proof.reasons


def vanishing_up_to(last):
    roots = fmpz_poly([1])
    for n in range(1, last + 1):
        roots *= fmpz_poly([-n, 1])
    return ratio(tuple(map(int, roots.coeffs())))


@pytest.mark.parametrize(
    ("departure", "reason"),
    [
        (vanishing_up_to(60), "degree"),
        (ClosedForm((Ratio((), (1,)),), ((61, Fraction(1)),)), "exception"),
        (ClosedForm((*[Ratio((), (1,))] * 61, Ratio((1,), (1,)))), "period"),
    ],
)
def test_rejects_a_formula_that_agrees_for_sixty_n_and_then_departs(departure, reason):
    assert not any(departure.at(n) for n in range(1, 61)) and departure.at(61)
    assert reason in girder().plus(departure).check().reasons[FORMULA]


@pytest.mark.parametrize(
    ("name", "change"),
    [
        (FORMULA, {"expression": ("*", 2, "P", "X")}),
        (FORMULA, {"unit": "N"}),
        (FORMULA, {"kind": SHIFT}),
        (FORMULA, {"id": "deflection.point"}),
        ("frequency.dunkerley", {"claim": "exact"}),
        ("frequency.dunkerley", {"claim": "upper bound"}),
        ("frequency.simplified", {"claim": "lower bound"}),
    ],
)
def test_rejects_a_formula_that_is_not_its_definition(name, change):
    assert "definition" in girder().with_formula(name, **change).check().reasons[name]


def test_a_reaction_that_is_left_out_is_said_to_be_zero():
    assert "reaction.a-y.uniform" in girder().only().check().refuted
    assert "reaction.a-x.uniform" not in girder().entry.formulas


def test_rejects_one_missing_cell():
    cells = girder().certificate[0].cells.copy()
    cells.flat[np.flatnonzero(cells >= 0)[77]] = -1
    with pytest.raises(Unproved, match="cell is missing"):
        girder().with_part(cells=cells).check()


def test_rejects_a_wrong_polynomial_in_any_cell():
    part = girder().certificate[0]
    for row in range(0, len(part.polynomials), 151):
        polynomials = part.polynomials.copy()
        polynomials[row, 0] += 1
        with pytest.raises(Unproved, match="A·G"):
            check_identity(girder().scheme, replace(part, polynomials=polynomials))


def test_refutes_a_family_that_is_wrong_in_the_middle_of_large_trusses_only():
    (piece,) = girder().entry.formulas[CHORD].classes[0].pieces
    left = ("*", *(("+", "i", -j) for j in range(4)))
    right = ("*", *(("+", "n", ("neg", "i"), -j) for j in range(1, 5)))
    proof = girder().with_piece(CHORD, force=("+", piece.value, ("/", ("*", "a", left, right), "h"))).check()
    assert proof.refuted[CHORD].n in (9, 10)


@pytest.mark.parametrize(
    "change",
    [
        ('uniform = "U"', 'uniform = ["U", "L[i] for i = 200..n-1"]'),
        ('uniform = "U"', 'uniform = "U[i] for i = n//200..n-1"'),
        ('"(2i + 1, 1) for', '"(2i + 1, 1 + i//200) for'),
    ],
)
def test_refutes_a_scheme_whose_pattern_changes_only_at_large_n(change):
    with pytest.raises(Unproved, match=r"larger n|longer period"):
        girder().with_text(*change).check()
    proof = prove(warren(change), girder().entry)
    assert not proof.proved and proof.refuted[FORMULA].n > 200


def test_a_family_may_have_a_longer_period_than_the_certificate():
    assert girder().with_family(CHORD, period=4).check().proved == {CHORD}


def test_refutes_a_mirror_that_the_truss_lacks():
    case = catalogued("warren-verticals").only("frequency.lower")
    assert (
        "frequency.lower" in case.with_text("[defaults]", '[masses]\nat = "L[1]"\n[defaults]').check().refuted
    )


def test_a_power_is_linear_only_if_it_is_the_first_or_of_a_number():
    n = Affine.of(5, 2)
    assert [affine(x, {"n": n}) for x in (("^", "n", 1), ("^", 2, 3))] == [n, Affine.of(8)]


def test_proves_the_mechanisms():
    assert [type(x) for x in catalogued("triple-lattice-girder").certificate] == [
        Inverse,
        Inverse,
        Velocities,
    ]


@pytest.mark.parametrize("change", [{"mechanisms": ()}, {"mechanisms": (1, 2)}, {"exceptions": (4,)}])
def test_refutes_wrongly_declared_mechanisms(change):
    case = catalogued("triple-lattice-girder").only().with_validity(**change)
    with pytest.raises(Refuted):
        case.check()
    assert list(prove(case.scheme, case.entry).refuted) == [VALIDITY]


def test_the_catalogue_is_proved_but_for_what_the_manual_lists():
    entries = [listed(name)[1] for name in catalogue.ids()]
    for entry in entries:
        if entry.scheme in ("pyramid", "rectangular-cover"):
            assert not entry.proved
            continue
        checked = {name for name, x in entry.formulas.items() if x.kind.fitted}
        checked |= {"stiffness.equivalent"} if entry.scheme == "fish-belly" else set()
        assert entry.proved == entry.formulas.keys() - checked
    assert sum(x.count_proved(x.unindexed) for x in entries) >= 0.9 * sum(len(x.unindexed) for x in entries)


def test_the_certificate_is_the_one_that_the_manual_carries_through():
    part = catalogued("warren").certificate[0]
    assert (part.frame.start, part.frame.repeat, part.frame.reach, len(part.members)) == (32, 2, 2, 42)
    assert [zone[:2] for zone in part.frame.zones] == [(-1, 4), (29, 35), (60, 65)]
    cell = part.polynomials[part.cells[part.members[0, (6, 0), (2, 0)], part.freedoms[0, (6, 0), 1], 0]]
    u, v, w = 3, 11, 7
    value = sum(c * u**x * v**y * w**z for c, (x, y, z) in zip(cell, POWERS, strict=True))
    assert (value, part.denominator) == (12 * (2 * u + 7) * (29 + 2 * w - v), (-48 * 16, -48))
