"""The headline numbers are those of the real truss."""

import json

import numpy as np
import pytest

from handbook.analysis.pipeline.lookup import results
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.loading import total
from handbook.verification.checks.reference import Reference
from tests.assessed import assessed, assessment, reaction_sum

OLD_LINK = {"v": 1}


def test_a_frame_sways_and_a_girder_loses_a_little():
    frame = assessed("portal-frame", OLD_LINK)
    assert (round(frame["hertz"][0], 2), frame["modes"][0]) == (2.44, "sway")
    girder = assessed("warren", {"span": 30, "depth": 3, "n": 10, "F": "30cm2", "m": 435, "fmin": "5 Hz"})
    assert girder["hertz"][0] == pytest.approx(4.96, abs=0.006)
    assert (girder["modes"][0], girder["verdicts"]["frequency"]) == ("vertical", "fail")


def test_the_tips_of_an_overhang_carry_half_a_panel():
    scheme = catalogue.find("pratt-overhangs")
    formula = results(scheme, resolve(scheme)).numbers["deflection.uniform-per-length"]
    found = assessment(scheme, OLD_LINK)
    joint, _ = found.structure.truss.probes["deflection"]
    assert formula == pytest.approx(-found.result.joints[joint].displacement[1])
    assert formula == pytest.approx(0.03772, abs=5e-6)


def test_a_support_takes_its_share():
    found = assessed("pratt-through", {"span": "24m", "w.uniform": "10kN/m", "density": 0})
    assert [x["force"] for x in found["reactions"]] == pytest.approx([0, 120e3, 120e3])


def test_the_verdict_is_on_the_joint_that_sags_most():
    found = assessed("double-lattice-thrust", OLD_LINK | {"n": 4, "P": 4000 / 3 * 39 / 9})
    assert (round(found["sag"], 4), found["verdicts"]["sag"]) == (0.1647, "fail")


def test_an_overhang_is_judged_against_its_own_length():
    found = assessed("pratt-overhangs", {"density": 0, "limit": 400})
    assert found["sag"] < 24 / 400
    assert (found["governing"]["length"], found["verdicts"]["sag"]) == (6, "fail")


def test_a_chord_reports_both_its_signs():
    top = assessed("gerber-three-span", OLD_LINK)["groups"]["top"]
    assert top["tension"] >= 233e3
    assert top["compression"] == pytest.approx(-300e3)


@pytest.mark.parametrize(
    ("name", "given", "kind"),
    [
        ("tower-k", {}, "sway"),
        ("triangular-girder", {"b": 0.5}, "sideways"),
        ("cantilever-pratt", {}, "vertical"),
    ],
)
def test_the_kind_of_the_first_mode(name, given, kind):
    assert assessed(name, given)["modes"][0] == kind


def test_a_mast_has_a_twisting_mode():
    assert assessed("triangular-mast")["modes"][:3] == ["sway", "sway", "twisting"]


@pytest.mark.parametrize("name", catalogue.ids())
def test_every_scheme_agrees_with_the_stiffness_method(name):
    found = assessment(name)
    structure, reference = found.structure, Reference(found.structure)
    truss, size = structure.truss, structure.truss.dimension
    solved = reference.under(total(case for _, case in found.applied))
    assert abs(found.largest.moved) == pytest.approx(
        np.abs(solved.displacements[truss.scheme.direction.axis :: size]).max(), rel=1e-7
    )
    for group, row in found.checks.groups.items():
        forces = [0, *(x for bar, x in zip(truss.bars, solved.forces, strict=True) if bar.group == group)]
        assert (row.tension, row.compression) == pytest.approx(
            (max(forces), min(forces)), abs=1e-7 * solved.largest
        )
    # Own weight and load press down with just the mass that vibrates.
    roots = np.sqrt(np.repeat(-solved.loads[size - 1 :: size] / 9.80665, size))
    eigenvalues = np.linalg.eigvalsh(
        roots[:, None] * reference.model.flexibility(np.arange(len(roots))) * roots
    )
    assert found.hertz == pytest.approx(eigenvalues[:-7:-1] ** -0.5 / (2 * np.pi), rel=1e-6)


@pytest.mark.parametrize("name", ["portal-frame", "crane-jib"])
def test_m_means_what_it_does_in_spectrum_and_dunkerley_bounds_it(handbook, name):
    hertz = assessed(name, {"n": 5, "m": 321})["hertz"]
    assert hertz == pytest.approx(
        json.loads(handbook("spectrum", name, "n=5", "m=321", "--all-directions", "--json")[1])["hertz"][:6]
    )
    scheme = catalogue.find(name)
    bound = results(scheme, resolve(scheme, {"n": 5, "m": 321})).numbers[
        f"frequency.dunkerley-{'xyz'[: scheme.dimension]}"
    ]
    assert 0.5 < bound / (2 * np.pi * hertz[0]) < 1


def test_only_the_named_loads_act_except_in_an_old_link():
    given = {"P.point": 1000, "density": 0}
    assert reaction_sum(assessed("warren", given), 1) == pytest.approx(1000)
    assert reaction_sum(assessed("warren", given | OLD_LINK), 1) == pytest.approx(1000 + 7500 * 24)


def test_each_title_says_what_it_assumes(handbook):
    titles = {x["id"]: x["title"] for x in json.loads(handbook("show", "tower-k", "--json")[1])["formulas"]}
    assert titles["frequency.lower"].endswith("(equal masses, horizontal motion along x only)")
    assert titles["frequency.dunkerley-xy"].endswith("(equal masses, all directions)")
    assert titles["deflection.uniform"].endswith("(P on each loaded joint)")
    assert titles["deflection.uniform-per-length"].endswith("(w per length, P = wh)")
    assert "bar 1 only" in titles["force.windward-leg.point"]
    assert "vertical motion only" in handbook("calc", "warren")[1]


def test_the_foot_of_a_fixed_leg_is_no_span():
    found = assessed(catalogue.find("portal-fixed"))
    assert found["governing"]["length"] == found["span"]
