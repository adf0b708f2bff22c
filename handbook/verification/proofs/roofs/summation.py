"""Adds up sums over the index i whose ends are linear in w."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq_mpoly

from handbook.algebra.affine import Affine, affine
from handbook.algebra.claims import Unproved, require
from handbook.algebra.tree import Tree, substitute
from handbook.verification.proofs.certificate import Frame
from handbook.verification.proofs.roofs.stations import variables
from handbook.verification.proofs.surds import ONE, Region, Surd, W, constant, evaluate

ONCE = Affine.of(0)


class Stretch(NamedTuple):
    """A stretch is Σ summand over i = first..last. The summand is a tree in i, n and the sizes."""

    first: Affine
    last: Affine
    summand: Tree


def stretches(tree: Tree, factor: Tree, n: Affine) -> Iterator[Stretch]:
    """Split factor·tree into stretches.

    The tree adds finite sums and terms that are free of i, perhaps by cases.
    """
    match tree:
        case ("+", *terms):
            for term in terms:
                yield from stretches(term, factor, n)
        case ("neg", inner):
            yield from stretches(inner, ("neg", factor), n)
        case ("cases", ("if", condition, then), *others):
            yield from stretches(then if _holds(condition, n) else ("cases", *others), factor, n)
        case ("sum", first, last, summand):
            yield Stretch(affine(first, {"n": n}), affine(last, {"n": n}), ("*", factor, summand))
        case _:
            yield Stretch(ONCE, ONCE, ("*", factor, substitute(tree, {"i": "i outside a sum"})))


def _holds(condition: Tree, n: Affine) -> bool:
    """Tell whether a condition holds. It must hold for every w or for none."""
    match condition:
        case 1:
            return True
        case ("=", left, right):
            return not affine(left, {"n": n}).minus(affine(right, {"n": n})).constant()
    raise Unproved("a condition is no equation")


def total(parts: list[Stretch], frame: Frame) -> Surd:
    """Add up the stretches as a function of w.

    Between their ends, the summands together must be zero or a polynomial in i.
    """
    bands: dict[Fraction, list[int]] = {}
    for end in (end for part in parts for end in (part.first, part.last)):
        require(end.fixed.denominator == end.per_w.denominator == 1, "a sum has a fractional end")
        bands.setdefault(end.per_w, []).append(int(end.fixed))
    require(all(part.first.per_w <= part.last.per_w for part in parts), "a sum shrinks as n grows")

    def at(index: Affine, region: Region) -> Surd:
        """Add all summands whose range holds this index, which it then does for every w."""
        place, known = (index.per_w, index.fixed), variables(frame, index)
        inside = [p for p in parts if (p.first.per_w, p.first.fixed) <= place <= (p.last.per_w, p.last.fixed)]
        return sum((evaluate(part.summand, known, region) for part in inside), Surd())

    result = Surd()
    for slope, ends in bands.items():
        result = sum(
            (at(Affine(Fraction(i), slope), Region()) for i in range(min(ends), max(ends) + 1)), result
        )
    for slope, steeper in pairwise(sorted(bands)):
        first, count = max(bands[slope]) + 1, min(bands[steeper]) - max(bands[slope]) - 1
        require(count >= 0, "the ends of two sums pass each other at a larger n")
        summand = at(Affine(Fraction(first), slope, Fraction(1)), Region(count - 1, int(steeper - slope)))
        result += polynomial_sum(summand, count + constant(steeper - slope) * W)
    return result


def polynomial_sum(summand: Surd, count: fmpq_mpoly) -> Surd:
    """Return the sum over u = 0..count - 1, by Newton's forward differences."""
    result = Surd()
    for above, below, radicand in summand.parts.values():
        require(
            not below.degrees()[0] and not radicand.degrees()[0], "its closed part is no sum of a polynomial"
        )
        values, binomial = [above.subs({"u": u}) for u in range(above.degrees()[0] + 1)], ONE
        for order in range(len(values)):
            binomial = binomial * (count - order) / (order + 1)
            result += Surd((values[0] * binomial, below, radicand))
            values = [later - earlier for earlier, later in pairwise(values)]
    return result
