"""Trees as Typst mathematics that wraps.

Typst breaks an inline equation at its operators, but not inside a fraction, a root or a box. So whatever
is too wide for its column is taken apart, and whatever fits goes into a box.
"""

import re
from functools import lru_cache

from handbook.algebra.operators import Precedence, precedence, unhandled
from handbook.algebra.tree import Tree, operands, operator, split_sign
from handbook.algebra.wrapping import factor_width, is_loose, unrooted, unstacked, width

_GREEK = {"Delta", "delta", "omega", "gamma", "eta", "alpha", "beta", "lambda", "kappa", "mu", "rho"}


def equation(names: list[str], tree: Tree, room: float) -> str:
    """Write `name = name = tree` for a column that is `room` em wide. It is in one piece if it fits."""
    start = "".join(f"{symbol(name)} = " for name in names)
    room -= sum(width(name) + 1.35 for name in names)
    return _boxed(start + _set(tree)) if width(tree) <= room else start + _flowing(tree, room)


def tending(names: list[str], tree: Tree) -> str:
    return _boxed(r"\, ".join(map(symbol, names)) + f" -> {_set(tree)}")


def inline(names: list[str], tree: Tree) -> str:
    """Write an equation for a footnote, where a stacked fraction would be too small to read."""
    return " = ".join([*map(symbol, names), _flat(tree)])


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
    """Write a tree in one piece, with no regard to its width."""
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
            return _product(factors)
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


def _flowing(tree: Tree, room: float) -> str:
    if width(tree) <= room:
        return _boxed(_set(tree)) if isinstance(tree, tuple) else _set(tree)
    match tree:
        case ("+", *terms):
            return " ".join(
                ("- " if minus else "+ " if place else "") + _open(term, room)
                for place, (minus, term) in enumerate(map(split_sign, terms))
            )
        case ("neg", inner):
            return f"-{_open(inner, room)}"
        case ("*", *factors):
            return _broken(factors, room)
        case ("/", above, below):
            return _broken(unstacked(above, below, room), room)
        case ("sqrt", inner):
            return _broken(unrooted(inner, 2, room), room)
        case ("^", base, exponent):
            return rf"\( {_flowing(base, room)} \)^({_flat(exponent)})"
        case ("sum", first, last, summand):
            return f"{_sigma(first, last)} {_open(summand, room - 6)}"
    return _set(tree)


def _broken(factors: list[Tree], room: float) -> str:
    """Write a product with a sign at which to break wherever its line is full."""
    text, used = "", 0.0
    for factor in factors:
        needed = factor_width(factor)
        if used and used + needed > room >= needed:
            text, used = f"{text} times", 0.0
        text, used = f"{text} {_open(factor, room)}", used + needed
    return text


def _open(tree: Tree, room: float) -> str:
    """Write a tree as a factor, in brackets that a line may break in."""
    if not is_loose(tree):
        return _flowing(tree, room)
    return rf"\( {_flowing(tree, room)} \)" if width(tree) > room else _boxed(f"({_set(tree)})")


def _boxed(source: str) -> str:
    return f"#box($display({source})$)"


def _factor(tree: Tree) -> str:
    return f"({_set(tree)})" if is_loose(tree) else _set(tree)


def _base(tree: Tree) -> str:
    return _set(tree) if precedence(tree) == Precedence.ATOM else f"({_set(tree)})"


def _flat(tree: Tree) -> str:
    """Write a fraction with a slash, for exponents and limits, where a stacked one would be too small."""
    above, *below = operands(tree, "/")
    top = _set(above) if isinstance(above, int) else _factor(above)
    return rf"{top} \/ {_base(below[0])}" if below else _set(tree)


def _sigma(first: Tree, last: Tree) -> str:
    return f"limits(sum)_(i = {_flat(first)})^({_flat(last)})"


def _product(factors: list[Tree]) -> str:
    """A finite sum gets brackets unless it is the last factor, or it would seem to run over the rest."""
    *earlier, last = factors
    first, *others = [
        *(f"({_set(x)})" if operator(x) == "sum" else _factor(x) for x in earlier),
        _factor(last),
    ]
    return first + "".join((" dot " if x[0].isdigit() else " ") + x for x in others)
