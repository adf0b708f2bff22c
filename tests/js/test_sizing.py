"""Only the JavaScript picks sections, and Python judges what it has picked."""

import math
from itertools import product

import pytest

from handbook.analysis.assessment import sections
from tests.assessed import assessed
from tests.js.agreement import CALCULATOR, assert_same_assessment

PASSES = {"sag": "pass", "bars": "pass"}


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("warren", {}),
        ("warren", {"limit": 900, "series": "chs"}),
        ("warren", {"span": 30, "depth": 2.5, "n": 10, "w.uniform": 6000, "share": 0.5, "fmin": 5}),
        ("roof-pratt", {"restraint": 5, "series": "rhs-cold", "w.one-sided": 6000}),
        ("spatial-cantilever", {"limit": 600, "code": "aisc", "series": "hss-square"}),
    ],
)
def test_the_pick_passes_and_no_design_near_it_is_lighter(node, name, given):
    given = {"v": 2} | given
    design = node.call(CALCULATOR, "picked", name, given)
    found = assessed(name, given | design)
    passes = PASSES | ({"frequency": "pass"} if "fmin" in given else {})
    assert found["verdicts"] == passes
    assert_same_assessment(node.call(CALCULATOR, "assessment", name, given | design), found)
    listed = [section.name for section in sections.series()[given.get("series", "shs")].sections]
    reach = 2 if len(design) < 4 else 1
    near = (listed[max(0, (k := listed.index(x)) - reach) : k + reach + 1] for x in design.values())
    lighter = 0
    for other in product(*near):
        trial = assessed(name, given | dict(zip(design, other, strict=True)))
        if trial["mass"] < found["mass"] and not math.isclose(trial["mass"], found["mass"]):
            lighter += 1
            assert trial["verdicts"] != passes, other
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
