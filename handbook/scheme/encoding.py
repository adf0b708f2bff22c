"""From the bytes of a file, as people save it, to its text."""

import codecs
import re
import warnings
from pathlib import Path

from handbook.errors import SchemeError
from handbook.scheme import limits

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_NOT_TEXT = "is not a plain text file; a scheme is written in TOML, as `handbook new` shows"


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        folder = isinstance(error, IsADirectoryError)
        raise SchemeError(
            "is a directory, not a scheme file" if folder else f"cannot be read: {cause}"
        ) from None
    if len(data) > limits.FILE_BYTES:
        raise SchemeError(f"the file is past the size limit of {limits.FILE_BYTES:,} bytes")
    # DOS editors end a file with Ctrl+Z.
    text = _decoded(data, path).rstrip("\x1a\0")
    if "\0" in text:
        raise SchemeError(_NOT_TEXT)
    return re.sub(r"\r+\n?", "\n", text)


def _decoded(data: bytes, path: Path) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _as(data, encoding)
    if 0 in data.rstrip(b"\0"):
        # Without a mark, UTF-16 shows in the zero half of each ASCII character.
        even, odd = data[::2].count(0), data[1::2].count(0)
        if min(even, odd) * 8 > max(even, odd):
            raise SchemeError(_NOT_TEXT)
        return _as(data, "utf-16-le" if odd > even else "utf-16-be")
    text = data.decode(errors="replace")
    if text.encode() == data:
        return text
    if declared := re.match(rb"\s*#.*?coding[:=]\s*([-\w]+)", data):
        return _as(data, declared[1].decode())
    stray = text.count("\ufffd")
    if len(re.findall(r"[^\0-\x7f]", text)) > 2 * stray:
        reading = f"UTF-8 with {stray} stray byte(s)"
    else:
        # Whole words of high bytes are Cyrillic; in Western text they stand alone. Only words are at
        # stake: the Windows code pages agree on the dashes and quotes.
        reading = "cp1251" if re.search(rb"[\xc0-\xff]{4}", data) else "cp1252"
        text = data.decode(reading, errors="replace")
    warnings.warn(
        f"{path} is not valid UTF-8 and names no encoding, so it is read as {reading}. "
        "If its words look wrong, save it as UTF-8 or start it with a line like '# coding: cp1250'.",
        stacklevel=1,
    )
    return text


def _as(data: bytes, encoding: str) -> str:
    try:
        # Encoding it again refuses the lone surrogates that a few codecs let through.
        return data.decode(encoding).encode().decode()
    except (UnicodeError, LookupError):
        raise SchemeError(f"is not text in the encoding {encoding[:40]}; save it as UTF-8") from None
