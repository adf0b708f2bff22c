"""Numbers with units, such as 9cm2 or 29000 ksi. Bare numbers are SI."""

import math
import re
from fractions import Fraction
from functools import cache
from typing import Any

from handbook.errors import InputError
from handbook.model.scheme import limits
from handbook.model.scheme.tokens import NUMBER, PLAIN_SIGNS

# What each parameter is, and units for it; the first is the SI unit.
_KINDS = {
    "E": ("a modulus", "Pa, MPa, GPa, N/mm2, psi, ksi"),
    "F": ("an area", "m^2, cm2, mm2, in2"),
    "m": ("a mass", "kg, t, lb"),
    "P": ("a force", "N, kN, kgf, tf, lbf, kip"),
    "density": ("a mass per volume", "kg/m^3, t/m3, g/cm3, lb/ft3"),
    "per_length": ("a force per length", "N/m, kN/m, N/mm, plf, kip/ft"),
    "per_area": ("a force per area", "N/m^2, kN/m2, kPa, psf"),
    "stiffness": ("a force per length", "N/m, kN/m, kN/mm, kip/in"),
    "temperature": ("a change of temperature", "K, °C, °F"),
    "expansion": ("a strain per degree", "/K, /°C, /°F"),
    "angle": ("an angle", "deg, °, rad"),
    "mu": ("a mass per length", "kg/m, t/m, lb/ft"),
    "I": ("a second moment of area", "m^4, cm4, mm4, in4"),
    "fy": ("a stress", "Pa, MPa, N/mm2, ksi"),
    "fmin": ("a frequency", "Hz"),
    "share": ("a ratio", "1, %"),
}
_ALIKE = {"w": "per_length", "q": "per_area", "pitch": "angle", "limit": "share", "gamma": "share"}
_ALIKE |= {"Iout": "I", "K": "share", "Kin": "share", "Kout": "share"}
_ALIKE |= {"axles": "P", "point": "P", "precamber": "share"}
_LENGTH = ("a length", "m, cm, mm, ft, in")
# These are understood in any letter case, where the spelling as written means nothing of the right kind.
_USUAL = {
    unit.casefold(): unit
    for _, units in (*_KINDS.values(), _LENGTH)
    for unit in re.findall("[A-Za-z]+", units)
    if "°" not in units
}
# Pint takes degrees for temperatures, not for their differences. A bare angle is in degrees.
_DEGREES = {"k": 1.0, "c": 1.0, "f": 5 / 9}
_UNITS_WITHOUT_PINT = {
    "temperature": _DEGREES,
    "expansion": {f"/{name}": 1 / size for name, size in _DEGREES.items()},
    "angle": {"": 1.0, "rad": math.degrees(1)},
    "share": {"%": 0.01},
    "fmin": {"hz": 1.0},
}
_US_UNITS = {
    "plf": "(lbf/ft)",
    "klf": "(kip/ft)",
    "psf": "(lbf/ft^2)",
    "ksf": "(kip/ft^2)",
    "pcf": "(lb/ft^3)",
}
# Pint is slow to load, so its factors for the units that the messages suggest are kept here, by SI unit.
_COMMON = {
    "m": {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.30479999999999996, "in": 0.0254},
    "m^2": {"m2": 1.0, "cm2": 1e-4, "mm2": 1e-6, "in2": 0.00064516},
    "m^4": {"m4": 1.0, "cm4": 1e-8, "mm4": 1.0000000000000002e-12, "in4": 4.1623142559999997e-07},
    "kg": {"kg": 1.0, "t": 1e3, "lb": 0.4535923700000001},
    "kg/m": {"kg/m": 1.0, "t/m": 1e3, "lb/ft": 1.488163943569554},
    "kg/m^3": {"kg/m3": 1.0, "t/m3": 1e3, "g/cm3": 999.9999999999999, "lb/ft3": 16.01846337396015},
    "N": {"N": 1.0, "kN": 1e3, "kgf": 9.80665, "tf": 9806.65}
    | {"lbf": 4.4482216152605005, "kip": 4448.221615260501},
    "N/m": {"N/m": 1.0, "kN/m": 1e3, "N/mm": 1e3, "kN/mm": 1e6}
    | {"plf": 14.59390293720637, "kip/ft": 14593.902937206369, "kip/in": 175126.83524647643},
    "N/m^2": {"N/m2": 1.0, "kN/m2": 1e3, "kPa": 1e3, "psf": 47.88025898033586},
    "Pa": {"Pa": 1.0, "MPa": 1e6, "GPa": 1e9, "N/mm2": 1e6}
    | {"psi": 6894.7572931683635, "ksi": 6894757.293168363},
}
_QUANTITY = re.compile(rf"([+-]?{NUMBER.pattern})\s*(.*?)\.?")
_TIMES_TEN = re.compile(r"(?<=\d)\s*[*x]\s*10(?:\^|\*\*)(?=[+-]?\d)")
_POWER = r"[A-Za-zµ]{1,24}(?:(?:\^|\*\*)?[1-4])?"
_UNIT = re.compile(rf"{_POWER}(?:\s*[*/]\s*{_POWER}){{0,3}}")


def si_unit(parameter: str) -> str:
    return _kind(parameter)[1].partition(",")[0]


def _kind(parameter: str) -> tuple[str, str]:
    return _KINDS.get(_stem(parameter), _LENGTH)


def _stem(parameter: str) -> str:
    stem, dot, _ = parameter.partition(".")
    # Alone, a single letter may be a size.
    return _ALIKE.get(stem, stem) if dot or len(stem) > 1 or stem == "K" else stem


def positive_si(parameter: str, given: Any) -> float:
    """Return the value of a parameter in SI units. It must be finite and above zero."""
    value = signed_si(parameter, given)
    if value <= 0:
        raise InputError(f"{_shown(parameter, given)} must be positive: greater than zero")
    return value


def signed_si(parameter: str, given: Any) -> float:
    text, shown = _TIMES_TEN.sub("e", _plain(given)), _shown(parameter, given)
    if re.match(r"[+-]?\d+[, ']\d", text):
        raise InputError(f"{shown} is ambiguous; write decimals with a point and no thousands separator")
    match = _QUANTITY.fullmatch(text)
    if not match:
        raise InputError(f"{shown} is not a finite number")
    value = float(match[1]) * (_factor(parameter, match[2], shown) if match[2] else 1)
    if not math.isfinite(value):
        raise InputError(f"{shown} is not a finite number")
    if value and not 1 / limits.MAGNITUDE <= abs(value) <= float(limits.MAGNITUDE):
        raise InputError(
            f"{shown} is past the limits of 1e-{limits.DIGITS} and 1e{limits.DIGITS} {si_unit(parameter)}"
        )
    return value


def exact_si(parameter: str, given: Any) -> Fraction:
    """Return a value of either sign in SI units, to fifteen digits, which drops the noise of conversion."""
    return Fraction(f"{signed_si(parameter, given):.15g}")


def is_area(given: Any) -> bool:
    """Tell whether a value is written with a unit of area."""
    return bool(re.search(r"[A-Za-z](\^|\*\*)?2$", _plain(given))) and not NUMBER.fullmatch(_plain(given))


def usual_spelling(unit: str) -> str:
    return re.sub("[A-Za-z]+", lambda word: _USUAL.get(word[0].casefold(), word[0]), unit)


def _plain(given: Any) -> str:
    return " ".join(str(given).translate(PLAIN_SIGNS).split())


def _shown(parameter: str, given: Any) -> str:
    return f"{parameter} = {_plain(given)[:40]}"


def _factor(parameter: str, unit: str, shown: str) -> float:
    advice = "{} is {}, in {} or the like".format(parameter, *_kind(parameter))
    factors = _UNITS_WITHOUT_PINT.get(_stem(parameter))
    if factors and (bare := re.sub(r"^1(?=/)|deg(rees?)?|[°º\s]", "", unit.casefold())) in factors:
        return factors[bare]
    if factors or not _UNIT.fullmatch(unit):
        refusal = "is not a unit for it" if factors else "is not a unit"
        raise InputError(f"{shown}: '{unit[:40]}' {refusal}; {advice}")
    if re.search(r"\btons?\b", unit):
        raise InputError(f"{shown} is ambiguous, as there are several tons; {advice}")
    if factor := _COMMON.get(si_unit(parameter), {}).get(unit.replace("^", "")):
        return factor
    import pint

    written = re.sub(r"(?<=[A-Za-z])(\d)", r"^\1", unit)
    written = re.sub("[A-Za-z]+", lambda word: _US_UNITS.get(word[0].casefold(), word[0]), written)
    for spelling in (written, usual_spelling(written)):
        try:
            return float(_registry().Quantity(1, spelling).m_as(si_unit(parameter)))
        except pint.DimensionalityError:
            cause = " has the wrong dimension:"
        except (pint.PintError, ValueError, TypeError, ArithmeticError, AssertionError):
            cause = f": unknown unit '{unit}';"
    raise InputError(f"{shown}{cause} {advice}")


@cache
def _registry() -> Any:
    import pickle

    import pint

    try:
        return pint.UnitRegistry(cache_folder=":auto:")  # spares a tenth of a second at each start
    except (OSError, EOFError, ValueError, pickle.PickleError):
        return pint.UnitRegistry()
