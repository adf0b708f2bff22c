"""Exact evaluation of trees in the panel count n and an index i."""

import operator
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import count, islice
from typing import Any, TypeAlias

from handbook.algebra.tree import Tree

Rational: TypeAlias = int | Fraction
Function: TypeAlias = Callable[[int, int], Rational]


def _divide(above: Rational, below: Rational) -> Rational:
    # Whole numbers stay `int`: they add and hash many times faster than fractions.
    whole, rest = divmod(above, below)
    return Fraction(above, below) if rest else whole


_BINARY: dict[str, Callable[[Any, Any], Rational]] = {
    "+": operator.add,
    "*": operator.mul,
    "/": _divide,
    "//": operator.floordiv,
    "%": operator.mod,
    "^": operator.pow,
}


@lru_cache(maxsize=4096)
def function(tree: Tree) -> Function:
    """The tree as a function of (n, i). Exponents must be whole and not negative."""
    if isinstance(tree, int):
        return lambda n, i: tree
    if isinstance(tree, str):
        return {"n": lambda n, i: n, "i": lambda n, i: i}[tree]
    parts = [function(part) for part in tree[1:]]
    if tree[0] == "neg":
        return lambda n, i: -parts[0](n, i)
    apply = _BINARY[tree[0]]
    return reduce(lambda left, right: lambda n, i: apply(left(n, i), right(n, i)), parts)


@lru_cache(maxsize=4096)
def progression(tree: Tree) -> Callable[[int, range], Iterable[Rational]]:
    """The tree's values for n and each i of a range. If it is linear in both, three of them give the rest."""
    at = function(tree)
    try:
        origin = at(0, 0) if _degree(tree) <= 1 else None
    except ZeroDivisionError:
        origin = None
    if origin is None:
        return lambda n, indices: [at(n, i) for i in indices]
    fixed, per_n, per_i = (_divide(x, 1) for x in (origin, at(1, 0) - origin, at(0, 1) - origin))

    def values(n: int, indices: range) -> Iterable[Rational]:
        if not per_i:
            return [_divide(fixed + per_n * n, 1) if per_n else fixed] * len(indices)
        first = _divide(fixed + per_n * n + per_i * indices.start, 1)
        return islice(count(first, per_i * indices.step), len(indices))  # type: ignore[arg-type]

    return values


def _degree(tree: Tree) -> int:
    """0 or 1 if the tree is a polynomial of that degree in n and i, and else more."""
    if not isinstance(tree, tuple):
        return int(isinstance(tree, str))
    degrees = [_degree(part) for part in tree[1:]]
    if tree[0] in ("+", "neg") or (tree[0] == "/" and not degrees[1]):
        return max(degrees)
    return sum(degrees) if tree[0] == "*" else 2 * max(degrees)
