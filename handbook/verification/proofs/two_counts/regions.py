"""Linear functions of the counts, and the sets of pairs (n, k) on which they keep their sign."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cmp_to_key
from typing import NamedTuple

from handbook.algebra.claims import require
from handbook.algebra.exact import Rational


class Linear(NamedTuple):
    """The value is fixed + per_n·n + per_k·k + per_s·s, where s is the place of a moving load in its row."""

    fixed: Rational = 0
    per_n: Rational = 0
    per_k: Rational = 0
    per_s: Rational = 0

    def __add__(self, other: "Linear") -> "Linear":  # type: ignore[override]
        return Linear(self[0] + other[0], self[1] + other[1], self[2] + other[2], self[3] + other[3])

    def __sub__(self, other: "Linear") -> "Linear":
        return Linear(self[0] - other[0], self[1] - other[1], self[2] - other[2], self[3] - other[3])

    def plus(self, number: Rational) -> "Linear":
        return Linear(self[0] + number, self[1], self[2], self[3])

    def times(self, factor: Rational) -> "Linear":
        return Linear(*(simplest(part * factor) for part in self))

    def over(self, divisor: Rational) -> "Linear":
        return self if divisor == 1 else self.times(1 / Fraction(divisor))

    def rounded_down(self) -> "Linear":
        """Rounds each coefficient down."""
        return Linear(*(part // 1 for part in self))

    def with_s(self, s: "Linear") -> "Linear":
        return self._replace(per_s=0) + s.times(self.per_s) if self.per_s else self

    @property
    def drift(self) -> tuple[Rational, ...]:
        return self[1:]

    @property
    def is_constant(self) -> bool:
        return not any(self.drift)

    @property
    def is_integer(self) -> bool:
        return all(part.denominator == 1 for part in self)


ZERO, MOVING = Linear(), Linear(per_s=1)


def simplest(number: Rational) -> Rational:
    """Integers are many times quicker than fractions."""
    return number.numerator if number.denominator == 1 else number


class Undecided(Exception):
    """A sign changes within a region, which must be split along this count: 0 for n, and 1 for k."""

    def __init__(self, count: int) -> None:
        self.count = count


class Region(NamedTuple):
    """Each of n and k has its value in `corner` or, if it grows, any value from there on."""

    corner: tuple[int, int]
    grows: tuple[bool, bool] = (True, True)

    def split(self, count: int) -> tuple["Region", "Region"]:
        """Returns the part where this count has its least value, and the rest."""
        (n, k), (n_grows, k_grows) = self
        if count:
            return Region((n, k), (n_grows, False)), Region((n, k + 1), self.grows)
        return Region((n, k), (False, k_grows)), Region((n + 1, k), self.grows)

    def _slopes(self, form: Linear) -> tuple[Rational, Rational]:
        return form.per_n if self.grows[0] else 0, form.per_k if self.grows[1] else 0

    def _at_corner(self, form: Linear) -> Rational:
        require(not form.per_s, "a force depends on the place of a load that does not move")
        return form.fixed + form.per_n * self.corner[0] + form.per_k * self.corner[1]

    def is_positive(self, form: Linear) -> bool:
        """Tells whether it is above zero all over the region."""
        return self._at_corner(form) > 0 and min(self._slopes(form)) >= 0

    def is_negative(self, form: Linear) -> bool:
        """Tells whether it is below zero all over the region."""
        return self._at_corner(form) < 0 and max(self._slopes(form)) <= 0

    def is_never_negative(self, form: Linear) -> bool:
        return self._at_corner(form) >= 0 and min(self._slopes(form)) >= 0

    def at_most(self, low: Linear, high: Linear) -> bool:
        """Tells whether low ≤ high. The answer holds all over the region, or else this raises."""
        gap = high - low
        if self.is_never_negative(gap):
            return True
        if self.is_negative(gap):
            return False
        slopes = self._slopes(gap)
        require(slopes[0] * slopes[1] >= 0, "a pattern changes where n and k pass each other")
        raise Undecided(0 if slopes[0] else 1)

    def precedes(self, one: Linear, other: Linear) -> bool:
        """Tells which comes first. Unlike `at_most`, it may give either answer where the two are equal."""
        return not self.is_never_negative(one - other) and self.at_most(one, other)

    def sorted(self, forms: Iterable[Linear]) -> list[Linear]:
        def order(one: Linear, other: Linear) -> int:
            return -1 if self.precedes(one, other) else 1

        return sorted(set(forms), key=cmp_to_key(order))
