"""A result has an id only if it means the same at every n."""

import re

import pytest

from handbook.formulas.definitions import definitions
from handbook.model.scheme.reader import parse_scheme
from handbook.model.truss.expand import lay_out
from tests.examples.texts import KING_POST, edited, late
from tests.verification.proofs.tampering import searched


def statics(text, n=12):
    names = definitions(lay_out(parse_scheme(text), n, 1000))
    return {name.rpartition(".")[0] for name in names if name.startswith(("reaction", "thrust"))}


def held(*supports):
    lines = "\n".join(f'{name} = {{ at = {at}, holds = "{axis}" }}' for name, at, axis in supports)
    return re.sub(r"(?s)(?<=\[supports\]\n).*(?=\n\[loads\])", lambda _: lines, late("thrust"))


@pytest.mark.parametrize(
    ("left", "right", "is_thrust"),
    [
        ('"L[n]"', '"U[80]"', False),
        ('"L[n]"', '"U[n+80]"', True),
        ('"L[n+80]"', '"U[n//2]"', True),
        ('"L[0]"', '"U[0]"', False),
        ('"L[n//7]"', '"U[70]"', False),
        ('"L[n*n//n]"', '"U[n+80]"', False),
        ('["L[0] if n odd", "L[1] if n even"]', '"U[n+1]"', True),
        ('["L[0] if n odd", "L[n+9] if n even"]', '"U[n+1]"', False),
    ],
)
def test_a_thrust_needs_one_abutment_that_is_always_the_left(left, right, is_thrust):
    found = statics(held(("A", left, "x"), ("B", right, "x"), ("C", '"L[0]"', "y")))
    assert found == {"reaction.c-y", *(["thrust"] if is_thrust else ["reaction.a-x", "reaction.b-x"])}


@pytest.mark.parametrize(
    ("at", "is_one"),
    [
        ('["L[n]", "L[n]"]', True),
        ('"L[i] for i = n..n"', True),
        ('["L[n]", "L[n] if n even"]', True),
        ('["L[n]", "L[n+1] if n odd"]', False),
        ('["L[n]", "L[i] for i = 500..n"]', False),
        ('"L[i] for i = 0..n//100"', False),
        ('"L[i] for i = 0..n//11 - 1"', False),
        ('"L[n] if n even"', False),
        ('"L[i] for i = n/2..n/2"', False),
    ],
)
def test_a_reaction_needs_one_joint_at_every_n(at, is_one):
    assert ("reaction.c-y" in statics(held(("A", '"U[0]"', "xy"), ("C", at, "y")))) == is_one


def test_a_load_that_turns_sideways_late_has_no_thrust():
    text = held(("A", '"L[0]"', "x"), ("B", '"U[n+80]"', "x"), ("C", '"L[0]"', "y"))
    assert "thrust" in statics(text)
    sideways = 'tip = [{ at = "L[n]" }, { at = "U[i] for i = 300..n", force = "right" }]'
    assert "thrust" not in statics(edited(text, 'tip = "L[n+80]"', sideways))


def test_one_truss_is_judged_by_itself():
    assert "thrust" not in statics(KING_POST, 0)
    assert "thrust" in statics(edited(KING_POST, '"roller"', '"pin"'), 0)


def test_supports_that_come_and_go_leave_the_other_formulas_proved():
    case = searched(parse_scheme(late("support-if-even")))
    assert case.check().proved == set(case.entry.formulas) != set()
