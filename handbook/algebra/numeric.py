"""Evaluation of trees in decimal arithmetic, which neither overflows nor loses digits at large n."""

import math
from collections.abc import Mapping
from decimal import MAX_EMAX, MIN_EMIN, ROUND_FLOOR, Context, Decimal

from handbook.algebra.tree import Tree

PRECISE = Context(prec=60, Emax=MAX_EMAX, Emin=MIN_EMIN)
_LONG = 200  # terms of a sum, beyond which decimals are too slow


def value(tree: Tree, known: Mapping[str, Decimal]) -> Decimal:
    """The value of a tree; call it inside `decimal.localcontext(PRECISE)`."""
    match tree:
        case int():
            return Decimal(tree)
        case str():
            return known[tree]
        case ("decimal", digits):
            return Decimal(digits)
        case ("cases", *cases):
            return next(value(then, known) for _, condition, then in cases if value(condition, known))
        case ("sum", first, last, summand):
            indices = range(int(value(first, known)), int(value(last, known)) + 1)
            if len(indices) > _LONG:
                from handbook.algebra.long_sums import long_sum  # loads NumPy

                return Decimal(long_sum(summand, known, indices))
            return sum((value(summand, {**known, "i": Decimal(i)}) for i in indices), Decimal(0))
    return _apply(tree[0], [value(part, known) for part in tree[1:]])


def _apply(operator: str, parts: list[Decimal]) -> Decimal:
    match operator, parts:
        case "+", _:
            return sum(parts, Decimal(0))
        case "*", _:
            return math.prod(parts, start=Decimal(1))
        case "max", _:
            return max(parts)
        case "neg", [x]:
            return -x
        case "sqrt", [x]:
            return x.sqrt()
        case "/", [x, y]:
            return x / y
        case "^", [x, y] if 2 * y % 2 == 1:
            return x.sqrt() ** (2 * y)  # far quicker than a general power
        case "^", [x, y]:
            return x**y
        case "//", [x, y]:
            return (x / y).to_integral_value(ROUND_FLOOR)
        case "%", [x, y]:
            return x - y * _apply("//", parts)
        case "=", [x, y]:
            return Decimal(x == y)
    raise ValueError(f"unknown operator {operator}")
