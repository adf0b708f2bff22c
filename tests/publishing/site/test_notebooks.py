import json
import re
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

import handbook
from handbook.errors import CheckError
from handbook.model import catalogue
from handbook.publishing.site import manual, notebooks

SOURCES = {path.stem: path for path in sorted((manual.DOCS / "notebooks").glob("*.py"))}


def test_an_error_in_a_cell_stops_the_build():
    with pytest.raises(CheckError, match=r"(?s)broken\.py.*ZeroDivisionError"):
        notebooks.execute("broken.py", "# %%\n1 / 0\n")


def test_it_runs_in_this_interpreter_and_drops_warnings():
    text = "# %%\nimport sys, warnings\nwarnings.warn('here')\nprint(sys.prefix)\n"
    (cell,) = json.loads(notebooks.execute("where.py", text))["cells"]
    assert [output["text"] for output in cell["outputs"]] == [[f"{sys.prefix}\n"]]


def test_only_an_edit_of_a_scheme_that_it_names_reruns_a_notebook(monkeypatch):
    text, find = 'handbook.load("warren")', catalogue.find
    before = notebooks.cache_key(text)
    for edited, same in (("warren-verticals", True), ("warren", False)):

        def changed(name, edited=edited):
            return replace(find(name), text="edited") if name == edited else find(name)

        monkeypatch.setattr(catalogue, "find", changed)
        assert (notebooks.cache_key(text) == before) == same


@pytest.mark.parametrize("name", SOURCES)
def test_a_notebook_uses_only_the_public_api(name):
    text = SOURCES[name].read_text(encoding="utf-8")
    assert {"load"} <= set(re.findall(r"\bhandbook\.(\w+)", text)) <= set(handbook.__all__)
    assert "from handbook" not in text


@pytest.mark.parametrize("name", SOURCES)
def test_the_built_page_is_light_typeset_and_offers_the_notebook(site, name):
    folder = site / "notebooks" / name
    article = BeautifulSoup((folder / "index.html").read_text(encoding="utf-8"), "html.parser").article
    assert not article.select("script, style")
    assert article.select("math")
    assert article.select(".drawing svg")
    assert "$" not in article.get_text()
    assert all(image["alt"] in SOURCES[name].read_text(encoding="utf-8") for image in article.select("img"))
    assert article.select_one('a[href="../../api/"]')
    assert (folder / article.link["href"]).is_file()
    download = (folder / article.select_one("a[download]")["href"]).read_text(encoding="utf-8")
    assert any(cell.get("outputs") for cell in json.loads(download)["cells"])
    assert not any(path in download for path in (str(Path(handbook.__file__).parent), sys.prefix + "/"))
