"""Numbers in the units that engineers read."""

import math

from handbook.model.scheme.actions import UNITS, Action
from handbook.model.scheme.elements import SUPPORTS
from handbook.model.scheme.values import BAR_MASS, Values

_SHOWN = {"m": (1e3, "mm"), "N": (1e-3, "kN"), "N·m²": (1e-6, "MN·m²"), "": (100, "%"), "rad/s": (1, "rad/s")}
_PARAMETERS = {
    "E": (1e-9, "GPa"),
    "F": (1e4, "cm²"),
    "density": (1, "kg/m³"),
    "expansion": (1, "/K"),
    "m": (1, "kg"),
    "P": (1e-3, "kN"),
}


def digits(number: float, count: int = 4) -> str:
    """Writes so many significant digits, with no exponent for everyday magnitudes."""
    rounded = float(f"{number:.{count}g}") + 0.0
    return f"{rounded:.0f}" if 10**count <= abs(rounded) < 1e7 else f"{rounded:.{count}g}"


def outwards(number: float, claim: str, count: int = 4) -> str:
    """Writes a number, and rounds a bound away from the true value so that it is still a bound."""
    if not claim.endswith("bound") or not 1e-200 < number < 1e200:
        return digits(number, count)
    step = 10.0 ** (math.floor(math.log10(number)) - count + 1)
    return digits(step * (math.floor if claim == "lower bound" else math.ceil)(number / step), count)


def with_unit(number: float, unit: str, claim: str = "exact", count: int = 4) -> str:
    factor, shown = _SHOWN[unit]
    text = f"{outwards(number * factor, claim, count)} {shown}"
    return f"{text} = {outwards(number / math.tau, claim, count)} Hz" if unit == "rad/s" else text


def value_parts(values: Values) -> dict[str, str]:
    """Returns each parameter with its value, by its name."""
    parts = {}
    for name, value in values.to_json().items():
        stem = name.partition(".")[0]
        if isinstance(value, str):
            parts[name] = "rigid supports" if name == SUPPORTS else f"{value} mass of the bars"
        elif name in ("n", "k"):
            parts[name] = f"{name} = {value}"
        else:
            factor, unit = _PARAMETERS.get(stem, (1, "m"))
            parts[name] = f"{name} = {digits(value * factor, 6)} {unit}".replace(" /", "/")
    rank = {stem: place for place, stem in enumerate((*_PARAMETERS, "spacing", BAR_MASS, SUPPORTS))}
    return dict(sorted(parts.items(), key=lambda part: rank.get(part[0].partition(".")[0], -1)))


def values_text(values: Values) -> str:
    return ", ".join(value_parts(values).values())


def amount_text(action: Action, values: Values) -> str:
    amount, unit = values.amounts[action], UNITS[action.amount]
    return f"{action.amount} = {with_unit(amount, unit) if unit == 'm' else f'{digits(amount)} {unit}'}"
