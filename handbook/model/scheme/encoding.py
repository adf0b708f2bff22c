"""From the bytes of a file, as people save it, to its text."""

import codecs
import os
import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from handbook.errors import SchemeError
from handbook.model.scheme import limits

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_DOUBLE_BYTE = ("cp932", "cp950", "gbk", "cp949")


class Guess(NamedTuple):
    """A guess records how a file was read that is not UTF-8 and names no encoding."""

    reading: str
    data: bytes

    def warn(self, path: Path, remedy: str) -> None:
        warnings.warn(
            f"{path} is not valid UTF-8 and names no encoding, so it is read as {self.reading}. "
            f"If its words look wrong, save it as UTF-8{remedy}.",
            stacklevel=1,
        )

    def others(self) -> Iterator[tuple[str, str]]:
        """Yield each East Asian code page that the file could be in, with the text that it gives."""
        for encoding in _DOUBLE_BYTE:
            with suppress(SchemeError):
                yield encoding, _plain_lines(_as(self.data, encoding))


def read_text(path: Path, kind: str = "scheme file", encoding: str | None = None) -> tuple[str, Guess | None]:
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        # Windows reports a folder as a denied permission.
        folder = isinstance(error, IsADirectoryError | PermissionError) and os.path.isdir(path)  # noqa: PTH112
        raise SchemeError(f"is a directory, not a {kind}" if folder else f"cannot be read: {cause}") from None
    if len(data) > limits.FILE_BYTES:
        raise SchemeError(f"the file is past the size limit of {limits.FILE_BYTES:,} bytes")
    text, reading = _decoded(data, encoding)
    text = _plain_lines(text)
    if "\0" in text:
        raise SchemeError(f"is not a plain text file, as a {kind} must be")
    return text, Guess(reading, data) if reading else None


def _plain_lines(text: str) -> str:
    # DOS editors end a file with Ctrl+Z.
    return re.sub(r"\r+\n?", "\n", text.rstrip("\x1a\0"))


def _decoded(data: bytes, named: str | None) -> tuple[str, str]:
    """Return the text, and the name of its encoding if that is only a guess."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _as(data, encoding), ""
    if 0 in data.rstrip(b"\0"):
        # Without a mark, UTF-16 shows in the zero half of each ASCII character.
        even, odd = data[::2].count(0), data[1::2].count(0)
        if min(even, odd) * 8 > max(even, odd):
            return data.decode("latin-1"), ""
        return _as(data, "utf-16-le" if odd > even else "utf-16-be"), ""
    text = data.decode(errors="replace")
    if text.encode() == data:
        return text, ""
    declared = re.match(rb"\s*#.*?coding[:=]\s*([-\w]+)", data)
    if named := named or (declared[1].decode() if declared else None):
        return _as(data, named), ""
    stray = text.count("\ufffd")
    if len(re.findall(r"[^\0-\x7f]", text)) > 2 * stray:
        return text, f"UTF-8 with {stray} stray byte(s)"
    # Whole words of high bytes are Cyrillic; in Western text they stand alone. Only words are at
    # stake: the Windows code pages agree on the dashes and quotes.
    reading = "cp1251" if re.search(rb"[\xc0-\xff]{4}", data) else "cp1252"
    return data.decode(reading, errors="replace"), reading


def _as(data: bytes, encoding: str) -> str:
    try:
        # Encoding it again refuses the lone surrogates that a few codecs let through.
        return data.decode(encoding).encode().decode()
    except (UnicodeError, LookupError):
        raise SchemeError(f"is not text in the encoding {encoding[:40]}; save it as UTF-8") from None
