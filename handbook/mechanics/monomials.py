"""Exact numbers, collected by their monomial in the lengths and EFs."""

from collections.abc import Iterable
from functools import lru_cache
from typing import TypeAlias

from flint import fmpq

from handbook.algebra.lengths import Monomial, Scaled, product
from handbook.mechanics.statics import ZERO, exact

Powers: TypeAlias = tuple[tuple[Scaled, int], ...]
Terms: TypeAlias = dict[Monomial, fmpq]
# The densities under a load, split by the axis of its components.
State: TypeAlias = dict[int, list[fmpq]]
# The densities under a load, split by what they are to be multiplied with.
Parts: TypeAlias = dict[Powers, list[fmpq]]


@lru_cache(maxsize=2**16)
def reduced(powers: Powers) -> tuple[fmpq, Monomial]:
    factor, monomial = product(powers)
    return exact(factor), monomial


def collect(parts: Iterable[tuple[fmpq, Powers]]) -> Terms:
    terms: Terms = {}
    for value, powers in parts:
        if value:
            factor, monomial = reduced(powers)
            terms[monomial] = terms.get(monomial, ZERO) + value * factor
    return {monomial: value for monomial, value in terms.items() if value}
