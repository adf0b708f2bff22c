"""Functions of the ratios of sizes, read off their values at one huge ratio.

At the ratio R, a polynomial with small whole coefficients is the number that has them as its digits in base
R (Kronecker). So one derivation at R gives the formulas for every ratio.
"""

import math

from flint import fmpz_mpoly

from handbook.algebra.exact import Rational
from handbook.algebra.multivariate import Field, Function
from handbook.algebra.tree import Tree
from handbook.errors import NoClosedFormError

# At R, the coefficients of a quotient can share a small factor, which cancelling has taken from the digits.
_RESTORED = math.lcm(*range(1, 41)) * 6**6
_BASE = 10**45 + 9
_LARGEST_DIGIT = 10**38
_DEGREE = 16  # in one ratio, at most
_SMALL = 10**22  # no number that is free of R gets this large


class Ratios:
    def __init__(self, secondary_sizes: tuple[tuple[str, str], ...]) -> None:
        self._secondary = secondary_sizes
        self._sizes = sorted({size for pair in secondary_sizes for size in pair}, key="abhf".find)
        self._field = Field(["n", "i", *self._sizes])
        self._known: dict[object, Tree] = {}

    @property
    def binding(self) -> tuple[tuple[str, int], ...]:
        return tuple((size, _BASE ** (_DEGREE**j)) for j, (size, _) in enumerate(self._secondary))

    @staticmethod
    def enter(*numbers: Rational) -> bool:
        """Tell whether one of these numbers depends on a ratio, which shows in its size."""
        return any(max(abs(x.numerator), x.denominator) > _SMALL for x in numbers)

    def tree(self, numerator: fmpz_mpoly, denominator: fmpz_mpoly) -> Tree:
        """Write a quotient in n and i, given in lowest terms at the ratio R, as a tree that holds
        the sizes.
        """
        key = tuple(numerator.terms()), tuple(denominator.terms())
        if key not in self._known:
            self._known[key] = (self._polynomial(numerator) / self._polynomial(denominator)).tree()
        return self._known[key]

    def _polynomial(self, at_base: fmpz_mpoly) -> Function:
        terms = {}
        for (of_n, of_i, _), coefficient in at_base.terms():
            for place, digit in enumerate(_digits(int(coefficient) * _RESTORED)):
                powers = dict.fromkeys(self._sizes, 0)
                for j, (size, unit) in enumerate(self._secondary):
                    powers[size] = place // _DEGREE**j % _DEGREE
                    powers[unit] += _DEGREE - powers[size]
                terms[of_n, of_i, *powers.values()] = digit
        return Function(self._field, self._field.ring.from_dict(terms), self._field.one)


def _digits(number: int) -> list[int]:
    """Return the digits of a number in base R, the lowest first. A digit may be negative."""
    digits = []
    while number:
        number, digit = divmod(number + _BASE // 2, _BASE)
        digits.append(digit - _BASE // 2)
    if any(abs(digit) > _LARGEST_DIGIT for digit in digits):
        raise NoClosedFormError("its results follow no short form in the ratios of its sizes")
    return digits
