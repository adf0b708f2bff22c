"""Directions and ranges of n, in plain words."""

from collections.abc import Iterable
from itertools import pairwise

from handbook.formulas.choices import conditions_text
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.printing.pieces import holds_text
from handbook.model.scheme.elements import AXES, Direction
from handbook.model.scheme.model import Scheme


def direction_text(scheme: Scheme, direction: Direction) -> str:
    if direction.axis == scheme.up:
        return "upwards" if direction.sign > 0 else "downwards"
    if direction.axis == 0:
        return "to the right" if direction.sign > 0 else "to the left"
    return f"along {'+' if direction.sign > 0 else '-'}{AXES[direction.axis]}"


def validity_text(entry: Entry, formula: Formula | None = None) -> str:
    """Returns words such as "n ≥ 1, except n = 2, 5, 8, ..."."""
    if formula and formula.indices:
        return holds_text(formula)
    return entry.domain.text(formula.first if formula else 0)


def assumption_text(scheme: Scheme, entry: Entry, formula: Formula) -> str:
    """States the conditions that a formula rests on, unless a proof has shown that they always hold."""
    return "" if formula.id in entry.proved else conditions_text(scheme, formula)


def counting(scheme: Scheme) -> str:
    """Says what the scheme's counts count; nothing for a single truss."""
    verbs = ("counts the", "the")
    return ", and ".join(
        f"{x.symbol} {verb} {x.meaning}" for x, verb in zip(scheme.counts, verbs, strict=False)
    )


def ranges(numbers: Iterable[int]) -> str:
    """Writes 1, 2, 3, 4, 7 as "1–4, 7"; a long even progression as "2, 4, …, 30"."""
    values = sorted(numbers)
    steps = {later - earlier for earlier, later in pairwise(values)}
    if len(values) > 4 and len(steps) == 1 and steps != {1}:
        return f"{values[0]}, {values[1]}, …, {values[-1]}"
    runs: list[list[int]] = []
    for value in values:
        if runs and runs[-1][-1] == value - 1:
            runs[-1].append(value)
        else:
            runs.append([value])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)
