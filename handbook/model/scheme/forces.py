"""Directions, and amounts that have one: forces and movements."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from handbook.errors import SchemeError, unknown
from handbook.model.scheme.arithmetic import number
from handbook.model.scheme.cases import Number
from handbook.model.scheme.elements import AXES, Direction
from handbook.model.scheme.table import is_number
from handbook.model.scheme.tokens import NUMBER, PLAIN_SIGNS
from handbook.model.scheme.units import exact_si, signed_si

_AMOUNT = re.compile(rf"[+-]?{NUMBER.pattern}")
_AIMED = re.compile(r"(.*\S)\s+(down|up|left|right|[+-]?[xyz])", re.IGNORECASE)
_AT_ANGLE = re.compile(r"(.*\S)\s+at\s+(.+)", re.IGNORECASE)


class Axes(NamedTuple):
    dimension: int
    up: int

    @property
    def words(self) -> dict[str, Direction]:
        sides = {"down": (self.up, -1), "up": (self.up, 1), "left": (0, -1), "right": (0, 1)}
        sides |= {f"{s}{AXES[axis]}": (axis, int(f"{s}1")) for axis in range(self.dimension) for s in "+-"}
        return {word: Direction(*side) for word, side in sides.items()}

    def direction(self, text: str) -> Direction:
        plain = text.translate(PLAIN_SIGNS).replace(" ", "").casefold()
        direction = self.words.get(plain) or self.words.get(f"+{plain}")
        if direction is None:
            raise SchemeError(unknown("direction", text, self.words))
        return direction

    def at_angle(self, degrees: float) -> tuple[Number, ...]:
        """Return the unit vector that is turned by this angle from +x towards up."""
        parts = math.cos(math.radians(degrees % 360)), math.sin(math.radians(degrees % 360))
        along, upwards = map(round, parts) if degrees % 90 == 0 else parts
        return tuple(
            along if axis == 0 else upwards if axis == self.up else 0 for axis in range(self.dimension)
        )

    def unit_vector(self, given: Any) -> tuple[Number, ...]:
        """Read a direction from a word, an angle such as "30 deg", or components."""
        if not isinstance(given, list):
            if _AMOUNT.match(_text(given)):
                return self.at_angle(signed_si("angle", given))
            return self.direction(_text(given)).vector(self.dimension)
        if len(given) != self.dimension or not all(map(is_number, given)) or not any(given):
            raise SchemeError(f"expected a direction as {self.dimension} numbers, not all of them zero")
        parts = [number(str(part)) for part in given]
        size: Number = max(max(parts), -min(parts)) if sum(map(bool, parts)) == 1 else math.hypot(*parts)
        return tuple(part / size if part else 0 for part in parts)

    def aimed(
        self, given: Any, along: Sequence[Number], parameter: str = "P", joint: str = ""
    ) -> tuple[tuple[Number, ...], set[bool]]:
        """Read a vector from "left", 2, "5 kN", "5 kN left", "5 kN at 30 deg" or components.

        `along` is the direction if the text names none. The set that comes with the vector holds True if an
        amount has a unit, and False if one has none.
        """
        if isinstance(given, list):
            if len(given) != self.dimension:
                raise SchemeError(
                    f"expected {self.dimension} components, one for each axis, not {len(given)}"
                )
            amounts = [_amount(part, parameter) for part in given]
            vector: tuple[Number, ...] = tuple(size for size, _ in amounts)
        elif not _AMOUNT.match(text := _text(given)):
            if parameter != "P":
                raise SchemeError(f'expected a size, as in "20 mm {text[:20]}"')
            return self.direction(text).vector(self.dimension), {False}
        else:
            parts = _AIMED.fullmatch(text) or _AT_ANGLE.fullmatch(text)
            amounts = [_amount(parts[1] if parts else text, parameter)]
            if amounts[0][0] < 0:
                raise self._ambiguous(text, parts[1] if parts else text, along, joint)
            vector = tuple(amounts[0][0] * x for x in (self.unit_vector(parts[2]) if parts else along))
        if not any(vector):
            raise SchemeError(f"the {'force' if parameter == 'P' else parameter} is zero")
        return vector, {has_unit for size, has_unit in amounts if size}

    def _ambiguous(self, text: str, amount: str, along: Sequence[Number], joint: str) -> SchemeError:
        """Return the error for a minus, which could follow the axis or reverse the usual direction."""
        axis = max(range(self.dimension), key=lambda j: abs(float(along[j])))
        readings = [f'"{amount[1:41]} {word}"' for word, way in self.words.items() if way.axis == axis]
        on = f" on {joint[:40]}" if joint else ""
        return SchemeError(f'"{text[:40]}"{on} is ambiguous; write {" or ".join(readings[:2])}')


def _text(given: Any) -> str:
    if not isinstance(given, str) and not is_number(given):
        raise SchemeError("expected a direction, a size, or a list of components")
    return " ".join(str(given).translate(PLAIN_SIGNS).split())


def _amount(given: Any, parameter: str) -> tuple[Fraction, bool]:
    text = _text(given)
    return (number(text), False) if _AMOUNT.fullmatch(text) else (exact_si(parameter, text), True)


def names_direction(given: Any) -> bool:
    """Tell whether an amount says itself where it points."""
    if isinstance(given, list):
        return True
    text = _text(given)
    return bool(_AIMED.fullmatch(text) or _AT_ANGLE.fullmatch(text)) or not _AMOUNT.match(text)
