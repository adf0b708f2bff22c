"""Loads that stand anywhere on the span, against hand calculation and against trying every position."""

from itertools import product

import numpy as np
import pytest

from handbook.errors import HandbookError
from handbook.model import catalogue
from handbook.model.truss.loading import LoadCase
from handbook.verification.checks.reference import Reference
from tests.assessed import assessed, assessment, reaction_sum

BARE = {"weight": "off", "combinations": "1 dead + 1 live + 1 snow + 1 wind"}
TRUCK = {"shape.1": "axles", "axles.1": "35kN,145kN,110kN", "gaps.1": "4.25,2.5"}
BEAM = """format = 1
[joints]
A = [0, 0]
D = [5, 0]
B = [10, 0]
C = [5, 3]
[bars]
tie = "A - D - B"
rafters = "A - C - B"
post = "C - D"
[supports]
A = "pin"
B = "roller"
[loads]
"""


def upward_reactions(found):
    return [x["force"] for x in found["reactions"] if x["axis"] == 1]


@pytest.fixture
def beam(tmp_path):
    def with_loads(text):
        (tmp_path / "beam.toml").write_text(BEAM + text)
        return catalogue.find(tmp_path / "beam.toml")

    return with_loads


# Both girders span 24 m. The resultant and its lever arm give the reactions.
@pytest.mark.parametrize("name", ["warren", "pratt-through"])
@pytest.mark.parametrize(
    ("given", "resultant", "arm"),
    [
        ({"shape.1": "uniform", "w.1": "2kN/m", "on.1": "uniform-top"}, 48e3, 12),
        ({"shape.1": "part", "w.1": "10kN/m", "to.1": 12}, 120e3, 6),
        ({"shape.1": "part", "q.1": "2kPa", "spacing": 5, "from.1": 1, "to.1": 2}, 10e3, 1.5),
        ({"shape.1": "triangle", "w.1": "6kN/m", "from.1": 5, "to.1": 14}, 27e3, 11),
        ({"shape.1": "triangle", "w.1": "6kN/m", "from.1": 14, "to.1": 5}, 27e3, 8),
        ({"shape.1": "point", "P.1": "20kN", "position.1": "7m"}, 20e3, 7),
        ({"shape.1": "joint", "P.1": "20kN", "at.1": "l[0]"}, 20e3, 0),
        ({"shape.1": "axles", "axles.1": "10kN,30kN", "gaps.1": 4, "position.1": 9}, 40e3, 8),
    ],
)
def test_the_reactions_are_those_of_a_beam(name, given, resultant, arm):
    expected = [resultant * (1 - arm / 24), resultant * arm / 24]
    assert upward_reactions(assessed(name, BARE | given)) == pytest.approx(expected, abs=1e-6)


def test_a_dead_load_on_half_the_span_gives_the_moment_of_a_beam():
    found = assessment("pratt-through", BARE | {"shape.1": "part", "w.1": 1e4, "to.1": 12, "kind.1": "dead"})
    # Under L[3], M = 90 kN · 9 m - 90 kN · 4.5 m, and the truss is 3 m deep.
    assert found.checks.extreme("top", -1).force == pytest.approx(-135e3)


def influence_lines(found, row):
    """Gives the force in each bar under a unit load on each of these joints, by the stiffness method."""
    reference, names = Reference(found.structure), found.structure.truss.names
    joints = [names.index(name) for name in row]
    places = np.array([found.structure.joints[joint][0] for joint in joints])
    return places - places[0], np.array([reference.under(LoadCase({k: (0, -1)})).forces for k in joints])


def bar_ranges(found):
    members = sorted(member for group in found.checks._members.values() for member in group)
    return np.array([[x.least, x.greatest] for x in members]).T


@pytest.mark.parametrize("name", ["pratt-through", "warren-two-span", "pratt-overhangs"])
def test_moving_axles_give_the_extremes_over_every_position(name):
    found = assessment(name, BARE | TRUCK)
    truss = found.structure.truss
    row = sorted(truss.loads["uniform-per-length"], key=truss.joints.__getitem__)
    places, lines = influence_lines(found, [truss.names[joint] for joint in row])
    steps = np.arange(-7, places[-1] + 7, 1 / 16)
    leads = np.concatenate([steps - 1e-7, steps + 1e-7, [-99]])
    forces = [
        [
            sum(
                force * np.interp(leads + way * offset, places, line, left=0, right=0)
                for force, offset in ((35e3, 0), (145e3, 4.25), (110e3, 6.75))
            )
            for line in lines.T
        ]
        for way in (1, -1)
    ]
    expected = np.min(forces, axis=(0, 2)), np.max(forces, axis=(0, 2))
    np.testing.assert_allclose(bar_ranges(found), expected, atol=1)


def test_an_axle_that_leaves_an_overhang_is_tried():
    # One axle in the middle of the span, while the other is at the very tip, where it would relieve.
    span = assessed("pratt-overhangs", {"v": 3})["span"]
    pair = {"shape.1": "axles", "axles.1": "1e5,1e5", "gaps.1": span / 2 + 6}
    alone, both = (
        assessed("pratt-overhangs", BARE | x) for x in ({"shape.1": "axles", "axles.1": 1e5}, pair)
    )
    forces = [x["groups"]["top"]["envelope"]["compression"]["force"] for x in (alone, both)]
    assert forces[1] == pytest.approx(forces[0])


def test_axles_move_under_one_load_factor_too():
    by_kind, one_factor = (assessment("warren", {"weight": "off"} | TRUCK | x) for x in ({}, {"gamma": 1.5}))
    np.testing.assert_allclose(bar_ranges(one_factor), bar_ranges(by_kind))


def test_a_live_load_on_part_of_the_span_stands_on_its_worst_joints():
    found = assessment("pratt-through", BARE | {"shape.1": "part", "w.1": 1e4, "from.1": 3, "to.1": 13.5})
    _, lines = influence_lines(found, [f"L[{i}]" for i in range(1, 6)])
    by_hand = 1e4 * np.array([1.5, 3, 3, 1.5 + 1.125, 0.375])
    forces = np.array([(by_hand * acts) @ lines for acts in product((0, 1), repeat=5)])
    np.testing.assert_allclose(bar_ranges(found), [forces.min(axis=0), forces.max(axis=0)], atol=1e-3)


def test_a_live_point_load_between_joints_is_not_split():
    found = assessment("pratt-through", BARE | {"shape.1": "point", "P.1": 1e4, "position.1": 10})
    np.testing.assert_allclose(bar_ranges(found).sum(axis=0), found.forces, atol=1e-6)
    assert not np.prod(bar_ranges(found), axis=0).any()


def test_a_cover_takes_a_load_per_area_of_its_plan():
    found = assessed("rectangular-cover", BARE | {"q": "1kPa"})
    assert reaction_sum(found, 2) == pytest.approx(15 * 10 * 1e3)


def test_a_roof_opens_with_dead_load_and_snow():
    loads = assessed("fink", {"v": 3})["loads"]
    assert [loads[name][1] for name in ("uniform", "dead")] == pytest.approx([-3250 * 18, -2250 * 18])
    assert "dead" not in assessed("fink", {"v": 2})["loads"]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"P.1": 1}, "needs shape.1"),
        ({"shape.1": "point", "P.1": 1}, "needs position.1"),
        ({"shape.1": "point", "P.1": 1, "position.1": 25}, "load 1: 25 m lies off .* 0 to 24 m"),
        ({"shape.1": "point", "P.1": 1, "position.1": 2, "to.1": 3}, "to.1 does not go with"),
        ({"shape.1": "joint", "P.1": 1, "at.1": "L[9]"}, "load 1: .*joint"),
        ({"shape.1": "part", "w.1": 1, "from.1": 24}, "no length"),
        ({"shape.1": "part", "q.1": 1}, "distance between trusses"),
        ({"shape.1": "part", "w.1": 1, "on.1": "deck"}, "on.1 = one of uniform"),
        (TRUCK | {"gaps.1": 3}, "2, not 1"),
        (TRUCK | {"kind.1": "dead"}, "live, snow, wind"),
        (TRUCK | {"n": 400}, "must not exceed"),
        ({"shape.21": "uniform", "w.21": 1}, "1 to 20"),
    ],
)
def test_a_load_that_cannot_act_is_refused(given, message):
    with pytest.raises(HandbookError, match=message):
        assessed("warren", given)


@pytest.mark.parametrize(
    ("load", "reactions"),
    [
        ('on = "tie", point = "10 kN", position = "3 m"', [7e3, 3e3]),
        ('on = "tie", per_length = "2 kN/m", to = "4 m"', [6.4e3, 1.6e3]),
        (
            'on = "rafters", per_length = "3 kN/m", projected = true, shape = "triangle", from = 4',
            [1.8e3, 7.2e3],
        ),
        ('on = "tie", axles = ["10 kN", "30 kN"], gaps = ["2 m"]', [22e3, 18e3]),
    ],
)
def test_a_file_places_its_loads(beam, load, reactions):
    assert upward_reactions(assessed(beam(f"a = {{ {load} }}"), {"weight": "off"})) == pytest.approx(
        reactions
    )


def test_the_axles_of_a_file_move_in_its_combinations_as_those_of_a_command_do(beam):
    scheme = beam(
        'truck = { on = "tie", axles = ["10 kN", "30 kN"], gaps = 2 }\n[combinations]\nuls = "1.5 truck"'
    )
    typed = {"shape.1": "axles", "axles.1": "10kN,30kN", "gaps.1": 2, "on.1": "tie"}
    for given in ({}, {"factors": "code"}, typed):
        found = assessed(scheme, {"weight": "off"} | given)
        assert found["groups"]["post"]["envelope"]["tension"]["force"] == pytest.approx(1.5 * 36e3)
        assert found["reaction_ranges"][1]["greatest"] == pytest.approx(1.5 * 38e3)


@pytest.mark.parametrize(
    ("load", "message"),
    [
        ('{ on = "tie", point = "1 kN" }', "position"),
        ('{ on = "tie", point = "1 kN", position = 11 }', "loads.a: 11 m lies off"),
        ('{ on = "all", point = "1 kN", position = 1 }', "unbroken line"),
        ('{ on = "all", per_length = 1, projected = true, to = 3 }', "C-D has no length"),
        ('{ on = "tie", per_length = 1, shape = "round" }', "shape"),
        ('{ on = "tie", axles = [1, 2] }', "1, not 0"),
        ('[{ on = "tie", axles = 1 }, { weight = true }]', "of their own"),
    ],
)
def test_a_file_with_a_load_that_cannot_act_is_refused(beam, load, message):
    with pytest.raises(HandbookError, match=message):
        assessed(beam(f"a = {load}"))
