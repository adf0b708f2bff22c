"""Formulas for trusses with a fixed number of redundants."""

from functools import cache

import pytest
import sympy

import handbook
from handbook.analysis.pipeline.lookup import refusal_of
from handbook.analysis.pipeline.stages import run
from handbook.formulas import serial
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.layout import layout
from handbook.formulas.plan import plan
from handbook.formulas.plan.redundancy import Cuts, primary_of
from handbook.model.scheme.actions import WARM_ALL, WARM_CHORD
from handbook.model.scheme.reader import parse_scheme
from handbook.model.scheme.values import resolve
from handbook.publishing.exports.languages import LANGUAGES
from handbook.publishing.exports.snippet import Snippets
from tests.examples import indeterminate as examples

TEXTS = {
    "two spans": examples.continuous(2),
    "three spans": examples.continuous(3),
    "two pins": examples.TWO_PINS,
    "springs": examples.ON_SPRINGS,
    "fixed ends": examples.FIXED_ENDS,
    "tied": examples.TIED,
    "one cross": examples.ONE_CROSS,
    "five spans": examples.continuous(5).replace('point = "L[n//2]"', ""),
} | examples.BRACED


@cache
def derived(name):
    scheme = parse_scheme(TEXTS[name], "test")
    return scheme, run(scheme)


def result(name, formula, **given):
    scheme, outcome = derived(name)
    return Evaluation(outcome.entry, resolve(scheme, given | {"P": 1})).results()[formula]


@pytest.mark.parametrize(
    ("name", "redundants"),
    [
        ("two spans", ["the reaction at B along y"]),
        ("three spans", ["the reaction at D along y", "the reaction at B along y"]),
        ("two pins", ["the reaction at B along x"]),
        ("springs", ["the reaction at B along x"]),
        ("fixed ends", [f"the reaction at {x} along x" for x in "GDB"]),
        ("five spans", [f"the reaction at {x} along y" for x in "JGDB"]),
        ("tied", ["the force in the bar A - B"]),
        ("one cross", ["the force in the bar L[i] - L[i+1] with i = 0"]),
    ],
)
def test_the_redundants_are_found_and_every_formula_is_checked_and_proved(name, redundants):
    scheme, outcome = derived(name)
    entry = outcome.entry
    assert [x.words for x in primary_of(scheme).redundants] == redundants
    assert plan(scheme).redundancy == Cuts(len(redundants))
    assert outcome.proof.validity and entry.proved == set(entry.formulas) == set(outcome.verification.errors)
    assert "deflection.uniform" in outcome.peer_errors and not outcome.proof.refuted
    assert serial.from_json(serial.to_json(entry)).formulas == entry.formulas


@pytest.mark.parametrize("name", examples.BRACED)
def test_a_redundant_in_each_panel_gets_proved_formulas_however_it_is_written(name):
    _, outcome = derived(name)
    entry = outcome.entry
    assert entry.formulas["deflection.uniform"].is_corrected and entry.proved == set(entry.formulas) == set(
        outcome.verification.errors
    )
    assert not outcome.proof.refuted
    assert serial.from_json(serial.to_json(entry)).sums == entry.sums


def test_two_spans_approach_the_beam_as_one_over_n_squared():
    """The beam's pier carries 5wL/4, and each end 3wL/8. An end joint here has half a load more."""
    pier, end = ([result("two spans", f"reaction.{x}-y.uniform", n=n) for n in (100, 1000)] for x in "ba")
    errors = [1 - x / (5 * n / 4) for x, n in zip(pier, (100, 1000), strict=True)]
    assert errors[0] == pytest.approx(100 * errors[1], rel=1e-3) and 0 < errors[0] < 2e-4
    assert end[1] - 0.5 == pytest.approx(3 * 1000 / 8, rel=1e-5)


def test_three_spans_and_fixed_ends_approach_their_beams():
    n = 10**6
    assert result("three spans", "reaction.b-y.uniform", n=n) == pytest.approx(1.1 * n, rel=1e-9)
    # The end moment wL²/12, with L = 2n, is a couple of the two chords.
    assert result("fixed ends", "reaction.b-x.uniform", n=n) == pytest.approx(-((2 * n) ** 2) / 12, rel=1e-5)


def test_the_forces_depend_on_the_stiffnesses():
    assert result("tied", "force.tie.uniform", **{"F.tie": 1e-5}) < result("tied", "force.tie.uniform") / 2


def test_a_reaction_that_is_always_zero_is_left_out():
    assert "reaction.a-x.uniform" not in derived("two spans")[1].entry.formulas
    assert "thrust.uniform" in derived("two pins")[1].entry.formulas


@pytest.mark.parametrize(
    ("name", "formula"),
    [
        ("fixed ends", "deflection.side"),
        ("fixed ends", "force.end-chord.uniform"),
        ("mirrored", "force.post.side"),
    ],
)
def test_the_copied_code_gives_the_value(name, formula):
    scheme, outcome = derived(name)
    entry, values = outcome.entry, resolve(scheme, {f"F.{scheme.groups[1]}": 3e-4})
    snippet = Snippets(entry, entry.formulas[formula], values).of_formula(
        layout(entry, entry.formulas[formula], True)
    )
    exec(LANGUAGES["python"](snippet), space := {})
    found = space[formula.replace(".", "_").replace("-", "_")](**snippet.inputs)
    assert found == pytest.approx(Evaluation(entry, values).results()[formula], rel=1e-9)


def test_the_api_gives_it_in_symbols(tmp_path):
    (tmp_path / "two.toml").write_text(TEXTS["two spans"])
    scheme = handbook.load(tmp_path / "two.toml")
    pier = scheme.formula("reaction.b-y.uniform")
    solved = scheme.exact(pier.id, 4).subs(pier.lengths)
    assert sympy.simplify(pier.expression.subs(pier.symbols["n"], 4) - solved) == 0


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (examples.BRACED_ON_TWO_PINS, "its redundants are not one diagonal in each panel"),
        (examples.continuous(6), "to degree 5, and formulas go up to 4"),
        (
            examples.ROOF.replace("[supports]", 'long = "L[0] - L[2]"\n[supports]'),
            "its bar lengths vary along the span",
        ),
        (
            examples.ONE_CROSS.replace("[supports]", 'more = "L[0] - U[2]"\n[supports]')
            .replace('"roller"', '"x"')
            .replace("first_n = 2", "first_n = 3"),
            "a mechanism in another at n = 3",
        ),
    ],
    ids=["growing", "many", "roof", "loose"],
)
def test_anything_else_is_told_why_it_has_no_formula(text, reason):
    assert refusal_of(parse_scheme(text, "test")).reason.endswith(reason)


def test_a_strain_that_stresses_only_the_inside_is_not_taken_for_harmless():
    """The cross strains the top chord, but no reaction and no characteristic bar shows it."""
    _, outcome = derived("one cross")
    assert "deflection.temperature.top" in outcome.entry.proved
    assert outcome.entry.stresses(WARM_CHORD) and not outcome.entry.stresses(WARM_ALL)
