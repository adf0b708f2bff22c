"""Exact evaluation of trees in the panel count n and an index i."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from handbook.algebra.operators import function_of
from handbook.algebra.tree import Tree, symbols

Rational: TypeAlias = int | Fraction
Function: TypeAlias = Callable[[int, int], Rational]


def _divide(above: Rational, below: Rational) -> Rational:
    # Whole numbers stay `int`: they add and hash many times faster than fractions.
    quotient, rest = divmod(above, below)
    return Fraction(above, below) if rest else quotient


@lru_cache(maxsize=4096)
def function(tree: Tree) -> Function:
    """Return the tree as a function of (n, i). Exponents must be whole and not negative."""
    if isinstance(tree, int):
        return lambda n, i: tree
    if isinstance(tree, str):
        return {"n": lambda n, i: n, "i": lambda n, i: i}[tree]
    apply, parts = function_of(tree, {"/": _divide}), [function(part) for part in tree[1:]]
    return lambda n, i: apply(*[part(n, i) for part in parts])


@lru_cache(maxsize=4096)
def linear(tree: Tree) -> tuple[Rational, Rational, Rational] | None:
    """Return (c, d, e) if the tree is c + d·n + e·i, and else None."""
    if _degree(tree) > 1:
        return None
    at = function(tree)
    try:
        return at(0, 0), at(1, 0) - at(0, 0), at(0, 1) - at(0, 0)
    except ZeroDivisionError:
        return None


@lru_cache(maxsize=4096)
def progression(tree: Tree) -> Callable[[int, range], Sequence[Rational]]:
    """Return a function that gives the tree's values for one n and each i of a range.

    A linear tree is evaluated in integers as far as possible.
    """
    parts = linear(tree)
    if parts is None:
        return lambda n, indices: _along(tree, n, indices)
    below = math.lcm(*(part.denominator for part in parts))
    fixed, per_n, per_i = (int(part * below) for part in parts)

    def values(n: int, indices: range) -> Sequence[Rational]:
        first = fixed + per_n * n
        if not per_i:
            return [first if below == 1 else _divide(first, below)] * len(indices)
        above = range(first + per_i * indices.start, first + per_i * indices.stop, per_i * indices.step)
        return above if below == 1 else [_divide(x, below) for x in above]

    return values


@lru_cache(maxsize=64)
def _along(tree: Tree, n: int, indices: range) -> Sequence[Rational]:
    """Evaluate one operator at a time, so that coordinates with a part in common compute it once."""
    if not indices or "i" not in symbols(tree):
        return [function(tree)(n, 0)] * len(indices) if indices else []
    if not isinstance(tree, tuple):
        return indices
    return list(map(function_of(tree, {"/": _divide}), *(_along(part, n, indices) for part in tree[1:])))


def _degree(tree: Tree) -> int:
    """Return 0 or 1 if the tree is a polynomial of that degree in n and i, and else a larger number."""
    if not isinstance(tree, tuple):
        return int(isinstance(tree, str))
    degrees = [_degree(part) for part in tree[1:]]
    if tree[0] in ("+", "neg") or (tree[0] == "/" and not degrees[1]):
        return max(degrees)
    return sum(degrees) if tree[0] == "*" else 2 * max(degrees)
