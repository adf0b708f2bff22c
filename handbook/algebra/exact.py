"""Exact evaluation of trees in the panel count n and an index i."""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, reduce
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
