"""Schemes that are not at every n what their first trusses suggest."""

import json
import math
from pathlib import Path

import pytest

import handbook as api
from tests.examples.texts import STARTER, edited, late

LATE_LOAD = edited(STARTER, 'point = "U[n]"', 'point = ["U[n]", "U[i] for i = 150..n"]')
# The load moves at n = 131 alone, which no number in the file points to.
HIDDEN_LOAD = edited(STARTER, 'point = "U[n]"', 'point = "U[n - 1//(1 + (n - 10*13 - 1)^2)]"')


def test_abutments_that_pass_each_other_have_reactions_and_no_thrust(answer, scheme_file):
    found = answer("calc", scheme_file(late("thrust")), "n=200")["results"]
    assert (found["reaction.a-x.tip"], found["reaction.b-x.tip"]) == pytest.approx((280e3, -280e3))
    assert "thrust.tip" not in found


@pytest.mark.parametrize("name", ["pier", "support-if-even"])
def test_a_support_that_is_not_always_one_joint_has_no_formula(answer, scheme_file, name):
    verdicts = answer("verify", scheme_file(late(name)))
    assert verdicts["proved"] and not verdicts["unproved"] and not verdicts["withdrawn"]
    assert not any(x.startswith("reaction.c") for x in answer("calc", "my.toml", "n=7")["results"])


def test_a_refuted_formula_is_withdrawn_everywhere(answer, handbook, scheme_file):
    path = scheme_file(late("refuted"))
    for command in ("verify", "derive"):
        code, out, err = handbook(command, path, "--json")
        assert (code, json.loads(out)["withdrawn"]["deflection.point"]["n"]) == (1, 81)
        assert "deflection.point is false at n = 81" in err
    assert "deflection.point" not in [x["id"] for x in answer("show", path)["formulas"]]
    assert handbook("show", path, "deflection.point")[0] == 1
    found = answer("calc", path, "n=1000")
    assert found["results"]["deflection.point"] == pytest.approx(29.67, abs=0.01)
    assert found["computed"] == list(found["withdrawn"]) == ["deflection.point"]
    assert "deflection.point" not in answer("calc", path, "n=1e6")["results"]
    assert handbook("page", path)[0] == 0
    assert "deflection.point is withdrawn" in Path("my.html").read_text(encoding="utf-8")


def test_a_mirror_at_one_n_alone_leaves_the_bounds_true(answer, scheme_file):
    scheme = api.load(scheme_file(late("mirror")))
    exact, found = scheme.exact("frequency2.lower", 100), scheme.calc(n=100)["frequency2.lower"]
    values = {"a": 1, "h": 1, "c": math.sqrt(2), "E": 210e9, "F": 1e-3, "m": 100}
    assert float(exact.subs({x: values[x.name] for x in exact.free_symbols})) == pytest.approx(found)
    assert found < answer("spectrum", "my.toml", "n=100")["frequencies"][1]


def test_stretches_that_grow_at_different_rates_are_proved(answer, scheme_file):
    verdicts = answer("verify", scheme_file(late("provable")))
    assert len(verdicts["proved"]) == 7 and not verdicts["unproved"] and verdicts["validity_proved"]


def test_false_and_unproved_are_told_apart(answer, handbook, scheme_file):
    code, out, _ = handbook("verify", scheme_file(LATE_LOAD), "--json")
    verdicts = json.loads(out)
    assert (code, verdicts["withdrawn"]["deflection.point"]["n"]) == (1, 151)
    assert "loads.point begins or ends at a larger n" in verdicts["unproved"]["deflection.uniform"]
    solved = answer("forces", "my.toml", "n=200", "--load", "point")["largest"]["displacement"][
        "displacement"
    ]
    assert answer("calc", "my.toml", "n=200")["results"]["deflection.point"] == pytest.approx(-solved[1])
    far = answer("calc", "my.toml", "n=1e6")
    assert "deflection.uniform" in far["unconfirmed"] and "deflection.point" not in far["results"]
    assert "not proved" in handbook("calc", "my.toml", "n=1e6")[1]


def test_what_is_not_proved_is_compared_at_the_n_asked_for(answer, scheme_file):
    assert not answer("verify", scheme_file(HIDDEN_LOAD))["withdrawn"]
    assert not answer("calc", "my.toml", "n=130")["withdrawn"]
    assert "deflection.point" in answer("calc", "my.toml", "n=131")["computed"]


def test_a_late_mechanism_leaves_numbers_alone(answer, handbook, refusal, scheme_file):
    text = edited(
        edited(late("thrust"), '"U[80]", holds = "x"', '"L[80]", holds = "y"'), '"L[0]", h', '"U[n]", h'
    )
    code, _, err = handbook("verify", scheme_file(text))
    assert code == 1 and "false at n = 80, where the truss is a mechanism" in err
    assert "mechanism" in refusal("calc", "my.toml", "n=80")
    assert "false at n = 80" in answer("calc", "my.toml", "n=90")["no_formulas"]
