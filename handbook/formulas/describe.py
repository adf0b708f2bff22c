"""What each formula means, in plain words."""

from handbook.algebra.validity import Validity
from handbook.formulas.model import Formula
from handbook.scheme.model import AXES, Direction, Scheme

_FIXED = {
    "stiffness.equivalent": "Equivalent bending stiffness",
    "share.web": "Share of the deflection that the web causes",
    "frequency.dunkerley": "First frequency, Dunkerley's lower bound",
    "frequency.dunkerley-xy": "First frequency, Dunkerley's lower bound for motion in both directions",
    "frequency.simplified": "First frequency, simplified Dunkerley estimate",
    "frequency.lower": "First frequency, lower bound from the second-order trace",
    "frequency.upper": "First frequency, Rayleigh's upper bound",
    "frequency2.lower": "Second frequency, lower bound",
    "frequency2.collocation": "Second frequency, estimate by collocation",
}


def title(scheme: Scheme, name: str) -> str:
    """Of the formula with this id. It may hold text from the scheme file."""
    if name in _FIXED:
        return _FIXED[name]
    kind, *detail, load = name.split(".")
    if kind == "force":
        subject = f"Force in the {detail[0].replace('-', ' ')}"
    elif kind == "reaction":
        support, _, axis = detail[0].partition("-")
        subject = (
            f"Reaction at {next(s.name for s in scheme.supports if s.name.lower() == support)} along {axis}"
        )
    else:
        subject = {"deflection": "Deflection", "shift": "Support shift", "thrust": "Thrust"}[kind]
    return f"{subject}, {scheme.loads[load].title}"


def direction_text(scheme: Scheme, direction: Direction) -> str:
    if direction.axis == scheme.dimension - 1:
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
