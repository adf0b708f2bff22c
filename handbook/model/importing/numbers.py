"""Numbers as spreadsheets write them. Where a mark could be decimal or thousands, nothing is guessed."""

import math
import re
from collections.abc import Iterable

from handbook.errors import InputError

_CELL = re.compile(
    r"(\()?([-+]?) ?([.,]?\d(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*)([eE][-+]?\d+)?(\)|-)? ?([^\W\d].*|/.*)?"
)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def decimal_mark(cells: Iterable[str]) -> str | None:
    """Return the mark that some of these numbers show to be decimal; None if none does, or if they
    disagree.
    """
    marks = set()
    for match in filter(None, map(_CELL.fullmatch, cells)):
        separators = re.findall("[.,]", match[3])
        if len(separators) > 1 and len(set(separators)) == 1:
            marks.add("." if separators[0] == "," else ",")
        elif separators and (match[4] or not _EITHER.fullmatch(match[3])):
            marks.add(separators[-1])
    return marks.pop() if len(marks) == 1 else None


def amount(cell: str, mark: str | None, usual: str | None) -> tuple[str, str]:
    """Return the number in a cell, written with a decimal point, and the unit that follows it.

    `mark` is the decimal mark if that is known; `usual` is one that may be taken as decimal all the same.
    """
    match = _CELL.fullmatch(cell)
    if not match or bool(match[1]) != (match[5] == ")"):
        raise InputError(f"{cell[:40]!r} is not a number")
    digits = re.sub("[ '’]", "", match[3])
    point = decimal_mark([cell]) or mark
    if point is None and (separator := re.search("[.,]", digits)):
        if separator[0] != usual:
            raise InputError(
                f"{cell[:40]} is ambiguous, as its {'point' if separator[0] == '.' else 'comma'} could mark "
                "decimals or thousands; say which marks decimals, with --decimal point or --decimal comma"
            )
        point = usual
    integer_part, _, decimals = digits.partition(point or ".")
    if not re.fullmatch(r"\d*|\d{1,3}([.,]\d{2,3})*[.,]\d{3}", integer_part) or not re.fullmatch(
        r"\d*", decimals
    ):
        raise InputError(f"{cell[:40]!r} is not a number")
    number = (re.sub("[.,]", "", integer_part).lstrip("0") or "0") + f".{decimals}".rstrip("0").rstrip(".")
    negative = (match[2] == "-" or match[5]) and number != "0"
    text = f"{'-' if negative else ''}{number}"
    if match[4] and not math.isfinite(float(text + match[4])):
        raise InputError(f"{cell[:40]} is too large")
    return f"{float(text + match[4]):.15g}" if match[4] else text, match[6] or ""
