"""A coefficient as a function of n: a ratio of polynomials on each residue class."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple


def polynomial_at(coefficients: tuple[int, ...], n: int) -> int:
    value = 0
    for coefficient in reversed(coefficients):
        value = value * n + coefficient
    return value


class Ratio(NamedTuple):
    """A ratio holds two polynomials in n in lowest terms, as integer coefficients, constant term first."""

    numerator: tuple[int, ...]
    denominator: tuple[int, ...]

    def at(self, n: int) -> Fraction:
        return Fraction(polynomial_at(self.numerator, n), polynomial_at(self.denominator, n))


@dataclass(frozen=True)
class ClosedForm:
    classes: tuple[Ratio | None, ...]  # by n modulo their number; None where every n is a mechanism
    exceptions: tuple[tuple[int, Fraction], ...] = ()  # small n that the pattern has not reached

    @property
    def period(self) -> int:
        return len(self.classes)

    def at(self, n: int) -> Fraction:
        for special, value in self.exceptions:
            if special == n:
                return value
        ratio = self.classes[n % self.period]
        if ratio is None:
            raise ValueError(f"no value at n = {n}")
        return ratio.at(n)

    def __bool__(self) -> bool:
        return any(ratio.numerator for ratio in self.classes if ratio) or any(v for _, v in self.exceptions)

    def to_json(self) -> dict[str, Any]:
        # Numbers are strings because most JSON readers round integers beyond 2^53.
        classes = [r and {part: list(map(str, c)) for part, c in r._asdict().items()} for r in self.classes]
        return {"classes": classes, "exceptions": {str(n): str(value) for n, value in self.exceptions}}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "ClosedForm":
        classes = (
            r and Ratio(*(tuple(map(int, r[part])) for part in Ratio._fields)) for r in data["classes"]
        )
        return cls(
            tuple(classes), tuple((int(n), Fraction(value)) for n, value in data["exceptions"].items())
        )
