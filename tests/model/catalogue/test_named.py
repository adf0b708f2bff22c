"""Named schemes against published numbers, their own special cases and what their descriptions claim."""

from itertools import product
from math import cos, radians, tan

import pytest
from pytest import approx

import handbook
from handbook.model import catalogue

PITCH = radians(30)


def forces(name, load="uniform", **values):
    """Returns the force in each bar, by the set of its two joints."""
    found = handbook.load(name).truss(**{"P": 1} | values).forces(load)
    return {frozenset(bar.split("-")): force for bar, force in found.items()}


def picked(found, *bars):
    return [found[frozenset(bar.split("-"))] for bar in bars]


def test_double_fink_gives_the_published_forces():
    # youandvern, TrussAnalysis (GitHub), Testing/FinkRoofTrussTest.py, where compression is positive.
    found = forces("double-fink", a=4, h=4, P=10)
    assert picked(found, "L[0]-U[1]", "L[0]-L[1]", "L[1]-U[2]") == approx([-79.06, 75, 13.02], abs=0.005)


def test_parallel_chord_roof_gives_the_published_forces():
    # youandvern, TrussAnalysis (GitHub), Testing/ParallelChordRoofTrussTest.py; compression is positive.
    found = forces("roof-parallel-chord", n=2, a=4, h=1.6, f=2, P=10)
    bars = "U[0]-U[1]", "L[1]-L[2]", "L[0]-U[0]", "U[1]-L[2]"
    assert picked(found, *bars) == approx([-38.654, 38.654, -25, 12.6398], rel=1e-4)


def test_compound_fink_gives_the_published_forces():
    # FOSSEE, Scilab Textbook Companions (GitHub, Scilab-TBC-Uploads), book 3886, example 4.8. Its working
    # has 110 and 51.96 kN, and its output cuts the force in the tie to whole kilonewtons.
    found = forces("compound-fink", a=2.25, h=9 * tan(PITCH), P=20)
    rafter, ridge_tie, tie = picked(found, "U[3]-U[4]", "M-U[4]", "L[2]-L[2]'")
    assert [rafter, ridge_tie] == approx([-110, 51.96], abs=0.005)
    assert int(tie) == 69


def test_gambrel_gives_the_published_forces():
    # Problem 1 of the unsigned statics solutions "hw01sol", www.coursehero.com/file/6126699/hw01sol/. Its
    # working has 6 kN on a joint and slopes of 3:4 and 3:10. It rounds as it goes, so its last digit is off.
    found = forces("gambrel", a=4, h=3, f=1.2, P=6)
    bars = "L[0]-U[1]", "L[0]-L[1]", "U[1]-U[2]", "L[2]-U[2]", "U[1]-L[2]"
    assert picked(found, *bars) == approx([-15, 12, -11.93, 0.856, -0.714], abs=0.002)


def test_king_post_gives_the_published_forces(tmp_path):
    # ParallelLivid, matlab-truss-solver (GitHub): the results in README.md of the roof in truss_ui.m. It is
    # called a Fink truss there, but has a king post and two struts, and a double load on the ridge.
    path = tmp_path / "king-post.toml"
    text = catalogue.find("king-post").text
    path.write_text(text.replace("[loads]", '[loads]\nridge = "U[2]"'), encoding="utf-8")
    found = forces(path, "uniform + ridge", a=2, h=3, P=10)
    assert picked(found, "L[0]-L[1]", "L[0]-U[1]", "L[1]-U[2]") == approx([26.667, -33.333, 10], abs=0.0005)


@pytest.mark.parametrize(
    ("name", "given", "special", "n", "special_n"),
    [
        ("portal-any-height", {"k": 2}, "portal-frame", 3, 3),
        ("three-hinged-portal-any-height", {"k": 2}, "three-hinged-portal", 3, 3),
        ("gable-any-height", {"k": 2}, "three-hinged-gable", 3, 3),
        ("pratt-any-overhang", {"k": 2}, "pratt-overhangs", 3, 6),
        ("pratt-unequal-spans", {"k": 3}, "pratt-two-span", 3, 3),
        ("roof-parallel-chord", {"f": 1.5}, "pratt-cambered", 3, 3),
        ("roof-trapezoidal-free", {"f": 0.75}, "roof-trapezoidal", 3, 3),
        ("roof-scissors-free", {"h": 3, "f": 3}, "roof-scissors", 3, 3),
    ],
)
@pytest.mark.parametrize("load", ["uniform", "point"])
def test_a_general_scheme_contains_its_special_case(name, given, special, n, special_n, load):
    sizes = {"a": 3, "h": 2}
    general = forces(name, load, n=n, **sizes | given)
    expected = forces(special, load, n=special_n, **sizes)
    assert sorted(general.values()) == approx(sorted(expected.values()), abs=1e-9)


@pytest.mark.parametrize(("name", "panels"), [("fink", 2), ("compound-fink", 4), ("belgian", 4)])
def test_a_strut_square_to_the_rafter_takes_the_normal_part_of_its_load(name, panels):
    found = forces(name, a=2, h=2 * panels * tan(PITCH))
    assert picked(found, "U[1]-L[1]") == approx([-cos(PITCH)])


def test_the_diagonal_of_a_queen_post_works_only_under_a_load_on_one_side():
    assert picked(forces("queen-post"), "U[2]-L[2]") == approx([0], abs=1e-9)
    assert picked(forces("queen-post", "one-sided"), "U[2]-L[2]")[0] < -0.5


@pytest.mark.parametrize("name", ["lenticular", "fish-belly"])
def test_parabolic_chords_leave_the_diagonals_idle(name):
    diagonals = [f"U[{i}]-L[{i + 1}]" for i in range(1, 5)]
    assert picked(forces(name, n=5), *diagonals) == approx([0] * 4, abs=1e-9)


@pytest.mark.parametrize(("n", "k"), list(product(range(1, 4), repeat=2)))
def test_each_corner_of_the_cover_holds_down_a_quarter_of_a_central_load(n, k):
    truss = handbook.load("rectangular-cover").truss(n=n, k=k, P=1)
    vertical = sorted(reaction[2] for reaction in truss.reactions("point").values())
    assert truss.indeterminacy == 0
    assert vertical[:4] == approx([-1 / 4] * 4)
