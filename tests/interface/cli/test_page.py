"""The self-contained page."""

import json
import re
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

from tests.examples.texts import EXAMPLES, KING_POST, STARTER, edited

MARKUP = '<b id="own">x</b> </title> *y* [z](z.html) ![i](i.png) $n^2$ `c` {: #own } {{ 1 }} &amp; | \\'
BOTH = pytest.mark.parametrize(
    "text", [STARTER, 'title = "My truss"\n' + KING_POST], ids=["in n", "one truss"]
)


@pytest.fixture
def page(handbook, scheme_file):
    def write(text):
        code, _, err = handbook("page", scheme_file(text))
        assert code == 0, err
        return BeautifulSoup(Path("my.html").read_text(encoding="utf-8"), "html.parser")

    return write


@BOTH
def test_it_needs_no_other_file(page, text):
    found = page(text)
    assert found.select("svg")
    assert not found.select("script, link, iframe, object")
    assert all(tag["src"].startswith("data:") for tag in found.select("[src]"))
    assert all(url.startswith(("data:", "#")) for url in re.findall(r"url\([\"']?([^)]*)", str(found)))
    assert "@import" not in found.style.string
    anchors = {f"#{tag['id']}" for tag in found.select("[id]")}
    assert {link["href"] for link in found.select("a[href]")} <= anchors


@BOTH
def test_markup_stays_text(page, text):
    quoted = json.dumps(MARKUP)
    text = re.sub(r"^(description|counts) = .*", "", text, flags=re.MULTILINE)
    text = edited(
        text, '"My truss"', f"{quoted}\ndescription = {quoted}\ncounts = {quoted}\naliases = [{quoted}]"
    )
    text = edited(text, "\n[loads]", f'\n[loads]\nmarked = {{ at = "all", title = {quoted} }}')
    text += f"# ``` </pre></details> {MARKUP}\n[[sources]]\nauthors = [{quoted}]\ntitle = {quoted}\n"
    found = page(text)
    assert found.title.string == found.h1.get_text() == MARKUP
    assert not found.select('#own, [href="z.html"], [src="i.png"]')
    assert not [tag for tag in found.select("em, code") if tag.get_text() in ("y", "c")]
    assert text.split() in [block.get_text().split() for block in found.select("pre")]
    assert any(MARKUP in heading.get_text() for heading in found.select("h2, h3, .subject"))


def test_the_page_of_a_scheme_in_n_has_its_formulas(page):
    found = page(STARTER)
    assert found.select('[data-formula="deflection.uniform"] math')
    assert "$" not in found.main.get_text()


def test_the_page_of_one_truss_has_its_numbers(page):
    found = page((EXAMPLES / "warren-girder.toml").read_text(encoding="utf-8"))
    rows = [[cell.get_text() for cell in row.select("td")] for row in found.select("tr")]
    assert "Deflection: 77.836 mm" in found.get_text()
    assert ["L[0]-U[1]", "web", "2.8284", "−212.132"] in rows
    assert ["B", "L[6]", "y", "150"] in rows


def test_it_does_not_overwrite_the_scheme(refusal, scheme_file):
    assert "overwrite" in refusal("page", scheme_file(KING_POST), "--out", "my.toml")
    assert Path("my.toml").read_text(encoding="utf-8") == KING_POST
