"""Directions, and the force that a load puts on a joint."""

import re
from fractions import Fraction
from typing import Any

from handbook.errors import SchemeError, unknown
from handbook.scheme.arithmetic import number
from handbook.scheme.model import AXES, Direction, Vector
from handbook.scheme.table import is_number
from handbook.scheme.tokens import NUMBER, PLAIN_SIGNS
from handbook.scheme.units import signed_si

_AMOUNT = re.compile(rf"[+-]?{NUMBER.pattern}")
_AIMED = re.compile(r"(.*\S)\s+(down|up|left|right|[+-]?[xyz])", re.IGNORECASE)


def direction(text: str, dimension: int) -> Direction:
    words = {"down": "-" + AXES[dimension - 1], "up": AXES[dimension - 1], "left": "-x", "right": "x"}
    plain = text.translate(PLAIN_SIGNS).replace(" ", "").casefold()
    match = re.fullmatch(f"([+-]?)([{AXES[:dimension]}])", words.get(plain, plain))
    if not match:
        raise SchemeError(
            unknown("direction", text, [*words, *(s + x for x in AXES[:dimension] for s in "+-")])
        )
    return Direction(AXES.index(match[2]), -1 if match[1] == "-" else 1)


def force(given: Any, main: Direction, dimension: int) -> tuple[Vector, set[bool]]:
    """From "left", 2, "5 kN", "5 kN left" or components; also, for its amounts, whether they have a unit."""
    if isinstance(given, list):
        if len(given) != dimension:
            raise SchemeError(f"expected {dimension} components, one for each axis, not {len(given)}")
        amounts = list(map(_amount, given))
        vector = tuple(size for size, _ in amounts)
    else:
        text = _text(given)
        if not _AMOUNT.match(text):
            return direction(text, dimension).vector(dimension), {False}
        aimed = _AIMED.fullmatch(text)
        amounts = [_amount(aimed[1] if aimed else text)]
        along = direction(aimed[2], dimension) if aimed else main
        if amounts[0][0] < 0:
            raise SchemeError(f'{text[:40]} is ambiguous; give a positive size and a direction, as in "2 up"')
        vector = tuple(amounts[0][0] * part for part in along.vector(dimension))
    if not any(vector):
        raise SchemeError("the force is zero")
    return vector, {has_unit for size, has_unit in amounts if size}


def _text(given: Any) -> str:
    if not isinstance(given, str) and not is_number(given):
        raise SchemeError("expected a direction, a size, or a list of components")
    return " ".join(str(given).translate(PLAIN_SIGNS).split())


def _amount(given: Any) -> tuple[Fraction, bool]:
    text = _text(given)
    if _AMOUNT.fullmatch(text):
        return number(text), False
    return Fraction(f"{signed_si('P', text):.15g}"), True
