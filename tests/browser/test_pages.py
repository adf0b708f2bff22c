"""These checks hold for every kind of page. `visit` also fails on console errors and outside requests."""

import gzip

import pytest
from axe_playwright_python.sync_playwright import Axe

SCHEME = "schemes/triple-lattice-girder/"
TOOLS = [SCHEME, f"{SCHEME}forces/", "chooser/", "girders/"]
TEXTS = ["", "rules/", "calculator/", "verification/", f"{SCHEME}vibration/"]
# main.js makes scrolling boxes focusable shortly after the layout settles.
SETTLED = """[...document.querySelectorAll('.equation, .scroller, .md-typeset__scrollwrap, pre > code')]
  .filter(box => !box.closest('details:not([open])'))
  .every(box => box.scrollWidth <= box.clientWidth || box.tabIndex === 0)"""


def serious_findings(page):
    page.wait_for_function(SETTLED)
    violations = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    return [
        (violation["id"], [node["html"][:160] for node in violation["nodes"][:3]])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("colours", ["light", "dark"])
@pytest.mark.parametrize("path", TOOLS)
def test_a_tool_is_accessible(visit, path, colours):
    tool = visit(
        path, color_scheme=colours, viewport={"width": 375 if colours == "light" else 1280, "height": 800}
    )
    tool.unfold()
    assert not tool.scrolls_sideways()
    assert serious_findings(tool.page) == []


@pytest.mark.parametrize("path", TEXTS)
def test_a_text_page_is_accessible_on_a_phone(visit, path):
    tool = visit(path, ready=False)
    assert not tool.scrolls_sideways()
    assert serious_findings(tool.page) == []


def loaded(tool, address):
    urls = tool.page.evaluate("[location.href, ...performance.getEntriesByType('resource').map(x => x.name)]")
    return {url.removeprefix(address) for url in urls}


def test_scripts_load_only_where_they_are_needed(visit, address):
    assert not [x for x in loaded(visit("", ready=False), address) if x.startswith(("js/ui/", "js/truss/"))]
    assert not [x for x in loaded(visit(SCHEME), address) if x.startswith("js/chooser/")]


def test_the_first_load_of_the_longest_scheme_page_is_under_500_kb(visit, address, site):
    longest = max(site.glob("schemes/*/index.html"), key=lambda path: path.stat().st_size)
    tool = visit(f"schemes/{longest.parent.name}/")
    tool.page.wait_for_load_state("networkidle")
    files = [
        site / name / "index.html" if name.endswith("/") else site / name for name in loaded(tool, address)
    ]
    assert longest.parent / "calculator.json" in files
    assert sum(len(gzip.compress(path.read_bytes())) for path in files) < 500_000
