"""Only the JavaScript picks sections, and Python judges what it has picked."""

import math
from itertools import product

import pytest

from handbook.analysis.assessment import sections
from tests.assessed import assessed
from tests.js.agreement import CALCULATOR, assert_same_assessment
from tests.js.bridge import ScriptError


def is_acceptable(found, given):
    too_slender = any(group["too_slender"] for group in found["groups"].values())
    return found["verdicts"]["overall"] == "pass" and (given.get("slenderness") == "free" or not too_slender)


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("warren", {}),
        ("warren", {"limit": 900, "series": "chs"}),
        ("warren", {"span": 30, "depth": 2.5, "n": 10, "w.uniform": 6000, "share": 0.5, "fmin": 5}),
        ("roof-pratt", {"restraint": 5, "series": "rhs-cold", "w.one-sided": 6000}),
        ("spatial-cantilever", {"limit": 600, "code": "aisc", "series": "hss-square"}),
        ("warren", {"v": 3, "w.uniform": 6000, "w.dead": 2000, "limit.variable": 1500}),
        ("fink", {"v": 3, "w.uniform": 3000, "w.uplift": 2500, "w.wind": 900}),
        ("box-girder", {"v": 3, "slenderness": "free", "w.uniform": 20000}),
    ],
)
def test_the_pick_passes_and_no_design_near_it_is_lighter(node, name, given):
    given = {"v": 2} | given
    design = node.call(CALCULATOR, "picked", name, given)
    found = assessed(name, given | design)
    assert is_acceptable(found, given)
    assert_same_assessment(node.call(CALCULATOR, "assessment", name, given | design), found)
    listed = [section.name for section in sections.series()[given.get("series", "shs")].sections]
    reach = 2 if len(design) < 4 else 1
    near = (listed[max(0, (k := listed.index(x)) - reach) : k + reach + 1] for x in design.values())
    lighter = 0
    for other in product(*near):
        trial = assessed(name, given | dict(zip(design, other, strict=True)))
        if trial["mass"] < found["mass"] and not math.isclose(trial["mass"], found["mass"]):
            lighter += 1
            assert not is_acceptable(trial, given), other
    assert lighter > 5


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("x-braced", {}),
        ("x-braced", {"fmin": 6}),
        ("portal-fixed", {"limit": 2000}),
        ("warren-two-span", {"settlement.B": 0.03, "temperature.top": 30}),
    ],
)
def test_the_pick_for_an_indeterminate_truss_passes_with_little_to_spare(node, name, given):
    given = {"v": 2} | given
    found = assessed(name, given | node.call(CALCULATOR, "picked", name, given))
    assert set(found["verdicts"].values()) == {"pass"}
    sag = found["governing"]
    utilisations = [
        abs(sag["moved"]) * sag["limit"] / sag["length"],
        given.get("fmin", 0) / found["hertz"][0],
        *(group["utilisation"] for group in found["groups"].values()),
    ]
    assert max(utilisations) > 0.8


@pytest.mark.parametrize(
    ("name", "given"), [("box-girder", {"v": 2, "b": 1.2}), ("double-lattice-thrust", {"v": 3, "depth": 5})]
)
def test_the_pick_makes_the_whole_truss_stable_with_little_to_spare(node, name, given):
    found = assessed(name, given | node.call(CALCULATOR, "picked", name, given))
    assert found["verdicts"]["overall"] == "pass"
    assert 10 <= found["alpha_cr"] < 11.5


@pytest.mark.parametrize(
    ("name", "given", "reason"),
    [
        ("double-lattice-thrust", {"v": 2}, "keep the whole truss stable"),
        ("warren", {"v": 3, "combinations": "1.4 dead"}, "no combination holds the load uniform"),
    ],
)
def test_nothing_is_picked_that_would_not_be_ok(node, name, given, reason):
    with pytest.raises(ScriptError, match=reason):
        node.call(CALCULATOR, "picked", name, given)


def test_the_pick_keeps_to_the_usual_slenderness_unless_that_is_lifted(node):
    given = {"v": 3, "w.uniform": 500}
    limited, free = (
        assessed("fink", given | node.call(CALCULATOR, "picked", "fink", given | {"slenderness": choice}))
        for choice in ("limited", "free")
    )
    assert limited["groups"]["bottom"]["slenderness"] <= 300 < free["groups"]["bottom"]["slenderness"]
    assert free["mass"] < limited["mass"]
