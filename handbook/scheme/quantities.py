"""Numbers with units, such as 9cm2 or 29000 ksi. Bare numbers are SI."""

import math
import re
from functools import cache
from typing import Any

from handbook.errors import InputError
from handbook.scheme.tokens import NUMBER, PLAIN_SIGNS

_KINDS = {"E": ("a modulus", "Pa"), "F": ("an area", "m^2"), "m": ("a mass", "kg"), "P": ("a force", "N")}
_QUANTITY = re.compile(rf"([+-]?{NUMBER.pattern})\s*(.*)")
_POWER = r"[A-Za-zµ]{1,24}(?:(?:\^|\*\*)?[1-4])?"
_UNIT = re.compile(rf"{_POWER}(?:\s*[*/]\s*{_POWER}){{0,3}}")


def si_unit(parameter: str) -> str:
    return _kind(parameter)[1]


def _kind(parameter: str) -> tuple[str, str]:
    return _KINDS.get(parameter.partition(".")[0], ("a length", "m"))


def positive_quantity(parameter: str, given: Any) -> float:
    """The value of a parameter in SI units; it must be finite and above zero."""
    text = str(given).translate(PLAIN_SIGNS).strip()
    shown = f"{parameter} = {text[:40]}"
    if re.match(r"[+-]?\d+,\d", text):
        raise InputError(f"{shown} is ambiguous; write decimals with a point and no thousands separator")
    match = _QUANTITY.fullmatch(text)
    if not match:
        raise InputError(f"{shown} is not a finite number")
    value = float(match[1]) * (_factor(parameter, match[2], shown) if match[2] else 1)
    if not math.isfinite(value):
        raise InputError(f"{shown} is not a finite number")
    if value <= 0:
        raise InputError(f"{shown} must be positive: greater than zero")
    return value


def _factor(parameter: str, unit: str, shown: str) -> float:
    kind, target = _kind(parameter)
    if not _UNIT.fullmatch(unit):
        raise InputError(f"{shown}: '{unit[:40]}' is not a unit; {kind} can be in {target}")
    import pint  # slow to load, and bare numbers do without it

    try:
        return float(_registry().Quantity(1, re.sub(r"(?<=[A-Za-z])(\d)", r"^\1", unit)).m_as(target))
    except pint.DimensionalityError:
        raise InputError(
            f"{shown} has the wrong dimension: {parameter} is {kind}, in {target} or the like"
        ) from None
    except (pint.PintError, ValueError, TypeError):
        raise InputError(f"{shown}: unknown unit '{unit}'; {kind} can be in {target}") from None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
