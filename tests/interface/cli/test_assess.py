import json
import re
from pathlib import Path

import pytest

from handbook.analysis.assessment.verdict import LEFT_OUT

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
A = { at = "A", holds = "pin" }
B = { at = "B", holds = "pin" }
[loads]
ridge = { C = "12 kN" }
dead = { weight = true }
[combinations]
both = "ridge + dead"
"""
STEEL = 18 * 1e-3 * 7850


@pytest.fixture
def shed(tmp_path):
    (tmp_path / "shed.toml").write_text(SHED)
    return tmp_path / "shed.toml"


def lifted(found):
    return sum(x["force"] for x in found["reactions"] if x["axis"] == 1)


def test_the_fixed_interface(handbook):
    values = ["n=8", "span=24m", "depth=2.4m", "w.uniform=15kN/m", "F=40cm2", "density=0"]
    found = json.loads(handbook("assess", "pratt-through", *values, "--json")[1])
    assert (found["mass"], len(found["hertz"])) == (0, 6)
    assert found["reactions"][1] == {"support": "A", "joint": 0, "axis": 1, "force": pytest.approx(180e3)}
    assert found["groups"]["top"]["compression"] == pytest.approx(-15e3 * 24**2 / 8 / 2.4)
    assert found["groups"]["top"]["tension"] == 0


def test_a_file_has_its_own_weight_once(handbook, shed):
    for words in ([], ["--load", "both"], ["--load", "ridge", "--load", "dead"]):
        found = json.loads(handbook("assess", shed, *words, "--json")[1])
        assert lifted(found) == pytest.approx(12e3 + STEEL * 9.80665)
        assert found["vibrating_mass"] == pytest.approx(12e3 / 9.80665 + STEEL)
    found = json.loads(handbook("assess", shed, "w.ridge=1kN/m", "weight=off", "--json")[1])
    assert lifted(found) == pytest.approx(8e3)


@pytest.mark.parametrize(
    "path", sorted((Path(__file__).parents[2] / "compatibility").glob("*/files/*.toml")), ids=str
)
def test_every_stored_file_can_be_assessed(handbook, path):
    code, out, err = handbook("assess", path)
    assert code == 0, err
    assert "First frequency" in out


def test_the_text_is_in_the_chosen_units_and_names_what_it_assumes(handbook):
    _, out, err = handbook("assess", "warren", "span=80ft", "w=500plf", "units=us", "E=70GPa", "weight=off")
    assert "span 80 ft" in out
    assert re.search(r"A \(L\[0\]\) +y +20 ", out) and "reaction, kip" in out
    assert "held out of its plane at every joint" in out
    assert "that of aluminium stands in" in err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("warren spam=3", "span"),
        ("warren w.unifrom=3", "w.uniform"),
        ("warren span=24 a=3", "either span or a"),
        ("warren pitch=20", "has no pitch"),
        ("roof-pratt pitch=95", "below 90"),
        ("roof-pratt pitch=20 depth=3", "either pitch or depth"),
        ("equilateral-frame depth=3", "no size of its own"),
        ("warren w.point=3", "is a point load"),
        ("warren w=3 P=4", "given twice"),
        ("warren w=3kg", "force per length"),
        ("warren q=1kPa", "spacing"),
        ("warren m=1 mu=2", "either per joint"),
        ("warren share=40", "between 0 and 1"),
        ("warren fy=355", "355MPa"),
        ("warren code=bs", "aisc, en"),
        ("warren section=IPE200", "SHS 100x5"),
        ("warren section=SHS20x11", "too thick"),
        ("warren kind=rain", "dead, live, snow, wind"),
        ("warren combinations=1.2rain", "load kind"),
        ("warren combinations=1.2dead+1dead", "each kind one factor"),
        ("warren combinations=;", "give 1 to 30"),
        ("warren v=3 factors=code gamma=1.2", "goes with factors=one"),
        ("warren v=2 limit.variable=300", "goes with factors=code"),
        ("warren w.uplift=3", "unknown parameter"),
        ("roof-pratt P.uplift=3", "per length or per area"),
        ("warren K=0", "positive"),
        ("warren K=3m", "a ratio"),
        ("warren Kin.top=1 Lin.top=3", "not both"),
        ("warren Iout.top=1e-6", "needs I.top"),
        ("warren v=4", "1, 2, 3"),
        ("warren section.top=SHS100x5 F.top=1e-3", "leave out F.top"),
        ("crane-jib restraint=3", "planar"),
        ("warren span=-3", "positive"),
        ("triple-lattice-girder n=5 span=20", "mechanism"),
    ],
)
def test_bad_input_names_its_cause(handbook, words, message):
    code, out, err = handbook("assess", *words.split())
    assert (code, out) == (2, "")
    assert message in err


def test_a_call_with_one_factor_says_beside_its_verdict_that_no_load_is_moved(handbook):
    verdicts = (handbook("assess", "pratt-through", *words)[1].split("\n\n")[1] for words in ([], ["v=3"]))
    assert ["leaves out: loads on part of the span" in x for x in verdicts] == [True, False]


def test_the_verdict_comes_first_with_what_it_assumes_and_leaves_out(handbook):
    _, out, _ = handbook("assess", "fink", "v=3", "w=3kN/m", "w.uplift=3kN/m")
    verdict = " ".join(out.split("\n\n")[1].split())
    assert verdict.startswith("Fails; the bottom chord governs.")
    assert "held out of its plane at every joint of its chords" in verdict
    assert all(item in verdict for item in LEFT_OUT)
    for text in ("UPLIFT", "1 self-weight + 1.5 wind uplift", "α_cr", "EN 1990:2002", "EN 1993-1-1:2005"):
        assert text in out
