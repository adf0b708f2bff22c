"""The files at the site's root that are no pages: formulas.json, its schema, the sources and the book."""

import multiprocessing
from typing import Any

from handbook.analysis.pipeline.cache import code_digest, digest, remembered
from handbook.formulas import ledger
from handbook.model import catalogue
from handbook.publishing.book.chapter import chapter
from handbook.publishing.book.example import worked_example
from handbook.publishing.book.typeset import book, measured
from handbook.publishing.citation import references
from handbook.publishing.citation.identifiers import identifiers
from handbook.publishing.exports import dataset
from handbook.publishing.site.sheet import Files, Sheet


def site_files(sheets: list[Sheet]) -> Files:
    sources = references.source_items(source for sheet in sheets for source in sheet.scheme.sources)
    return {
        "formulas.json": dataset.dataset([_scheme_data(sheet) for sheet in sheets]),
        dataset.SCHEMA: dataset.schema(),
        "sources.bib": "\n".join(map(references.bibtex, sources)),
        "truss-handbook.pdf": _book(sheets),
    }


def prepare(sheet: Sheet) -> None:
    """Puts the scheme's chapter into the cache, while the layouts of its pages are still at hand."""
    # Typst starts threads, and would hang in a worker that is later forked from this process.
    if multiprocessing.parent_process():
        _chapter(sheet)


def _scheme_data(sheet: Sheet) -> dict[str, Any]:
    hashes = {name: found.hash for name, found in identifiers(sheet.entry).items()}
    return dataset.scheme_data(sheet.scheme, sheet.entry, sheet.values, hashes)


def _book(sheets: list[Sheet]) -> bytes:
    content = [_chapter(sheet) for sheet in sheets], references.edition(), _example(sheets)
    return remembered("book", digest([content, code_digest()]), lambda: book(*content))


def _example(sheets: list[Sheet]) -> dict[str, Any] | None:
    sheet = next((x for x in sheets if x.scheme.id == catalogue.COMMON[0]), sheets[0])
    return worked_example(sheet.scheme, sheet.entry, sheet.values)


def _chapter(sheet: Sheet) -> dict[str, Any]:
    key = digest([sheet.scheme.text, ledger.text(sheet.entry), code_digest()])
    return remembered(
        f"chapters/{sheet.scheme.id}",
        key,
        lambda: measured(chapter(sheet.drawn, sheet.entry, sheet.values, sheet.farther)),
    )
