"""Trees rearranged so that no part of them is wider than a line. Widths are estimates, in em."""

import re
from functools import lru_cache

from handbook.algebra.operators import Precedence, operator_of, precedence
from handbook.algebra.tree import Tree, multiply, operands, operator, replaced, split_sign, symbols

_INDEXED = re.compile(r"i|.*[_,]i([+-]1)?")
_WIDE = 0.8  # the share of a line that a bracket may take; it needs room for a sign or a factor before it


@lru_cache(maxsize=1 << 14)
def width(tree: Tree) -> float:
    match tree:
        case int():
            return 0.5 * len(str(abs(tree))) + 0.8 * (tree < 0)
        case str():
            stem, _, index = tree.partition("_")
            stem_width = 2.2 if stem == "EF" else 0.8 if stem[0].isupper() or stem == "m" else 0.58
            return stem_width + 0.38 * len(index)
        case ("decimal", digits):
            return 0.5 * len(digits)
        case ("+", *terms):
            return sum(width(split_sign(x)[1]) + 1.22 for x in terms) - 1.22
        case ("*", *factors):
            return sum(map(factor_width, factors)) + 0.75 * sum(map(_is_number, factors[1:]))
        case ("/", above, below):
            return max(width(above), width(below)) + 0.25
        case ("^", base, exponent):
            raised = sum(map(width, operands(exponent, "/"))) + 0.4 * (operator(exponent) == "/")
            return factor_width(base) + 0.72 * raised
        case ("sum", first, last, summand):
            return sigma_width(first, last) + factor_width(summand)
    operator_of(tree)
    return sum(map(factor_width if tree[0] == "neg" else width, tree[1:])) + 1.1 * (len(tree) - 1)


def _is_number(tree: Tree) -> bool:
    """Tell whether a factor starts with a digit, and so gets a dot before it."""
    return (
        isinstance(tree, int)
        or operator(tree) == "decimal"
        or (operator(tree) == "^" and _is_number(operands(tree, "^")[0]))
    )


def factor_width(tree: Tree) -> float:
    return width(tree) + 0.85 * is_loose(tree)


def sigma_width(first: Tree, last: Tree) -> float:
    limits = (
        sum(map(width, operands(x, "/"))) + 1.4 * (operator(x) == "/") for x in (("+", "i", 0), first, last)
    )
    index, low, high = limits
    return max(1.5, 0.6 * (index + low - 0.9), 0.6 * high) + 0.4


def is_loose(tree: Tree) -> bool:
    """Tell whether a tree needs brackets as a factor."""
    return precedence(tree) < Precedence.SERIES


def unstacked(above: Tree, below: Tree, room: float) -> list[Tree]:
    """Split a wide fraction into factors: a fraction that fits, and beside it what does not."""
    (top, others), (bottom, divisors) = (_fitting(side, room - 0.25) for side in (above, below))
    front = top if bottom == 1 else ("/", top, bottom)
    rest = [*others, *(_raised(x, -1) for x in divisors)]
    return rest if front == 1 else [front, *rest]


def unrooted(inner: Tree, degree: int, room: float) -> list[Tree]:
    """Split a wide root into factors: a root that fits, and the rest with fractional powers."""
    sides = [_fitting(side, room - 1.4) for side in (*operands(inner, "/"), 1)[:2]]
    front = multiply([sides[0][0]], [sides[1][0]])
    root = ("sqrt", ("sqrt", front) if degree == 4 else front)
    powers: list[Tree] = [
        ("^", x, ("/", sign, degree)) for sign, (_, rest) in zip((1, -1), sides, strict=True) for x in rest
    ]
    return powers if front == 1 else [root, *powers]


def _fitting(product: Tree, room: float) -> tuple[Tree, list[Tree]]:
    """Return the product of the factors that fit, and the others.

    Those that cannot wrap have the first claim.
    """
    if width(product) <= room:
        return product, []
    factors, kept = operands(product, "*"), []
    for factor in sorted(factors, key=lambda x: (operator(x) == "+", width(x))):
        if factor_width(factor) <= room:
            kept.append(factor)
            room -= factor_width(factor)
    return multiply([x for x in factors if x in kept]), [x for x in factors if x not in kept]


def _raised(tree: Tree, exponent: int) -> Tree:
    match tree:
        case ("^", base, int(times)):
            return ("^", base, times * exponent)
    return ("^", tree, exponent)


def holds_index(tree: Tree) -> bool:
    """Tell whether a tree varies with i, by itself or through a named part such as y_i."""
    return any(_INDEXED.fullmatch(name) for name in symbols(tree))


class Brackets:
    """Names the brackets that are too wide for a line u_1, u_2, ..., so that no line breaks inside one.

    A sum on lines of its own needs no brackets. One instance serves all equations that share a box.
    """

    def __init__(self) -> None:
        self._names: dict[Tree, str] = {}

    def named(self, names: list[str], tree: Tree, room: float) -> list[tuple[list[str], Tree]]:
        """Return the equation `name = name = tree` for lines of `room` em, and then those of its parts."""
        parts: list[Tree] = []
        first = room - sum(width(name) + 1.35 for name in names[1:])
        fitted = self._fitted(tree, max(first, room / 2), parts)
        later = (x for part in dict.fromkeys(parts) for x in self.named([self._names[part]], part, room))
        return [(names, fitted), *later]

    def _fitted(self, tree: Tree, room: float, parts: list[Tree]) -> Tree:
        if not isinstance(tree, tuple) or width(tree) <= room - 1.7:
            return tree
        if tree[0] in ("+", "cases", "if", "max"):
            return (tree[0], *(self._fitted(x, room, parts) for x in tree[1:]))
        for bracket, left in _brackets(tree, room):
            if factor_width(bracket) > _WIDE * left:
                index = f"{len(self._names) + 1}{',i' if holds_index(bracket) else ''}"
                tree = replaced(tree, {bracket: self._names.setdefault(bracket, f"u_{index}")})
                parts.append(bracket)
        return tree


def _brackets(tree: Tree, room: float) -> list[tuple[Tree, float]]:
    """List the outermost sums in a product, each with the room that its line has for it."""
    match tree:
        case ("+", *_):
            return [(tree, room)]
        case ("sum", first, last, summand):
            return _brackets(summand, room - sigma_width(first, last))
        case ("^", base, _):
            return _brackets(base, room - (width(tree) - factor_width(base)))
        case ("*" | "/" | "neg" | "sqrt", *factors):
            return [found for factor in factors for found in _brackets(factor, room)]
    return []
