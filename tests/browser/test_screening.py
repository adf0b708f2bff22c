"""A reader chooses sections or has them picked. tests/js checks the figures and the designs."""

import pytest
from playwright.sync_api import expect

from handbook.analysis.assessment.combinations import COMBINATIONS
from handbook.analysis.assessment.verdict import LEFT_OUT
from tests.assessed import assessed, one_area


def test_nothing_passes_until_buckling_is_known_and_the_list_loads_on_demand(visit):
    tool = visit("schemes/pratt-through/", one_area() | {"colour": "utilisation"})
    fetched = "performance.getEntriesByType('resource').some(x => x.name.endsWith('sections.json'))"
    assert not tool.page.evaluate(fetched)
    expect(tool.card("bars")).to_contain_text("choose a section for the top chord")
    expect(tool.part("diagram").locator(".used-unknown")).to_have_count(1)
    tool.enter({"I": 50})
    expect(tool.card("bars").locator(".fail")).to_be_visible()
    expect(tool.part("diagram").locator(".used-3")).to_have_count(1)
    tool.pick()
    design = tool.sections()
    expect(tool.card("verdict")).to_contain_text("held out of its plane at every joint")
    expect(tool.part("diagram").locator(".used-3, .used-unknown")).to_have_count(0)
    restored = visit(tool.address_with("section.top"))
    assert restored.unfold().data() == pytest.approx(tool.data())
    expect(restored.part("groups")).to_contain_text(design["section.top"])
    tool.enter({"section.top": "SHS 200x5"})
    expect(tool.card("bars")).to_contain_text("the wall of the top chord buckles locally")
    tool.part("clear").click()
    expect(tool.field("F")).to_be_visible()


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"w.uniform": 5e6}, "holds the group"),
        ({"limit": 1e6}, "deflection limits"),
        ({"fmin": 90}, "minimum frequency"),
        ({"E": 11e9}, "for steel"),
    ],
)
def test_where_nothing_can_be_picked_it_says_why(visit, given, message):
    tool = visit("schemes/warren/", {"v": 2} | given)
    tool.part("pick").click()
    expect(tool.part("pick-notice")).to_contain_text(message)
    expect(tool.part("pick-notice")).to_be_in_viewport()
    expect(tool.part("clear")).to_be_hidden()


def test_the_combinations_follow_the_code_until_they_are_edited_and_a_link_keeps_them(visit):
    tool = visit("schemes/warren/")
    expect(tool.card("verdict")).to_contain_text("OK; ")
    expect(tool.page.locator(".left-out")).to_contain_text("; ".join(LEFT_OUT))
    tool.enter({"code": "aisc"})
    expect(tool.field("combinations")).to_have_value("\n".join(COMBINATIONS["aisc"]))
    expect(tool.field("E")).to_have_value("199.948")
    expect(tool.part("groups")).to_contain_text("ASCE 7-16")
    assert "combinations" not in tool.address_with("code=aisc")
    tool.enter({"combinations": "1.2 dead + 3 <b>"})
    expect(tool.field("combinations")).to_have_attribute("aria-invalid", "true")
    expect(tool.card("verdict")).to_have_count(0)
    tool.enter({"combinations": "1.2 dead + 3 live\n1.4 dead", "code": "en"})
    expect(tool.card("verdict")).to_contain_text("Fails; ")
    expected = assessed("warren", {"v": 3, "combinations": "1.2 dead + 3 live"})["groups"]["top"]
    restored = visit(tool.address_with("code=en"))
    assert restored.data()["top utilisation"] == pytest.approx(expected["utilisation"])


def test_uplift_on_a_roof_shows_at_the_supports_and_fails_the_ties(visit):
    tool = visit("schemes/roof-pratt/")
    tool.enter({"q.uplift": 1.6})
    expect(tool.card("reactions")).to_contain_text("Uplift at A, B")
    expect(tool.card("verdict")).to_contain_text("Fails; ")
    expect(tool.part("groups")).to_contain_text("1 dead + 1 self-weight + 1.5 wind uplift")
    tool.pick()
    expect(tool.card("verdict")).to_contain_text("OK; ")


def test_an_old_link_shows_its_buckling_shape_and_is_saved_as_it_was(visit):
    tool = visit("schemes/box-girder/", {"v": 2, "b": 0.6}).unfold()
    expect(tool.card("verdict")).to_contain_text("Fails; the stability of the whole truss governs")
    expect(tool.part("summary")).to_contain_text("keeps the default sections of release 1.1.0")
    expect(tool.part("buckling").locator(".deflected")).to_have_count(1)
    tool.enter({"b": 2.4})
    expect(tool.card("verdict")).to_contain_text("needs a second-order analysis")
    assert visit(tool.address_with("b=2.4")).data()["alpha_cr"] == pytest.approx(8.420, abs=1e-3)


def test_timber_asks_for_its_own_sections(visit):
    tool = visit("schemes/king-post/")
    tool.pick()
    tool.unfold().page.select_option("#in-material", label="Softwood, 11 GPa")
    expect(tool.part("summary")).to_contain_text("needs its own sections")
    expect(tool.field("section.top")).to_be_visible()
    tool.enter({"section.top": "2x4 timber"})
    expect(tool.field("section.top")).to_have_attribute("aria-invalid", "true")
    tool.enter({f"section.{group}": "flat 200x150" for group in ("bottom", "top", "struts", "post")})
    expect(tool.card("verdict")).to_contain_text("only steel bars get a verdict by a code")
    assert tool.data()["top euler"] > 0
