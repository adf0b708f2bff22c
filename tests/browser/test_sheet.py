"""A scheme's page shows one residue class at a time, and a link opens the fold that it points into."""

import pytest
from playwright.sync_api import expect

PRATT = "schemes/pratt-through/"


@pytest.mark.parametrize("width", [560, 940, 1280, 1680])
@pytest.mark.parametrize("name", ["box-girder", "roof-mono-pitch"])
def test_no_formula_is_clipped_on_a_wider_screen(visit, name, width):
    assert visit(f"schemes/{name}/", viewport={"width": width, "height": 900}).clipped() == []


def shown(page, anchor):
    return page.locator(f'[id="{anchor}"] .variant:visible').evaluate_all(
        "x => x.map(v => v.dataset.residue)"
    )


def test_the_switch_follows_the_calculator_and_the_reader(visit):
    tool = visit(PRATT)
    page = tool.page
    assert shown(page, "deflection.uniform-C1") == ["0"]
    expect(page.locator('[id="deflection.uniform"] .exception')).to_be_hidden()
    tool.enter({"n": 3})
    assert shown(page, "deflection.uniform-C1") == shown(page, "force.top-chord.point") == ["1"]
    expect(page.locator('[id="deflection.uniform"] .exception.applies')).to_be_visible()
    expect(page.locator('[id="force.top-chord.point"] .shown:visible')).to_have_text("n odd")
    page.get_by_role("button", name="n even").last.click()
    tool.enter({"span": 30})
    assert shown(page, "deflection.uniform-C1") == ["0"]
    expect(page.get_by_role("button", name="n even").first).to_have_attribute("aria-pressed", "true")


def test_a_mechanism_leaves_a_class_shown(visit):
    tool = visit("schemes/triple-lattice-girder/")
    tool.enter({"n": 4})
    tool.enter({"n": 5})
    assert shown(tool.page, "deflection.uniform-C1") == ["1"]


def test_without_a_script_and_in_print_the_classes_stand_side_by_side(visit):
    wide = {"viewport": {"width": 1000, "height": 800}}
    plain, printed = (
        visit(PRATT, ready=False, java_script_enabled=False, **wide).page,
        visit(PRATT, **wide).page,
    )
    printed.emulate_media(media="print")
    for page in (plain, printed):
        labels = page.locator('[id="deflection.uniform-C1"] .when')
        expect(labels).to_have_text(["n even", "n odd"], use_inner_text=True)
        even, odd = (label.bounding_box() for label in labels.all())
        assert even["x"] < odd["x"] and abs(even["y"] - odd["y"]) < 4
        expect(page.locator(".class-switch").first).to_be_hidden()


@pytest.mark.parametrize(
    "anchor",
    ["frequency.upper-U2", "shift.point-G1", "reaction.b-y.uniform-top-per-length", "symbols", "interval"],
)
def test_a_link_to_something_folded_opens_it(visit, anchor):
    page = visit(f"{PRATT}#{anchor}").page
    expect(page.locator(f'[id="{anchor}"]')).to_be_in_viewport()
    assert not page.locator(f'details:not([open]):is([id="{anchor}"], :has([id="{anchor}"]))').count()


def test_on_a_wide_screen_the_calculator_stands_beside_the_formulas(visit):
    page = visit(PRATT, viewport={"width": 1440, "height": 900}).page
    formula, form = (page.locator(x).first.bounding_box() for x in (".lead .formula", ".tool form"))
    assert formula["x"] + formula["width"] < form["x"] and form["y"] < formula["y"]
