"""Polynomials in the counts, the index i of a row and the place s of a moving load; and their sums."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from handbook.algebra.claims import Unproved, require
from handbook.algebra.exact import Rational
from handbook.algebra.polynomials import fraction
from handbook.algebra.tree import Tree
from handbook.verification.proofs.two_counts.regions import Linear, Region, simplest

Polynomial: TypeAlias = fmpq_mpoly
RING = fmpq_mpoly_ctx.get(("i", "s", "n", "k"), "lex")
INDEX, PLACE, N, K = RING.gens()
NOTHING, ONE = RING.constant(0), RING.constant(1)
NOT_LINEAR = "a pattern is not linear in i, n and k"


def exact(number: Rational) -> fmpq:
    return fmpq(number.numerator, number.denominator)


@lru_cache(maxsize=4096)
def polynomial(form: Linear) -> Polynomial:
    fixed, per_n, per_k, per_s = map(exact, form)
    return fixed + per_n * N + per_k * K + per_s * PLACE


def at_index(summand: Polynomial, index: Polynomial) -> Polynomial:
    return summand.compose(index, PLACE, N, K) if summand.degrees()[0] > 0 else summand


def total(summand: Polynomial, first: Linear, last: Linear) -> Polynomial:
    """Returns the sum over i = first..last, by Newton's forward differences. It needs last ≥ first - 1."""
    start, count = polynomial(first), polynomial((last - first).plus(1))
    terms = 1 if first == last else summand.degrees()[0] + 1
    values, binomial, result = [at_index(summand, start + j) for j in range(terms)], ONE, NOTHING
    for order in range(terms):
        binomial = binomial * (count - order) / (order + 1)
        result = result + values[0] * binomial
        values = [later - earlier for earlier, later in pairwise(values)]
    return result


def total_over_places(summand: Polynomial, first: Linear, last: Linear) -> Polynomial:
    """Returns the sum over s = first..last of a polynomial without i."""
    return total(summand.compose(PLACE, INDEX, N, K), first, last)


def from_corner(value: Polynomial, region: Region) -> Polynomial:
    """Rewrites it so that n and k count from the corner of the region, and drop out if they do not grow."""
    n, k = (least + x * int(grows) for x, least, grows in zip((N, K), *region, strict=True))
    return value.compose(INDEX, PLACE, n, k)


def require_nonzero(divisor: Polynomial, region: Region) -> None:
    """Each factor must hold the counts alone, with coefficients of one sign and a constant term."""
    content, factors = from_corner(divisor, region).factor()
    require(
        content
        and all(
            not any(x.degrees()[:2]) and x(0, 0, 0, 0) and len({c > 0 for c in x.coeffs()}) == 1
            for x, _ in factors
        ),
        "a denominator is not shown to keep its sign",
    )


def quotient(tree: Tree, region: Region, reason: str) -> tuple[Polynomial, Polynomial]:
    """Returns a numerator, and a denominator that vanishes nowhere in the region.

    `reason` is given if the tree is no rational function of i, n and k.
    """
    match tree:
        case int():
            return RING.constant(tree), ONE
        case "i":
            return INDEX, ONE
        case "n" | "k":
            count = "nk".index(tree)
            return (N, K)[count] if region.grows[count] else RING.constant(region.corner[count]), ONE
        case ("^", base, int(times)) if times >= 0:
            above, below = quotient(base, region, reason)
            return above**times, below**times
        case ("neg", inner):
            return quotient(("*", -1, inner), region, reason)
        case ("/", dividend, divisor):
            (above, below), (by, under) = (quotient(x, region, reason) for x in (dividend, divisor))
            require(not by.degrees()[0] > 0, reason)
            require_nonzero(by, region)
            return above * under, below * by
        case ("*", *factors):
            parts = [quotient(x, region, reason) for x in factors]
            return math.prod((x for x, _ in parts), start=ONE), math.prod((x for _, x in parts), start=ONE)
        case ("+", *terms):
            above, below = NOTHING, ONE
            for term, under in (quotient(x, region, reason) for x in terms):
                above, below = above * under + term * below, below * under
            return above, below
    raise Unproved(reason)


@lru_cache(maxsize=4096)
def linear(tree: Tree, region: Region) -> tuple[Linear, Rational]:
    """Returns a coordinate or an end of a range as its value at i = 0, and what each unit of i adds."""
    above, below = quotient(tree, region, NOT_LINEAR)
    require(below.is_constant() and above.total_degree() <= 1, NOT_LINEAR)
    terms = (above / below).to_dict()
    fixed, per_n, per_k, per_i = (
        simplest(fraction(terms.get(powers, fmpq(0))))
        for powers in ((0, 0, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1), (1, 0, 0, 0))
    )
    return Linear(fixed, per_n, per_k), per_i
