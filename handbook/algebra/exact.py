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
    """The tree's values for n and each i of a range. If it is linear in i, two of them give the rest."""
    at, power = function(tree), _power_of_i(tree)

    def values(n: int, indices: range) -> Iterable[Rational]:
        if power > 1 or len(indices) < 3:
            return [at(n, i) for i in indices]
        first = at(n, indices[0])
        step = at(n, indices[1]) - first if power else 0
        return islice(count(first, step), len(indices))  # type: ignore[arg-type]

    return values


def _power_of_i(tree: Tree) -> int:
    """0 or 1 if the tree is a polynomial of that degree in i, and else more."""
    if not isinstance(tree, tuple):
        return int(tree == "i")
    powers = [_power_of_i(part) for part in tree[1:]]
    if tree[0] in ("+", "neg") or (tree[0] == "/" and not powers[1]):
        return max(powers)
    return sum(powers) if tree[0] == "*" else 2 * max(powers)
