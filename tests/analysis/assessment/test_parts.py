"""The end posts of a through truss, default sections, and the span of a cover."""

import numpy as np
import pytest

import handbook as api
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from tests.assessed import assessed, assessment

WITH_PARTS = [scheme.id for scheme in catalogue.schemes() if scheme.parts]


@pytest.mark.parametrize("name", WITH_PARTS)
def test_end_posts_slope_up_from_the_ends(name):
    scheme = catalogue.find(name)
    truss = Structure.of(scheme, resolve(scheme, {"F.end-posts": 0.01})).truss
    posts = [bar for bar in truss.bars if bar.group == "end-posts"]
    feet = {truss.joints[joint] for bar in posts for joint in bar[:2] if not truss.joints[joint][1]}
    assert feet and {x for x, _ in feet} <= set(truss.extent(0))


@pytest.mark.parametrize("name", ["pratt-through", "warren-two-span"])
def test_they_follow_their_group_until_they_get_an_area(name):
    scheme, given = api.load(name), {"F_diagonals": 1e-3, "E_diagonals": 1.9e11, "weight": "on"}
    whole, apart = scheme.calc(**given), scheme.calc(**given, F_end_posts=1e-3)
    assert apart["deflection.uniform"] == pytest.approx(whole["deflection.uniform"], rel=1e-10)
    weights = apart["deflection.weight.diagonals"] + apart["deflection.weight.end-posts"]
    assert weights == pytest.approx(whole["deflection.weight.diagonals"], rel=1e-10)
    assert "end-posts" not in assessed(name)["groups"]


def test_stiffer_end_posts_take_their_own_share_off_the_sag():
    """Each carries 7P/2 · c/h under the load, and c/2h under a unit force at midspan."""
    scheme, given = api.load("pratt-through"), {"n": 8, "a": 3, "h": 4, "E": 2e11, "F": 1e-3, "P": 1e4}
    sags = [scheme.calc(**given, **more)["deflection.uniform"] for more in ({}, {"F_end_posts": 4e-3})]
    assert -np.diff(sags)[0] == pytest.approx(2 * 3.5e4 * 0.5 * 5**3 / 4**2 / 2e11 * (1 / 1e-3 - 1 / 4e-3))


def test_with_their_own_section_the_diagonals_of_a_pratt_truss_are_ties():
    groups = assessed("pratt-through", {"section.end-posts": "SHS 150x8"})["groups"]
    assert groups["end-posts"]["section"] == "SHS 150x8" and groups["end-posts"]["compression"] < 0
    assert groups["diagonals"]["compression"] == 0


def test_a_part_with_only_its_own_inertia_keeps_the_area_of_its_group():
    groups = assessed("warren", {"F.diagonals": 2e-3, "I.end-posts": 5e-6})["groups"]
    assert groups["end-posts"]["stress"] == pytest.approx(-groups["end-posts"]["compression"] / 2e-3)
    assert groups["diagonals"]["verdict"] == "open" != groups["end-posts"]["verdict"]


@pytest.mark.parametrize("name", catalogue.ids())
def test_the_defaults_pass_every_check_and_keep_to_the_usual_slenderness(name):
    found = assessed(name, {"v": 3})
    assert found["verdicts"] == dict.fromkeys(("sag", "bars", "stability", "overall"), "pass")
    # The tie of the tied gable is one bar over the whole span, which a real one would be hung along.
    slender = [group for group, x in found["groups"].items() if x["too_slender"]]
    assert slender == (["tie"] if name == "gable-tied" else [])


@pytest.mark.parametrize("name", ["box-girder", "double-lattice-thrust", "fink"])
def test_a_released_call_keeps_its_sections_and_sizes_and_says_so(name):
    scheme = catalogue.find(name)
    for given in ({}, {"v": 2}):
        found = assessment(name, given)
        assert {group: x.section for group, x in found.checks.groups.items()} == scheme.sections
        assert found.brief.values.sizes == pytest.approx(resolve(scheme).sizes)
        assert "keeps the sections of release 1.1.0" in found.brief.notes[0]
    assert "keeps the scheme's plain areas" in assessed(name, {"a": 3})["notes"][0]
    assert not assessed(name, {"v": 3})["notes"]
    assert not assessed(name, {"section": "SHS 100x5"})["notes"]


@pytest.mark.parametrize("given", [{"v": 2, "F": 3e-3}, {"v": 2, "I": 1e-6}, {"v": 1}, {"n": 6}])
def test_an_area_an_inertia_an_old_link_or_values_of_calc_set_the_default_sections_aside(given):
    groups = assessed("pratt-through", given)["groups"].values()
    assert not any(group["section"] for group in groups)
    assert all(x["stress"] == pytest.approx(max(x["tension"], -x["compression"]) / 3e-3) for x in groups)


def test_a_cover_is_judged_against_its_shorter_side():
    assert assessed("rectangular-cover", {"n": 3, "k": 2, "a": 2, "b": 2.5})["governing"]["length"] == 10


def test_wind_is_no_mass_and_pushes_as_hard_as_the_roof_is_high():
    calm, windy = (assessed("fink", {"w.uniform": 1e3, "depth": 4, **x}) for x in ({}, {"w.wind": 500}))
    assert windy["hertz"] == calm["hertz"]
    assert sum(x["force"] for x in windy["reactions"] if x["axis"] == 0) == pytest.approx(-500 * 4)
