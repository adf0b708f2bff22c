"""Exact sums of rational functions times square roots, in the counters u and k and the sizes."""

import math
from dataclasses import dataclass
from fractions import Fraction

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from handbook.algebra.affine import Affine, affine
from handbook.algebra.claims import Unproved, require
from handbook.algebra.lengths import split_square
from handbook.algebra.tree import Tree

SIZES = ("a", "b", "h", "f")
RING = fmpq_mpoly_ctx.get(("u", "k", *SIZES), "lex")
U, K, *_SIZE_SYMBOLS = RING.gens()
ONE = RING.constant(1)


def constant(number: Fraction | int) -> fmpq_mpoly:
    return RING.constant(fmpq(number.numerator, number.denominator))


@dataclass(frozen=True)
class Region:
    """k ≥ 0, positive sizes, and 0 ≤ u ≤ room + growth·k. With no growth, u does not occur."""

    room: int = 0
    growth: int = 0

    def sign(self, polynomial: fmpq_mpoly) -> int:
        """+1 or -1 if it has that sign all over the region, shown by its coefficients in u and room left."""
        if self.growth:
            polynomial = polynomial.compose(U, (U + K - self.room) / self.growth, *_SIZE_SYMBOLS)
        signs = {1 if c > 0 else -1 for c in polynomial.coeffs()}
        lowest = polynomial.subs({"u": 0, "k": 0})
        require(len(signs) == 1 and lowest != 0, "a length or a denominator is not shown to keep its sign")
        return signs.pop()


class Surd:
    """Σ (numerator/denominator)·sqrt(radicand), by radicand. Every operation is an identity on its region."""

    def __init__(self, *parts: tuple[fmpq_mpoly, fmpq_mpoly, fmpq_mpoly]) -> None:
        self.parts: dict[str, tuple[fmpq_mpoly, fmpq_mpoly, fmpq_mpoly]] = {}
        for above, below, radicand in parts:
            key = str(radicand)
            if key in self.parts:
                other, under, _ = self.parts.pop(key)
                above, below = above * under + other * below, below * under
            if above != 0:
                common = above.gcd(below)
                self.parts[key] = above / common, below / common, radicand

    def __add__(self, other: "Surd") -> "Surd":
        return Surd(*self.parts.values(), *other.parts.values())

    def __sub__(self, other: "Surd") -> "Surd":
        return self + other * plain(-ONE)

    def __mul__(self, other: "Surd") -> "Surd":
        pairs = ((x, y, _shared(x[2], y[2])) for x in self.parts.values() for y in other.parts.values())
        return Surd(*((x[0] * y[0] * same, x[1] * y[1], x[2] * y[2] / same**2) for x, y, same in pairs))

    def __bool__(self) -> bool:
        return bool(self.parts)

    def ratio(self) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        require(set(self.parts) <= {"1"}, "a root stands where a rational function is needed")
        return self.parts["1"][:2] if self else (0 * ONE, ONE)

    def inverse(self, region: Region) -> "Surd":
        """Fails unless this is nowhere zero in the region."""
        above, below = self.ratio()
        for factor, _ in above.factor()[1] if self else [(above, 1)]:
            region.sign(factor)
        return Surd((below, above, ONE))

    def root(self, region: Region) -> "Surd":
        above, below = self.ratio()
        require(self, "a root of zero")
        content, factors = (above * below).factor()
        outside, inside = ONE, ONE
        for factor, times in factors:
            sign = region.sign(factor)
            content *= sign**times
            outside, inside = (
                outside * (sign * factor) ** (times // 2),
                inside * (sign * factor) ** (times % 2),
            )
        require(content >= 0, "a root of a negative number")
        whole, rest = split_square(int(content.p * content.q))
        magnitude = below * math.prod(region.sign(f) ** times for f, times in below.factor()[1])
        magnitude *= 1 if below.factor()[0] > 0 else -1
        return Surd((outside * whole, magnitude * content.q, inside * rest))


def _shared(radicand: fmpq_mpoly, other: fmpq_mpoly) -> fmpq_mpoly:
    """What leaves the root of their product. Taking it out keeps equal roots under one radicand."""
    if radicand == ONE or other == ONE:
        return ONE
    own, theirs = (math.gcd(*(int(c.p) for c in x.coeffs())) for x in (radicand, other))
    return math.gcd(own, theirs) * (radicand / own if radicand / own == other / theirs else ONE)


def plain(polynomial: fmpq_mpoly) -> Surd:
    return Surd((polynomial, ONE, ONE))


def evaluate(tree: Tree, known: dict[str, Affine], region: Region) -> Surd:
    """`known` gives n and i, with `per_t` for u; the sizes stand for themselves."""
    match tree:
        case int():
            return plain(constant(tree))
        case "n" | "i" | ("//" | "%", _, _):
            fixed, per_k, per_u = map(constant, affine(tree, known))
            return plain(fixed + per_k * K + per_u * U)
        case str() if tree in SIZES:
            return plain(_SIZE_SYMBOLS[SIZES.index(tree)])
        case ("^", base, ("/", 3, 2)):
            return evaluate(("*", base, ("sqrt", base)), known, region)
        case ("^", base, int(times)) if times >= 0:
            return math.prod([evaluate(base, known, region)] * times, start=plain(ONE))
        case ("neg", inner):
            return Surd() - evaluate(inner, known, region)
        case ("sqrt", inner):
            return evaluate(inner, known, region).root(region)
        case ("/", above, below):
            return evaluate(above, known, region) * evaluate(below, known, region).inverse(region)
        case ("+", first, *rest):
            return sum((evaluate(x, known, region) for x in rest), evaluate(first, known, region))
        case ("*", first, *rest):
            return math.prod((evaluate(x, known, region) for x in rest), start=evaluate(first, known, region))
    raise Unproved(f"the checker does not understand {str(tree)[:60]}")
