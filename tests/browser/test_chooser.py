import pytest
from playwright.sync_api import expect

from handbook import catalogue
from handbook.checks.reference import Reference
from handbook.pipeline.lookup import results
from handbook.scheme.values import resolve
from handbook.truss.structure import Structure

TERMS = {"span": 30, "depth": 2.5, "panel": 3, "W": 300e3, "F": 0.004, "E": 2e11, "density": 7800}
RANKING = """items => items.map(item => ({
  id: item.dataset.scheme, link: item.querySelector('a').href, ranked: !!item.querySelector('.place'),
  ...Object.fromEntries([...item.querySelectorAll('[data-measure]')]
    .map(box => [box.dataset.measure, Number(box.querySelector('data').value)])) }))"""


def ranking(tool):
    return tool.page.locator(".ranking li").evaluate_all(RANKING)


def pratt(n=10, h=2.5):
    scheme = catalogue.find("pratt-through")
    given = {
        "n": n,
        "a": 30 / n,
        "h": h,
        "P": 300e3 / n,
        "F": 0.004,
        "E": 2e11,
        "m": 300e3 / 9.80665 / (2 * n),
    }
    values = resolve(scheme, given)
    return Structure.of(scheme, values)


def sag(structure):
    return -Reference(structure).loaded("uniform").displacements[1::2].min()


@pytest.mark.parametrize("family", dict.fromkeys(scheme.category for scheme in catalogue.schemes()))
def test_a_family_is_ranked_and_its_links_carry_the_inputs(visit, family):
    tool = visit("chooser/", TERMS | {"family": family})
    assert {row["id"] for row in ranking(tool)} == {s.id for s in catalogue.schemes() if s.category == family}
    for criterion, sign in (("weight", 1), ("frequency", -1), ("sag", 1)):
        tool.enter({"by": criterion})
        scores = [sign * row[criterion] for row in ranking(tool) if row["ranked"]]
        assert scores == pytest.approx(sorted(scores), rel=1e-8)
    assert not tool.scrolls_sideways()
    tool.page.wait_for_function("[...document.images].every(image => image.naturalWidth > 0)")
    last = ranking(tool)[-1]
    opened = visit(last["link"])
    found = opened.results()
    if found["deflection.uniform"] != pytest.approx(last["sag"], rel=0.01):
        expect(opened.part("summary")).to_contain_text(f"more than C: {last['sag'] * 1e3:.4g}")
    assert found["frequency.lower"] == pytest.approx(last["frequency"], rel=1e-9)
    expect(opened.field("span")).to_have_value("30")
    expect(opened.page.locator(".notice", has_text="link")).to_have_count(0)


def test_the_terms_are_those_that_the_page_states(visit):
    row = next(row for row in ranking(visit("chooser/", TERMS)) if row["id"] == "pratt-through")
    structure = pratt()
    numbers = results(structure.truss.scheme, structure.values).numbers
    assert row["sag"] == pytest.approx(sag(structure), rel=1e-9)
    assert row["frequency"] == pytest.approx(numbers["frequency.lower"], rel=1e-9)
    assert row["weight"] == pytest.approx(sum(structure.lengths) * 0.004 * 7800, rel=1e-9)


def test_a_scheme_that_cannot_take_the_depth_is_not_ranked(visit):
    rows = ranking(visit("chooser/", {"family": "frames"}))
    assert [row["id"] for row in rows if not row["ranked"]] == [rows[-1]["id"]] == ["equilateral-frame"]


def test_the_best_depth_and_panel_count_are_marked(visit):
    tool = visit("chooser/", TERMS)
    tool.part("studied").select_option("pratt-through")
    best = {
        x: float(tool.page.locator(f"[data-study={x}] data").get_attribute("value"))
        for x in ("depth", "panels")
    }
    sags = [sag(pratt(h=best["depth"] * factor)) for factor in (0.999, 1, 1.001)]
    assert sags[1] == min(sags)
    assert best["panels"] == min(range(3, 21), key=lambda n: sag(pratt(n)))
    expect(tool.page.locator(".study .least")).to_have_count(2)


def test_a_link_restores_the_choice_and_bad_input_clears_it(visit):
    tool = visit("chooser/")
    tool.enter({"family": "roofs", "units": "us", "by": "weight", "span": 60})
    tool.part("studied").select_option("roof-pratt")
    restored = visit(tool.address_with("scheme=roof-pratt"))
    assert (
        restored.page.locator(".needs-result").inner_text() == tool.page.locator(".needs-result").inner_text()
    )
    tool.enter({"W": "much"})
    expect(tool.field("W")).to_have_attribute("aria-invalid", "true")
    assert not ranking(tool)
