"""A reader chooses sections or has them picked. tests/js checks the figures and the designs."""

import pytest
from playwright.sync_api import expect

from tests.assessed import one_area


def test_nothing_passes_until_buckling_is_known_and_the_list_loads_on_demand(visit):
    tool = visit("schemes/pratt-through/", one_area())
    fetched = "performance.getEntriesByType('resource').some(x => x.name.endsWith('sections.json'))"
    assert not tool.page.evaluate(fetched)
    expect(tool.card("bars")).to_contain_text("buckling not checked")
    expect(tool.part("drawing").locator(".used-unknown")).to_have_count(1)
    tool.enter({"I": 50})
    expect(tool.card("bars").locator(".fail")).to_be_visible()
    expect(tool.part("drawing").locator(".used-3")).to_have_count(1)
    tool.pick()
    design = tool.sections()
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
