"""The commands on the path of a scheme file."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from handbook.mechanics.solution import Solution
from handbook.model import catalogue
from tests.examples.texts import KING_POST, LEVERS, STARTER, edited, without

COMMANDS = ["derive", "verify", "calc", "show", "export", "forces", "spectrum", "page"]
SPARSE = {
    "one truss": KING_POST,
    "one truss, no loads": without(KING_POST, "loads"),
    "one truss, one mass": KING_POST + "[masses]\nat = 3",
    "one truss, no mass that moves": KING_POST + "[masses]\nat = 1",
    "in n, bare": without(STARTER, "loads", "probes", "forces", "defaults"),
    "in n, no probes, one mass": without(STARTER, "probes") + '[masses]\nat = "U[n]"',
    "in n, no mass that moves": STARTER + '[masses]\nat = "U[0]"',
}


def test_the_starter_is_proved_as_it_is(handbook, answer):
    assert handbook("new")[0] == 0
    assert Path("my-truss.toml").read_text(encoding="utf-8") == STARTER
    code, out, _ = handbook("verify", "my-truss.toml")
    assert code == 0
    assert "rigidity and mechanisms proved" in out
    assert {formula["status"] for formula in answer("show", "my-truss.toml")["formulas"]} == {"proved"}


def test_new_overwrites_nothing(handbook, refusal):
    assert handbook("new", "bracket")[0] == 0
    Path("bracket.toml").write_text("mine")
    assert "exists already" in refusal("new", "bracket.toml")
    assert Path("bracket.toml").read_text() == "mine"
    assert "no directory" in refusal("new", "none/bracket.toml")
    assert "did you mean the file 'bracket.toml'" in refusal("calc", "bracket")


@pytest.mark.parametrize("name", SPARSE)
def test_every_command_on_a_file_with_few_keys(handbook, scheme_file, name):
    path = scheme_file(SPARSE[name])
    for command in COMMANDS:
        code, out, err = handbook(command, path)
        if command == "forces" and "\n[loads]" not in SPARSE[name]:
            assert code == 2
            assert "no load case" in err
        else:
            assert (code, bool(out), "warning" in err) == (0, True, False), (command, err)


def test_with_one_mass_the_bounds_are_the_frequency(answer, scheme_file):
    path = scheme_file(SPARSE["in n, no probes, one mass"])
    results, (frequency,) = answer("calc", path)["results"], answer("spectrum", path)["frequencies"]
    assert [results["frequency.lower"], results["frequency.upper"]] == pytest.approx([frequency] * 2)
    assert "frequency2.lower" not in results


def test_an_edit_is_never_answered_from_the_cache(answer, scheme_file):
    texts = STARTER, edited(STARTER, 'point = "U[n]"', 'point = { at = "U[n]", force = 3 }')
    single, triple = (answer("calc", scheme_file(text))["results"]["deflection.point"] for text in texts)
    assert triple == pytest.approx(3 * single)


def test_unequal_masses(answer, handbook, scheme_file):
    loads = "third = 3\nfourth = 4\n[masses]\nmass = { 3 = 40, 4 = 900 }"
    found = answer("calc", scheme_file(KING_POST + loads))
    sags = [
        [-found["cases"][load]["joints"][k]["displacement"][1] for k in (2, 3)]
        for load in ("third", "fourth")
    ]
    assert found["frequencies"] == pytest.approx(
        sorted(np.linalg.eigvals(np.array(sags) * [40, 900]) ** -0.5)
    )
    assert not any(name.startswith("frequency") for name in found["results"])
    assert handbook("verify", "my.toml")[0] == 0


def test_parameters_that_one_truss_lacks(refusal, scheme_file):
    assert "has no parameter n" in refusal("calc", scheme_file(KING_POST), "n=3")
    assert "no formulas" in refusal("show", "my.toml", "deflection.weight")
    assert "P does not scale" in refusal("calc", scheme_file(edited(KING_POST, "[0, -10]", '"1 kN"')), "P=2")


@pytest.mark.parametrize("field", ["forces", "reactions", "displacements"])
def test_verify_catches_a_wrong_table(handbook, scheme_file, monkeypatch, field):
    sound = Solution.case

    def wrong(response, load):
        case = sound(response, load)
        return replace(case, **{field: 1.001 * getattr(case, field)})

    monkeypatch.setattr(Solution, "case", wrong)
    code, _, err = handbook("verify", scheme_file(KING_POST))
    assert code == 1
    assert field in err


@pytest.mark.parametrize("command", COMMANDS)
def test_a_mechanism_gives_the_joints_that_move_and_no_numbers(refusal, scheme_file, command):
    flat = edited(edited(KING_POST, '"1 - 3"', '"1 - 2"'), '"3 - 4"', '"3 - 1"')
    assert refusal(command, scheme_file(flat)).endswith(
        "my.toml: bars: the truss is a mechanism: these joints can move without straining a bar: 4\n"
    )
    assert not Path("my.html").exists()


@pytest.mark.parametrize("command", ["calc", "forces"])
def test_a_mechanism_at_some_n(refusal, scheme_file, command):
    message = refusal(command, scheme_file(catalogue.find("triple-lattice-girder").text), "n=5")
    assert all(x in message for x in ("mechanism at n = 5", "these joints can move", "n = 4 or n = 6"))


def test_near_a_mechanism_there_is_a_warning(handbook, scheme_file):
    assert (
        "outside linear theory" in handbook("calc", scheme_file(edited(KING_POST, "[2, 2]", "[2, 1e-4]")))[1]
    )


def test_forces_that_grow_geometrically_have_no_closed_form(answer, handbook, refusal, scheme_file):
    assert "my.toml: deflection.point has no closed form" in refusal("derive", scheme_file(LEVERS))
    assert answer("forces", "my.toml", "n=10", "P=1")["reactions"][1]["force"] == 2**10
    assert "range of floating point" in refusal("forces", "my.toml", "n=2000")
    assert "lost in round-off" in handbook("spectrum", "my.toml", "n=60")[2]


@pytest.mark.parametrize("probe", ["U[0]", "U[n % 2]"])
def test_a_probe_on_a_support_gives_no_estimate(answer, scheme_file, probe):
    path = scheme_file(edited(STARTER, 'deflection = "U[n]"', f'deflection = "{probe}"'))
    assert ("frequency.simplified" in answer("verify", path)["proved"]) == (probe != "U[0]")
    assert "frequency.simplified" not in answer("calc", path, "n=4")["results"]
