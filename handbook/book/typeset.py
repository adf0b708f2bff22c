"""Runs Typst, with no font but its own, so that every machine prints the same book."""

import json
from pathlib import Path
from typing import Any

import typst

from handbook.citation.references import AUTHOR, TITLE, Edition
from handbook.errors import CheckError

TEMPLATE = Path(__file__).with_name("book.typ")


def book(chapters: list[dict[str, Any]], edition: Edition, example: dict[str, Any] | None = None) -> bytes:
    """The PDF. Text goes in as data and never as markup."""
    data: dict[str, Any] = {
        "title": TITLE,
        "author": AUTHOR,
        "edition": edition._asdict(),
        "chapters": chapters,
    }
    data["example"] = example
    try:
        return typst.compile(
            TEMPLATE.read_bytes(), sys_inputs={"book": json.dumps(data)}, ignore_system_fonts=True
        )
    except typst.TypstError as error:
        raise CheckError(f"Typst cannot typeset the book: {error}") from None
