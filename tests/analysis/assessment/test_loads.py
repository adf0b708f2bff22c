import re
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from handbook.errors import InputError
from handbook.model import catalogue
from handbook.model.scheme.reader import parse_scheme
from handbook.model.truss.lever import station_lengths
from tests.assessed import assessed, assessment, reaction_sum
from tests.schemes import warren

# The loads of these two cover an area.
SPANNING = [x for x in catalogue.schemes() if x.id not in ("rectangular-cover", "pyramid")]
every_scheme = pytest.mark.parametrize("scheme", SPANNING, ids=lambda scheme: scheme.id)


@given(st.sets(st.integers(-50, 50), min_size=2, max_size=9), st.booleans())
def test_the_lever_rule_keeps_the_resultant_and_its_moment(places, half):
    lengths, start = station_lengths(places, half), min(places)
    covered = Fraction(max(places) - start, 1 + half)
    assert sum(lengths.values()) == covered
    assert sum(x * length for x, length in lengths.items()) == covered * (start + covered / 2)


def test_an_end_joint_gets_half_a_panel_and_a_cut_panel_loads_both_its_joints():
    assert station_lengths([0, 2, 4, 8]) == {0: 1, 2: 2, 4: 3, 8: 2}
    assert station_lengths([0, 2, 4, 6], half=True) == {0: 1, 2: Fraction(7, 4), 4: Fraction(1, 4)}


@every_scheme
def test_the_reactions_add_up_to_a_load_over_the_whole_length(scheme):
    loads = scheme.joint_loads.items()
    rows = [name for name, load in loads if (load.is_row or scheme.per_length(name)) and not load.normal]
    assert len(rows) > 1
    for name in rows:
        assert scheme.per_length(name)
        found = assessment(scheme, {f"w.{name}": 1000, "density": 0})
        # The elbows of this frame's legs stand out beyond its chords.
        outside = found.structure.values.sizes["a"] * (scheme.id == "equilateral-frame")
        along = np.array(found.structure.joints)[:, scheme.along]
        held = sorted({along[x.joint] for x in found.result.reactions})
        length = np.ptp(along) - outside
        if name == "one-span":
            length = held[1] - held[0]
        elif name == "one-sided" and scheme.id == "sawtooth":  # up to its ridge
            length = max(found.structure.joints, key=lambda joint: joint[1])[0]
        elif name == "one-sided" and not scheme.is_tower:
            length /= 2
        axis, sign = scheme.direction
        assert sum(x.force for x in found.result.reactions if x.axis == axis) == pytest.approx(
            -sign * 1000 * length
        )


@pytest.mark.parametrize(
    "name",
    [
        "warren",
        "pratt-deck",
        "gerber-three-span",
        "cantilever-warren",
        "tower-zigzag",
        "box-girder",
        "roof-pratt",
    ],
)
def test_a_file_that_does_not_say_what_a_load_covers_gets_the_same(name):
    scheme = catalogue.find(name)
    bare = parse_scheme(re.sub(r"over = .*?, title", "title", scheme.text), "bare")
    for load in (x for x in scheme.joint_loads if x.startswith("uniform")):
        assert not bare.per_length(load)
        ours, theirs = (
            assessment(x, {f"w.{load}": 900}).applied[0].case.float_forces() for x in (bare, scheme)
        )
        assert ours.keys() == theirs.keys()
        assert [ours[joint] for joint in ours] == [pytest.approx(theirs[joint]) for joint in ours]


def test_a_load_per_area_times_the_spacing_is_a_load_per_length():
    per_length = assessed("roof-pratt", {"w.uniform": "6 kN/m"})
    for name in ("q.uniform", "w.uniform", "q"):
        assert assessed("roof-pratt", {name: "1.5 kN/m2", "spacing": "4 m"})["sag"] == pytest.approx(
            per_length["sag"]
        )


def test_snow_is_per_horizontal_length_and_own_weight_per_length_of_bar():
    found = assessed(
        "roof-howe", {"n": 2, "span": 16, "pitch": np.degrees(np.arctan(0.75)), "w": 1000, "F": 1e-3}
    )
    assert found["depth"] == pytest.approx(6)
    steel = (16 + 2 * 10 + 2 * 5 + 6 + 2 * 3) * 1e-3 * 7850
    assert found["mass"] == pytest.approx(steel)
    assert reaction_sum(found, 1) == pytest.approx(16_000 + steel * 9.80665)
    assert found["vibrating_mass"] == pytest.approx(steel + 16_000 / 9.80665)


def test_which_mass_vibrates():
    def mass(name, **values):
        found = assessed(name, values)
        return found["vibrating_mass"], found["mass"]

    total, bars = mass("warren", w=9806.65, share="25%")
    assert total == pytest.approx(bars + 24 * 250)
    assert mass("warren", w=-1000)[0] == mass("warren", w=0, weight="off")[0] == pytest.approx(bars)
    assert mass("warren", mu="100 kg/m")[0] == pytest.approx(2400)
    assert mass("warren", m=50)[0] == 11 * 50
    assert len(set(mass("tower-k"))) == 1
    assert assessed("tower-k", {"density": 0})["hertz"] == []


@pytest.mark.parametrize(
    ("load", "message"),
    [
        ('{ at = "U", half = true }', "it goes with over"),
        ('{ at = "U", over = "U", force = [1, -1] }', "one force along one axis"),
        ('{ at = "U", over = "U", force = "right" }', "across the span"),
        ('{ at = "U", over = "U" }\nuniform-per-length = "U"', "is taken"),
        ('{ at = "U", over = "U[0]" }', "two places"),
    ],
)
def test_a_load_that_cannot_be_spread_is_refused(load, message):
    with pytest.raises(InputError, match=message):
        assessed(warren(('uniform = "U"', f"uniform = {load}")))
