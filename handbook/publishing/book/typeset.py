"""Runs Typst, with no font but its own, so that every machine prints the same book."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import typst

from handbook.errors import CheckError
from handbook.publishing.citation.references import AUTHOR, TITLE, Edition

TEMPLATE = Path(__file__).with_name("book.typ")


def measured(chapter: dict[str, Any]) -> dict[str, Any]:
    """Return the chapter with the heights of its tables in mm, which decide how it falls on its pages."""
    definitions = TEMPLATE.read_bytes().partition(b"// The pages")[0]
    with _reported():
        heights = typst.query(
            definitions + b"#report-heights(book.chapters.first())",
            "metadata",
            field="value",
            one=True,
            sys_inputs=_inputs([chapter]),
            ignore_system_fonts=True,
        )
    typst.compile(b"", ignore_system_fonts=True)  # only this lets Typst forget what it has laid out
    return chapter | {"heights": json.loads(heights)}


def book(chapters: list[dict[str, Any]], edition: Edition, example: dict[str, Any] | None = None) -> bytes:
    """Typeset the PDF. Text goes in as data and never as markup."""
    chapters = [x if "heights" in x else measured(x) for x in chapters]
    with _reported():
        inputs = _inputs(chapters, edition._asdict(), example)
        return typst.compile(TEMPLATE.read_bytes(), sys_inputs=inputs, ignore_system_fonts=True)


def _inputs(chapters: list[dict[str, Any]], edition: object = None, example: object = None) -> dict[str, str]:
    data = {"title": TITLE, "author": AUTHOR, "edition": edition, "chapters": chapters, "example": example}
    return {"book": json.dumps(data)}


@contextmanager
def _reported() -> Iterator[None]:
    try:
        yield
    except (typst.TypstError, RuntimeError) as error:
        raise CheckError(f"Typst cannot typeset the book: {error}") from None
