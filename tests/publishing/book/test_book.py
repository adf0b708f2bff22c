import numpy as np
import pypdfium2
import pytest

from handbook.analysis.pipeline.lookup import entry_of
from handbook.analysis.surveys.convergence import approaches
from handbook.formulas.evaluate import Evaluation
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from handbook.publishing.book.chapter import chapter
from handbook.publishing.book.typeset import book
from handbook.publishing.citation.references import Edition
from tests.schemes import is_determinate

EDITION = Edition("1.2.3", None, "", "")
# The outer margin is 13 mm; a glyph may hang a little into it.
CLEAR_MM = 12


@pytest.fixture(scope="module")
def pdf(site):
    return pypdfium2.PdfDocument(site / "truss-handbook.pdf")


@pytest.fixture(scope="module")
def roof():
    scheme = catalogue.find("roof-pratt")
    entry, values = entry_of(scheme), resolve(scheme)
    return chapter(Structure.of(scheme, values), entry, values, dict.fromkeys(scheme.loads, ""))


def text_of(pages):
    return " ".join(" ".join(page.get_textpage().get_text_range() for page in pages).split())


def pages_with_ink_in_a_margin(pdf):
    def spills(page):
        picture = page.render(scale=0.5, grayscale=True).to_numpy()
        margin = int(picture.shape[1] * CLEAR_MM / 210)
        return np.any(picture[:, :margin] < 250) or np.any(picture[:, -margin:] < 250)

    return [number for number, page in enumerate(pdf, 1) if spills(page)]


def test_nothing_runs_off_a_page(pdf):
    assert pages_with_ink_in_a_margin(pdf) == []


def test_a_line_that_is_too_long_would_be_noticed(roof):
    row = {"cells": [[f"frac({' + '.join('x' * 60)}, 2)"]], "labels": [], "first": True}
    wide = roof | {"areas": roof["areas"] | {"block": {"rows": [row], "exceptions": []}}}
    assert pages_with_ink_in_a_margin(pypdfium2.PdfDocument(book([wide], EDITION))) == [4]


def chapters(pdf):
    marks = [(mark.get_title(), mark.level, mark.get_dest().get_index()) for mark in pdf.get_toc()]
    assert [title for title, level, _ in marks if level == 1] == [s.title for s in catalogue.schemes()]
    assert [x[0] for x in (*marks[:3], marks[-1])] == [
        "Preface",
        "A worked example",
        "Picture index",
        "References",
    ]
    starts = [page for _, level, page in marks if level == 1]
    return dict(
        zip((s.id for s in catalogue.schemes()), map(range, starts, [*starts[1:], marks[-1][2]]), strict=True)
    )


def test_a_scheme_has_two_facing_pages_as_a_rule(pdf):
    pages = chapters(pdf).values()
    assert all(chapter_pages.start % 2 == 1 for chapter_pages in pages)  # counted from 0, so a left-hand page
    entries = {name: entry_of(catalogue.find(name)) for name in catalogue.ids()}
    determinate = [
        chapter_pages
        for x, chapter_pages in chapters(pdf).items()
        if is_determinate(x) and not entries[x].in_ratios
    ]
    assert sum(len(chapter_pages) == 2 for chapter_pages in determinate) >= 0.85 * len(determinate)
    assert max(map(len, pages)) <= 4
    assert len(pdf) <= 3 * len(pages)


def test_each_scheme_has_its_table_its_coefficients_and_its_warnings(pdf):
    pages = chapters(pdf)
    for scheme in catalogue.schemes():
        text, entry = text_of(pdf[k] for k in pages[scheme.id]), entry_of(scheme)
        parts = (
            ("with separate areas", *(["Coefficients of"] if entry.validity.first else []), "and camber")
            if is_determinate(entry.scheme)
            else ("The redundants",)
        )
        assert all(x in text for x in (scheme.id, *parts, *scheme.joint_loads))
        assert ("Limits for many" in text) == bool(approaches(scheme, entry, resolve(scheme)))
        assert ("A mechanism for" in text) == bool(entry.validity.mechanism_text())
    assert "Another joint moves more" in text_of(pdf[k] for k in pages["roof-mono-pitch"])


def test_the_double_warren_has_its_answers_on_two_pages(pdf):
    pages = chapters(pdf)["double-warren"]
    assert len(pages) == 2
    assert "their gaps" not in text_of(pdf[k] for k in pages)


def test_a_girder_has_its_equivalent_beam_or_the_reason_for_none(pdf):
    pages = chapters(pdf)
    assert "Equivalent beam" in text_of(pdf[k] for k in pages["tower-k"])
    assert "no equivalent beam" in text_of(pdf[k] for k in pages["parker"])


def test_the_worked_table_ends_in_the_coefficients(pdf):
    # With n = 4, C1 = n²(5n² + 4)/192 = 7 and C2 = n²/8 = 2.
    assert all(x in text_of([pdf[2]]) for x in ("so C1 = 7", "so C2 = 2"))


def test_the_worked_example_is_what_the_formula_gives(pdf):
    scheme = catalogue.find("pratt-through")
    entry = entry_of(scheme)
    values = resolve(scheme, {"P": 30e3, "F.diagonals": 15e-4, "F.verticals": 15e-4})
    expected = Evaluation(entry, values).result(entry.formulas["deflection.uniform-per-length"])
    assert f"their sum {expected * 1e3:.2f} mm" in text_of([pdf[2]])


def test_text_is_not_markup_and_the_bytes_repeat(roof):
    title = '#panic() *a* $x$ <b> "]'
    data = book([roof | {"title": title}], EDITION)
    text = text_of(pypdfium2.PdfDocument(data))
    assert title in text
    assert "Version 1.2.3" in text
    assert "doi:" not in text
    assert data == book([roof | {"title": title}], EDITION)


def test_a_chapter_prints_the_load_at_any_joint_or_points_to_the_site(pdf):
    pages = chapters(pdf)
    warren, lattice = (text_of(pdf[k] for k in pages[x]) for x in ("warren", "triple-lattice-girder"))
    assert "Load at any joint" in warren and "(curve.point)" in warren
    assert "Load at any joint" not in lattice and "the site has curve.point" in lattice
