"""The proof for one truss works every sum out again, and so catches a fault in the code that derived it."""

import pytest

from handbook.algebra.claims import Unproved
from handbook.formulas.derive import derive
from handbook.mechanics.terms import ExactTerms
from handbook.verification.proofs.prove import prove
from tests.examples.general import KING_POST, RAISED, changed, parsed
from tests.examples.routes import QUADRILATERAL
from tests.verification.proofs.single import example, outline, solved

GIRDER = changed(
    KING_POST,
    ('units = ["a", "h"]', 'units = ["a/2", "sqrt(3)*h"]\nweb = ["post"]'),
    (
        'wind = { over = ["A", "R"], direction = "normal" }',
        'uniform = { at = "D", over = ["A", "D", "B"], half = true }',
    ),
)
TEXTS = {
    "one size for each axis": KING_POST,
    "two heights": RAISED,
    "two slopes": example("snow-any-apex"),
    "a load that ends between two joints": changed(
        example("snow-any-apex"), ('"(a + b, 0)"', '"(2a + b, 0)"'), ('"B"] }', '"B"], half = true }')
    ),
    "a beam, and a root in a unit": GIRDER,
    "a redundant bar": QUADRILATERAL,
    "a redundant pier on a spring": changed(
        KING_POST, ('B = "roller"', 'B = "pin"\nD = { at = "D", holds = "y", length = "f" }')
    ),
    "a pattern with rounding": changed(
        KING_POST,
        ("D = [1, 0]", 'D = [1, 0]\nT = "(i//2, 2) for i = 2..2"'),
        ('post = "D - R"', 'post = "D - R"\nmast = ["A - T[2] - B"]'),
    ),
    "a tower": changed(
        KING_POST,
        ('units = ["a", "h"]', 'units = ["a", "h"]\ndirection = "right"'),
        (
            'snow = { at = "R", over = ["A", "R", "B"] }\nwind = { over = ["A", "R"], direction = "normal" }',
            'wind = { at = "R", over = ["A", "R"] }',
        ),
    ),
}


@pytest.mark.parametrize("name", TEXTS)
def test_every_formula_is_proved(name):
    case = solved(TEXTS[name])
    proof = case.check()
    assert (proof.reasons, proof.refuted) == ({}, {}) and proof.proved == case.entry.formulas.keys()


def test_a_fault_in_the_derivation_is_found_though_it_would_repeat_itself(monkeypatch):
    work = ExactTerms.work
    monkeypatch.setattr(ExactTerms, "work", lambda *given: {x: 2 * y for x, y in work(*given).items()})
    scheme = parsed(KING_POST)
    proof = prove(scheme, derive(scheme))
    assert "deflection.snow" in proof.refuted and "force.tie.snow" in proof.proved


def test_the_web_is_no_top_chord_but_may_hide_it():
    text = "web = ['second']\n" + example("outline-flips")
    with pytest.raises(Unproved, match="outline is not shown"):
        outline(text)
    # With D below the tie, the apex C hides the tie's middle at all sizes.
    assert outline(text, ('D = "(a/2, f)"', 'D = "(a/2, -f)"')) is None
