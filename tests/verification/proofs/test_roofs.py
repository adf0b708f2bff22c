"""The checker for trusses whose bar lengths vary."""

import math

import pytest
from flint import fmpz_poly

from handbook.algebra.affine import Affine
from handbook.algebra.claims import Unproved
from handbook.algebra.tree import add, multiply
from handbook.formulas.derive import derive
from handbook.model.scheme.reader import parse_scheme
from handbook.verification.proofs.prove import prove
from handbook.verification.proofs.surds import Region, evaluate
from tests.examples.texts import without
from tests.verification.proofs.tampering import ratio, roof
from tests.verification.proofs.tracing import untraced

SUMMED = "deflection.point"


@pytest.mark.parametrize("name", ["roof-bowstring", "roof-mono-pitch"])
def test_proves_finite_sums_dunkerley_and_the_bar_families(name):
    case = roof(name)
    proof = case.check()
    assert case.entry.sums[case.entry.formulas[SUMMED].sums["X"]].series
    assert proof.proved == set(case.entry.formulas)
    assert proof.validity and "frequency.dunkerley-xy" in proof.proved


@pytest.mark.parametrize(
    "extra",
    [
        1,
        multiply(("+", "n", -k) for k in range(1, 61)),
        ("sum", 61, "n", 1),
        ("sum", 1, ("//", "n", 61), 1),
        ("sum", 1, "n", ("/", 1, ("*", 10**30, "i"))),
        ("cases", ("if", ("=", "n", 3), 1), ("if", 1, 0)),
        ("cases", ("if", ("=", "n", 500), 1), ("if", 1, 0)),
        ("cases", ("if", ("*", ("+", "n", -500), ("+", "n", -500)), 0), ("if", 1, 1)),
        ("cases", ("if", ("!=", "n", "n"), 0), ("if", 1, 1)),
        "i",
    ],
)
def test_rejects_a_sum_that_is_wrong_for_any_n(extra):
    assert not roof().plus_series(extra).check().proved


def test_a_small_roof_may_be_a_mechanism():
    scheme = roof("roof-mono-pitch").with_text(
        'B = { at = "L[n]"', 'C = { at = "U[1]", holds = "y" }\nB = { at = "L[n-1]"'
    )
    scheme = parse_scheme(without(scheme.scheme.text, "loads", "forces").replace('"pin"', '"x"'))
    entry = derive(scheme)
    assert entry.validity.exceptions == (2,)
    assert prove(scheme, entry).validity


def test_accepts_a_case_that_always_holds():
    assert roof().plus_series(("cases", ("if", 1, 0))).check().proved


@pytest.mark.parametrize("axis", ["D_x", "D_y"])
@untraced
def test_rejects_a_dunkerley_sum_that_is_wrong_late(axis):
    late = ratio(tuple(map(int, math.prod(fmpz_poly([-n, 1]) for n in range(1, 30)).coeffs())))
    proof = roof().plus(late, name="frequency.dunkerley-xy", symbol=axis).check()
    assert "not shown to equal" in proof.reasons["frequency.dunkerley-xy"]


def test_rejects_a_wrong_force_in_any_bar():
    (forces,), case = roof().certificate, ("load", "point")
    for label in list(forces.densities[case])[::9]:
        wrong = forces.densities[case] | {label: add([forces.densities[case][label], ("/", 1, "h")])}
        with pytest.raises(Unproved, match="not in equilibrium"):
            roof().only().with_part(densities=forces.densities | {case: wrong}).check()


@pytest.mark.parametrize("height", ["i*(100 - n)", "i*(100 - i)", "i + i//100"])
def test_rejects_heights_that_change_their_ways_at_large_n(height):
    """The first two flatten the roof into a mechanism at n = 100."""
    with pytest.raises(Unproved, match=r"keep its sign|longer period"):
        roof().with_text('"(i, i) for', f'"(i, {height}) for').check()


def test_a_root_takes_the_sign_of_what_leaves_it():
    known = {"n": Affine(5, 1), "i": Affine(0)}
    root = evaluate(("sqrt", ("*", 4, ("^", ("+", 2, ("neg", "n")), 2), ("^", "h", 2))), known, Region())
    assert not root - evaluate(("*", 2, ("+", "n", -2), "h"), known, Region())
    with pytest.raises(Unproved, match="keep its sign"):
        evaluate(("sqrt", ("^", ("+", 9, ("neg", "n")), 2)), known, Region())
