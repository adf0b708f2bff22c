import numpy as np
import pypdfium2
import pytest

from handbook import catalogue
from handbook.book.chapter import chapter
from handbook.book.typeset import book
from handbook.citation.hashes import formula_hash
from handbook.citation.references import Edition
from handbook.formulas.evaluate import Evaluation
from handbook.pipeline.lookup import entry_of
from handbook.scheme.values import resolve
from handbook.truss.structure import Structure

EDITION = Edition("1.2.3", None, "", "")
# The margins are 22 mm; a glyph may hang a little into them.
CLEAR_MM = 20.5


@pytest.fixture(scope="module")
def pdf(site):
    return pypdfium2.PdfDocument(site / "truss-handbook.pdf")


@pytest.fixture(scope="module")
def roof():
    scheme = catalogue.find("roof-pratt")
    entry, values = entry_of(scheme), resolve(scheme)
    return chapter(Structure.of(scheme, values), entry, Evaluation(entry, values).results())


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
    formula = roof["sections"][0]["formulas"][0] | {"lines": [f"frac({' + '.join('x' * 60)}, 2)"]}
    wide = roof | {"sections": [{"title": "Wide", "formulas": [formula]}]}
    assert pages_with_ink_in_a_margin(pypdfium2.PdfDocument(book([wide], EDITION))) == [4]


def test_each_scheme_starts_a_page_and_has_all_its_formulas(pdf):
    marks = [(mark.get_title(), mark.level, mark.get_dest().get_index()) for mark in pdf.get_toc()]
    starts = [page for _, level, page in marks if level == 1]
    assert [title for title, level, _ in marks if level == 1] == [s.title for s in catalogue.schemes()]
    assert (marks[0][0], marks[-1][0]) == ("Notation", "References")
    for scheme, start, end in zip(catalogue.schemes(), starts, [*starts[1:], marks[-1][2]], strict=True):
        text, entry = text_of(pdf[k] for k in range(start, end)), entry_of(scheme)
        assert text.index(scheme.id) < text.index("Hash")
        # Of the loads per length, the book has the first.
        left_out = [name for name, load in scheme.loads.items() if load.spreads][1:]
        printed = [formula for formula in entry.formulas.values() if formula.load not in left_out]
        assert text.count("Hash") == len(printed)
        assert all(formula_hash(entry, formula) in text for formula in printed)
        assert ("A mechanism for" in text) == bool(entry.validity.mechanism_text())


def test_text_is_not_markup_and_the_bytes_repeat(roof):
    title = '#panic() *a* $x$ <b> "]'
    data = book([roof | {"title": title}], EDITION)
    text = text_of(pypdfium2.PdfDocument(data))
    assert title in text
    assert "Version 1.2.3" in text
    assert "doi:" not in text
    assert data == book([roof | {"title": title}], EDITION)
