"""Trees as LaTeX."""

import re
from collections.abc import Iterable
from typing import Any

from handbook.algebra.operators import Precedence, precedence, unhandled
from handbook.algebra.tree import Tree, operands, operator, split_sign

_OTHERWISE = r"\text{otherwise}"
_GREEK = {"Delta", "delta", "omega", "gamma", "mu", "eta", "lambda", "ell", "alpha", "beta", "kappa", "rho"}


def symbol(name: str) -> str:
    """Write a name such as `omega_D` as ω with subscript D. A subscript that is a word stands upright."""
    stem, _, index = name.partition("_")
    stem = f"\\{stem}" if stem in _GREEK else stem
    if not index:
        return stem
    if re.search("[a-z]{3}", index) or stem == "EF":
        index = rf"\text{{{index}}}"
    return f"({stem})_{{{index}}}" if stem == "EF" else f"{stem}_{{{index}}}"


def latex(tree: Tree) -> str:
    match tree:
        case int():
            return str(tree)
        case ("decimal", digits):
            return str(digits)
        case str():
            return symbol(tree)
        case ("+", *terms):
            return " ".join(_signed(term, not place) for place, term in enumerate(terms))
        case ("neg", inner):
            return "-" + _term(inner)
        case ("*", *factors):
            return _join([as_factor(factor) for factor in factors])
        case ("/", above, below):
            return rf"\frac{{{latex(above)}}}{{{latex(below)}}}"
        case ("sqrt", ("sqrt", inner)):
            return rf"\sqrt[4]{{{latex(inner)}}}"
        case ("sqrt", inner):
            return rf"\sqrt{{{latex(inner)}}}"
        case ("^", base, exponent):
            return f"{_base(base)}^{{{flat(exponent)}}}"
        case ("//", above, below):
            return rf"\lfloor {flat(('/', above, below))} \rfloor"
        case ("%", left, right):
            return rf"{as_factor(left)} \bmod {as_factor(right)}"
        case ("max", *parts):
            return r"\max" + _parentheses(", ".join(map(latex, parts)))
        case ("sum", first, last, summand):
            return f"{sigma(first, last)} {_term(summand)}"
    return _conditional(tree)


def _conditional(tree: tuple[Any, ...]) -> str:
    """Write a tree of cases, or the condition of one case."""
    match tree:
        case ("cases", *cases):
            rows = r" \\ ".join(f"{latex(case[2])}, & {latex(case)}" for case in cases)
            return rf"\begin{{cases}} {rows} \end{{cases}}"
        case ("if", condition, _):
            return _OTHERWISE if condition == 1 else latex(condition)
        case ("=", ("%", str(counter), 2), 0 | 1 as odd):
            return rf"{counter} \text{{ {'odd' if odd else 'even'}}}"
        case ("=", left, right):
            return f"{latex(left)} = {latex(right)}"
    raise unhandled(tree)


def sigma(first: Tree, last: Tree) -> str:
    return rf"\sum_{{i={flat(first)}}}^{{{flat(last)}}} \,"


def aligned(rows: Iterable[str]) -> str:
    return r"\begin{aligned} " + r" \\ ".join(rows) + r" \end{aligned}"


def _signed(term: Tree, leading: bool) -> str:
    negative, magnitude = split_sign(term)
    if leading:
        return ("-" if negative else "") + _term(magnitude)
    return ("- " if negative else "+ ") + _term(magnitude)


def _term(tree: Tree) -> str:
    return latex(tree) if operator(tree) == "*" else as_factor(tree)


def as_factor(tree: Tree) -> str:
    return _parentheses(latex(tree)) if precedence(tree) < Precedence.SERIES else latex(tree)


def _base(tree: Tree, powers: bool = False) -> str:
    plain = precedence(tree) == Precedence.ATOM or (powers and precedence(tree) == Precedence.POWER)
    return latex(tree) if plain else _parentheses(latex(tree))


def flat(tree: Tree) -> str:
    """Write a fraction with a slash, for exponents and limits, where a stacked one would be too small."""
    if operator(tree) != "/":
        return latex(tree)
    above, below = operands(tree, "/")
    return f"{above if isinstance(above, int) else _term(above)}/{_base(below)}"


def _parentheses(text: str) -> str:
    return rf"\left({text}\right)" if re.search(r"\\frac|\\sum", text) else f"({text})"


def _join(factors: list[str]) -> str:
    return factors[0] + "".join((r" \cdot " if x[0].isdigit() else " ") + x for x in factors[1:])
