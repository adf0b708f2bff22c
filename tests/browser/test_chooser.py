import math
import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from handbook.model import catalogue
from tests.assessed import assessed, assessment

TERMS = {"v": 3, "span": 36, "depth": 3.5, "panel": 3, "W": 360e3, "E": 2e11, "density": 7800}
RANKING = """items => items.map(item => ({
  id: item.dataset.scheme, link: item.querySelector('a').href, ranked: !!item.querySelector('.place'),
  ...Object.fromEntries([...item.querySelectorAll('[data-measure]')]
    .map(box => [box.dataset.measure, Number(box.querySelector('data').value)])) }))"""


def ranking(tool):
    return tool.page.locator(".ranking li").evaluate_all(RANKING)


def inputs_of(row):
    return dict(parse_qsl(urlsplit(row["link"]).query))


@pytest.mark.parametrize("family", dict.fromkeys(scheme.category for scheme in catalogue.schemes()))
def test_a_family_is_ranked_by_designs_that_pass_and_its_links_open_them(visit, family):
    tool = visit("chooser/", TERMS | {"family": family})
    rows = ranking(tool)
    members = {s.id for s in catalogue.schemes() if s.category == family}
    assert {row["id"] for row in rows} == members - {"pyramid", "rectangular-cover"}  # no load per length
    designs = [row for row in rows if row["ranked"]]
    assert [row["weight"] for row in designs] == pytest.approx(sorted(row["weight"] for row in designs))
    for row in designs:
        found = assessed(row["id"], inputs_of(row))
        assert found["verdicts"]["overall"] == "pass"
        assert (found["span"], found["depth"], abs(sum(found["loads"]["uniform"]))) == pytest.approx(
            (36, 3.5, 360e3)
        )
        shown = row["weight"], row["sag"], row["frequency"] / math.tau
        sag = abs(found["deflections"]["total"]["largest"]["moved"])
        assert shown == pytest.approx((found["mass"], sag, found["hertz"][0]), rel=1e-8)
    for criterion, sign in (("frequency", -1), ("sag", 1)):
        tool.enter({"by": criterion})
        scores = [sign * row[criterion] for row in ranking(tool) if row["ranked"]]
        assert scores == pytest.approx(sorted(scores), rel=1e-8)
    assert not tool.scrolls_sideways()
    tool.page.wait_for_function("[...document.images].every(image => image.naturalWidth > 0)")
    opened = visit(designs[-1]["link"])
    assert opened.data()["mass"] == pytest.approx(designs[-1]["weight"], rel=1e-9)
    expect(opened.page.locator(".notice", has_text="link")).to_have_count(0)


def test_a_scheme_that_cannot_take_the_depth_or_has_no_design_is_not_ranked(visit):
    rows = ranking(visit("chooser/", {"family": "frames"}))
    assert [row["id"] for row in rows if not row["ranked"]] == [rows[-1]["id"]] == ["equilateral-frame"]
    tool = visit("chooser/", TERMS | {"limit": 1e6})
    expect(tool.page.locator(".ranking li").first).to_contain_text(
        "not ranked, as no sections of this series meet"
    )
    expect(tool.page.locator(".best")).to_have_count(0)


def test_the_best_depth_is_one_that_gets_built(visit):
    tool = visit("chooser/", TERMS | {"scheme": "pratt-through"})
    best = {
        x: float(tool.page.locator(f"[data-study={x}] data").get_attribute("value"))
        for x in ("depth", "panels")
    }
    assert 36 / 16 < best["depth"] < 36 / 7
    expect(tool.page.locator(".study .least")).to_have_count(2)

    def weight(**changes):
        return next(
            x["weight"] for x in ranking(visit("chooser/", TERMS | changes)) if x["id"] == "pratt-through"
        )

    assert weight(depth=best["depth"]) <= weight() >= weight(panel=36 / best["panels"])


def test_an_old_link_keeps_its_one_area_and_nothing_is_called_best(visit):
    tool = visit("chooser/", TERMS | {"v": 1, "F": 0.0025, "by": "sag"})
    rows = ranking(tool)
    assert {row["ranked"] for row in rows} == {True, False}
    for row in (rows[0], rows[-1]):
        found = assessed(row["id"], inputs_of(row))
        assert (found["sag"], assessment(row["id"], inputs_of(row)).brief.values.F, list(found["loads"])) == (
            pytest.approx(row["sag"]),
            0.0025,
            ["uniform"],
        )
        assert ("fail" not in found["verdicts"].values()) == row["ranked"]
    expect(tool.page.locator(".best")).to_have_count(0)
    tool.page.get_by_role("button", name="Size the bars").click()
    expect(tool.page.locator(".ranking li").first.locator("[data-measure=weight]")).to_have_class("best")


def test_a_link_restores_the_choice_and_bad_input_clears_it(visit):
    tool = visit("chooser/")
    tool.enter({"family": "roofs", "units": "us", "by": "sag", "span": 60})
    tool.part("studied").select_option("roof-pratt")
    restored = visit(tool.address_with("scheme=roof-pratt"))
    expect(restored.page.locator(".needs-result")).to_have_text(
        tool.page.locator(".needs-result").text_content()
    )
    tool.enter({"W": "much"})
    expect(tool.field("W")).to_have_attribute("aria-invalid", "true")
    assert not ranking(tool)


def test_even_an_old_link_gets_designs_that_carry_the_load_on_one_side(visit):
    tool = visit("chooser/", TERMS | {"v": 2, "gamma": 1.4, "limit": 200})
    expect(tool.field("combinations")).to_have_value(re.compile(r"^1\.4 dead \+ 1\.4 live"))
    expect(tool.field("limit.variable")).to_have_value("200")
    rows = [row for row in ranking(tool) if "one-sided" in catalogue.find(row["id"]).loads]
    assert len(rows) > 3
    for row in rows:
        given = {x: y for x, y in inputs_of(row).items() if x not in ("combinations", "limit.variable")}
        given["w.one-sided"] = 0.95 * float(given.pop("w.uniform"))
        assert assessed(row["id"], given | {"gamma": 1.4})["verdicts"]["bars"] == "pass", row["id"]


def test_roofs_are_sized_for_dead_load_and_uplift_and_fixed_panels_are_flagged(visit):
    tool = visit("chooser/", TERMS | {"family": "roofs", "depth": 7, "G": 60e3, "U": 250e3})
    expect(tool.page.locator("[data-scheme=king-post]")).to_contain_text(
        "are fixed, and far from the wanted 3 m"
    )
    expect(tool.page.locator("[data-scheme=roof-pratt]")).not_to_contain_text("far from")
    best = ranking(tool)[0]
    found = assessed(best["id"], inputs_of(best))
    assert [found["loads"][name][1] for name in ("dead", "uplift")] == pytest.approx([-60e3, 250e3])
    assert found["verdicts"]["overall"] == "pass"
    assert found["groups"]["bottom"]["envelope"]["compression"]["combination"].endswith("wind uplift")
