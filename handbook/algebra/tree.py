"""Expression trees as nested tuples, which are also their JSON.

A tree is an integer, a symbol, or (operator, *operands) with an operator of `operators.OPERATORS`.
"""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from handbook.algebra.operators import operator_of

Tree: TypeAlias = int | str | tuple[Any, ...]


def operator(tree: Tree) -> str | None:
    return tree[0] if isinstance(tree, tuple) else None


def operands(tree: Tree, of: str) -> tuple[Tree, ...]:
    """Return the operands if the tree applies the operator `of`, else the tree as its only operand."""
    return tree[1:] if isinstance(tree, tuple) and tree[0] == of else (tree,)


def split_sign(tree: Tree) -> tuple[bool, Tree]:
    """Return whether the tree is written with a leading minus, and the tree without it."""
    if isinstance(tree, int):
        return tree < 0, abs(tree)
    if isinstance(tree, tuple) and tree[0] == "neg":
        return True, tree[1]
    return False, tree


def negate(tree: Tree) -> Tree:
    if isinstance(tree, int):
        return -tree
    negative, magnitude = split_sign(tree)
    return magnitude if negative else ("neg", tree)


def add(terms: Iterable[Tree]) -> Tree:
    flat = [part for term in terms for part in operands(term, "+") if part != 0]
    return ("+", *flat) if len(flat) > 1 else flat[0] if flat else 0


def multiply(factors: Iterable[Tree], divisors: Iterable[Tree] = ()) -> Tree:
    """Write the product as one signed fraction, with its integers cancelled and in front."""
    numbers = {1: 1, -1: 1}
    sides: dict[int, list[Tree]] = {1: [], -1: []}
    _collect(factors, 1, numbers, sides)
    _collect(divisors, -1, numbers, sides)
    number = numbers[1] if numbers[-1] == 1 else Fraction(numbers[1], numbers[-1])
    if not number:
        return 0
    above, below = _product(abs(number.numerator), sides[1]), _product(number.denominator, sides[-1])
    magnitude = above if below == 1 else ("/", above, below)
    return negate(magnitude) if number < 0 else magnitude


def _collect(parts: Iterable[Tree], side: int, numbers: dict[int, int], sides: dict[int, list[Tree]]) -> None:
    for tree in parts:
        if isinstance(tree, int):
            numbers[side] *= tree
        elif isinstance(tree, str) or tree[0] not in ("neg", "*", "/"):
            sides[side].append(tree)
        elif tree[0] == "/":
            _collect(tree[1:2], side, numbers, sides)
            _collect(tree[2:], -side, numbers, sides)
        else:
            numbers[1] *= -1 if tree[0] == "neg" else 1
            _collect(tree[1:], side, numbers, sides)


def _product(number: int, factors: list[Tree]) -> Tree:
    parts = factors if number == 1 and factors else [number, *factors]
    return ("*", *parts) if len(parts) > 1 else parts[0]


def power(base: Tree, exponent: int) -> Tree:
    return 1 if exponent == 0 else base if exponent == 1 else ("^", base, exponent)


def rational(value: Fraction | int) -> Tree:
    return multiply([value.numerator], [value.denominator])


def nodes(tree: Tree) -> Iterator[tuple[Any, ...]]:
    """Yield every application of an operator in the tree."""
    waiting = [tree]
    while waiting:
        if isinstance(part := waiting.pop(), tuple):
            yield part
            waiting += part[:0:-1]


def symbols(tree: Tree) -> set[str]:
    """Return the free symbols of a tree. The index i of a finite sum is not free."""
    names, waiting = set(), [tree]
    for part in waiting:
        if isinstance(part, str):
            names.add(part)
        elif isinstance(part, int) or part[0] == "decimal":
            continue
        elif part[0] == "sum":
            names |= symbols(("+", *part[1:])) - {"i"}
        else:
            waiting += part[1:]
    return names


def substitute(tree: Tree, values: Mapping[str, Tree]) -> Tree:
    if isinstance(tree, str):
        return values.get(tree, tree)
    if isinstance(tree, int) or tree[0] == "decimal":
        return tree
    return (tree[0], *[substitute(part, values) for part in tree[1:]])


def replaced(tree: Tree, names: Mapping[Tree, str]) -> Tree:
    """Put a symbol in the place of each part that has a name. This undoes `substitute`."""
    if not isinstance(tree, tuple) or tree[0] == "decimal":
        return tree
    return names.get(tree) or (tree[0], *[replaced(part, names) for part in tree[1:]])


def from_json(data: Any) -> Tree:
    if not isinstance(data, list | tuple):
        return data
    tree = tuple(map(from_json, data))
    operator_of(tree)
    return tree
