"""Axis units and support lengths: a multiple of one size, like "a/2", or a fixed length, like "in"."""

import re
from fractions import Fraction
from typing import Any

from handbook.algebra.lengths import split_square
from handbook.algebra.tree import Tree
from handbook.errors import SchemeError
from handbook.model.scheme import limits
from handbook.model.scheme.arithmetic import expression
from handbook.model.scheme.elements import Measure
from handbook.model.scheme.tokens import Tokens
from handbook.model.scheme.units import positive_si

SIZES = ("a", "b", "h", "f")
METRE = Measure(Fraction(1), 1, None)
_LARGEST_ROOT = 10**6


def measure(given: Any) -> Measure:
    tokens = Tokens(str(given))
    text = tokens.text
    if not set(re.findall(r"[^\W\d]+", text.casefold())) & set(SIZES):
        metres = positive_si("length", f"1 {text}" if text[:1].isalpha() else text)
        return Measure(Fraction(f"{metres:.15g}"), 1, None)
    tree = expression(tokens)
    tokens.finish()
    factor, root, sizes = _parts(tree)
    if len(sizes) != 1 or sizes[0] not in SIZES or factor <= 0:
        raise _not_a_measure()
    if root > _LARGEST_ROOT or max(factor.as_integer_ratio()) > limits.MAGNITUDE:
        raise SchemeError(f"the factor is past the limit of {limits.DIGITS} digits, or its root of 1,000,000")
    outside, inside = split_square(root)
    return Measure(factor * outside, inside, sizes[0])


def _parts(tree: Tree) -> tuple[Fraction, int, list[str]]:
    match tree:
        case int():
            return Fraction(tree), 1, []
        case str():
            return Fraction(1), 1, [tree]
        case ("sqrt", int(root)) if 0 < root <= _LARGEST_ROOT:
            return Fraction(1), root, []
        case ("*" | "/" as operator, left, right):
            (factor, root, sizes), (other, other_root, more) = _parts(left), _parts(right)
            if operator == "*":
                return factor * other, root * other_root, sizes + more
            if other and not more:
                return factor / other / other_root, root * other_root, sizes
    raise _not_a_measure()


def _not_a_measure() -> SchemeError:
    return SchemeError(
        f'expected a positive multiple of one of {", ".join(SIZES)}, like "a/2" or "a*sqrt(3)/2"'
    )
