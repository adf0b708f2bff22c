"""Directions and ranges of n, in plain words."""

from handbook.algebra.validity import Validity
from handbook.formulas.model import Formula
from handbook.scheme.model import AXES, Direction, Scheme


def direction_text(scheme: Scheme, direction: Direction) -> str:
    if direction.axis == scheme.up:
        return "upwards" if direction.sign > 0 else "downwards"
    if direction.axis == 0:
        return "to the right" if direction.sign > 0 else "to the left"
    return f"along {'+' if direction.sign > 0 else '-'}{AXES[direction.axis]}"


def validity_text(validity: Validity, formula: Formula | None = None) -> str:
    """Such as "n ≥ 1, except n = 2, 5, 8, ..."."""
    first = next(validity.onwards(formula.first if formula else 0))
    later = validity._replace(first=first).mechanism_text()
    if validity.period == 2 and not validity.exceptions:
        return f"{'odd' if first % 2 else 'even'} n ≥ {first}"
    return f"n ≥ {first}" + (f", except {later}" if later else "")
