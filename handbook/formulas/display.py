"""Numbers in the units that engineers read."""

import math

from handbook.scheme.values import Values

_SHOWN = {"m": (1e3, "mm"), "N": (1e-3, "kN"), "N·m²": (1e-6, "MN·m²"), "": (100, "%"), "rad/s": (1, "rad/s")}


def digits(number: float, count: int = 4) -> str:
    """So many significant digits, with no exponent for everyday magnitudes."""
    rounded = float(f"{number:.{count}g}") + 0.0
    return f"{rounded:.0f}" if 10**count <= abs(rounded) < 1e7 else f"{rounded:.{count}g}"


def outwards(number: float, claim: str, count: int = 4) -> str:
    """A bound is rounded away from the true value, so that what is printed is still a bound."""
    if not claim.endswith("bound") or not 1e-200 < number < 1e200:
        return digits(number, count)
    step = 10.0 ** (math.floor(math.log10(number)) - count + 1)
    return digits(step * (math.floor if claim == "lower bound" else math.ceil)(number / step), count)


def with_unit(number: float, unit: str, claim: str = "exact", count: int = 4) -> str:
    factor, shown = _SHOWN[unit]
    text = f"{outwards(number * factor, claim, count)} {shown}"
    return f"{text} = {outwards(number / math.tau, claim, count)} Hz" if unit == "rad/s" else text


def values_text(values: Values) -> str:
    parts = [f"n = {values.n}"] if values.n else []
    parts += [f"{size} = {digits(x, 6)} m" for size, x in values.sizes.items()]
    parts += [f"E = {digits(values.E / 1e9, 6)} GPa", f"F = {digits(values.F * 1e4, 6)} cm²"]
    parts += [f"F.{group} = {digits(area * 1e4, 6)} cm²" for group, area in values.areas.items()]
    parts += [f"m = {digits(values.m, 6)} kg", f"P = {digits(values.P / 1e3, 6)} kN"]
    return ", ".join(parts + ["rigid supports"] * values.rigid)
