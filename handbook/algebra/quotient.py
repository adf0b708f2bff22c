"""Arithmetic on quotients of polynomials in several variables."""

import math
from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

from flint import fmpq_mpoly

from handbook.algebra.tree import Tree


class Quotient(NamedTuple):
    above: fmpq_mpoly
    below: fmpq_mpoly

    def plus(self, other: "Quotient") -> "Quotient":
        if self.below is other.below or self.below == other.below:
            return Quotient(self.above + other.above, self.below)
        common = self.below.gcd(other.below)
        mine, theirs = self.below / common, other.below / common
        return Quotient(self.above * theirs + other.above * mine, self.below * theirs)

    def minus(self, other: "Quotient") -> "Quotient":
        return self.plus(Quotient(-other.above, other.below))

    def times(self, other: "Quotient") -> "Quotient":
        mine, theirs = self.below, other.below
        return Quotient(self.above * other.above, mine if theirs.is_one() else mine * theirs)

    def power(self, exponent: int) -> "Quotient":
        above, below = self if exponent >= 0 else self[::-1]
        if below.is_zero():
            raise ZeroDivisionError
        return Quotient(above ** abs(exponent), below ** abs(exponent))

    def degree(self) -> float:
        """Return the degree in the first variable, which is n."""
        return -math.inf if self.above.is_zero() else int(self.above.degrees()[0] - self.below.degrees()[0])

    def lowest(self) -> "Quotient":
        """Return the quotient in lowest terms, scaled so that equal quotients give the same result."""
        common = self.above.gcd(self.below)
        common *= (self.below / common).leading_coefficient()
        return Quotient(self.above / common, self.below / common)


def quotient_of(tree: Tree, other: Callable[[Tree], Quotient]) -> Quotient:
    """Evaluate the sums, products and whole powers in a tree.

    `other` gives numbers, symbols and anything else.
    """
    match tree:
        case ("^", base, int(exponent)):
            return quotient_of(base, other).power(exponent)
        case ("neg", inner):
            above, below = quotient_of(inner, other)
            return Quotient(-above, below)
        case ("/", dividend, divisor):
            return quotient_of(dividend, other).times(quotient_of(divisor, other).power(-1))
        case ("+" | "*" as sign, *parts):
            return reduce(
                Quotient.plus if sign == "+" else Quotient.times, (quotient_of(x, other) for x in parts)
            )
    return other(tree)
