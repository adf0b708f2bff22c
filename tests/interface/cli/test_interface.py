"""The commands on catalogue schemes. Their names and JSON shapes are kept for ever."""

import csv
import json
import subprocess
import sys

import numpy as np
import pytest

from handbook.formulas.definitions import definitions
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from handbook.verification.checks.reference import Reference

SCHEME = "arched-cross-lattice"
GIVEN = {"n": 4, "a": 3, "h": 2, "E": 2.1e11, "F": 9e-4, "m": 200, "P": 1000}
WORDS = [f"{name}={value}" for name, value in GIVEN.items()]


def reference(name, given):
    scheme = catalogue.find(name)
    return Reference(Structure.of(scheme, resolve(scheme, given)))


def test_list(answer, handbook):
    listed = answer("list")
    assert sorted(item["id"] for item in listed) == catalogue.ids()
    assert all(item["title"] and item["family"] for item in listed)
    assert len(handbook("list")[1].splitlines()) == len(listed)


def test_show(answer, handbook):
    formulas = {formula["id"]: formula for formula in answer("show", SCHEME)["formulas"]}
    assert {"deflection.uniform", "deflection.point", "frequency.dunkerley", "frequency2.lower"} <= set(
        formulas
    )
    assert all(x["latex"] and x["status"] in ("checked", "proved") for x in formulas.values())
    assert answer("show", SCHEME, "deflection.point")["formulas"] == [formulas["deflection.point"]]
    assert "Δ = P (C1" in handbook("show", SCHEME)[1]


def test_derive_gives_the_formulas_of_the_ledger(answer):
    derived, shown = (answer(command, "pratt-through")["formulas"] for command in ("derive", "show"))
    assert [(x["id"], x["latex"]) for x in derived] == [(x["id"], x["latex"]) for x in shown]


def test_calc_agrees_with_the_stiffness_method(answer):
    results, solved = answer("calc", SCHEME, *WORDS)["results"], reference(SCHEME, GIVEN)
    assert results["deflection.uniform"] > 0
    formulas = definitions(solved.truss)
    assert max(solved.expected(formulas[name]).error(number) for name, number in results.items()) < 1e-9


def test_the_export_alone_reproduces_calc(answer):
    model = answer("export", SCHEME, *WORDS, "--format", "json")
    joints = np.array(model["joints"])
    stiffness = np.zeros((joints.size, joints.size))
    for bar in model["bars"]:
        start, end = bar["ends"]
        chord, strain = joints[end] - joints[start], np.zeros(joints.shape)
        strain[start], strain[end] = -chord, chord
        stiffness += bar["EF"] / np.linalg.norm(chord) ** 3 * np.outer(strain, strain)
    free = np.ones(joints.size, bool)
    for support in model["supports"]:
        k = 2 * support["joint"] + support["axis"]
        free[k] = support["flexibility"] > 0
        stiffness[k, k] += free[k] and 1 / support["flexibility"]
    flexibility = np.zeros(stiffness.shape)
    flexibility[np.ix_(free, free)] = np.linalg.inv(stiffness[np.ix_(free, free)])
    results = answer("calc", SCHEME, *WORDS)["results"]
    assert "deflection.uniform" in model["displacements"]
    for name, case in model["displacements"].items():
        loads = np.zeros(joints.shape)
        for load in case["loads"]:
            loads[load["joint"]] = load["force"]
        moved = (flexibility @ loads.ravel()).reshape(joints.shape)
        assert moved[case["joint"]] @ case["direction"] == pytest.approx(results[name])
    trace = sum(x["mass"] * flexibility.diagonal()[2 * x["joint"] + x["axis"]] for x in model["masses"])
    assert trace**-0.5 == pytest.approx(results["frequency.dunkerley"])


def test_omitted_values_take_the_defaults(answer):
    assert answer("calc", SCHEME, "a=7")["values"] == catalogue.find(SCHEME).defaults | {"a": 7}


def test_values_may_follow_an_option(answer, handbook):
    assert json.loads(handbook("calc", SCHEME, "n=4", "--json", "a=7")[1]) == answer(
        "calc", SCHEME, "n=4", "a=7"
    )


@pytest.mark.parametrize(
    ("word", "si"),
    [
        ("a=3m", 3),
        ("a=10ft", 3.048),
        ("h=2500 mm", 2.5),
        ("F=9cm2", 9e-4),
        ("F=9cm²", 9e-4),
        ("F=1in^2", 0.0254**2),
        ("E=29000ksi", 199.948e9),
        ("E=2.1e5N/mm2", 2.1e11),
        ("E=210gpa", 2.1e11),
        ("E=2.1×10^11", 2.1e11),
        ("P=5KN", 5e3),
        ("P=2tf", 19613.3),
        ("m=0.2t", 200),
        ("n=4.0", 4),
    ],
)
def test_units(answer, word, si):
    assert answer("calc", SCHEME, word)["values"][word[0]] == pytest.approx(si, rel=1e-6)


@pytest.mark.parametrize("command", ["calc", "forces", "spectrum", "export"])
@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("a=3kg", "wrong dimension"),
        ("F=9cm", "wrong dimension"),
        ("P=100lb", "lbf"),
        ("a=3zorks", "unknown unit"),
        ("m=2ton", "ambiguous"),
        ("a=1,5", "ambiguous"),
        ("n=2.5", "whole number"),
        ("n=nan", "whole number"),
        ("n=0", "starts at n = 1"),
        ("n=1e99", "limit"),
        ("a=0", "positive"),
        ("h=-2", "positive"),
        ("h=−2", "positive"),
        ("E=inf", "finite"),
        ("E=nan", "finite"),
        ("E=1e999", "finite"),
        ("a=", "finite"),
        ("a=1e-300", "limits"),
        ("e=2e11", "did you mean 'E'"),
        ("F.botom=1", "did you mean 'F.bottom'"),
        ("a=1 a=2", "twice"),
        ("a 3", "name=value"),
    ],
)
def test_bad_values(refusal, command, words, cause):
    assert cause in refusal(
        command, "equilateral-frame" if "n=0" in words else "pratt-through", *words.split()
    )


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("calc prat-through", "did you mean 'pratt-through'"),
        ("show Pratt", "did you mean 'pratt-through'"),
        ("show pratt-through deflection.unifrom", "did you mean 'deflection.uniform'"),
        ("forces pratt-through --load unifrom", "did you mean 'uniform'"),
        ("forces pratt-through --at L[99]", "unknown joint"),
        ("forces pratt-through --json --csv", "not both"),
        ("forces pratt-through n=1e25", "limit"),
        ("spectrum pratt-through n=2000", "limit"),
        ("calc pratt-through --jsn", "unrecognized"),
        ("calc .", "directory"),
        ("calc none.toml", "none.toml: cannot be read"),
        ("calc " + "x" * 300, "unknown scheme"),
    ],
)
def test_bad_arguments(refusal, words, cause):
    assert cause in refusal(*words.split())


@pytest.mark.parametrize("command", ["calc", "forces", "spectrum", "export"])
def test_a_mechanism_names_the_nearest_valid_n(refusal, command):
    message = refusal(command, "triple-lattice-girder", "n=5")
    assert "mechanism" in message
    assert "nearest valid n is n = 4 or n = 6" in message


def test_calc_answers_at_any_n(answer):
    small, large = (
        answer("calc", "pratt-through", n)["results"]["deflection.uniform"] for n in ("n=1e24", "n=1e25")
    )
    assert large / small == pytest.approx(1e4)


def test_a_bad_value_ends_the_process_with_2_and_no_traceback():
    done = subprocess.run(
        [sys.executable, "-m", "handbook", "calc", SCHEME, "a=0"], capture_output=True, text=True
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr == "handbook: error: a = 0 must be positive: greater than zero\n"


def test_calc_loads_no_heavy_library():
    code = "import sys; from handbook.interface.cli import main; print(main(sys.argv[1:]), *sys.modules)"
    out = subprocess.check_output([sys.executable, "-c", code, "calc", SCHEME, *WORDS, "--json"], text=True)
    status, *modules = out.splitlines()[-1].split()
    assert status == "0"
    assert not {"numpy", "scipy", "sympy", "flint", "pint"} & set(modules)


@pytest.mark.parametrize(("name", "load"), [(SCHEME, "point"), ("spatial-cantilever", "uniform")])
def test_forces_agree_with_the_stiffness_method(answer, handbook, name, load):
    words = ["forces", name, "n=4", "P=5e4", "--load", load]
    expected, found = reference(name, {"n": 4, "P": 5e4}).loaded(load), answer(*words)
    forces = pytest.approx(expected.forces, abs=1e-4)
    assert [bar["force"] for bar in found["bars"]] == forces
    assert [x["force"] for x in found["reactions"]] == pytest.approx(expected.reactions, abs=1e-4)
    moved = np.ravel([joint["displacement"] for joint in found["joints"]])
    assert moved == pytest.approx(expected.displacements, abs=1e-11)
    assert found["largest"]["compression"]["force"] == pytest.approx(expected.forces.min())
    assert [
        float(row["force_N"]) for row in csv.DictReader(handbook(*words, "--csv")[1].splitlines())
    ] == forces
    header, *rows = handbook(*words)[1].split("\n\n")[2].splitlines()
    assert header.endswith("force, kN")
    assert [float(row.split()[-1]) for row in rows] == pytest.approx(
        expected.forces / 1e3, rel=1e-5, abs=1e-7
    )


def test_a_load_on_any_joint(answer):
    at_joint, case = (
        answer("forces", "pratt-through", *words) for words in (["--at", "l[4]"], ["--load", "Point"])
    )
    assert at_joint["bars"] == case["bars"]


def test_spectrum(answer, handbook):
    found, expected = answer("spectrum", SCHEME, *WORDS), reference(SCHEME, GIVEN).frequencies
    assert found["frequencies"] == pytest.approx(expected)
    assert found["hertz"] == pytest.approx(expected / (2 * np.pi))
    assert f"{expected[0]:.6g}" in handbook("spectrum", SCHEME, *WORDS)[1]
    both = answer("spectrum", SCHEME, *WORDS, "--all-directions")
    assert both["motion"] == "xy"
    assert both["frequencies"][0] < expected[0]
