"""The calculator's tables of bars and joints, its camber and its study of depths."""

import numpy as np
import pytest

from handbook.model.truss.loading import LoadCase
from handbook.verification.checks.reference import Reference
from tests.assessed import assessed, assessment
from tests.js.agreement import CALCULATOR

LINK = {
    "v": 3,
    "w.uniform": 6000,
    "w.dead": 2500,
    "shape.1": "point",
    "P.1": 2e4,
    "position.1": 7,
    "kind.1": "wind",
}


@pytest.mark.parametrize("name", ["pratt-through", "pratt-two-span", "fink"])
def test_the_camber_cancels_the_dead_load_and_a_share_of_the_live_load(node, name):
    joints = node.call(CALCULATOR, "tables", name, LINK | {"precamber": 0.3})["joints"]
    cancelled = assessment(name, {"v": 3, "w.uniform": 0.3 * 6000, "w.dead": 2500}).result.joints
    assert [x["Camber"] for x in joints] == pytest.approx([-x.displacement[1] for x in cancelled], abs=1e-12)


def test_the_tables_hold_every_joint_and_the_envelope_of_every_bar(node):
    shown, found = node.call(CALCULATOR, "tables", "pratt-through", LINK), assessment("pratt-through", LINK)
    np.testing.assert_allclose(
        [[x[label] for label in ("x", "y", "Δx", "Δy")] for x in shown["joints"]],
        [
            [*place, *x.displacement]
            for place, x in zip(found.structure.joints, found.result.joints, strict=True)
        ],
        atol=1e-12,
    )
    assert max(x["Worst Δ"] for x in shown["joints"]) == pytest.approx(
        found.checks.deflections["total"].largest.moved
    )
    members = sorted(member for group in found.checks._members.values() for member in group)
    np.testing.assert_allclose(
        [[x["Min"], x["Max"]] for x in shown["bars"]], [[x.least, x.greatest] for x in members], atol=1e-6
    )


def test_the_influence_of_a_load_between_two_chords_is_their_mean(node):
    rows = node.call(CALCULATOR, "tables", "box-girder", {}, 5)["influence"]
    structure = assessment("box-girder", {"v": 3}).structure
    reference, names = Reference(structure), structure.truss.names
    for row in rows:
        joints = [names.index(name) for name in row["Unit load on"].split(" and ")]
        expected = reference.under(LoadCase(dict.fromkeys(joints, (0, 0, -1 / len(joints))))).forces[5]
        assert row[f"Force in {structure.truss.bar_name(5)}"] == pytest.approx(expected, abs=1e-8)
    assert any(" and " in row["Unit load on"] for row in rows)


@pytest.mark.parametrize("name", ["warren", "fink", "roof-trapezoidal-free"])
def test_each_depth_of_the_study_passes_with_the_figures_that_it_shows(node, name):
    designs = [row for row in node.call(CALCULATOR, "depths", name, {"v": 3}) if "Steel weight" in row]
    assert len(designs) > 8
    for row in designs[::4]:
        changes = row["changes"]
        sections = {name: x for name, x in changes.items() if name.startswith("section.")}
        size = {"depth": changes["depth"]} if "depth" in changes else changes
        found = assessed(name, {"v": 3} | size | sections)
        assert found["verdicts"]["overall"] == "pass"
        expected = found["depth"], found["mass"], 2 * np.pi * found["hertz"][0]
        assert [row[x] for x in ("Overall depth", "Steel weight", "First frequency")] == pytest.approx(
            expected
        )


@pytest.mark.parametrize("name", ["pyramid", "rectangular-cover", "box-girder", "pennsylvania"])
def test_every_bar_is_within_reach_of_a_tap(node, name):
    assert node.call(CALCULATOR, "barsOutOfReach", name) == []
