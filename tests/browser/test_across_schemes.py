"""The gallery filters the schemes, and a table compares the girders."""

import pytest
from playwright.sync_api import expect

from handbook.analysis.surveys.rules import split
from handbook.publishing.site.comparisons import GIRDERS
from tests.schemes import listed


def cards(page):
    return page.locator(".gallery > a:visible").evaluate_all("x => x.map(a => a.pathname.split('/').at(-2))")


def test_the_gallery_filters_by_name_and_kind(visit):
    tool = visit("")
    everything = cards(tool.page)
    for typed, found in [
        ("King rod", "king-post"),
        ("Балтимор", "baltimore"),
        ("неразрезная трехпролетная", "warren-three-span"),
    ]:
        tool.enter({"name": typed})
        assert cards(tool.page) == [found]
    tool.enter({"name": "pratt", "kind": "family-cantilevers"})
    assert cards(tool.page) == ["cantilever-pratt"]
    tool.enter({"name": "<b>vierendeel"})
    expect(tool.part("count")).to_have_text("No schemes.")
    expect(tool.page.get_by_role("link", name="what is not covered")).to_be_in_viewport()
    tool.enter({"name": "", "kind": ""})
    assert cards(tool.page) == everything


def numbers(page):
    return [float(x) for x in page.locator('[data-part="table"] td').all_inner_texts()]


def test_the_live_table_of_girders_opens_with_the_printed_numbers(visit):
    printed = numbers(visit("girders/", ready=False, java_script_enabled=False).page)
    assert len(printed) == 4 * len(GIRDERS)
    assert numbers(visit("girders/").page) == printed


def test_the_girders_follow_the_fields(visit):
    tool = visit("girders/")
    tool.enter({"n": 7, "span": 21, "depth": 2, "web": 6})
    found = tool.page.locator('data[data-name="web"]').evaluate_all("x => x.map(d => Number(d.value))")
    given = {"n": 7, "a": 3, "h": 2, "E": 210e9, "w": 10e3, "chords": 30e-4, "web": 6e-4}
    assert found == pytest.approx([split(*listed(name), **given).web for name in GIRDERS], rel=1e-9)
    expect(tool.page.get_by_role("button", name="n odd")).to_have_attribute("aria-pressed", "true")
    tool.enter({"n": 1})
    expect(tool.part("table")).to_contain_text("No result")
