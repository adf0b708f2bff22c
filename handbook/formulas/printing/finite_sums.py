"""Finite sums over i, done as far as they can be.

A rational summand splits into a polynomial, which has a closed sum, and partial fractions, which leave
sums of 1/i and its powers. A summand with a root keeps its sum, with all that is free of i in front.
"""

import math
from collections import defaultdict
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from handbook.algebra.exact import linear
from handbook.algebra.factored import RING, printed_size, quotient_tree
from handbook.algebra.polynomials import fraction
from handbook.algebra.quotient import Quotient, quotient_of
from handbook.algebra.tree import (
    Tree,
    add,
    multiply,
    negate,
    nodes,
    operands,
    operator,
    power,
    split_sign,
    substitute,
    symbols,
)

_RING = fmpq_mpoly_ctx.get(("n", "i"), "lex")
_N, _I = _RING.gens()
_ONE = _RING.constant(1)
_ZERO = Quotient(_RING.constant(0), _ONE)


class _Line(NamedTuple):
    """A line is the number slope·n + offset."""

    slope: Fraction
    offset: Fraction

    def at(self, n: int) -> Fraction:
        return self.slope * n + self.offset

    def plus(self, step: Fraction | int) -> "_Line":
        return _Line(self.slope, self.offset + step)

    def polynomial(self) -> fmpq_mpoly:
        return _N * _number(self.slope) + _number(self.offset)


# For one power r, this maps each end x to the factor on H(x) = … + 1/(x − 1)^r + 1/x^r. The factors add up to
# zero.
_Ends = dict[_Line, Quotient]


@lru_cache(maxsize=1024)
def simplified(tree: Tree, first: int) -> Tree:
    """Return a tree with its sums done, which is equal for `first` and the later n of its residue class."""
    closed, kept = _ZERO, []
    harmonic: dict[tuple[int, Fraction], _Ends] = defaultdict(dict)
    for term in operands(tree, "+"):
        negative, magnitude = split_sign(term)
        if _is_rational(term):
            closed = closed.plus(_quotient(term))
        elif operator(magnitude) == "sum":
            low, high, summand = operands(magnitude, "sum")
            summand = negate(summand) if negative else summand
            done = _summed(low, high, summand, first, harmonic)
            if done is None:
                kept.append(_tidied(low, high, summand))
            else:
                closed = closed.plus(done)
        else:
            kept.append(term)
    sums: list[Tree] = []
    for (order, part), ends in sorted(harmonic.items()):
        choices = [_between(ends, at, order, part) for at in _common_ends(ends, first)]
        if not choices:
            return tree
        rest, written = min(choices, key=lambda x: printed_size(add([_tree(closed.plus(x[0])), *x[1]])))
        closed, sums = closed.plus(rest), sums + written
    terms = [_tree(closed), *sums, *kept]
    return add(sorted(terms, key=lambda term: split_sign(term)[0]))


def _summed(
    low: Tree, high: Tree, summand: Tree, first: int, harmonic: dict[tuple[int, Fraction], _Ends]
) -> Quotient | None:
    """Return the closed part of a sum, and put the rest into `harmonic`.

    Return None if it cannot be split so.
    """
    limits = [linear(limit) for limit in (low, high) if _is_rational(limit)]
    lines = [_Line(Fraction(x[1]), Fraction(x[0])) for x in limits if x]
    if len(lines) < 2 or not _is_rational(summand):
        return None
    before, last = lines[0].plus(-1), lines[1]
    if last.slope < before.slope or last.at(first) < before.at(first):
        return None  # a range that ends more than one step before it starts would not telescope
    rest = _quotient(summand).lowest()
    poles = [(factor, int(times)) for factor, times in rest.below.factor()[1] if factor.degrees()[1]]
    if any(factor.total_degree() > 1 for factor, _ in poles):
        return None
    fractions = []
    for factor, times in poles:
        monic = factor / factor[0, 1]
        sign, ends = _positive_range(monic, before, last)
        if ends[0].slope < 0 or ends[0].at(first) <= -1:
            return None
        for order in range(times, 0, -1):
            cleared = rest.times(Quotient(monic**order, _ONE)).lowest()
            residue = Quotient(*(part.compose(_N, _I - monic) for part in cleared))
            rest = rest.minus(residue.times(Quotient(_ONE, monic**order))).lowest()
            fractions.append((order, ends, residue.times(Quotient(_ONE * sign**order, _ONE))))
    for order, (start, end), residue in fractions:
        factors = harmonic[order, end.at(first) % 1]
        factors[end] = factors.get(end, _ZERO).plus(residue)
        factors[start] = factors.get(start, _ZERO).minus(residue)
    total = _RING.constant(0)
    for (of_n, of_i), coefficient in rest.above.terms():
        total += coefficient * _N**of_n * (_power_sum(last, int(of_i)) - _power_sum(before, int(of_i)))
    return Quotient(total, rest.below)


def _positive_range(monic: fmpq_mpoly, before: _Line, last: _Line) -> tuple[int, list[_Line]]:
    """Return the sign of the pole's factor i + shift, and the range that its magnitude runs over.

    Like the range of i, it is given by the value before its first, and by its last.
    """
    shift = _Line(fraction(monic[1, 0]), fraction(monic[0, 0]))
    ends = [_Line(x.slope + shift.slope, x.offset + shift.offset) for x in (before, last)]
    if (ends[1].slope or ends[1].offset) > 0:
        return 1, ends
    return -1, [_Line(-x.slope, -x.offset - 1) for x in reversed(ends)]


def _power_sum(end: _Line, exponent: int) -> fmpq_mpoly:
    """Return Σ i^exponent up to the end, apart from a constant, by Faulhaber's formula."""
    bernoulli = fmpq_poly.bernoulli_poly(exponent + 1) / (exponent + 1)
    return sum((c * end.plus(1).polynomial() ** j for j, c in enumerate(bernoulli.coeffs())), _ZERO.above)


def _common_ends(ends: _Ends, first: int) -> list[tuple[_Line, ...]]:
    """Return the ways to keep one end of each slope, so that they are in order for every n."""
    slopes = sorted({end.slope for end in ends})
    choices = list(product(*(sorted(end for end in ends if end.slope == slope) for slope in slopes)))
    return [at for at in choices if all(x.at(first) <= y.at(first) for x, y in pairwise(at))]


def _between(ends: _Ends, at: tuple[_Line, ...], order: int, part: Fraction) -> tuple[Quotient, list[Tree]]:
    """Move all ends to those in `at`.

    Return the terms that this sets free, and the sums from one kept end to the next.
    """
    closed, gathered = _ZERO, dict.fromkeys(at, _ZERO)
    for end, factor in ends.items():
        kept = next(x for x in at if x.slope == end.slope)
        gathered[kept] = gathered[kept].plus(factor)
        lower, upper = sorted((kept, end))
        for step in range(1, int(upper.offset - lower.offset) + 1):
            sign = 1 if upper == end else -1
            closed = closed.plus(factor.times(Quotient(_ONE * sign, lower.plus(step).polynomial() ** order)))
    term = multiply([], [power(add([multiply([part.denominator, "i"]), part.numerator]), order)])
    sums, factor = [], _ZERO
    for start, end in pairwise(x for x in at if gathered[x].above):
        factor = factor.minus(gathered[start])
        limits = (_tree(Quotient(x.plus(-part).polynomial(), _ONE)) for x in (start.plus(1), end))
        scaled = factor.times(Quotient(_ONE * part.denominator**order, _ONE))
        sums.append(_in_front(_tree(scaled), ("sum", *limits, term)))
    return closed, sums


def _tidied(low: Tree, high: Tree, summand: Tree) -> Tree:
    """Write a sum with i counted so that it reads shortest, and the factors free of i in front."""
    offsets = {
        abs(x) for node in nodes(summand) if node[:2] == ("+", "i") for x in node[2:] if type(x) is int
    }
    choices = []
    for shift in sorted({0, *offsets}):
        negative, moved = split_sign(_factored(substitute(summand, {"i": ("+", "i", -shift)})))
        above, *below = (operands(side, "*") for side in operands(moved, "/"))
        outside, inside = (
            multiply(*([x for x in side if ("i" in symbols(x)) == varies] for side in (above, *below)))
            for varies in (False, True)
        )
        limits = (_factored(("+", limit, shift)) for limit in (low, high))
        choices.append(_in_front(negate(outside) if negative else outside, ("sum", *limits, inside)))
    return min(choices, key=printed_size)


def _in_front(factor: Tree, series: Tree) -> Tree:
    negative, magnitude = split_sign(factor)
    term = series if magnitude == 1 else ("*", *operands(magnitude, "*"), series)
    return 0 if factor == 0 else negate(term) if negative else term


def _factored(tree: Tree) -> Tree:
    """Return the tree with each rational function of n and i in it factored anew."""
    if not isinstance(tree, tuple) or tree[0] == "decimal":
        return tree
    if _is_rational(tree):
        return _tree(_quotient(tree))
    parts = [_factored(part) for part in tree[1:]]
    return multiply([(tree[0], *parts)]) if tree[0] in ("*", "/", "neg") else (tree[0], *parts)


def _is_rational(tree: Tree) -> bool:
    return symbols(tree) <= {"n", "i"} and all(
        node[0] in ("+", "neg", "*", "/") or (node[0] == "^" and isinstance(node[2], int))
        for node in nodes(tree)
    )


def _quotient(tree: Tree) -> Quotient:
    return quotient_of(
        tree, lambda x: Quotient(_ONE * x if isinstance(x, int) else _N if x == "n" else _I, _ONE)
    )


def _tree(quotient: Quotient) -> Tree:
    scale = math.lcm(*(int(c.q) for part in quotient for c in part.coeffs()))
    return quotient_tree(
        *(RING.from_dict({(*powers, 0): (c * scale).p for powers, c in part.terms()}) for part in quotient)
    )


def _number(number: Fraction) -> fmpq:
    return fmpq(number.numerator, number.denominator)
