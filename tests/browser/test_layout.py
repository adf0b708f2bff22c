"""Every scheme's page fits a phone. Only a browser can tell, so each page is opened once."""

import pytest

from handbook.model import catalogue
from tests.browser.typed import fields_for
from tests.js.agreement import small_counts, unusual_values


@pytest.mark.parametrize("name", catalogue.ids())
def test_the_page_is_short_and_no_formula_is_clipped(browse, name):
    scheme = catalogue.find(name)
    tool = browse(f"schemes/{name}/")
    assert not tool.scrolls_sideways()
    assert 3 < tool.screens() <= 8

    # The working is at its widest with every load, an area for each group, and numbers of many digits.
    values = unusual_values(scheme, small_counts(scheme)[-1])
    tool.enter_at_once(fields_for(scheme, values, per_length=True))
    assert tool.unfold().shown()["working"]
    assert not tool.scrolls_sideways()
    assert tool.clipped() == []


def test_a_formula_that_is_too_wide_is_found(browse):
    tool = browse("schemes/king-post/")
    tool.page.evaluate("document.querySelector('.equation math').style.minWidth = '500px'")
    assert tool.clipped()


# The theme's own size of text is 125%.
@pytest.mark.parametrize(
    ("name", "text_size", "units"),
    [("pratt-two-span", "125%", "us"), ("fink", "190%", "si"), ("rectangular-cover", "150%", "si")],
)
def test_no_number_is_clipped_on_a_narrow_phone(visit, name, text_size, units):
    tool = visit(f"schemes/{name}/forces/", viewport={"width": 360, "height": 740})
    tool.page.evaluate("size => document.documentElement.style.fontSize = size", text_size)
    tool.enter_at_once({"span": 21.37, "temperature": -17, "units": units})
    tool.unfold()
    assert tool.clipped_numbers() == []
    assert not tool.scrolls_sideways()


def test_a_number_that_is_clipped_is_found(browse):
    tool = browse("schemes/king-post/forces/")
    tool.page.add_style_tag(
        content="html { visibility: visible !important } td { min-width: 200px !important }"
    )
    assert tool.clipped_numbers()
