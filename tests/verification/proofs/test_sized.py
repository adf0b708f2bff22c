"""The proofs for a truss without n, and for several sizes along an axis."""

import pytest

from handbook.algebra.claims import Unproved
from handbook.verification.proofs.prove import prove
from handbook.verification.proofs.surds import Region, evaluate
from tests.examples.general import KING_POST, RAISED
from tests.verification.proofs.sized import derived, spoilt, tapered


@pytest.mark.parametrize("text", [KING_POST, RAISED], ids=["one size", "two sizes"])
def test_one_truss_is_proved_and_a_changed_formula_is_refuted(text):
    scheme, entry = derived(text)
    proof = prove(scheme, entry)
    assert proof.proved == entry.formulas.keys()
    assert list(prove(scheme, spoilt(entry, "force.tie.wind", ("/", "h", 10**20))).refuted) == [
        "force.tie.wind"
    ]


def test_a_tapered_cantilever_is_proved_for_every_ratio():
    case = tapered()
    proof = case.check()
    assert proof.proved >= {name for name in case.entry.formulas if not name.endswith(".top")}


def test_a_formula_that_holds_only_at_the_default_ratio_is_not_proved():
    case = tapered().only("reaction.a-x.tip")
    assert case.scheme.defaults["f"] == case.scheme.defaults["h"]
    wrong = case._replace(entry=spoilt(case.entry, "reaction.a-x.tip", ("+", "f", ("neg", "h"))))
    assert case.check().proved and not wrong.check().proved


def test_only_a_sum_of_squares_may_hold_a_factor_of_unknown_sign():
    gap = ("+", "f", ("neg", "h"))
    squares = ("+", ("^", "a", 2), ("^", gap, 2))
    assert not evaluate(("+", ("^", ("sqrt", squares), 2), ("neg", squares)), {}, Region())
    for radicand in (("+", ("^", "a", 2), gap), ("^", gap, 2)):
        with pytest.raises(Unproved):
            evaluate(("sqrt", radicand), {}, Region())
