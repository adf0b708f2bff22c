import json
import re

import pytest
import yaml

from handbook.errors import InputError
from handbook.model import catalogue
from handbook.model.scheme.elements import Source
from handbook.publishing.citation import references
from handbook.publishing.citation.references import (
    Edition,
    bibtex,
    citations,
    edition,
    handbook_item,
    source_items,
)
from handbook.publishing.site.manual import ROOT
from handbook.version import __version__

NAME = "double-lattice-thrust/deflection.uniform/C1"


def test_each_format_has_id_version_hash_and_the_paper():
    (source,) = catalogue.find("double-lattice-thrust").sources
    item = handbook_item(Edition("7.8.9", 2030, "", "10.0000/example"), NAME, "Title", "link", "0123abcd")
    found = citations(item, source_items([source]))
    for text in found.values():
        assert all(
            x in text for x in (NAME, "7.8.9", "0123abcd", "2030", "10.0000/example", source.doi, "Kirsanov")
        )
    assert [entry["type"] for entry in json.loads(found["csl"])] == ["entry", "article-journal"]
    assert re.findall(r"^@(\w+)", found["bibtex"], re.M) == ["misc", "article"]


def test_settings_are_neither_invented_nor_taken_unchecked(monkeypatch):
    for name in ("HANDBOOK_SITE_URL", "HANDBOOK_DOI"):
        monkeypatch.setenv(name, "not so")
        with pytest.raises(InputError, match=name):
            edition()
        monkeypatch.delenv(name)
    assert (edition().url, edition().doi) == ("", "")
    assert "doi" not in "".join(citations(handbook_item(edition(), NAME, "T", "", "h"), []).values()).lower()
    monkeypatch.setenv("HANDBOOK_SITE_URL", "https://example.org/book")
    assert edition().url == "https://example.org/book/"


def test_bibtex_escapes_and_keeps_its_keys_apart():
    odd = Source(("Müller, A.", "Smith and Sons"), r"50% of {a_b & \x", journal="J")
    items = source_items([odd, odd, odd._replace(volume="2")])
    assert [item["id"] for item in items] == ["muller", "muller-2"]
    text = bibtex(items[0])
    assert r"title = {{50\% of \textbraceleft{}a\_b \& \textbackslash{}x}}" in text
    assert "author = {Müller, A. and {Smith and Sons}}" in text


def test_the_bib_file_lists_every_source_once(site):
    text = (site / "sources.bib").read_text(encoding="utf-8")
    sources = {source for scheme in catalogue.schemes() for source in scheme.sources}
    assert len(set(re.findall(r"^@\w+\{(.+),", text, re.M))) == len(sources)
    assert all(source.title in text for source in sources)


def test_citation_cff_describes_this_version():
    data = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    assert (data["version"], data["title"]) == (__version__, references.TITLE)
    assert data["authors"] == [{"name": references.AUTHOR}]
