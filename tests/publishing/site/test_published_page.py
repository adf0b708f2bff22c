import pytest

from handbook.errors import CheckError
from handbook.publishing.published import compare, model
from handbook.publishing.site import published


@pytest.fixture
def data(tmp_path, monkeypatch):
    """Gives the data file cut down to its last paper, with a cache of its own."""
    text, path = model.DATA.read_text(encoding="utf-8"), tmp_path / "papers.toml"
    path.write_text(text[text.index("[arched-cross-lattice]") :], encoding="utf-8")
    monkeypatch.setenv("HANDBOOK_CACHE", str(tmp_path))
    for module in (model, published):
        monkeypatch.setattr(module, "DATA", path)
    return path


def test_the_page_is_made_once_and_shows_a_difference_with_its_correction(data, monkeypatch):
    page = published.site_files([])["published.md"]
    assert "In the copy consulted: The term for n = 2" in page
    assert page.index("528 c^{3}") < page.index("828 c^{3}")
    monkeypatch.setattr(compare, "findings", None)
    assert published.site_files([]) == {"published.md": page}


def test_a_changed_number_stops_the_build_despite_the_cache(data):
    published.site_files([])
    data.write_text(data.read_text(encoding="utf-8").replace("60*n^4", "61*n^4"), encoding="utf-8")
    with pytest.raises(CheckError, match="arched-cross-lattice/uniform"):
        published.site_files([])


def test_every_statement_is_on_the_built_page(site):
    html = (site / "published" / "index.html").read_text(encoding="utf-8")
    for paper in model.papers():
        for _, statement in compare.statements(paper):
            anchor = f"{paper.scheme.id}-{statement['id']}"
            assert f'id="{anchor}"' in html
            assert "difference" not in statement or f'href="#{anchor}"' in html
