"""The numbers that turn a scheme into one structure."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from typing import Any

from handbook.errors import InputError, unknown
from handbook.scheme import limits
from handbook.scheme.model import SUPPORTS, Scheme
from handbook.scheme.tokens import PLAIN_SIGNS
from handbook.scheme.units import positive_si


@dataclass(frozen=True)
class Values:
    """All in SI units."""

    n: int  # 0 for a file without n
    sizes: dict[str, float]
    E: float
    F: float
    m: float
    P: float
    areas: dict[str, float] = field(default_factory=dict)  # of the bar groups that differ from F
    rigid: bool = False  # treat elastic supports as rigid

    def to_json(self) -> dict[str, Any]:
        """Under the names that `resolve` takes."""
        given: dict[str, Any] = {"n": self.n} if self.n else {}
        given |= {**self.sizes, "E": self.E, "F": self.F, "m": self.m, "P": self.P}
        given |= {f"F.{group}": area for group, area in self.areas.items()}
        return given | ({SUPPORTS: "rigid"} if self.rigid else {})

    def area(self, group: str) -> float:
        return self.areas.get(group, self.F)

    def is_rigid(self, group: str) -> bool:
        return self.rigid and group == SUPPORTS

    def stiffness(self, group: str) -> float:
        """EF of a bar group."""
        return math.inf if self.is_rigid(group) else self.E * self.area(group)


def resolve(scheme: Scheme, given: Mapping[str, Any] | None = None) -> Values:
    """Check parameters such as n=4, a="3m", F.top=2e-3 or supports="rigid", and fill in the defaults."""
    given = given or {}
    names = [*scheme.defaults, *(f"F.{group}" for group in scheme.groups), SUPPORTS]
    for name in given:
        if name == "n" and scheme.first_n is None:
            raise InputError(f"{scheme.origin} describes one truss and has no parameter n")
        if name not in names:
            raise InputError(f"{scheme.id}: {unknown('parameter', name, names)}")
    numbers = {name: positive_si(name, given[name]) for name in given if name not in ("n", SUPPORTS)}
    if numbers.get("P", 1) != 1 and any(load.in_units for load in scheme.loads.values()):
        raise InputError(f"{scheme.origin} gives its forces with units, so P does not scale them")
    known = scheme.defaults | numbers
    areas = {} if "F" in given else dict(scheme.areas)
    areas |= {name[2:]: area for name, area in numbers.items() if name.startswith("F.")}
    supports = str(given.get(SUPPORTS, "elastic")).casefold()
    if supports not in ("rigid", "elastic"):
        raise InputError(unknown("kind of supports", supports, ["rigid", "elastic"]))
    if SUPPORTS in given and supports == "elastic" and SUPPORTS not in scheme.groups:
        raise InputError(f"{scheme.id} has rigid supports only")
    n = _panel_count(given.get("n", known["n"]), scheme.first_n) if scheme.first_n else 0
    sizes = {size: known[size] for size in scheme.sizes}
    return Values(n, sizes, known["E"], known["F"], known["m"], known["P"], areas, supports == "rigid")


def _panel_count(given: Any, first: int) -> int:
    text = str(given).translate(PLAIN_SIGNS).strip()
    try:
        number = Decimal(text)
    except InvalidOperation:
        number = Decimal("NaN")
    if not number.is_finite() or number != number.to_integral_value():
        raise InputError(f"n = {text[:40]} is not a whole number; n counts panels, so it must be an integer")
    if number < first:
        raise InputError(f"n = {text[:40]} is too small; this scheme starts at n = {first}")
    if number.adjusted() >= limits.DIGITS:
        raise InputError(f"n = {text[:40]} is past the limit of {limits.DIGITS} digits")
    return int(number)
