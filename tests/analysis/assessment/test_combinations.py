"""Kinds of load, their combinations and their positions, against hand values and against brute force."""

import math
from itertools import product

import numpy as np
import pytest

from handbook.analysis.assessment import loads
from handbook.analysis.assessment.kinds import has_roof
from handbook.analysis.assessment.roof import slope_pressures
from handbook.errors import InputError
from handbook.model import catalogue
from handbook.model.scheme.reader import parse_scheme
from handbook.model.truss.loading import LoadCase
from handbook.verification.checks.reference import Reference
from tests.assessed import assessed, assessment

HANGER = """
format = 1
[joints]
A = [0, 0]
B = [0, 2]
[bars]
post = "A - B"
[supports]
A = "pin"
B = { holds = "x" }
[loads]
roofing = { B = "10 kN", kind = "dead" }
crowd = { B = "20 kN", kind = "live" }
snow = { B = "30 kN", kind = "snow" }
gale = { B = "25 kN up", kind = "wind" }
[sections]
post = "SHS 100x5"
"""
SHED = """
format = 1
[joints]
A = [0, 0]
B = [8, 0]
C = [4, 3]
[bars]
tie = "A - B"
rafters = "A - C - B"
[supports]
A = "pin"
B = "roller"
[loads]
dead = { C = "12 kN" }
snow = { C = "24 kN" }
[sections]
tie = "SHS 80x4"
rafters = "SHS 100x5"
"""
WEIGHTLESS = {"v": 3, "weight": "off"}
ROOFS = [scheme for scheme in catalogue.schemes() if has_roof(scheme)]


def envelope(found, group):
    return [x and x["force"] for x in found["groups"][group]["envelope"].values()]


@pytest.mark.parametrize(
    ("given", "tension", "compression"),
    [
        ({}, 1.5 * 25 - 10, 1.35 * 10 + 1.5 * 30 + 1.5 * 0.7 * 20),
        ({"code": "aisc"}, 25 - 0.9 * 10, 1.2 * 10 + 1.6 * 30 + 20),
        ({"combinations": "1.1 dead + 2 live + snow; 0.5 dead + 2 wind"}, 50 - 5, 11 + 40 + 30),
    ],
)
def test_the_factors_of_each_code_and_the_readers_own(given, tension, compression):
    found = assessed(parse_scheme(HANGER), {"weight": "off"} | given)
    assert envelope(found, "post") == pytest.approx([1e3 * tension, -1e3 * compression])
    upright = found["reaction_ranges"][1]
    assert (upright["least"], upright["greatest"]) == pytest.approx((-1e3 * tension, 1e3 * compression))
    assert found["vibrating_mass"] == pytest.approx(60e3 / 9.80665 + found["mass"])


def test_the_combination_that_governs_is_named_without_the_loads_that_relieve():
    extremes = assessed(parse_scheme(HANGER))["groups"]["post"]["envelope"]
    assert extremes["tension"]["combination"] == "1 roofing + 1 self-weight + 1.5 gale"
    assert extremes["compression"]["combination"] == "1.35 roofing + 1.35 self-weight + 1.05 crowd + 1.5 snow"


@pytest.mark.parametrize(
    ("text", "message"),
    [('kind = "rain"', "dead"), ('kind = "dead" }, { B = "1 kN", kind = "live"', "one kind")],
)
def test_a_bad_kind_in_a_file_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        parse_scheme(HANGER.replace('{ B = "10 kN", kind = "dead" }', f'[{{ B = "10 kN", {text} }}]'))


def test_a_live_load_stands_on_the_joints_that_do_harm():
    """The diagonals next to midspan take the shear of three joints: (1 + 2 + 3)/8 of a joint's load."""
    given = WEIGHTLESS | {"w": 10e3, "section.end-posts": "SHS 120x5"}
    found = assessed("pratt-through", given)["groups"]["diagonals"]["envelope"]["compression"]
    assert found["force"] == pytest.approx(-1.5 * 30e3 * 6 / 8 * math.sqrt(2))
    assert (found["bar"], found["combination"]) == ("U[3]-L[4]", "1.5 uniform on L[1] to L[3]")
    assert assessed("pratt-through", given | {"kind": "dead"})["groups"]["diagonals"]["strut"] is None


@pytest.mark.parametrize(("name", "n"), [("warren-two-span", 3), ("pratt-overhangs", 4), ("portal-fixed", 2)])
def test_no_pattern_of_a_live_load_exceeds_the_envelope_and_one_reaches_it(name, n):
    found = assessment(name, {"v": 3, "n": n, "w": 4e3, "kind": "live"})
    structure, reference = found.structure, Reference(found.structure)
    (_, live), (_, weight) = found.applied
    by_joint = [reference.under(LoadCase({joint: force})) for joint, force in live.forces.items()]
    dead, patterns = reference.under(weight), np.array(list(product((0, 1), repeat=len(by_joint))))
    forces = np.vstack([1.5 * patterns @ [x.forces for x in by_joint] + x * dead.forces for x in (1, 1.35)])
    for group in found.checks.groups:
        of_group = forces[:, [bar.group == group for bar in structure.truss.bars]]
        extremes = [x.force if (x := found.checks.extreme(group, sign)) else 0 for sign in (1, -1)]
        assert extremes == pytest.approx([max(of_group.max(), 0), min(of_group.min(), 0)], abs=1e-3)
    moved = patterns @ [x.displacements[1::2] for x in by_joint]
    largest = [abs(x.largest.moved) for x in found.checks.deflections.values()]
    assert largest == pytest.approx([np.abs(moved + dead.displacements[1::2]).max(), np.abs(moved).max()])


def test_snow_on_one_side_loads_a_bar_that_even_snow_leaves_idle():
    found = assessed("queen-post", WEIGHTLESS | {"w": 2e3})
    assert found["groups"]["diagonal"]["tension"] == found["groups"]["diagonal"]["compression"] == 0
    one_side = assessed("queen-post", {"v": 2, "weight": "off", "w.one-sided": 2e3})["groups"]["diagonal"]
    size = 1.5 * max(one_side["tension"], -one_side["compression"])
    assert envelope(found, "diagonal") == pytest.approx([size, -size])


def test_a_mono_pitch_roof_takes_wind_on_its_one_slope_and_refuses_any_other():
    """The roof is 12 m by 3 m."""
    found = assessment("roof-mono-pitch", WEIGHTLESS | {"w.wind": 1, "w.uplift": 1})
    resultants = [np.sum(list(x.case.float_forces().values()), axis=0) for x in found.applied]
    assert np.array(resultants) == pytest.approx(np.array([[3, -12], [-3, 12]]))
    with pytest.raises(InputError, match="wind-right"):
        assessed("roof-mono-pitch", {"w.wind-right": -5e4})


@pytest.mark.parametrize("scheme", [x for x in ROOFS if x.id != "roof-mono-pitch"], ids=lambda x: x.id)
def test_every_roof_takes_wind_on_each_slope_and_uplift(scheme):
    found = assessment(scheme, WEIGHTLESS | {"w": 1, "w.wind": 1, "w.wind-right": 1, "w.uplift": 1})
    snow, left, right, uplift = (np.sum(list(x.case.float_forces().values()), axis=0) for x in found.applied)
    assert left + right == pytest.approx(-uplift)
    assert uplift[1] == pytest.approx(-snow[1])
    assert left[0] > -1e-9 and right[0] < 1e-9
    assert left[1] < 0 and right[1] < 0
    if "wind" in scheme.loads:
        made = slope_pressures(found.structure)[0].float_forces()
        for joint, force in loads.per_length(found.structure, "wind").float_forces().items():
            assert made[joint] == pytest.approx(force)


def test_all_roofs_of_the_catalogue_count_as_roofs():
    assert {x.id for x in catalogue.schemes() if x.category == "roofs"} < {x.id for x in ROOFS}


def test_wind_blows_from_either_side_and_uplift_acts_in_its_place():
    """The roof is 18 m by 4.5 m."""
    found = assessed("fink", WEIGHTLESS | {"w.wind": 400, "w.wind-right": -600, "w.uplift": 2000})
    sideways, upright, _ = found["reaction_ranges"]
    assert (sideways["least"], sideways["greatest"]) == pytest.approx((-1.5 * 4500, 1.5 * 4500))
    assert (upright["least"], upright["least_under"]) == (pytest.approx(-1.5 * 18e3), "1.5 wind uplift")
    assert found["vibrating_mass"] == pytest.approx(found["mass"])


def test_wind_on_a_tower_is_also_reversed():
    tension, compression = envelope(assessed("tower-diagonal", WEIGHTLESS), "diagonals")
    assert tension == pytest.approx(-compression)


def test_deflection_has_two_limits_under_unfactored_loads():
    given = WEIGHTLESS | {"w": 3e3, "w.dead": 6e3}
    found = assessed("warren", given)
    total, variable = (x["governing"]["moved"] for x in found["deflections"].values())
    assert (total, variable) == pytest.approx((found["sag"], found["sag"] / 3))
    for limit, name, moved in (("limit", "total", total), ("limit.variable", "variable", variable)):
        assert assessed("warren", given | {limit: 0.999 * 24 / moved})["verdicts"]["overall"] == "pass"
        failing = assessed("warren", given | {limit: 1.001 * 24 / moved})
        assert failing["verdict"] == f"Fails; the deflection under {name} load governs"


def test_each_combination_of_a_file_is_used_as_it_is_and_deflects_without_its_factors():
    scheme = parse_scheme(SHED + '[combinations]\nlight = "dead + 0.2 snow"\nheavy = "1.2 dead + 1.7 snow"')
    tie = (1.2 * 12e3 + 1.7 * 24e3) * 2 / 3
    plain = assessed(parse_scheme(SHED), {"weight": "off"}, ["dead + snow"])["sag"]
    for given, load in (({}, []), ({"v": 3}, []), ({"code": "aisc", "E": 210e9}, ["heavy"])):
        found = assessed(scheme, {"weight": "off"} | given, load)
        assert envelope(found, "tie")[0] == pytest.approx(tie)
        assert found["deflections"]["total"]["largest"]["moved"] == pytest.approx(plain)
    assert envelope(assessed(scheme, {"weight": "off", "gamma": 2}, ["heavy"]), "tie")[0] == pytest.approx(
        2 * tie
    )
    governing = assessed(scheme)["groups"]["tie"]["envelope"]["tension"]["combination"]
    assert governing == "heavy: 1.2 dead + 1.7 snow + 1.2 self-weight"


def test_it_is_not_ok_while_a_load_a_section_or_the_frequency_is_unchecked():
    shed = parse_scheme(SHED)
    assert assessed(shed, {"v": 3})["verdicts"]["overall"] == "pass"
    for found, reason in (
        (assessed(shed), "no combination holds the load snow"),
        (assessed(parse_scheme(SHED.replace("snow", "hoist"))), "no combination holds the load hoist"),
        (assessed(shed, {"combinations": "1.4 dead"}), "no combination holds the load snow"),
        (assessed("warren", {"v": 3, "F": 0.01}), "choose a section for the top chord"),
        (assessed("tower-k", {"v": 3, "density": 0, "fmin": 1}), "the frequency needs a mass that can move"),
    ):
        assert (found["verdicts"]["overall"], found["verdict"]) == ("open", f"Not checked: {reason}")
    assert assessed("warren", {"v": 3, "fmin": 9})["verdict"] == "Fails; the frequency governs"


def test_the_frequency_is_not_ok_while_its_mass_lacks_a_load_of_the_combinations():
    scheme = parse_scheme(SHED + '[combinations]\nheavy = "1.2 dead + 1.5 snow"')
    first_case, every_case = assessed(scheme, {"fmin": 1}), assessed(scheme, {"fmin": 1, "v": 3})
    assert first_case["hertz"][0] > every_case["hertz"][0]
    assert first_case["verdict"] == "Not checked: the frequency leaves out the mass of the load snow"
    assert "leave out: snow" in first_case["notes"][0]
    assert (every_case["verdicts"]["overall"], list(every_case["notes"])) == ("pass", [])


def test_a_note_names_the_loads_that_do_not_act_together():
    hoist = {"shape.1": "joint", "P.1": 1e3, "at.1": "C"}
    assert assessed(parse_scheme(SHED), hoist)["notes"][0].endswith("do not: dead, snow.")
    assert not assessed(parse_scheme(SHED), hoist, ["dead + snow"])["notes"]
    assert "never together" in assessed("fink", {"v": 3, "w.wind": -400, "w.uplift": 900})["notes"][0]
    assert not assessed("fink", {"v": 3, "w.uplift": 900})["notes"]
