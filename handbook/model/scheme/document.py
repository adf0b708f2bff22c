"""From the text of a file, as people type it, to its TOML tables."""

import re
import tomllib
from decimal import Decimal
from typing import Any

from handbook.errors import SchemeError
from handbook.model.scheme import limits
from handbook.model.scheme.tokens import PLAIN_SIGNS

# A string left open ends with its line, so that no text is scanned twice.
_STRING_OR_COMMENT = re.compile(
    r'("""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:[^"\\\n]|\\.)*"?|\'[^\'\n]*\'|#.*)'
)
_QUOTED = re.compile(_STRING_OR_COMMENT.pattern + '|[“”„]([^“”„"\n]*)[“”"]|‘([^‘’\n]*)’')
# These fences come along when a file is copied from Markdown.
_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)


def tables(text: str) -> dict[str, Any]:
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) > limits.LINE_CHARACTERS:
            raise SchemeError(f"line {number} is past the limit of {limits.LINE_CHARACTERS:,} characters")
    text = _plain_syntax(text)
    _refuse_past_limits(_STRING_OR_COMMENT.sub("", text))
    try:
        try:
            return tomllib.loads(text, parse_float=Decimal)
        except tomllib.TOMLDecodeError:
            return tomllib.loads(_completed_decimals(text), parse_float=Decimal)
    except tomllib.TOMLDecodeError as error:
        raise SchemeError(f"is not valid TOML: {error}{_hint(text, str(error))}") from None
    except ArithmeticError:
        raise SchemeError(f"a number's exponent is past the limit of {limits.DIGITS}") from None


def _plain_syntax(text: str) -> str:
    """Undo typographic quotes, signs and spaces where they stand for TOML's own; titles keep theirs."""
    text = _QUOTED.sub(lambda match: match[1] or f'"{match[2] or match[3] or ""}"', text)
    parts = _STRING_OR_COMMENT.split(text)
    parts[::2] = [_FENCE.sub("", part.translate(PLAIN_SIGNS)) for part in parts[::2]]
    return "".join(parts)


def _completed_decimals(text: str) -> str:
    """TOML wants a digit on both sides of a point; people write .75 and 3. too."""
    parts = _STRING_OR_COMMENT.split(text)
    for bare, completed in (
        (r"(?<=[=\[,])(\s*[+-]?)\.(?=\d)", r"\g<1>0."),
        (r"(?<=\d)\.(?=[\s,\]}]|[eE][+-]?\d|$)", ".0"),
    ):
        parts[::2] = [re.sub(bare, completed, part) for part in parts[::2]]
    return "".join(parts)


def _refuse_past_limits(syntax: str) -> None:
    if re.search(r"\b[0-9]\w{1000}", syntax):
        raise SchemeError(f"a number is past the limit of {limits.DIGITS} digits")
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
    if error.startswith("Cannot overwrite") and (dotted := re.match(r"\s*(\w+\.[\w-]+)\s*=", line)):
        return f'; beside a value for all bars, put "{dotted[1]}" in quotes, or use [areas] and [materials]'
    if error.startswith(("Cannot overwrite", "Cannot declare", "Duplicate")):
        return f"; the key or table in {line.strip()[:60]!r} is given twice"
    if error.startswith(("Invalid statement", "Expected '=' after a key")) and "=" in line:
        return "; put a key in quotes unless it has only Latin letters, digits, - and _"
    if re.search(r"=\s*-?\d+,\d", line):
        return "; write decimals with a point, not a comma"
    if re.search(r"=\s*\[?\s*(\(|[^\W\d]|[\d.]+\s*[A-Za-df-z/]|\d+\s*-)", line):
        return "; put words, coordinates in parentheses, and numbers with units in quotes"
    return ""
