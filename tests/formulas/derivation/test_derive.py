from dataclasses import replace
from fractions import Fraction

import pytest

from handbook.formulas.derive import derive
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.layout import layout
from handbook.model.scheme.values import resolve
from tests.schemes import listed, warren


@pytest.fixture(scope="module")
def girder():
    scheme = warren()
    return scheme, derive(scheme)


def test_reproduces_the_warren_benchmark_with_two_stiffnesses(girder):
    """Blatman and Sudret's six-panel girder sags 77.836 mm."""
    scheme, entry = girder
    values = resolve(scheme, {"n": 6, "a": 4, "h": 2, "E": 210e9, "F": 20e-4, "F.web": 10e-4, "P": 50e3})
    assert Evaluation(entry, values).results()["deflection.uniform"] == pytest.approx(77.836e-3, abs=5e-7)


def test_reactions_that_are_always_zero_are_left_out(girder):
    assert {name for name in girder[1].formulas if name.endswith(".uniform") and "reaction" in name} == {
        "reaction.a-y.uniform",
        "reaction.b-y.uniform",
    }


def test_a_slender_girder_is_as_stiff_as_its_chords(girder):
    scheme, entry = girder
    results = Evaluation(entry, resolve(scheme, {"n": 2000, "h": 2, "E": 2e11, "F": 1e-3})).results()
    assert results["stiffness.equivalent"] == pytest.approx(2e11 * 1e-3 * 2**2 / 2, rel=1e-4)
    assert 0 < results["share.web"] < 1e-4


def test_the_point_load_formula_is_the_textbook_one(girder):
    """By sections, for even n: the chords give n(n² + 1/2)/24, and each of 2n diagonals (c/2)³/4."""
    entry = girder[1]
    chords, web = layout(entry, entry.formulas["deflection.point"]).coefficients
    for n in (2, 4, 10):
        assert (chords.form.at(n), web.form.at(n)) == (Fraction(n * (2 * n * n + 1), 48), Fraction(n, 16))


def test_a_derivation_equals_its_ledger_entry():
    scheme, entry = listed("double-lattice-thrust")
    assert derive(scheme) == replace(entry, proved=frozenset())


def test_a_roof_has_finite_sums_and_no_bounds_in_n():
    entry = listed("roof-pratt")[1]
    assert entry.sums[entry.formulas["frequency.dunkerley"].sums["D"]].series
    assert "frequency.lower" not in entry.formulas
