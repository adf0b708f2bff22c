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
