"""An influence line in numbers, and the extremes that follow from it."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple


class Effect(NamedTuple):
    """What an influence line is about. It is a sum of forces in members, or the deflection of a joint."""

    kind: str  # "bar", "support" or "joint"
    name: str
    title: str
    members: dict[int, float]  # the factor of each; the support links follow the bars
    joint: int | None = None


class Ordinate(NamedTuple):
    j: int
    joint: str
    position: list[float]
    x: float  # along the span, or up a tower
    value: float  # for a load of 1 N
    exact: str | None = None  # in SymPy's syntax, on request


@dataclass(frozen=True)
class InfluenceLine:
    effect: Effect
    joints: list[int]
    ordinates: list[Ordinate]

    @property
    def unit(self) -> str:
        return "N/N" if self.effect.joint is None else "m/N"

    @property
    def sums(self) -> tuple[float, float]:
        """Returns the extremes under 1 N on any of the joints: the sums of the ordinates of either sign."""
        values = [x.value for x in self.ordinates]
        return sum((x for x in values if x > 0), 0.0), sum((x for x in values if x < 0), 0.0)

    @property
    def areas(self) -> tuple[float, float] | None:
        """Returns the extremes under 1 N/m on any part of the path, if the path is a row of joints."""
        panels = list(pairwise(self.ordinates))
        if not panels or any(left.x == right.x for left, right in panels):
            return None
        above, below = (
            sum(_positive_area(sign * x.value, sign * y.value, y.x - x.x) for x, y in panels)
            for sign in (1, -1)
        )
        return above, 0.0 - below

    @property
    def halves(self) -> tuple[float, float] | None:
        """Returns the effect of 1 N/m on the first half of the path, and on the second."""
        if not (areas := self.areas):
            return None
        middle, first = (self.ordinates[0].x + self.ordinates[-1].x) / 2, 0.0
        for left, right in pairwise(self.ordinates):
            length, slope = (
                max(min(right.x, middle) - left.x, 0),
                (right.value - left.value) / (right.x - left.x),
            )
            first += length * (left.value + slope * length / 2)
        return first, sum(areas) - first

    def to_json(self) -> dict[str, Any]:
        def by_sign(pair: tuple[float, float] | None) -> dict[str, float] | None:
            return dict(zip(("positive", "negative"), pair, strict=True)) if pair else None

        return {
            self.effect.kind: self.effect.name,
            "unit": self.unit,
            "ordinates": [{k: v for k, v in x._asdict().items() if v is not None} for x in self.ordinates],
            "sums": by_sign(self.sums),
            "areas": by_sign(self.areas),
            "halves": self.halves,
            "reverses": all(self.sums),
        }


def _positive_area(left: float, right: float, length: float) -> float:
    """Returns the area above zero of a straight line between two ordinates."""
    low, high = sorted((left, right))
    if low >= 0:
        return length * (low + high) / 2
    return length * high**2 / (high - low) / 2 if high > 0 else 0.0
