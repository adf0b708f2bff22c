"""The languages in which a formula can be copied."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from handbook.algebra.latex import latex, symbol
from handbook.formulas.sum_writer import Definition
from handbook.publishing.exports.matlab import matlab
from handbook.publishing.exports.python import python
from handbook.publishing.exports.snippet import Snippet
from handbook.publishing.exports.spreadsheet import spreadsheet

_latex = lru_cache(maxsize=2048)(latex)


def latex_rows(definitions: Iterable[Definition]) -> list[str]:
    return [f"{symbol(name)} &= {_latex(tree)}" for name, tree, _ in definitions]


def latex_display(snippet: Snippet) -> str:
    """Write an align* environment with the result first, as on the page. It needs the package amsmath."""
    lines = snippet.latex_rows or latex_rows(snippet.reading)
    rows = " \\\\\n".join(f"  {line}" for line in lines)
    notes = [f"% {note}" for note in (*snippet.notes, f"For {snippet.holds_for}")]
    return "\n".join([*notes, r"\begin{align*}", rows, r"\end{align*}", ""])


LANGUAGES: dict[str, Callable[[Snippet], str]] = {
    "latex": latex_display,
    "python": python,
    "matlab": matlab,
    "spreadsheet": spreadsheet,
}
