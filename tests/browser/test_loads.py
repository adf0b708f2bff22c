"""A reader builds a list of loads. tests/js compares their effects with Python for every scheme."""

import csv

import pytest
from playwright.sync_api import expect

from tests.assessed import assessed
from tests.js.agreement import assert_same_assessment

PRATT = "schemes/pratt-through/"


def test_loads_are_added_typed_in_and_removed_and_the_address_keeps_them(visit):
    tool = visit("schemes/warren/")
    for shape in ("point", "part", "axles"):
        tool.add_load(f"[data-shape={shape}]")
    tool.enter({"w.2": 9, "kind.2": "dead", "axles.3": "30 60,5", "gaps.3": "2,5", "on.3": "uniform-top"})
    for name in ("Remove load 1", "Remove the uniform load on the bottom chord"):
        tool.page.get_by_role("button", name=name).click()
    given = {"shape.2": "part", "w.2": 9e3, "to.2": 12, "kind.2": "dead"}
    given |= {"shape.3": "axles", "axles.3": "30e3,60.5e3", "gaps.3": 2.5, "on.3": "uniform-top"}
    assert_same_assessment(tool.shown(), assessed("warren", given))
    restored = visit(tool.address_with("w.uniform=0"))
    expect(restored.page.locator(".load:visible")).to_have_count(2)
    assert restored.unfold().data() == pytest.approx(tool.data())
    restored.enter({"load": "area"})
    expect(restored.field("q.2")).to_have_value("1.8")
    assert restored.data() == pytest.approx(tool.data())


def test_a_load_that_cannot_act_is_an_error_at_its_field(visit):
    link = {"v": 3, "shape.1": "joint", "P.1": 2e4, "at.1": "L[7]", "shape.2": "triangle", "w.2": 1e3}
    tool = visit(PRATT, link | {"to.2": 20, "shape.3": "axles", "axles.3": "1000,2000", "gaps.3": 3})
    for name, text, marked, message in [
        ("n", "6", "at.1", "no joint L[7]"),
        ("at.1", "", "at.1", "Name a joint"),
        ("span", "18", "to.2", "from 0 m to 18 m"),
        ("from.2", "20", "to.2", "ends where it starts"),
        ("axles.3", "1; 2; 3", "gaps.3", "one distance fewer"),
    ]:
        good = tool.field(name).input_value()
        tool.field(name).fill(text)
        expect(tool.page.locator(f'[id="error-{marked}"]')).to_contain_text(message)
        expect(tool.card("verdict")).to_have_count(0)
        tool.field(name).fill(good)
        expect(tool.card("verdict")).to_have_count(1)


@pytest.mark.parametrize(
    ("link", "marked"),
    [({"v": 2, "acts": "together"}, "at.1"), ({"v": 3, "shape.1": "point", "P.1": 1e3}, "position.1")],
)
def test_a_link_whose_point_load_has_no_place_gives_no_result(visit, link, marked):
    tool = visit(f"{PRATT}forces/", link)
    expect(tool.field(marked)).to_have_attribute("aria-invalid", "true")
    expect(tool.card("verdict")).to_have_count(0)


def test_a_link_may_mix_loads_per_length_and_per_area(visit):
    link = {"v": 3, "w.uniform": 4e3, "q.dead": 500, "spacing": 4, "shape.1": "uniform", "q.1": 250}
    assert_same_assessment(visit(PRATT, link).unfold().shown(), assessed("pratt-through", link))


def test_the_cover_takes_a_load_per_area_and_places_its_reactions(visit):
    tool = visit("schemes/rectangular-cover/")
    tool.enter({"load": "area"})
    expect(tool.field("q.uniform")).to_have_value("1.28")  # 8 kN on 2.5 m by 2.5 m
    tool.enter({"q.uniform": 2})
    expect(tool.part("conversions")).to_contain_text("300 kN")
    expect(tool.part("reactions")).to_contain_text("x 15, y 10, z 0 m")
    assert tool.card("reactions").locator("> span").count() < 5


def test_the_pyramid_says_how_far_apart_its_supports_are(visit):
    tool = visit("schemes/pyramid/", {"v": 2, "span": 10})
    expect(tool.page.get_by_label("Base, corner to far side")).to_have_value("10")
    expect(tool.part("conversions")).to_contain_text("The supports are 11.55 m apart")


def test_the_tables_of_bars_and_joints_go_into_a_file_and_the_camber_is_dimensioned(visit):
    tool, tables = visit(PRATT).unfold(), {}
    for name in ("bars", "joints"):
        with tool.page.expect_download() as download:
            tool.page.click(f"[data-download={name}]")
        lines = download.value.path().read_text(encoding="utf-8-sig").splitlines()
        tables[name] = list(csv.DictReader(lines))
    assert [1e3 * float(row["Force, kN"]) for row in tables["bars"]] == pytest.approx(tool.bar_forces())
    bottom = [row for row in tables["joints"] if row["Joint"].startswith("L")]
    drawn = tool.part("camber").locator("text").all_text_contents()
    assert dict(zip(drawn[1::2], drawn[::2], strict=True)) == {
        f"{row['Joint']} at {row['x, m']}": f"{float(row['Camber, mm']):.3g}" for row in bottom
    }


def test_an_added_load_says_which_way_it_acts_and_a_row_of_axles_is_not_clipped(visit):
    link = {"v": 3, "shape.1": "point", "P.1": -1e4, "position.1": 7}
    link |= {"shape.2": "joint", "P.2": 5e3, "at.2": "L[5]", "along.2": "-y"}
    link |= {"shape.3": "axles", "axles.3": "35e3,145e3,145e3,110e3,110e3", "gaps.3": "4.3,4.3,1.2,1.2"}
    tool = visit("schemes/tower-k/", link, viewport={"width": 360, "height": 740}).unfold()
    expect(tool.page.get_by_label("Load, sideways", exact=True)).to_have_value("-10")
    for text in ("10 kN in all, acting left", "5 kN in all, acting down", "545 kN in all, acting right"):
        expect(tool.part("conversions")).to_contain_text(text)
    assert not tool.clipped_numbers()


def test_the_summary_says_what_it_assumes_of_uplift_and_of_an_area(visit):
    tool = visit("schemes/fink/", {"v": 3, "w.wind": -400, "w.uplift": 900, "I.top": 5e-6})
    expect(tool.card("verdict")).to_contain_text("never together")
    expect(tool.part("summary")).to_contain_text("cm² for top. Enter your own")
    tool.enter({"w.wind": "", "F.top": 20})
    expect(tool.part("summary")).not_to_contain_text("never together")
    expect(tool.part("summary")).not_to_contain_text("No area is given")
