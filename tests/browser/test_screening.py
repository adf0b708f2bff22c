"""Sections, and the button that picks the lightest. test_every_scheme.py checks the figures themselves."""

import math
from itertools import product

import pytest
from playwright.sync_api import expect

from handbook.analysis.assessment import sections
from tests.assessed import assessed, one_area

PASSES = {"sag": "pass", "bars": "pass"}


def picked(tool):
    tool.pick()
    return tool.sections()


def test_nothing_passes_until_buckling_is_known_and_the_list_loads_on_demand(visit):
    tool = visit("schemes/pratt-through/", one_area())
    fetched = "performance.getEntriesByType('resource').some(x => x.name.endsWith('sections.json'))"
    assert not tool.page.evaluate(fetched)
    expect(tool.card("bars")).to_contain_text("buckling not checked")
    expect(tool.part("drawing").locator(".used-unknown")).to_have_count(1)
    tool.enter({"I": 50})
    expect(tool.card("bars").locator(".fail")).to_be_visible()
    expect(tool.part("drawing").locator(".used-3")).to_have_count(1)
    design = picked(tool)
    expect(tool.card("bars")).to_contain_text("if held sideways at every joint")
    expect(tool.part("drawing").locator(".used-3, .used-unknown")).to_have_count(0)
    restored = visit(tool.address_with("section.top"))
    assert restored.data() == pytest.approx(tool.data())
    expect(restored.part("groups")).to_contain_text(design["section.top"])
    tool.enter({"section.top": "SHS 200x5"})
    expect(tool.card("bars")).to_contain_text("a wall buckles locally")
    tool.part("clear").click()
    expect(tool.field("F")).to_be_visible()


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
def test_the_pick_passes_and_no_design_near_it_is_lighter(visit, name, given):
    given = {"v": 2} | given
    tool = visit(f"schemes/{name}/", given)
    design = picked(tool)
    found = assessed(name, given | design)
    passes = PASSES | ({"frequency": "pass"} if "fmin" in given else {})
    assert (found["verdicts"], found["mass"]) == (passes, pytest.approx(tool.data()["mass"]))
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
    ("given", "message"),
    [
        ({"w.uniform": 5e6}, "holds the group"),
        ({"limit": 1e6}, "sag limit"),
        ({"fmin": 90}, "least frequency"),
        ({"E": 11e9}, "for steel"),
    ],
)
def test_where_nothing_can_be_picked_it_says_why(visit, given, message):
    tool = visit("schemes/warren/", {"v": 2} | given)
    tool.part("pick").click()
    expect(tool.part("summary")).to_contain_text(message)
    expect(tool.part("clear")).to_be_hidden()
