"""The checker for trusses whose bar lengths vary."""

from dataclasses import replace

import pytest

from handbook.algebra.affine import Affine
from handbook.algebra.claims import Unproved
from handbook.algebra.tree import add, multiply
from handbook.proofs.roofs.checker import check
from handbook.proofs.roofs.search import search
from handbook.proofs.surds import Region, evaluate
from handbook.scheme.reader import parse_scheme
from tests.schemes import listed

FORMULA = "deflection.point"


@pytest.fixture(scope="module")
def roof():
    scheme, entry = listed("roof-bowstring")
    kept = {name: entry.formulas[name] for name in (FORMULA, "frequency.dunkerley")}
    entry = replace(
        entry, formulas=kept, sums={q: entry.sums[q] for f in kept.values() for q in f.sums.values()}
    )
    return scheme, entry, search(scheme, entry)


def test_proves_a_finite_sum_and_says_why_dunkerley_stays_checked(roof):
    proof = check(*roof)
    assert roof[1].sums[roof[1].formulas[FORMULA].sums["X"]].series
    assert proof.validity and proof.proved == {FORMULA}
    assert "single load cases" in proof.reasons["frequency.dunkerley"]


@pytest.mark.parametrize(
    "extra",
    [
        1,
        multiply(("+", "n", -k) for k in range(1, 61)),
        ("sum", 61, "n", 1),
        ("sum", 1, ("//", "n", 61), 1),
        ("sum", 1, "n", ("/", 1, ("*", 10**30, "i"))),
        ("cases", ("if", ("=", "n", 3), 1), ("if", 1, 0)),
    ],
)
def test_rejects_a_sum_that_is_wrong_for_any_n(roof, extra):
    scheme, entry, certificate = roof
    quantity = entry.formulas[FORMULA].sums["X"]
    first, *rest = entry.sums[quantity].series
    wrong = replace(entry.sums[quantity], series=(first._replace(value=add([first.value, extra])), *rest))
    assert not check(scheme, replace(entry, sums=entry.sums | {quantity: wrong}), certificate).proved


def test_rejects_a_wrong_or_missing_force(roof):
    scheme, entry, (forces,) = roof
    case = ("load", "point")
    for label in list(forces.densities[case])[::9]:
        wrong = forces.densities[case] | {label: add([forces.densities[case][label], ("/", 1, "h")])}
        with pytest.raises(Unproved, match="not in equilibrium"):
            check(scheme, entry, [replace(forces, densities=forces.densities | {case: wrong})])
    del wrong[label]
    with pytest.raises(Unproved, match="cell is missing"):
        check(scheme, entry, [replace(forces, densities=forces.densities | {case: wrong})])


@pytest.mark.parametrize("height", ["i*(100 - n)", "i*(100 - i)", "i + i//100"])
def test_rejects_heights_that_change_their_ways_at_large_n(height):
    """The first two flatten the roof into a mechanism at n = 100."""
    scheme, entry = listed("roof-pratt")
    changed = scheme.text.replace('"(i, i) for', f'"(i, {height}) for')
    assert changed != scheme.text
    with pytest.raises(Unproved, match=r"keep its sign|longer period"):
        check(parse_scheme(changed), entry, search(scheme, entry))


def test_a_root_takes_the_sign_of_what_leaves_it():
    known = {"n": Affine(5, 1), "i": Affine(0)}
    root = evaluate(("sqrt", ("*", 4, ("^", ("+", 2, ("neg", "n")), 2), ("^", "h", 2))), known, Region())
    assert not root - evaluate(("*", 2, ("+", "n", -2), "h"), known, Region())
    with pytest.raises(Unproved, match="keep its sign"):
        evaluate(("sqrt", ("^", ("+", 9, ("neg", "n")), 2)), known, Region())
