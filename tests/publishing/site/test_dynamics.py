import re
from functools import cache
from types import SimpleNamespace
from xml.etree.ElementTree import fromstring

import pytest

from handbook.analysis.pipeline.lookup import entry_of
from handbook.model import catalogue
from handbook.publishing.site import dynamics
from handbook.publishing.site.mathml import set_aside
from handbook.publishing.site.sheet import Sheet

KINDS = ["double-lattice-thrust", "equilateral-frame", "spatial-cantilever", "roof-pratt", "tower-k"]


@cache
def generated(name):
    scheme = catalogue.find(name)
    return dynamics.scheme_files(Sheet(scheme, SimpleNamespace(entry=entry_of(scheme))))


@pytest.mark.parametrize("name", KINDS)
def test_the_page_shows_each_of_its_plots_with_a_description(name):
    files = dict(generated(name))
    page = files.pop("vibration.md")
    shown = re.findall(r"!\[[^]]{20,}\]\((\S+)\)\{ \.plot loading=lazy", page)
    assert sorted(shown) == sorted(files)
    assert len(shown) == 6 + (name == "double-lattice-thrust")
    assert all(fromstring(svg).tag.endswith("svg") for svg in files.values())
    assert page.startswith("---\nsearch:\n  exclude: true")
    assert "$" not in set_aside(page)[0]
    assert not re.search(r"\b(nan|inf|None)\b", page)


def test_the_frame_is_compared_for_two_supports_and_has_its_double_constants():
    page = generated("equilateral-frame")["vibration.md"]
    assert "Solid lines are for f = 1 m, dashed lines for f = 0.25 m" in page
    assert re.search(r"\| 1610 \| 256.2 \| \d \| 2 \|", page)
    assert "#mechanism" not in page


def test_the_error_of_collocation_and_the_mechanism_are_shown():
    page = generated("double-lattice-thrust")["vibration.md"]
    assert "from 63 % low to 12 % high" in page
    assert "{ #mechanism }" in page


def test_a_tower_moves_along_x_and_a_roof_says_that_its_bounds_are_computed():
    assert "move along $x$" in generated("tower-k")["vibration.md"]
    assert "are computed values" in generated("roof-pratt")["vibration.md"]
    assert "are computed values" not in generated("tower-k")["vibration.md"]


@pytest.mark.parametrize("name", catalogue.ids())
def test_every_built_scheme_has_the_whole_page(site, name):
    html = (site / "schemes" / name / "vibration" / "index.html").read_text(encoding="utf-8")
    assert all(f'id="{anchor}"' in html for anchor in ("modes", "spectrum", "forces"))
    for anchor in ("first-frequencies", "spectra", "isolines", "models"):
        assert (f'id="{anchor}"' in html) == catalogue.find(name).has_n
    assert ('id="errors"' in html) == ("frequency.dunkerley" in entry_of(catalogue.find(name)).formulas)
    assert ('id="mechanism"' in html) == bool(entry_of(catalogue.find(name)).validity.mechanism_text())
