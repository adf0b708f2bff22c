"""Runs every comparison, and insists on the outcome that the data file expects."""

from collections.abc import Callable
from typing import NamedTuple

from handbook.errors import CheckError
from handbook.publishing.published import counts, numeric, symbolic
from handbook.publishing.published.model import Comparison, Paper, Statement

_KINDS: dict[str, Callable[[Paper, Statement], Comparison]] = {
    "formulas": symbolic.compare_formula,
    "asymptotes": symbolic.compare_asymptote,
    "sequences": symbolic.compare_sequence,
    "recurrences": symbolic.compare_recurrence,
    "readings": numeric.compare_reading,
    "counts": counts.compare_count,
    "numbers": numeric.compare_numbers,
}
_SETTINGS = ("order", "lengths", "values")


class Finding(NamedTuple):
    kind: str
    statement: Statement
    comparison: Comparison


def statements(paper: Paper) -> list[tuple[str, Statement]]:
    """Return the paper's statements, each with its kind."""
    if strange := paper.data.keys() - {*_KINDS, *_SETTINGS}:
        raise CheckError(f"published results: {paper.scheme.id}: unknown tables {', '.join(sorted(strange))}")
    return [(kind, statement) for kind in _KINDS for statement in paper.data.get(kind, ())]


def confirm(paper: Paper, kind: str, statement: Statement) -> Finding:
    """Compare one statement.

    Raise if an agreement fails, a listed difference is gone, or a correction does not hold.
    """
    where = f"published results: {paper.scheme.id}/{statement['id']}"
    if not symbolic.same_lengths(paper):
        raise CheckError(f"{where}: the paper and the handbook name their lengths differently")
    comparison = _KINDS[kind](paper, statement)
    if "difference" not in statement and not comparison.agrees:
        raise CheckError(f"{where}: the handbook no longer agrees with the paper")
    if "difference" in statement and comparison.agrees:
        raise CheckError(f"{where}: the listed difference has vanished")
    if not comparison.corrected_agrees:
        raise CheckError(f"{where}: the corrected form does not agree with the handbook")
    return Finding(kind, statement, comparison)


def findings(paper: Paper) -> list[Finding]:
    return [confirm(paper, kind, statement) for kind, statement in statements(paper)]
