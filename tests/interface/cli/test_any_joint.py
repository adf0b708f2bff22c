import pytest

# It has no `over`, its joints are given from the right, and its chord is two lines.
OWN = """
format = 1
title = "Own girder"
first_n = 2
units = ["a", "h"]
web = ["web"]
[joints]
R = "(2n, 0)"
B = "(2n - 2i, 0) for i = 1..n"
T = "(2i + 1, 1) for i = 0..n-1"
[bars]
chords = ["(2i, 0) - (2i + 2, 0) for i = 0..n-1", "T[i] - T[i+1] for i = 0..n-2"]
web = "(2i, 0) - T[i] - (2i + 2, 0) for i = 0..n-1"
[supports]
A = { at = "B[n]", holds = "pin" }
C = { at = "R", holds = "roller" }
[loads]
uniform = { at = ["B[i] for i = 1..n-1", "R"] }
"""


def moved(answer, joint, *words):
    return -next(x for x in answer("forces", *words)["joints"] if x["name"] == joint)["displacement"][1]


@pytest.mark.parametrize(
    ("words", "chord", "is_computed"),
    [
        (["pratt-through", "n=9", "F.top=45cm2"], "L", False),
        (["pratt-through", "n=3"], "L", True),
        (["portal-frame", "n=3", "supports=rigid"], "U", False),
        (["half-portal", "n=4"], "U", False),
        (["parker", "n=3"], "L", True),
        (["x-braced", "n=5"], "L", True),
    ],
)
def test_calc_gives_the_deflection_of_any_joint(answer, words, chord, is_computed):
    found = answer("calc", *words, "i=2", "j=1")
    assert ("curve.point" in found["computed"]) == is_computed
    assert found["joints"] == {"i": 2, "j": 1}
    point = moved(answer, f"{chord}[2]", *words, "--at", f"{chord}[1]")
    assert found["results"]["curve.point"] == pytest.approx(point, rel=1e-9)
    assert found["results"]["curve.uniform"] == pytest.approx(moved(answer, f"{chord}[2]", *words), rel=1e-9)


def test_a_million_panels_need_no_truss(answer):
    found = answer("calc", "pratt-through", "n=1000000", "i=500000", "j=500000")
    assert found["results"]["curve.uniform"] == pytest.approx(found["results"]["deflection.uniform"], 1e-14)
    assert found["results"]["curve.point"] == pytest.approx(found["results"]["deflection.point"], 1e-14)
    assert found["influence"]["influence.reaction.a-y"] == found["values"]["P"] / 2


def test_nothing_is_added_unless_it_is_asked_for(answer):
    assert not [x for x in answer("calc", "warren")["results"] if x.startswith("curve")]
    assert [x for x in answer("calc", "warren", "i=1")["results"] if x.startswith("curve")] == [
        "curve.uniform"
    ]


def test_a_file_gets_them_proved(answer, handbook, scheme_file, tmp_path):
    path = scheme_file(OWN)
    for name in ("curve.point", "influence.web-2", "envelope.web-1.reversal"):
        assert answer("show", path, name)["formulas"][0]["status"] == "proved"
    found = answer("calc", path, "n=7", "i=1", "j=5")
    assert not found["computed"]
    assert found["results"]["curve.point"] == pytest.approx(
        moved(answer, "B[6]", path, "n=7", "--at", "B[2]")
    )
    assert handbook("page", path)[0] == 0
    assert 'id="influence.web-2"' in (tmp_path / "my.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("scheme", "reason"),
    [("parker", "bar lengths vary"), ("double-warren", "indeterminate"), ("portal-any-height", "one count")],
)
def test_a_scheme_without_them_says_why(answer, scheme, reason):
    assert reason in answer("show", scheme)["omitted"]["curve.point"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["warren", "n=6", "i=7"], "joints are 0 to 6 at n = 6"),
        (["warren", "n=1000000", "i=1", "j=1000001"], "j = 1000001 is beyond"),
        (["x-braced", "n=6", "i=7"], "joints are 0 to 6"),
        (["warren", "i=-1"], "whole number"),
        (["warren", "i=1", "j=1.5"], "whole number"),
        (["warren", "j=1"], "also give i"),
        (["rectangular-cover", "i=1"], "one row of joints"),
    ],
)
def test_a_joint_that_is_none_is_refused(refusal, words, cause):
    assert cause in refusal("calc", *words)
