"""Rational interpolation by the extended Euclidean algorithm.

A few points off the curve do no harm: each shows up as a root that numerator and denominator
share, as in Berlekamp-Welch decoding.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly, nmod, nmod_poly

PRIME = 2**61 - 1


class Shape(NamedTuple):
    """A shape holds the degrees of a rational function, and the points that lie off it."""

    numerator: int
    denominator: int
    outliers: tuple[int, ...]

    @property
    def unknowns(self) -> int:
        return self.numerator + self.denominator + 1


def residue(value: fmpq) -> nmod:
    return nmod(value.p, PRIME) / nmod(value.q, PRIME)


def find_shape(points: dict[int, nmod], spare: int) -> Shape | None:
    """Return the shape of a rational function that the points determine with `spare` of them left over.

    Working modulo a prime makes the many failed attempts cheap; the exact fit has the last word.
    """
    for numerator, denominator in _candidates(points, lambda c: nmod_poly(c, PRIME)):
        common = numerator.gcd(denominator)
        if max(numerator.degree(), common.degree()) + denominator.degree() + 1 + spare <= len(points):
            outliers = tuple(n for n in points if not denominator(n))
            return Shape(
                max(numerator.degree() - common.degree(), 0), (denominator // common).degree(), outliers
            )
    return None


def exact_denominator(points: dict[int, fmpq], shape: Shape) -> fmpq_poly:
    """Return the denominator of the function of this shape through as many points as it has unknowns."""
    if shape.denominator == 0:
        return fmpq_poly([1])
    return next(below for above, below in _candidates(points, fmpq_poly) if above.degree() <= shape.numerator)


def _candidates(points: dict[int, Any], ring: Callable[[Sequence[int]], Any]) -> Iterator[tuple[Any, Any]]:
    """Yield pairs (p, q) with p(n) = q(n)·value at every point, in falling degree of p."""
    through, vanishing = ring([]), ring([1])
    for n, value in points.items():
        through += vanishing * ((value - through(n)) / vanishing(n))
        vanishing *= ring([-n, 1])
    before, now = (vanishing, ring([])), (through, ring([1]))
    while True:
        yield now
        if now[0].degree() < 0:
            return
        quotient, remainder = divmod(before[0], now[0])
        before, now = now, (remainder, before[1] - quotient * now[1])
