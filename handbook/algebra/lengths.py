"""Lengths as symbols: a, h, c = sqrt(a² + h²), and products of their powers."""

import math
from collections import Counter
from collections.abc import Collection, Iterable
from fractions import Fraction
from itertools import chain, count
from typing import NamedTuple, TypeAlias

from handbook.algebra.tree import Tree, add, multiply, power

# A length is the root of Σ weight·size², stored as ((size, weight), ...); ((a, 1),) is a itself.
Length: TypeAlias = tuple[tuple[str, int], ...]


class Monomial(NamedTuple):
    """A monomial is sqrt(root)·Π length^exponent, divided by the EF of each of `groups`."""

    root: int
    powers: tuple[tuple[Length, int], ...]
    groups: tuple[str, ...] = ()


# A rational factor and its monomial.
Scaled: TypeAlias = tuple[Fraction | int, Monomial]


def split_square(number: int) -> tuple[int, int]:
    """Return (s, r) with number = s²r. Only the square of a prime above 1000 can remain in r."""
    outside = 1
    for trial in range(2, min(math.isqrt(number), 1000) + 1):
        while number % trial**2 == 0:
            number //= trial**2
            outside *= trial
    rest = math.isqrt(number)
    return (outside * rest, 1) if rest**2 == number else (outside, number)


def _plain(number: Fraction) -> Fraction | int:
    """Turn a whole fraction into an int, which hashes many times faster as part of a cache key."""
    return number.numerator if number.denominator == 1 else number


def root_of(squares: dict[str, Fraction]) -> Scaled:
    """Return sqrt(Σ weight·size²), with the largest rational factor taken out."""
    squares = {size: weight for size, weight in sorted(squares.items()) if weight}
    denominator = math.lcm(*(weight.denominator for weight in squares.values()))
    weights = {size: int(weight * denominator**2) for size, weight in squares.items()}
    outside, inside = split_square(math.gcd(*weights.values()))
    factor = _plain(Fraction(outside, denominator))
    if len(weights) == 1:
        return factor, Monomial(inside, ((((*weights, 1),), 1),))  # type: ignore[arg-type]
    return factor, Monomial(
        1, ((tuple((size, weight // outside**2) for size, weight in weights.items()), 1),)
    )


def product(factors: Iterable[tuple[Scaled, int]]) -> Scaled:
    """Return Π base^exponent. A base with bar groups must have a positive exponent."""
    number, root = Fraction(1), 1
    powers: Counter[Length] = Counter()
    groups: tuple[str, ...] = ()
    for (factor, monomial), exponent in factors:
        number *= Fraction(factor) ** exponent * Fraction(monomial.root) ** (exponent // 2)
        root *= monomial.root ** (exponent % 2)
        groups += monomial.groups * exponent
        for length, times in monomial.powers:
            powers[length] += times * exponent
    outside, inside = split_square(root)
    kept = tuple(sorted(item for item in powers.items() if item[1]))
    return _plain(number * outside), Monomial(inside, kept, tuple(sorted(groups)))


def leading_length(monomial: Monomial) -> Length:
    """Return the length with the highest power: c in c³/h², and h in h³/h²."""
    return max(monomial.powers, key=lambda item: item[1])[0]


def length_tree(length: Length) -> Tree:
    if len(length) == 1:
        return length[0][0]
    return ("sqrt", add(multiply([weight, power(size, 2)]) for size, weight in length))


def name_lengths(lengths: Iterable[Length], taken: Collection[str]) -> dict[str, Length]:
    """Give letters to the slanting lengths, as the literature does: c first, then d."""
    slanting = {length for length in lengths if len(length) > 1}
    ordered = sorted(slanting, key=lambda s: (-len(s), [size for size, _ in s], sum(w for _, w in s), s))
    letters = chain("cdfgpqrstuvw", (f"l_{number}" for number in count(1)))
    return dict(zip((letter for letter in letters if letter not in taken), ordered, strict=False))
