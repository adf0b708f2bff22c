"""Temperature, camber, settlement and own weight."""

import json
from decimal import Decimal

import pytest

import handbook as api
from handbook.algebra.numeric import value
from handbook.formulas.printing.table import Table, cancelling
from handbook.model import catalogue
from handbook.model.scheme.actions import CAMBER, WARM_ALL, WARM_CHORD, Action
from handbook.model.truss.expand import lay_out
from handbook.model.truss.imposed import bars_of
from tests.schemes import listed

ALPHA = 1.2e-5


@pytest.mark.parametrize("name", catalogue.ids())
def test_every_scheme_has_them(name):
    scheme, entry = listed(name)
    has_chord = name not in ("rectangular-cover", "pyramid")
    expected = {WARM_ALL, WARM_CHORD, CAMBER} if has_chord else {WARM_ALL}
    assert expected <= set(entry.actions)
    assert entry.imposed.keys() <= entry.proved or not entry.proved
    unweighed = [group for group in scheme.bars if Action("weight", group) not in entry.actions]
    varies = scheme.has_n and not entry.pairs and any(found.series for found in entry.sums.values())
    assert not unweighed or (varies and len(unweighed) < len(scheme.bars))


def test_a_warm_chord_bends_a_girder_like_a_beam():
    """The curvature αT/h gives αTL²/8h. Warming all bars alike only makes the girder larger."""
    found = api.load("warren").calc(n=8, a=3, h=2, temperature_top=30, temperature=30)
    assert found["deflection.temperature.top"] == pytest.approx(-ALPHA * 30 * 24**2 / (8 * 2))
    assert found["deflection.temperature.all"] == 0
    assert found["shift.temperature.all"] == pytest.approx(ALPHA * 30 * 24)


def test_a_chord_that_is_held_at_both_ends_takes_the_whole_strain():
    found = api.load("pratt-two-pins").calc(temperature=30, E=2e11, F=1e-3)
    assert found["thrust.temperature.all"] == pytest.approx(2e8 * ALPHA * 30)


def test_a_pier_that_settles_is_relieved_as_in_a_beam():
    """The reaction of a beam's pier falls by 6EI·s/L³."""
    found = api.load("warren-two-span").calc(n=2000, a=1, h=1, E=2e11, F=1e-3, settlement_B="10 mm")
    assert found["reaction.b-y.settlement.b"] == pytest.approx(-6 * 1e8 * 0.01 / 2000**3, rel=1e-5)


def test_the_printed_camber_cancels_the_sag():
    (row,) = Table(*listed("warren")).imposed["camber"]
    known = {"n": Decimal(7), "a": Decimal(4), "h": Decimal(2), "Delta_0": Decimal("0.03")}
    layout = cancelling(row.results[0])
    for step in layout.coefficients:
        known[step.symbol] = value(step.value, known)
    excess = float(value(layout.head.value, known))
    assert api.load("warren").calc(n=7, camber=excess)["deflection.camber.top"] == pytest.approx(-0.03)


@pytest.mark.parametrize("name", ["pratt-through", "roof-howe", "x-braced", "portal-fixed"])
def test_the_weights_of_the_groups_add_up_to_that_of_the_truss(name, handbook):
    found = json.loads(handbook("calc", name, "weight=on", "--json")[1])
    assessed = json.loads(handbook("assess", name, "w=0", "--json")[1])
    carried = sum(x for key, x in found["results"].items() if "-y.weight." in key)
    assert carried == pytest.approx(9.80665 * assessed["mass"])
    assert ("deflection.weight.diagonals" in found["computed"]) == (name == "roof-howe")


def test_what_has_no_formula_is_computed(handbook):
    """No formula covers a support other than the pier, or a chord of another material."""
    words = "calc", "warren-two-span", "settlement.A=2cm", "settlement.B=-1cm", "temperature.top=10", "--json"
    plain, mixed = (json.loads(handbook(*words, *more)[1]) for more in ([], ["expansion.top=2.4e-5"]))
    pier = [plain["results"][f"reaction.b-y.settlement.{x}"] for x in "ab"]
    assert pier[0] == pytest.approx(pier[1]) and "reaction.b-y.settlement.a" in plain["computed"]
    name = "deflection.temperature.top"
    assert mixed["results"][name] == pytest.approx(2 * plain["results"][name])
    assert name in mixed["computed"] and name not in plain["computed"]


def test_they_are_given_only_when_asked_for():
    scheme = api.load("warren")
    assert list(scheme.calc()) == scheme.formula_ids()
    assert "deflection.camber.top" in scheme.formula_ids(imposed=True)


def test_assess_adds_them_to_the_loads(handbook):
    found = json.loads(
        handbook("assess", "pratt-two-pins", "w=0", "weight=off", "temperature=54°F", "--json")[1]
    )
    assert found["groups"]["bottom"]["compression"] == pytest.approx(-2.1e11 * 30e-4 * ALPHA * 30)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (["settlement.Q=1mm"], "did you mean 'settlement."),
        (["camber=3kN"], "is a length"),
        (["temperature=30", "E=11GPa"], "needs its expansion"),
        (["weight=much"], "not one of off, on"),
        (["camber=1mm", "Camber=2mm"], "given twice"),
    ],
)
def test_a_wrong_amount_is_told_why(handbook, given, cause):
    code, _, error = handbook("calc", "warren", *given)
    assert code == 2 and cause in error


@pytest.mark.parametrize(
    ("name", "start"), [("portal-frame", "U"), ("tower-diagonal", "L"), ("three-hinged-gable", "U")]
)
def test_the_chord_is_found_without_a_group_of_its_own(name, start):
    truss = lay_out(catalogue.find(name), 4)
    ends = {truss.names[joint] for bar in bars_of(truss, CAMBER) for joint in truss.bars[bar][:2]}
    assert ends == {x for x in truss.names if x.startswith(start)}
