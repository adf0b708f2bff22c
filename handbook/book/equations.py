"""Trees as Typst mathematics that wraps.

Typst breaks an inline equation at its operators, but not inside a fraction, a root or matched brackets.
So whatever is too wide for a line is written with a slash, a power and unmatched brackets instead.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from handbook.algebra.operators import Precedence, operator_of, precedence, unhandled
from handbook.algebra.tree import Tree, operands, operator, split_sign

# In characters; a line holds about 100.
_UNBROKEN = 75
_GREEK = {"Delta", "delta", "omega", "gamma", "eta"}
_BREAK = " #h(0pt, weak: true) "


def rows(equations: Iterable[tuple[str, Tree]]) -> list[str]:
    """The equations as lines, which short ones share."""
    lines: list[str] = []
    room = 0.0
    for name, tree in equations:
        width = _UNBROKEN if operator(tree) == "cases" else _width(tree) + 11
        if width <= room:
            lines[-1] += f", wide {equation_lines(name, tree)[0]}"
            room -= width
        else:
            lines += equation_lines(name, tree)
            room = _UNBROKEN - width
    return lines


def equation_lines(name: str, tree: Tree) -> list[str]:
    """The equation `name = tree`, as one line for each case."""
    if operator(tree) != "cases":
        return [f"{symbol(name)} = {_flowing(tree)}"]
    cases = (operands(case, "if") for case in operands(tree, "cases"))
    return [f"{symbol(name)} = {_flowing(then)}, quad {_condition(condition)}" for condition, then in cases]


def symbol(name: str) -> str:
    stem, _, index = name.partition("_")
    stem = stem if stem in _GREEK else " ".join(stem)
    return f"{stem}_({' '.join(re.findall(r'[0-9]+|.', index))})" if index else stem


def _condition(tree: Tree) -> str:
    match tree:
        case ("=", ("%", "n", 2), odd):
            return f'n "{"odd" if odd else "even"}"'
    return '"otherwise"' if tree == 1 else _set(tree)


@lru_cache(maxsize=1 << 14)
def _set(tree: Tree) -> str:
    """In one piece."""
    match tree:
        case str():
            return symbol(tree)
        case int() | ("decimal", _):
            return str(tree if isinstance(tree, int) else tree[1])
        case ("+", first, *terms):
            signed = (f"{'-' if minus else '+'} {_factor(term)}" for minus, term in map(split_sign, terms))
            return " ".join([_set(first), *signed])
        case ("neg", inner):
            return f"-{_factor(inner)}"
        case ("*", *factors):
            return _product([f"({_set(x)})" if operator(x) == "sum" else _factor(x) for x in factors])
        case ("/", above, below):
            return f"frac({_set(above)}, {_set(below)})"
        case ("^", base, exponent):
            return f"{_base(base)}^({_flat(exponent)})"
        case ("sqrt", ("sqrt", inner)):
            return f"root(4, {_set(inner)})"
        case ("sqrt", inner):
            return f"sqrt({_set(inner)})"
        case ("//", above, below):
            return f"floor({_flat(('/', above, below))})"
        case ("%", left, right):
            return f"{_factor(left)} mod {_factor(right)}"
        case ("=", left, right):
            return f"{_set(left)} = {_set(right)}"
        case ("max", *parts):
            return f"max({', '.join(map(_set, parts))})"
        case ("sum", first, last, summand):
            return f"{_sigma(first, last)} {_factor(summand)}"
        case ("cases", *cases):
            rows = (
                rf"display({_set(then)})\, & quad {_condition(condition)}" for _, condition, then in cases
            )
            return f"cases({', '.join(rows)})"
    raise unhandled(tree)


def _flowing(tree: Tree) -> str:
    if _width(tree) <= _UNBROKEN:
        return _set(tree)
    match tree:
        case ("+", *terms):
            signed = enumerate(map(split_sign, terms))
            return " ".join(("- " if minus else "+ " * bool(k)) + _open(term) for k, (minus, term) in signed)
        case ("neg", inner):
            return f"-{_open(inner)}"
        case ("*", *factors):
            return _product([_open(factor, "sum", "/") for factor in factors], _BREAK)
        case ("/", above, below):
            return rf"{_open(above, 'sum')}{_BREAK}\/ {_open(below, '*', '/', 'sum')}"
        case ("^", base, exponent):
            return rf"\( {_flowing(base)} \)^({_flat(exponent)})"
        case ("sqrt", inner):
            return _flowing(("^", inner, ("/", 1, 2)))
        case ("sum", first, last, summand):
            return f"{_sigma(first, last)} {_open(summand, '/')}"
        case ("cases", *cases):
            rows = (f'{_flowing(then)} quad "for" {_condition(condition)}' for _, condition, then in cases)
            return r"\{ " + r"\; quad ".join(rows).replace('"for" "otherwise"', '"otherwise"') + r" \}"
    return _set(tree)


def _open(tree: Tree, *also: str) -> str:
    """As a factor, in brackets that a line may break in."""
    if not (_is_loose(tree) or operator(tree) in also):
        return _flowing(tree)
    return rf"\( {_flowing(tree)} \)" if _width(tree) > _UNBROKEN else f"({_set(tree)})"


def _is_loose(tree: Tree) -> bool:
    return precedence(tree) < Precedence.SERIES


def _factor(tree: Tree) -> str:
    return f"({_set(tree)})" if _is_loose(tree) else _set(tree)


def _base(tree: Tree) -> str:
    return _set(tree) if precedence(tree) == Precedence.ATOM else f"({_set(tree)})"


def _flat(tree: Tree) -> str:
    """For exponents and limits, where a stacked fraction would be too small to read."""
    above, *below = operands(tree, "/")
    return rf"{_factor(above)} \/ {_base(below[0])}" if below else _set(tree)


def _sigma(first: Tree, last: Tree) -> str:
    return f"limits(sum)_(i = {_flat(first)})^({_flat(last)})"


def _product(factors: list[str], gap: str = " ") -> str:
    return factors[0] + "".join((" dot " if x[0].isdigit() else gap) + x for x in factors[1:])


@lru_cache(maxsize=1 << 14)
def _width(tree: Tree) -> float:
    """About the width in digits; rather more than less."""
    if not isinstance(tree, tuple):
        return len(str(tree)) if isinstance(tree, int) else 1.2 + 0.7 * len(tree.partition("_")[2])
    operator_of(tree)
    widths = [_width(part) for part in tree[1:]]
    if tree[0] in ("/", "cases"):
        return max(widths) + 2
    if tree[0] == "^":
        return widths[0] + 0.7 * widths[1]
    return sum(widths) + {"+": 2.5 * len(widths), "*": 0}.get(tree[0], 3)
