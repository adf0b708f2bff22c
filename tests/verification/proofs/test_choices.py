"""A formula that rests on a choice is proved with it, states it as a condition, or is left out."""

import warnings
from dataclasses import replace

import pytest

import handbook
from handbook.analysis.pipeline.lookup import entry_of
from handbook.analysis.pipeline.stages import establish
from handbook.errors import MechanismError
from handbook.formulas.choices import why_unsettled
from handbook.formulas.definitions import definitions
from handbook.formulas.describe import assumption_text
from handbook.model import catalogue
from handbook.model.scheme.reader import parse_scheme
from handbook.model.truss.expand import lay_out
from handbook.verification.proofs.verdict import Findings
from tests.examples.general import OVERHANG, changed
from tests.examples.texts import EXAMPLES
from tests.schemes import listed
from tests.verification.proofs.tracing import untraced

CASES = EXAMPLES / "proofs"
WARMED = "deflection.temperature.top"


@pytest.fixture(autouse=True)
def private_cache(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("HANDBOOK_CACHE", str(tmp_path_factory.getbasetemp() / "choices-cache"))


def case(name):
    return catalogue.find(CASES / f"{name}.toml")


def text_of(name):
    return (CASES / f"{name}.toml").read_text(encoding="utf-8")


def calc(name, **values):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of what is withdrawn
        return handbook.load(CASES / f"{name}.toml").calc(**values)


@pytest.mark.parametrize(
    ("name", "result", "values", "true"),
    [
        ("x-braced-late-bar", "force.chord.uniform", {"n": 100}, -73.94e3),
        ("wind-overhang", "force.tie.wind", {"b": 8, "P": 900}, -100),
        # Here A-D-B covers both bars of joint C, so that neither warms. With the sizes exchanged both do.
        ("outline-flips", WARMED, {"h": 1, "f": 6, "temperature_top": 30}, 0),
        ("outline-flips", WARMED, {"a": 1, "h": 6, "f": 1, "temperature_top": 30}, -12e-6 * 30 * 37 / 6),
        ("lantern", WARMED, {"n": 8, "temperature_top": 30}, -2.88e-3),
        ("k-grid-late", "reaction.a-y.p", {"n": 9, "k": 9}, -111.1),
        ("k-ratio-late", "reaction.b-y.p", {"n": 13, "k": 1}, 2000),
    ],
)
@untraced
def test_a_formula_that_only_the_samples_support_is_not_given_but_its_number_is(name, result, values, true):
    assert result not in entry_of(case(name)).formulas and result in entry_of(case(name)).omitted
    assert calc(name, **values)[result] == pytest.approx(true, rel=1e-3)


@untraced
def test_a_truss_that_is_a_mechanism_at_one_ratio_is_not_proved_rigid():
    proof = establish(case("no-masses-ratio")).proof
    assert not proof.validity and not proof.proved
    with pytest.raises(MechanismError):
        calc("no-masses-ratio", h=2, f=1)


@pytest.mark.parametrize("name", ["elastic-pier", "snow-any-apex"])
@untraced
def test_every_formula_is_proved(name):
    entry = entry_of(case(name))
    assert entry.formulas and entry.proved == entry.formulas.keys() and not entry.withdrawn


@untraced
def test_the_lever_rule_holds_for_any_ratio_of_the_two_slopes():
    a, b, h, w = 0.4, 7.0, 2.0, 1000
    at_the_apex = w * (a + b) / 2
    tie = calc("snow-any-apex", a=a, b=b, h=h, P=w * a)["force.tie.snow-per-length"]
    assert tie == pytest.approx(at_the_apex * a * b / ((a + b) * h))


@untraced
def test_an_abutment_that_changes_sides_has_no_formula_for_its_thrust():
    text = changed(
        text_of("wind-overhang"),
        (
            'A = "pin"\nB = "roller"',
            'A = "roller"\nB = { at = "B", holds = "x" }\nC = { at = "C", holds = "x" }',
        ),
        ('wind = { over = ["C", "B"], direction = "normal" }', 'p = "B"'),
    )
    entry = entry_of(parse_scheme(text, "swapping"))
    assert "not always the left one" in entry.omitted["thrust.p"].reason and not entry.withdrawn


@untraced
def test_a_support_that_gains_a_joint_with_k_has_no_formula_for_its_reaction():
    text = changed(
        OVERHANG,
        (
            'at = "L[0]", holds = "pin" }',
            'at = "L[0]", holds = "y" }\nD = { at = "L[i] for i = 0..k//5", holds = "x" }',
        ),
    )
    text = changed(text, ('tip = "L[n+k]"', 'tip = { at = "L[n+k]", force = [1, -1] }'))
    scheme = parse_scheme(text + "[defaults]\nk = 1\n", "gaining")
    formula = definitions(lay_out(scheme, 4))["reaction.d-x.tip"]
    assert why_unsettled(scheme, formula) == "support D does not always hold exactly one joint"


def test_no_formula_is_proved_on_a_choice_that_the_checker_has_not_settled():
    scheme, entry = listed("portal-frame")
    proof = Findings(scheme, entry).verdict(0)
    assert "deflection.temperature.all" in proof.proved
    assert "the top chord consists of the bars" in proof.reasons[WARMED]


def test_a_formula_states_its_conditions_unless_they_are_proved():
    scheme, entry = listed("portal-frame")
    unproved = replace(entry, proved=frozenset())
    assert assumption_text(scheme, unproved, entry.formulas[WARMED]).startswith(
        "It assumes that the top chord"
    )
    assert not assumption_text(scheme, entry, entry.formulas[WARMED])
    assert not assumption_text(scheme, unproved, entry.formulas["deflection.uniform"])
