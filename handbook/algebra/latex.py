"""Trees as LaTeX."""

import re
from collections.abc import Iterable

from handbook.algebra.operators import Precedence, precedence, unhandled
from handbook.algebra.tree import Tree, operands, operator, split_sign

BREAK = r"\allowbreak "
_OTHERWISE = r"\text{otherwise}"
_GREEK = {"Delta", "delta", "omega", "gamma", "mu", "eta", "lambda", "ell"}
# Wider than this many characters, a fraction does not fit a phone's screen.
_STACKED_WIDTH = 29


def symbol(name: str) -> str:
    """`omega_D` as ω with subscript D; a subscript that is a word stands upright."""
    stem, _, index = name.partition("_")
    stem = f"\\{stem}" if stem in _GREEK else stem
    if not index:
        return stem
    if re.search("[a-z]{3}", index) or stem == "EF":
        index = rf"\text{{{index}}}"
    return f"({stem})_{{{index}}}" if stem == "EF" else f"{stem}_{{{index}}}"


def latex(tree: Tree) -> str:
    match tree:
        case int() | ("decimal", _):
            return str(tree if isinstance(tree, int) else tree[1])
        case str():
            return symbol(tree)
        case ("+", *terms):
            return " ".join(_signed(term, not place) for place, term in enumerate(terms))
        case ("neg", inner):
            return "-" + _term(inner)
        case ("*", *factors):
            return _join([_factor(factor) for factor in factors])
        case ("/", above, below):
            return rf"\frac{{{latex(above)}}}{{{latex(below)}}}"
        case ("sqrt", ("sqrt", inner)):
            return rf"\sqrt[4]{{{latex(inner)}}}"
        case ("sqrt", inner):
            return rf"\sqrt{{{latex(inner)}}}"
        case ("^", base, exponent):
            return f"{_base(base)}^{{{_flat(exponent)}}}"
        case ("//", above, below):
            return rf"\lfloor {_flat(('/', above, below))} \rfloor"
        case ("%", left, right):
            return rf"{_factor(left)} \bmod {_factor(right)}"
        case ("max", *parts):
            return r"\max" + _parentheses(", ".join(map(latex, parts)))
        case ("sum", first, last, summand):
            return rf"\sum_{{i={_flat(first)}}}^{{{_flat(last)}}} \, {_term(summand)}"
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


def flowing(tree: Tree) -> str:
    """LaTeX that may wrap: a wide fraction is set with a slash, with `BREAK` between its terms."""
    if not _is_wide(tree):
        return latex(tree)
    match tree:
        case ("+", *terms):
            signed = map(split_sign, terms)
            return BREAK.join(
                ("{}- " if negative else "{}+ " if place else "") + _flowing_factor(term)
                for place, (negative, term) in enumerate(signed)
            )
        case ("neg", inner):
            return "-" + _flowing_factor(inner)
        case ("*", *factors):
            # A slash must not seem to reach over the factors after it.
            parts = [
                f"({flowing(x)})" if operator(x) == "/" and _is_wide(x) else _flowing_factor(x)
                for x in factors
            ]
            return _join(parts, BREAK)
        case ("/", above, below):
            return f"{_flowing_factor(above)}{BREAK}/{_base(below, powers=True)}"
        case ("^", base, exponent):
            return f"({flowing(base)})^{{{_flat(exponent)}}}"
        case ("sum", first, last, summand):
            return rf"\sum_{{i={_flat(first)}}}^{{{_flat(last)}}} \, {BREAK}{_flowing_factor(summand)}"
    return latex(tree)


def lines(name: str, tree: Tree, relation: str = "=") -> list[str]:
    """The equation `name = tree` as lines that may wrap, one for each case."""
    start = f"{symbol(name)} {relation}{{}} {BREAK}"
    if operator(tree) != "cases":
        return [start + flowing(tree)]
    cases = [(operands(case, "if")[1], latex(case)) for case in operands(tree, "cases")]
    *special, (general, last) = cases
    if last == _OTHERWISE and all(condition.startswith("n = ") for _, condition in special):
        # The rule reads better before its exceptions.
        cases = [(general, r"n \ne " + ", ".join(condition[4:] for _, condition in special)), *special]
    return [rf"{start}{flowing(then)},\quad {BREAK}{condition}" for then, condition in cases]


def aligned(rows: Iterable[str]) -> str:
    return r"\begin{aligned} " + r" \\ ".join(rows) + r" \end{aligned}"


def _is_wide(tree: Tree) -> bool:
    return _width(tree) > _STACKED_WIDTH


def _width(tree: Tree) -> int:
    """Roughly how many characters wide the tree is when typeset."""
    match tree:
        case int() | str():
            return len(str(tree)) if isinstance(tree, int) else 1 + len(tree.partition("_")[2]) * 2 // 3
        case ("decimal", digits):
            return len(digits)
        case ("/", above, below):
            return max(_width(above), _width(below)) + 1
        case ("^", base, exponent):
            return _width(base) + (1 if isinstance(exponent, int) else 3 + isinstance(exponent, tuple))
    return sum(map(_width, tree[1:])) + (2 * len(tree) - 2 if tree[0] == "+" else 0)


def _flowing_factor(tree: Tree) -> str:
    if isinstance(tree, tuple) and precedence(tree) < Precedence.SERIES:
        return f"({flowing(tree)})" if _is_wide(tree) else _factor(tree)
    return flowing(tree)


def _signed(term: Tree, leading: bool) -> str:
    negative, magnitude = split_sign(term)
    return (("-" if leading else "- ") if negative else "" if leading else "+ ") + _term(magnitude)


def _term(tree: Tree) -> str:
    return latex(tree) if operator(tree) == "*" else _factor(tree)


def _factor(tree: Tree) -> str:
    return _parentheses(latex(tree)) if precedence(tree) < Precedence.SERIES else latex(tree)


def _base(tree: Tree, powers: bool = False) -> str:
    plain = precedence(tree) == Precedence.ATOM or (powers and precedence(tree) == Precedence.POWER)
    return latex(tree) if plain else _parentheses(latex(tree))


def _flat(tree: Tree) -> str:
    """For exponents and limits, where a stacked fraction would be too small to read."""
    if operator(tree) != "/":
        return latex(tree)
    above, below = operands(tree, "/")
    return f"{_term(above)}/{_base(below)}"


def _parentheses(text: str) -> str:
    return rf"\left({text}\right)" if re.search(r"\\frac|\\sum", text) else f"({text})"


def _join(factors: list[str], gap: str = "") -> str:
    text = factors[0]
    for factor in factors[1:]:
        text += (
            r" \cdot " if factor[0].isdigit() else f" {gap}" if factor[0] == "(" and len(text) > 4 else " "
        )
        text += factor
    return text
