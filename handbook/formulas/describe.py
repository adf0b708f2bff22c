"""Directions and ranges of n, in plain words."""

from collections.abc import Iterable
from itertools import pairwise

from handbook.formulas.model import ANY_SIZES, Entry, Formula
from handbook.model.scheme.model import AXES, Direction, Scheme


def direction_text(scheme: Scheme, direction: Direction) -> str:
    if direction.axis == scheme.up:
        return "upwards" if direction.sign > 0 else "downwards"
    if direction.axis == 0:
        return "to the right" if direction.sign > 0 else "to the left"
    return f"along {'+' if direction.sign > 0 else '-'}{AXES[direction.axis]}"


def validity_text(entry: Entry, formula: Formula | None = None) -> str:
    """Such as "n ≥ 1, except n = 2, 5, 8, ..."."""
    validity, least = entry.validity, formula.first if formula else 0
    if not entry.has_n:
        return ANY_SIZES
    if entry.pairs:
        counts = f"n ≥ {max(validity.first, least)} and k ≥ {entry.pairs.first}"
        return ", except ".join(filter(None, [counts, entry.mechanism_text()]))
    first = next(validity.onwards(least))
    later = validity._replace(first=first).mechanism_text()
    if validity.period == 2 and not validity.exceptions:
        return f"{'odd' if first % 2 else 'even'} n ≥ {first}"
    return f"n ≥ {first}" + (f", except {later}" if later else "")


def counting(scheme: Scheme) -> str:
    """What its counts count; empty without n."""
    second = f", and k the {scheme.second.counts}" if scheme.second else ""
    return f"n counts the {scheme.counts}{second}" * scheme.has_n


def why_computed(scheme: Scheme) -> str:
    """Why the close bounds of its frequencies have no formulas."""
    if scheme.second:
        return "With two counts they have no usable form"
    if scheme.has_n:
        return "The bar lengths vary along the span, so they have no usable form in n"
    return "Their formulas would be too long to use"


def ranges(numbers: Iterable[int]) -> str:
    """1, 2, 3, 4, 7 as "1–4, 7"; a long even progression as "2, 4, …, 30"."""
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
