"""LaTeX in Markdown becomes MathML at build time, so that a page needs no script to show it."""

import re
from collections.abc import Callable
from functools import lru_cache

from markupsafe import Markup
from math_core import LatexError, LatexToMathML

from handbook.algebra.flowing import BREAK
from handbook.errors import CheckError

_CONVERTER = LatexToMathML(fancy_error=False)
_CODE_OR_MATH = re.compile(
    r"(?P<code>^ *(?P<fence>`{3,}).*?^ *(?P=fence) *$|`[^`\n]+`)"
    r"|<!--html-->(?P<html>.*?)<!--/html-->|(?P<drawing><svg xmlns=.*?</svg>)"
    r"|\$\$(?P<display>.+?)\$\$|\$(?P<inline>[^$\n]+)\$",
    re.MULTILINE | re.DOTALL,
)
# Private-use characters, which Markdown passes through untouched.
OPEN, CLOSE = "\ue000", "\ue001"
TOKEN = re.compile(f"{OPEN}([0-9]+){CLOSE}")
_BLOCK = re.compile(f"<p>({OPEN}[0-9]+{CLOSE})!</p>")


@lru_cache(maxsize=4096)
def mathml(latex: str, display: bool) -> str:
    """Typesets a formula. MathML does not wrap, so each part between two breaks is a separate element."""
    style = r"\displaystyle " if display else ""
    try:
        parts = [
            _CONVERTER.convert_with_local_state(style + part, displaystyle=False)
            for part in latex.split(BREAK)
        ]
    except LatexError as error:
        raise CheckError(f"cannot typeset {latex}: {error}") from None
    joined = Markup("<wbr>").join(map(Markup, parts))
    return str(Markup('<span class="equation">{}</span>').format(joined) if display else joined)


def set_aside(markdown: str) -> tuple[str, list[str]]:
    """Return the text with a numbered token for each formula, and the MathML of each.

    Drawings and finished HTML are set aside too: Markdown is slow with them, and misreads deep nests.
    """
    formulas: list[str] = []

    def token(match: re.Match[str]) -> str:
        if match["code"]:
            return re.sub(f"[{OPEN}{CLOSE}]", "", match["code"])
        formulas.append(_typeset(match))
        number = f"{OPEN}{len(formulas) - 1}{CLOSE}"
        return f"\n\n{number}!\n\n" if match["html"] else number

    return _CODE_OR_MATH.sub(token, markdown), formulas


def _typeset(match: re.Match[str]) -> str:
    if match["html"]:
        return _CODE_OR_MATH.sub(_typeset, match["html"])
    return match["drawing"] or mathml(match["display"] or match["inline"], bool(match["display"]))


def put_back(html: str, replacement: Callable[[re.Match[str]], str]) -> str:
    """Replace the tokens. A block comes out of the paragraph that Markdown has put around its token."""
    return TOKEN.sub(replacement, _BLOCK.sub(r"\1", html))
