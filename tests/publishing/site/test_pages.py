"""The built site, and the parts that keep it sound."""

import html
import json
import re
from collections import defaultdict

import markdown
import pytest
from bs4 import BeautifulSoup

from handbook.errors import CheckError
from handbook.model import catalogue
from handbook.publishing.site.links import check_links
from handbook.publishing.site.mathml import mathml, set_aside
from handbook.publishing.site.templating import as_text
from tests.schemes import listed


@pytest.mark.parametrize("name", catalogue.ids())
def test_a_scheme_page_shows_every_formula_typeset_with_its_status(site, name):
    entry = listed(name)[1]
    folder = site / "schemes" / name
    page, record = (
        path.read_text(encoding="utf-8")
        for path in (folder / "index.html", folder / "verification/index.html")
    )
    for formula in entry.unindexed:
        assert f'id="{formula}"' in page and f'id="{formula}"' in record
        assert re.search(rf'href="verification/#{re.escape(formula)}">{entry.status(formula)}', page)
    ids = re.findall(' id="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    assert page.count("<math") > (3 if bool(entry.validity.first) else 2) * len(entry.unindexed)
    assert not re.search(r"\$\$|\\frac|data-math|\ue000|\{ [#.]", page)
    assert ("A mechanism for" in page) == bool(entry.validity.mechanism_text())


def test_the_gallery_shows_every_scheme(site):
    gallery = BeautifulSoup((site / "index.html").read_bytes(), "html.parser").select(".gallery a:has(img)")
    names = [link["href"].split("/")[1] for link in gallery]
    assert names[:3] == ["pratt-through", "warren", "howe-through"]
    assert sorted(names[len(catalogue.COMMON) :]) == sorted(catalogue.ids())


def test_search_knows_every_title_and_alias(site):
    documents = json.loads((site / "search" / "search_index.json").read_bytes())["docs"]
    texts = defaultdict(str)
    for document in documents:
        texts[document["location"].partition("#")[0]] += html.unescape(document["title"] + document["text"])
    for scheme in catalogue.schemes():
        assert all(name in texts[f"schemes/{scheme.id}/"] for name in (scheme.title, *scheme.aliases))


def test_every_scheme_has_a_russian_name_and_no_two_share_a_name():
    names = [name.lower() for scheme in catalogue.schemes() for name in catalogue.names(scheme)[1:]]
    assert len(names) == len(set(names))
    assert all(not "".join(scheme.aliases).isascii() for scheme in catalogue.schemes())


@pytest.mark.parametrize(
    ("body", "fault"),
    [
        ('<a href="gone/">x</a>', "does not exist"),
        ('<a href="other/#nowhere">x</a>', "no such anchor"),
        ('<script src="https://example.org/x.js"></script>', "another host"),
        ('<link rel="stylesheet" href="//example.org/x.css">', "another host"),
    ],
)
def test_the_link_check_can_fail(tmp_path, body, fault):
    (tmp_path / "other").mkdir()
    (tmp_path / "other" / "index.html").write_text('<h1 id="here">x</h1><a href="..">up</a>')
    sound = '<a href="other/#here">x</a><a href="https://example.org/">a link is no request</a>'
    (tmp_path / "index.html").write_text(sound)
    check_links(tmp_path)
    (tmp_path / "index.html").write_text(sound + body)
    with pytest.raises(CheckError, match=fault):
        check_links(tmp_path)


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script>",
        "[a](javascript:b) ![c](d)",
        "$x$ and $$y$$",
        "*a* _b_ `c` {: onclick=x }",
        "# A",
        "- a",
        "1. a",
        "a | b &amp;",
        "\ue0000\ue001",
    ],
)
def test_text_from_a_scheme_stays_text(text):
    source, formulas = set_aside(str(as_text(text)))
    page = BeautifulSoup(markdown.markdown(source, extensions=["attr_list", "tables"]), "html.parser")
    assert not formulas
    assert [(tag.name, tag.attrs) for tag in page.find_all()] == [("p", {})]
    assert page.text == text


def test_dollars_in_code_are_no_mathematics():
    source = "`$a$`\n\n```\n$ echo $b$\n```\n\n$c$"
    text, formulas = set_aside(source)
    assert len(formulas) == 1 and text.startswith(source.removesuffix("$c$"))


def test_bad_latex_is_an_error():
    with pytest.raises(CheckError, match="cannot typeset"):
        mathml(r"\frac{1}", False)
