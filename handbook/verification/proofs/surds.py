"""Exact sums of rational functions times square roots, in the counters u and w and the sizes."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from handbook.algebra.affine import Affine, affine
from handbook.algebra.claims import Unproved, require
from handbook.algebra.lengths import split_square
from handbook.algebra.tree import Tree, operands

SIZES = ("a", "b", "h", "f")
RING = fmpq_mpoly_ctx.get(("u", "w", *SIZES), "lex")
U, W, *_SIZE_SYMBOLS = RING.gens()
ONE = RING.constant(1)
Part: TypeAlias = tuple[fmpq_mpoly, fmpq_mpoly, fmpq_mpoly]  # numerator, denominator and radicand


def constant(number: Fraction | int) -> fmpq_mpoly:
    return RING.constant(fmpq(number.numerator, number.denominator))


@dataclass(frozen=True)
class Region:
    """The region is w ≥ 0, positive sizes, and 0 ≤ u ≤ room + growth·w. With no growth, u does not occur."""

    room: int = 0
    growth: int = 0

    def sign(self, polynomial: fmpq_mpoly) -> int:
        require(
            sign := self.shown_sign(polynomial), "a length or a denominator is not shown to keep its sign"
        )
        return sign

    def shown_sign(self, polynomial: fmpq_mpoly) -> int:
        """Return +1 or -1 if the polynomial is shown to have that sign all over the region, and else 0.

        It is written in u and the room left after u, and its coefficients must then share one sign.
        """
        if self.growth:
            polynomial = polynomial.compose(U, (U + W - self.room) / self.growth, *_SIZE_SYMBOLS)
        signs = {1 if c > 0 else -1 for c in polynomial.coeffs()}
        lowest = polynomial.subs({"u": 0, "w": 0})
        return signs.pop() if len(signs) == 1 and lowest != 0 else 0


class Surd:
    """A surd is a sum of (numerator/denominator)·sqrt(radicand), with one part for each radicand.

    Every operation is an identity on its region.
    """

    def __init__(self, *parts: Part) -> None:
        self.parts: dict[str, Part] = {}
        for part in parts:
            self._include("1" if part[2].is_one() else str(part[2]), *part)

    def _include(self, key: str, above: fmpq_mpoly, below: fmpq_mpoly, radicand: fmpq_mpoly) -> None:
        if key in self.parts:
            other, under, _ = self.parts.pop(key)
            if below == under:
                above = above + other
            else:
                above, below = above * under + other * below, below * under
        if not above.is_zero():
            common = ONE if below.is_constant() else above.gcd(below)
            self.parts[key] = (
                (above, below, radicand) if common.is_one() else (above / common, below / common, radicand)
            )

    def _plus(self, parts: dict[str, Part]) -> "Surd":
        """Both sides are in lowest terms, so only parts with the same radicand need any work."""
        total = Surd()
        total.parts = dict(self.parts)
        for key, part in parts.items():
            if key in total.parts:
                total._include(key, *part)
            else:
                total.parts[key] = part
        return total

    def __add__(self, other: "Surd") -> "Surd":
        return self._plus(other.parts)

    def __sub__(self, other: "Surd") -> "Surd":
        return self._plus({key: (-x[0], x[1], x[2]) for key, x in other.parts.items()})

    def __mul__(self, other: "Surd") -> "Surd":
        return Surd(*[_product(x, y) for x in self.parts.values() for y in other.parts.values()])

    def __bool__(self) -> bool:
        return bool(self.parts)

    def ratio(self) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        require(set(self.parts) <= {"1"}, "a root stands where a rational function is needed")
        return self.parts["1"][:2] if self else (0 * ONE, ONE)

    def inverse(self, region: Region) -> "Surd":
        """Return the reciprocal. This fails unless the surd is shown to be nowhere zero in the region."""
        above, below = self.ratio()
        for factor, _ in above.factor()[1] if self else [(above, 1)]:
            region.sign(factor)
        return Surd((below, above, ONE))

    def root(self, region: Region, of_squares: bool = False) -> "Surd":
        """Return the square root of a rational function.

        A sum of squares is never negative, so with `of_squares` one factor needs no other test of its sign.
        """
        above, below = self.ratio()
        require(self, "a root of zero")
        content, factors = (above * below).factor()
        outside, inside = ONE, ONE
        unknown = [x for x, times in factors if of_squares and times == 1 and not region.shown_sign(x)][:1]
        for factor, times in sorted(factors, key=lambda x: x[0] in unknown):
            sign = (1 if content > 0 else -1) if factor in unknown else region.sign(factor)
            content *= sign**times
            outside, inside = (
                outside * (sign * factor) ** (times // 2),
                inside * (sign * factor) ** (times % 2),
            )
        require(content >= 0, "a root of a negative number")
        integer_root, rest = split_square(int(content.p * content.q))
        magnitude = below * math.prod(region.sign(f) ** times for f, times in below.factor()[1])
        magnitude *= 1 if below.factor()[0] > 0 else -1
        return Surd((outside * integer_root, magnitude * content.q, inside * rest))


def _product(x: Part, y: Part) -> Part:
    """What two radicands share leaves the root, which keeps equal roots under one radicand."""
    if x[2].is_one() or y[2].is_one():
        return x[0] * y[0], x[1] * y[1], y[2] if x[2].is_one() else x[2]
    content_x, content_y = (math.gcd(*(int(c.p) for c in part[2].coeffs())) for part in (x, y))
    same = math.gcd(content_x, content_y) * (
        x[2] / content_x if x[2] / content_x == y[2] / content_y else ONE
    )
    return x[0] * y[0] * same, x[1] * y[1], x[2] * y[2] / same**2


def plain(polynomial: fmpq_mpoly) -> Surd:
    return Surd((polynomial, ONE, ONE))


def _is_square(tree: Tree) -> bool:
    return isinstance(tree, tuple) and tree[::2] == ("^", 2)


def evaluate(tree: Tree, known: dict[str, Affine], region: Region) -> Surd:
    """Return a tree as a surd. `known` gives n and i, with `per_t` for u; the sizes stand for themselves."""
    return _evaluator(tuple(known.items()), region)(tree)


@lru_cache(maxsize=256)
def _evaluator(known: tuple[tuple[str, Affine], ...], region: Region) -> Callable[[Tree], Surd]:
    """Return an evaluator that remembers its results, as the same lengths come up in every load case."""

    @cache
    def value(tree: Tree) -> Surd:
        match tree:
            case int():
                return plain(constant(tree))
            case "n" | "i" | ("//" | "%", _, _):
                fixed, per_w, per_u = map(constant, affine(tree, dict(known)))
                return plain(fixed + per_w * W + per_u * U)
            case str() if tree in SIZES:
                return plain(_SIZE_SYMBOLS[SIZES.index(tree)])
            case ("^", base, ("/", 3, 2)):
                return value(base) * value(("sqrt", base))
            case ("^", base, int(times)) if times >= 0:
                return math.prod([value(base)] * times, start=plain(ONE))
            case ("neg", inner):
                return Surd() - value(inner)
            case ("sqrt", inner):
                return value(inner).root(region, all(map(_is_square, operands(inner, "+"))))
            case ("/", above, below):
                return value(above) * value(below).inverse(region)
            case ("+", first, *rest):
                return sum(map(value, rest), value(first))
            case ("*", first, *rest):
                return math.prod(map(value, rest), start=value(first))
        raise Unproved(f"the checker does not understand {str(tree)[:60]}")

    return value
