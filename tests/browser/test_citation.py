import json

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from handbook.analysis.pipeline.lookup import entry_of
from handbook.formulas.evaluate import Evaluation
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.publishing.citation.identifiers import identifiers
from handbook.version import __version__

SCHEME = "double-lattice-thrust"
PAGE = f"schemes/{SCHEME}/"
CLIPBOARD = {"permissions": ["clipboard-read", "clipboard-write"]}


def open_control(page, name):
    """Opens the folds around the button of this name, and returns the button."""
    # Over the whole page, Playwright would need a second for each search by role.
    near = page.locator(f'//*[button[@aria-label="{name}"]]')
    button = near.get_by_role("button", name=name, exact=True, include_hidden=True)
    for fold in button.locator("xpath=ancestor::details").all():
        if fold.get_attribute("open") is None:
            fold.locator("> summary").click()
    return button


def open_dialog(page, name):
    open_control(page, name).click()
    dialog = page.get_by_role("dialog", name=name)
    expect(dialog.get_by_label("Text to copy")).not_to_be_empty()
    return dialog


def text_of(dialog, **choices):
    for field, label in choices.items():
        dialog.get_by_label(field).select_option(label=label)
    return dialog.get_by_label("Text to copy").input_value()


def test_a_coefficient_is_cited_by_keyboard(visit, address, site):
    page = visit(PAGE, ready=False, **CLIPBOARD).page
    page.get_by_label("deflection.uniform: exact, proved").press("Enter")
    button = page.get_by_role("button", name="Cite deflection.uniform", exact=True)
    button.wait_for()
    assert not page.evaluate("performance.getEntriesByType('resource').some(x => x.name.includes('/cite/'))")
    button.press("Enter")
    expect(page.get_by_role("dialog").get_by_label("Part")).to_be_focused()
    # In the text box, "n" would be the theme's shortcut to the next page.
    for key in ("ArrowDown", "ArrowDown", "Tab", "ArrowDown", "ArrowDown", "Tab", "n", "Tab", "n", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("dialog").get_by_role("status")).to_have_text("Copied.")
    item, paper = json.loads(page.evaluate("navigator.clipboard.readText()"))
    found = identifiers(entry_of(catalogue.find(SCHEME)))[f"{SCHEME}/deflection.uniform/C2"]
    root = json.loads((site / PAGE / "cite/deflection.uniform.json").read_bytes())["site"] or address
    assert item["note"] == f"Id {found.id}, version {__version__}, hash {found.hash}"
    assert item["title"].endswith("coefficient C2")
    assert item["URL"] == root + found.link
    assert paper["DOI"] == catalogue.find(SCHEME).sources[0].doi
    page.keyboard.press("Escape")
    expect(button).to_be_focused()


def test_a_link_to_a_coefficient_shows_it_and_cites_it(visit):
    page = visit(f"{PAGE}#deflection.point-G2", ready=False).page
    expect(page.locator('[id="deflection.point-G2"]')).to_be_in_viewport()
    text = text_of(open_dialog(page, "Cite deflection.point"), Format="BibTeX")
    assert text.startswith(f"@misc{{truss-handbook:{SCHEME}/deflection.point/G2,")
    assert "⟦" not in text


def test_copied_python_runs(visit):
    dialog = open_dialog(visit(PAGE, ready=False).page, "Copy frequency.dunkerley")
    exec(text_of(dialog, Part="Whole formula, per bar group", Format="Python"), space := {})
    scheme = catalogue.find(SCHEME)
    values = resolve(scheme, {"n": 8, "F.web": 3e-4})
    stiffnesses = {f"EF_{group}": values.stiffness(group) for group in scheme.groups}
    expected = Evaluation(entry_of(scheme), values).results()["frequency.dunkerley"]
    found = space["frequency_dunkerley"](n=8, m=values.m, **values.sizes, **stiffnesses)
    assert found == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("colours", ["light", "dark"])
def test_the_dialog_is_accessible_and_fits_a_phone(visit, colours):
    page = visit(PAGE, ready=False, color_scheme=colours).page
    dialog = open_dialog(page, "Copy frequency.upper")
    page.mouse.move(0, 0)
    dialog.evaluate("box => Promise.all(box.getAnimations({subtree: true}).map(x => x.finished))")
    assert dialog.evaluate("box => box.scrollWidth <= box.clientWidth && box.offsetWidth <= innerWidth")
    # Axe walks the whole page even to judge a part of it.
    page.evaluate("document.querySelectorAll('math:not(.citation-dialog *)').forEach(x => x.remove())")
    assert Axe().run(page, ".citation-dialog").response["violations"] == []


def test_damaged_data_or_no_clipboard_gets_a_message(visit):
    page = visit(PAGE, ready=False).page
    page.evaluate("Object.defineProperty(navigator, 'clipboard', {value: undefined})")
    dialog = open_dialog(page, "Cite deflection.uniform")
    dialog.get_by_role("button", name="Copy to clipboard").click()
    expect(dialog.get_by_role("status")).to_contain_text("The text is selected")
    dialog.get_by_role("button", name="Close").click()
    page.route("**/cite/*", lambda route: route.fulfill(body="not JSON"))
    open_control(page, "Cite deflection.point").click()
    expect(page.get_by_role("dialog").get_by_role("status")).to_contain_text("could not be loaded")
