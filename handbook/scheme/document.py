"""From the bytes of a file, as people save it, to its TOML tables."""

import codecs
import re
import tomllib
import warnings
from decimal import Decimal
from pathlib import Path
from typing import Any

from handbook.errors import SchemeError
from handbook.scheme import limits
from handbook.scheme.tokens import PLAIN_SIGNS

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_STRING_OR_COMMENT = re.compile(r'("""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:[^"\\\n]|\\.)*"|\'[^\'\n]*\'|#.*)')
_PLAIN_QUOTES = str.maketrans(dict.fromkeys("“”„", '"') | dict.fromkeys("‘’", "'"))


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise SchemeError(f"cannot be read: {error.strerror}") from None
    if len(data) > limits.FILE_BYTES:
        raise SchemeError(f"the file is past the size limit of {limits.FILE_BYTES:,} bytes")
    encoding = _encoding(data, path)
    try:
        text = data.decode(encoding)
    except (UnicodeError, LookupError):
        raise SchemeError(f"is not text in the encoding {encoding}; save it as UTF-8") from None
    return re.sub(r"\r+\n?", "\n", text).rstrip("\x1a\0")


def _encoding(data: bytes, path: Path) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data.count(0) > len(data) // 4:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode()
    except UnicodeError:
        pass
    else:
        return "utf-8"
    if declared := re.match(rb"\s*#.*?coding[:=]\s*([-\w]+)", data):
        return declared[1].decode()
    # Whole words of high bytes are Cyrillic; in Western text they stand alone. Only words are at stake:
    # the Windows code pages agree on the dashes and quotes.
    guess = "cp1251" if re.search(rb"[\xc0-\xff]{4}", data) else "cp1252"
    warnings.warn(
        f"{path} is not UTF-8 and names no encoding, so it is read as {guess}. "
        "If its words look wrong, save it as UTF-8 or start it with a line like '# coding: cp1250'.",
        stacklevel=1,
    )
    return guess


def tables(text: str) -> dict[str, Any]:
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) > limits.LINE_CHARACTERS:
            raise SchemeError(f"line {number} is past the limit of {limits.LINE_CHARACTERS:,} characters")
    _refuse_deep_nesting(_STRING_OR_COMMENT.sub("", text))
    try:
        return tomllib.loads(_plain_syntax(text), parse_float=Decimal)
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise SchemeError(f"is not valid TOML: {error}{_hint(text, str(error))}") from None


def _plain_syntax(text: str) -> str:
    """Undo typographic quotes, signs and spaces where they stand for TOML's own; titles keep theirs."""
    for table in (_PLAIN_QUOTES, PLAIN_SIGNS):
        parts = _STRING_OR_COMMENT.split(text)
        text = "".join(part if place % 2 else part.translate(table) for place, part in enumerate(parts))
    return text


def _refuse_deep_nesting(syntax: str) -> None:
    depth = 0
    for bracket in re.findall(r"[\[\]{}]", syntax):
        depth += 1 if bracket in "[{" else -1
        if depth > limits.NESTING:
            raise SchemeError(f"nesting is past the limit of {limits.NESTING} levels")
    if re.search(rf"(?:\.[^.=,\n]*){{{limits.NESTING}}}", syntax):
        raise SchemeError(f"a dotted key is past the nesting limit of {limits.NESTING} levels")


def _hint(text: str, error: str) -> str:
    place = re.search(r"line (\d+)", error)
    line = text.split("\n")[int(place[1]) - 1] if place else text.rpartition("\n")[2]
    if re.search(r"=\s*-?\d+,\d", line):
        return "; write decimals with a point, not a comma"
    if re.search(r"=\s*(\(|[\d.]+\s*[A-Za-df-z])", line):
        return "; put coordinates, and numbers with units, in quotes"
    return ""
