"""Results that others published, through the command line."""

import json
import math

import pytest

from tests.examples.texts import EXAMPLES

INCH, KIP, POUND = 0.0254, 4448.2216152605, 0.45359237


@pytest.fixture
def answer(handbook):
    def run(command, name, *words):
        code, out, err = handbook(command, EXAMPLES / f"{name}.toml", *words, "--json")
        assert (code, err) == (0, "")
        return json.loads(out)

    return run


def forces(case):
    return {bar["name"]: bar["force"] for bar in case["bars"]}


def warren_sag(loads, chords, web):
    outer, middle, inner = (loads[k] + loads[5 - k] for k in range(3))
    return (36 * outer + 100 * middle + 140 * inner) / chords + math.sqrt(2) * (
        2 * outer + 6 * middle + 10 * inner
    ) / web


def test_warren_girder_under_equal_loads(answer, handbook):
    found = answer("calc", "warren-girder")
    assert found["results"]["deflection.equal"] == pytest.approx(77.836e-3, abs=0.5e-6)
    assert found["results"]["reaction.b-y.equal"] == pytest.approx(150e3)
    middle = next(joint for joint in found["cases"]["equal"]["joints"] if joint["position"] == [12, 0])
    assert middle["displacement"][1] == pytest.approx(-77.836e-3, abs=0.5e-6)
    assert "77.836" in handbook("calc", EXAMPLES / "warren-girder.toml")[1]


@pytest.mark.parametrize(
    ("words", "chords", "web"),
    [
        ([], 210e9 * 20e-4, 210e9 * 10e-4),
        (["E=29000ksi", "F.web=1.5in2"], 29000 * KIP / INCH**2 * 20e-4, 29000 * KIP * 1.5),
        (["F=15cm2"], 210e9 * 15e-4, 210e9 * 15e-4),
    ],
)
def test_warren_girder_under_six_different_loads(answer, words, chords, web):
    sag = answer("calc", "warren-girder", *words)["results"]["deflection.unequal"]
    assert sag == pytest.approx(warren_sag([31e3, 47.5e3, 53e3, 68e3, 12.25e3, 79e3], chords, web), rel=1e-12)


@pytest.mark.parametrize("command", ["spectrum", "calc"])
def test_two_storey_tower(answer, command):
    assert answer(command, "two-storey-tower")["hertz"] == pytest.approx([4.687, 34.019], abs=5e-4)


def test_the_bounds_hold_the_frequency_of_the_tower(answer):
    found = answer("calc", "two-storey-tower")
    assert found["values"]["m"] == pytest.approx(10_000 * POUND)
    assert (
        found["results"]["frequency.lower"] <= found["frequencies"][0] <= found["results"]["frequency.upper"]
    )


def test_space_truss(answer):
    case = answer("forces", "space-truss")
    assert [forces(case)[bar] for bar in ("B-C", "B-D", "B-E")] == pytest.approx(
        [32.7e3, 45.2e3, -112.1e3], abs=50
    )
    totals = [sum(x["force"] for x in case["reactions"] if x["axis"] == axis) for axis in range(3)]
    assert totals == pytest.approx([-10e3, -60e3, -20e3])


def test_king_post(answer):
    case = answer("forces", "king-post")
    root = math.sqrt
    published = {"1-4": 20 / 3, "2-4": 20 / 3, "1-3": -20 * root(2) / 3, "2-3": -10 * root(5) / 3, "3-4": 10}
    assert forces(case) == pytest.approx(published, rel=1e-14)
    assert [x["force"] for x in case["reactions"]] == pytest.approx([0, 20 / 3, 10 / 3])


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_each_agrees_with_the_stiffness_method(handbook, path):
    code, out, _ = handbook("verify", path)
    assert code == 0
    assert "agrees" in out
