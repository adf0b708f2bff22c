"""The address is the whole state of the calculator, on both of its pages."""

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import READY

PRATT = "schemes/pratt-through/"


def go_to(tool, url):
    tool.page.goto(url)
    tool.page.wait_for_function(READY)


def test_inputs_of_another_scheme_are_only_offered(visit, address):
    tool = visit("schemes/warren/")
    tool.enter({"span": 30, "n": 10, "w.uniform": 7, "weight": "off"})
    go_to(tool, f"{address}{PRATT}?v=2&span=20")
    expect(tool.part("notices")).to_be_empty()
    go_to(tool, address + PRATT)
    expect(tool.field("span")).to_have_value("24")
    expect(tool.part("notices")).to_contain_text("“Warren truss”: span 30 m, overall depth 2 m, load 7 kN/m")
    tool.page.get_by_role("button", name="Use them").click()
    restored = visit(tool.address_with("span=30"))
    assert [restored.field(name).input_value() for name in ("depth", "n", "w.uniform")] == ["2", "10", "7"]
    expect(restored.part("conversions")).to_contain_text("Self-weight is left out")


def test_neither_snow_nor_a_load_factor_is_offered_to_a_tower(visit, address):
    tool = visit("schemes/fink/", {"v": 2, "gamma": 1, "w.uniform": 900})
    tool.enter({"fy": 275})
    go_to(tool, f"{address}schemes/tower-k/")
    before = [tool.field(name).input_value() for name in ("span", "w.uniform", "factors")]
    tool.page.get_by_role("button", name="Use them").click()
    expect(tool.field("fy")).to_have_value("275")
    assert [tool.field(name).input_value() for name in ("span", "w.uniform", "factors")] == before


def test_back_and_forward_bring_the_form_with_them(visit):
    tool = visit(PRATT)
    tool.field("span").fill("31")
    tool.page.locator("#more .headerlink").dispatch_event("click")
    tool.field("span").fill("40")
    tool.add_load("[data-shape=point]")
    tool.address_with("P.1")
    tool.page.go_back()
    expect(tool.field("span")).to_have_value("31")
    expect(tool.field("P.1")).to_have_count(0)
    assert "span=31" in tool.page.url
    tool.page.go_forward()
    expect(tool.field("span")).to_have_value("40")
    expect(tool.field("P.1")).to_have_value("10")


def test_a_hoist_goes_from_the_page_of_forces_to_the_scheme_and_back(visit):
    tool = visit("schemes/fink/forces/")
    tool.add_load("[data-shape=joint]")
    tool.enter({"P.1": 60, "at.1": "l[2]"})
    expect(tool.card("verdict")).to_contain_text("Fails")
    before = tool.data()
    for link in ("Back to the formulas", "Bar forces"):
        with tool.page.expect_navigation(
            url=lambda url, left=tool.page.url: url.split("?")[0] != left.split("?")[0]
        ):
            tool.page.locator("article").get_by_role("link", name=link).first.click()
        tool.page.wait_for_function(READY)
        assert tool.unfold().data() == pytest.approx(before)
