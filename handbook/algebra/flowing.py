"""LaTeX that wraps on a phone. Every fraction stays stacked, and `BREAK` marks where a line may end."""

import re

from handbook.algebra.latex import as_factor, flat, latex, sigma, symbol
from handbook.algebra.tree import Tree, operands, operator, split_sign
from handbook.algebra.wrapping import (
    Brackets,
    factor_width,
    is_loose,
    sigma_width,
    unrooted,
    unstacked,
    width,
)

BREAK = r"\allowbreak "
_LINE = 16.5  # em, of an indented line at 375 px


def flowing(tree: Tree, room: float = _LINE) -> str:
    """Write a tree as LaTeX that may wrap. `room` is what is left of the first line, in em."""
    if width(tree) <= room:
        return latex(tree)
    match tree:
        case ("+", first, *terms):
            rest = (
                ("{}- " if minus else "{}+ ") + _factor(x, _LINE - 1.7) for minus, x in map(split_sign, terms)
            )
            return BREAK.join([flowing(first, room), *rest])
        case ("neg", inner):
            return "-" + _factor(inner, room - 0.8)
        case ("*", *factors):
            return _product(factors, room)
        case ("/", above, below):
            return _product(unstacked(above, below, room), room)
        case ("sqrt", ("sqrt", inner)):
            return _product(unrooted(inner, 4, room), room)
        case ("sqrt", inner):
            return _product(unrooted(inner, 2, room), room)
        case ("^", base, exponent):
            left = room - 0.6 if width(base) > room else room - (width(tree) - width(base))
            return f"{_bracketed(flowing(base, left))}^{{{flat(exponent)}}}"
        case ("sum", first, last, summand):
            return f"{sigma(first, last)} {_factor(summand, room - sigma_width(first, last))}"
        case ("max", *parts):
            return r"\max" + _bracketed(rf",\ {BREAK}".join(flowing(x, room - 2.6) for x in parts))
    return latex(tree)


def equation(names: list[str], tree: Tree, relation: str = "=") -> str:
    """Write `name = name = tree` so that no line ends at an equals sign."""
    start = "".join(f"{symbol(name)} {relation} " for name in names)
    return start + flowing(tree, _LINE + 1 - sum(width(name) + 1.35 for name in names))


def equations(names: list[str], tree: Tree, brackets: Brackets, relation: str = "=") -> list[str]:
    """Write an equation, and after it one for each bracket that a line would otherwise break in."""
    (_, first), *parts = brackets.named(names, tree, _LINE)
    return [equation(names, first, relation), *(equation(*part) for part in parts)]


def lines(name: str, tree: Tree, relation: str = "=") -> list[str]:
    """Write one equation for each case of the tree, with its condition."""
    if operator(tree) != "cases":
        return [equation([name], tree, relation)]
    cases = operands(tree, "cases")
    return [rf"{equation([name], operands(x, 'if')[1], relation)},\quad {BREAK}{latex(x)}" for x in cases]


def _factor(tree: Tree, room: float) -> str:
    if factor_width(tree) <= room:
        return as_factor(tree)
    return _bracketed(flowing(tree, room - 0.6)) if is_loose(tree) else flowing(tree, room)


def _product(factors: list[Tree], room: float) -> str:
    """Write a product that may wrap.

    A factor that may start a line gets a × before it. A sum that no line can hold starts where it stands.
    """
    text, used = "", 0.0
    for factor in factors:
        needed, gap = factor_width(factor), " " if text else ""
        goes_on = room - used >= 6 and is_loose(factor) and needed > _LINE
        if used + needed > room and used > 1.6 and not goes_on:
            gap, used, room = BREAK + r"{}\times ", 0.0, _LINE - 1.3
        part = _factor(factor, room - used)
        text += (r" \cdot " if gap == " " and part[0].isdigit() else gap) + part
        used += needed
    return text


def _bracketed(text: str) -> str:
    """Brackets that a line may break in cannot stretch, so they are given a size."""
    if BREAK not in text:
        return rf"\left({text}\right)"
    return rf"\biggl({text}\biggr)" if re.search(r"\\frac|\\sum", text) else f"({text})"
