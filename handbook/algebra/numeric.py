"""Evaluation of trees in decimal arithmetic, which neither overflows nor loses digits at large n."""

from collections.abc import Callable, Mapping
from decimal import MAX_EMAX, MIN_EMIN, ROUND_FLOOR, Context, Decimal
from functools import lru_cache, partial
from operator import itemgetter, mul
from typing import TypeAlias

from handbook.algebra.operators import function_of
from handbook.algebra.tree import Tree

PRECISE = Context(prec=60, Emax=MAX_EMAX, Emin=MIN_EMIN)
_CANCELLED = Decimal("1e-54")
_LONG = 200  # terms of a sum, beyond which decimals are too slow
_Function: TypeAlias = Callable[[Mapping[str, Decimal]], Decimal]


def value(tree: Tree, known: Mapping[str, Decimal]) -> Decimal:
    """Return the value of a tree. Call this inside `decimal.localcontext(PRECISE)`."""
    return _compiled(tree)(known)


@lru_cache(maxsize=1 << 15)
def _compiled(tree: Tree) -> _Function:
    """Turn a tree into a function, as the same trees are evaluated at many n, and a summand at many i."""
    match tree:
        case int(digits) | ("decimal", digits):
            number = Decimal(digits)
            return lambda known: number
        case str():
            return itemgetter(tree)
        case ("cases", *cases):
            pairs = [(_compiled(condition), _compiled(then)) for _, condition, then in cases]
            return lambda known: next(then(known) for condition, then in pairs if condition(known))
        case ("sum", first, last, summand):
            return partial(_sum, _compiled(first), _compiled(last), summand)
    apply, parts = function_of(tree, _DECIMAL), [_compiled(part) for part in tree[1:]]
    if len(parts) == 2:
        (left, right), apply = parts, mul if tree[0] == "*" else apply
        return lambda known: apply(left(known), right(known))
    return lambda known: apply(*[part(known) for part in parts])


def _sum(first: _Function, last: _Function, summand: Tree, known: Mapping[str, Decimal]) -> Decimal:
    indices = range(int(first(known)), int(last(known)) + 1)
    if len(indices) > _LONG:
        from handbook.algebra.long_sums import long_sum  # loads NumPy

        return Decimal(long_sum(summand, known, indices))
    term = _compiled(summand)
    return sum((term({**known, "i": Decimal(i)}) for i in indices), Decimal(0))


def _floor_divide(x: Decimal, y: Decimal) -> Decimal:
    return (x / y).to_integral_value(ROUND_FLOOR)  # Decimal's // rounds towards zero


def _add(*terms: Decimal) -> Decimal:
    """Add the terms. A sum that cancels down to the last digits is taken as zero."""
    total = sum(terms[1:], terms[0])
    return total if abs(total) > _CANCELLED * abs(terms[0]) else Decimal(0)


_root = lru_cache(maxsize=1 << 12)(PRECISE.sqrt)  # a bar has one length in all sums
_DECIMAL: dict[str, Callable[..., Decimal]] = {
    "+": _add,
    "sqrt": _root,
    "^": lambda x, y: _root(x) ** (2 * y) if 2 * y % 2 == 1 else x**y,  # a root is far quicker than a power
    "//": _floor_divide,
    "%": lambda x, y: x - y * _floor_divide(x, y),
    "=": lambda x, y: Decimal(x == y),
}
