import csv
import io
import math

import pytest
import sympy

import handbook as api

# The truss of mathalino.com/node/3439, which has no load case.
PRATT = """
format = 1
title = "Six-panel Pratt truss for influence lines"
[joints]
L = "(3i, 0) for i = 0..6"
U = "(3i, 3) for i = 1..5"
[bars]
chords = ["L[i] - L[i+1] for i = 0..5", "U[i] - U[i+1] for i = 1..4"]
web = ["L[i] - U[i] for i = 1..5", "L[0] - U[1]", "L[6] - U[5]", "U[i] - L[i+1] for i = 1..2",
       "U[i] - L[i-1] for i = 4..5"]
[supports]
A = { at = "L[0]", holds = "pin" }
B = { at = "L[6]", holds = "roller" }
"""


def test_the_published_ordinates_come_from_one_run(answer, scheme_file):
    chord = answer("influence", scheme_file(PRATT), "--bar", "U[3]-U[4]")
    assert [x["x"] for x in chord["ordinates"]] == [0, 3, 6, 9, 12, 15, 18]
    assert chord["ordinates"][3]["value"] == pytest.approx(-1.5)
    assert not chord["reverses"]
    diagonal = answer("influence", "my.toml", "--bar", "l[3] - u[4]", "--exact")
    assert [x["exact"] for x in diagonal["ordinates"][3:5]] == ["sqrt(2)/2", "-sqrt(2)/3"]
    root = math.sqrt(2)
    assert diagonal["sums"] == pytest.approx({"positive": root, "negative": -root / 2})
    # The line crosses zero at x = 10.8.
    assert diagonal["areas"] == pytest.approx({"positive": 10.8 * root / 4, "negative": -7.2 * root / 6})
    assert diagonal["reverses"]


@pytest.mark.parametrize("scheme", ["x-braced", "equilateral-frame", "parker", "tower-k", "box-girder"])
def test_each_ordinate_is_what_a_load_on_that_joint_causes(answer, scheme):
    truss = api.load(scheme).truss(n=4)
    bar, joint = list(truss.forces())[-3], list(truss.displacements())[3]
    lines = truss.influence(bar=bar), truss.influence(joint=joint), truss.influence(support="A")
    of_a = answer("influence", scheme, "n=4", "--support", "A")["support"]
    axis = "xyz".index(of_a[-1])
    for at in list(lines[0])[1:4]:
        solved = answer("forces", scheme, "n=4", "P=1", "--at", at)
        moved = next(x["displacement"] for x in solved["joints"] if x["name"] == joint)
        force = next(x["force"] for x in solved["bars"] if x["name"] == bar)
        held = sum(x["force"] for x in solved["reactions"] if (x["support"], x["axis"]) == ("A", axis))
        assert (lines[0][at], lines[2][at]) == pytest.approx((force, held), abs=1e-9)
        assert lines[1][at] == pytest.approx(moved[0] if scheme == "tower-k" else -moved[-1], 1e-9, 0)


@pytest.mark.parametrize("values", [{}, {"supports": "rigid", "F_web": "45 cm2"}])
@pytest.mark.parametrize("effect", [{"joint": "U[1]"}, {"support": "B"}, {"bar": "U[1]-U[2]"}])
def test_exact_ordinates_equal_the_numbers(effect, values):
    truss = api.load("equilateral-frame").truss(n=2, **values)
    exact = truss.influence(**effect, exact=True)
    assert not any(x.atoms(sympy.Float) for x in exact.values())
    assert {at: float(x) for at, x in exact.items()} == pytest.approx(truss.influence(**effect), 1e-12, 1e-20)


def test_the_load_visits_the_joints_that_are_named(handbook):
    words = "influence", "warren", "n=2", "--support", "b", "--along", "L[2], U,L[0]", "--csv", "--exact"
    rows = list(csv.DictReader(io.StringIO(handbook(*words)[1])))
    assert [(x["joint"], x["exact_N_per_N"]) for x in rows] == [
        ("L[0]", "0"),
        ("U[0]", "1/4"),
        ("U[1]", "3/4"),
        ("L[2]", "1"),
    ]


def test_joints_side_by_side_have_no_area(answer):
    assert answer("influence", "box-girder", "n=2", "--support", "A", "--along", "L,R")["areas"] is None


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["warren", "--bar", "L[0]-L[2]"], "unknown bar"),
        (["warren", "--joint", "Q"], "unknown joint"),
        (["warren", "--support", "B.x"], "unknown support"),
        (["warren", "--support", "A", "--along", "V"], "unknown joint 'V'"),
        (["warren", "--joint", "L[1]", "--joint", "L[2]"], "one influence line"),
        (["warren", "--support", "A", "--json", "--csv"], "not both"),
        (["x-braced", "--support", "A", "--exact"], "indeterminate"),
        (["triple-lattice-girder", "n=5", "--support", "A"], "mechanism"),
    ],
)
def test_bad_input_is_named(refusal, words, cause):
    assert cause in refusal("influence", *words)


@pytest.mark.parametrize(
    "given", [{}, {"bar": "top-chord", "joint": "L[1]"}, {"joint": 3}, {"support": "A", "along": ["L"]}]
)
def test_the_api_refuses_what_names_no_one_line(given):
    with pytest.raises(api.InputError):
        api.load("warren").truss().influence(**given)


@pytest.mark.parametrize("n", ["n=6", "n=7"])
def test_the_first_half_of_a_line_is_the_load_on_half_the_span(answer, n):
    line = answer("influence", "warren", n, "--bar", "L[2]-U[2]")
    # The load per length is P/a.
    bars = answer("forces", "warren", n, "a=4", "P=4", "--load", "one-sided-per-length")["bars"]
    assert line["halves"][0] == pytest.approx(next(x["force"] for x in bars if x["name"] == "L[2]-U[2]"))
    assert sum(line["halves"]) == pytest.approx(sum(line["areas"].values()))
