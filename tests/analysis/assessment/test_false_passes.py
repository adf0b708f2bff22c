"""Inputs that release 1.1.0 passed, refused or misjudged. Each stands for a kind of input."""

import json
from pathlib import Path

import pytest

from handbook.analysis.assessment.columns import MODULUS
from tests.assessed import assessed, assessment

FILES = Path(__file__).parents[2] / "examples" / "screening"
STRUT = str(FILES / "strut.toml")
KIP = 4448.2216152605


def largest_utilisation(found):
    return max(group["utilisation"] for group in found["groups"].values())


def test_uplift_is_checked_with_the_downward_loads_not_increased():
    found = assessed("fink", {"v": 2, "w.uniform": "2kN/m", "w.wind": "-2.5kN/m"})
    assert (largest_utilisation(found), found["verdicts"]["overall"]) == (
        pytest.approx(2.2, abs=0.01),
        "fail",
    )
    compression = found["groups"]["bottom"]["envelope"]["compression"]
    assert compression["combination"] == "1 self-weight + 1 uniform + 1.5 wind"


@pytest.mark.parametrize(
    ("name", "given", "alpha", "verdict"),
    [
        ("box-girder", {"b": 0.6}, 0.7187, "fail"),
        ("box-girder", {}, 8.420, "open"),
        ("double-lattice-thrust", {"supports": "rigid"}, 3.988, "open"),
        ("double-lattice-thrust", {}, 3.795, "open"),
    ],
)
def test_a_truss_whose_bars_hold_can_buckle_as_a_whole(name, given, alpha, verdict):
    found = assessed(name, {"v": 2} | given)
    assert found["alpha_cr"] == pytest.approx(alpha, rel=2e-4)
    assert found["verdicts"] == {"sag": "pass", "bars": "pass", "stability": verdict, "overall": verdict}


def test_an_arch_that_has_snapped_through_is_not_ok():
    found = assessed(
        str(FILES / "flat-arch.toml"), {"section": "CHS219.1x10", "E": "200GPa", "weight": "off"}
    )
    assert found["verdict"] == "Not checked: the whole truss needs a second-order analysis"
    # It snaps through at 13.64 kN, which is 1/(3√3) of its linear buckling load.
    assert found["alpha_cr"] * 1.5 * 17e3 / 27**0.5 == pytest.approx(13.64e3, rel=2e-3)


@pytest.mark.parametrize(
    ("factor", "warning"), [("1", "α_cr = 5.28. Below 10"), ("6", "buckles before it carries"), ("0.5", None)]
)
def test_forces_warns_near_the_buckling_load_and_past_it(handbook, factor, warning):
    _, out, _ = handbook("forces", FILES / "arch.toml", "--load", f"{factor} main", "--json")
    about_buckling = [text for text in json.loads(out)["warnings"] if "α_cr" in text]
    assert [warning in text for text in about_buckling] == ([True] if warning else [])


def test_the_curve_that_is_given_is_used_and_printed():
    given = {"v": 2, "section": "CHS 114.3x5"}
    for more, curve, used in (({}, "a", 0.96), ({"curve": "c"}, "c", 1.18)):
        found = assessed("pratt-through", given | more)
        assert (found["groups"]["top"]["curve"], round(largest_utilisation(found), 2)) == (curve, used)
    # The old page wrote curve=c into every link, and meant it for bars without a named section.
    assert assessed("pratt-through", given | {"curve": "c", "series": "shs"})["groups"]["top"]["curve"] == "a"


def test_restraints_do_not_hold_the_middle_of_an_end_post():
    free, held = (assessed("baltimore", {"v": 2, "restraint": 4} | x) for x in ({}, {"held": "all"}))
    assert free["groups"]["diagonals"]["strut"]["out_of_plane"] == pytest.approx(10.6, abs=0.05)
    assert [round(x["groups"]["diagonals"]["utilisation"], 2) for x in (free, held)] == [1.75, 0.73]
    assert assessed("baltimore", {"v": 3})["groups"]["diagonals"]["strut"]["out_of_plane"] > 10


@pytest.mark.parametrize("load", [["lrfd"], []])
def test_a_file_keeps_its_section_and_its_combination_is_factored_once(load):
    strut = assessed(STRUT, {"code": "aisc", "weight": "off"}, load)["groups"]["strut"]
    assert strut["section"] == "HSS 12x10x3/8"
    assert strut["envelope"]["compression"]["force"] == pytest.approx(-510 * KIP)


@pytest.mark.parametrize(("given", "kips"), [({}, 473), ({"K": 0.8}, 516)])
def test_a_strut_takes_an_effective_length_factor(given, kips):
    found = assessed(STRUT, {"code": "aisc", "fy": "46ksi", "weight": "off"} | given, ["lrfd"])
    assert 510 / largest_utilisation(found) == pytest.approx(kips, abs=0.6)


def test_a_strut_has_no_span_and_no_verdict_on_its_deflection(handbook):
    assert set(assessed(STRUT)["verdicts"]) == {"bars", "stability", "overall"}
    _, out, _ = handbook("assess", STRUT, "--load", "lrfd", "units=us")
    assert not any(text in out for text in ("span 0", "L/0", "EXCEEDS"))


def test_a_tube_that_no_list_holds():
    found = assessed(str(FILES / "thin-tube.toml"), {"gamma": 1, "weight": "off"})
    assert 1e3 / largest_utilisation(found) == pytest.approx(6.34e3, abs=5)


@pytest.mark.parametrize(
    ("given", "modulus"),
    [
        ({}, MODULUS["aisc"]),
        ({"v": 3}, MODULUS["aisc"]),
        ({"v": 2}, 210e9),
        ({"v": 1}, 210e9),
        ({"E": 2e11}, 2e11),
    ],
)
def test_aisc_brings_its_modulus_except_to_a_saved_link(given, modulus):
    assert modulus == assessment("warren", {"code": "aisc"} | given).brief.values.E


def test_a_file_keeps_the_modulus_that_it_states():
    assert assessment(str(FILES / "thin-tube.toml"), {"code": "aisc"}).brief.values.E == 210e9
