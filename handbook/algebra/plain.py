"""Trees as plain text, for a terminal or a drawing."""

from typing import Any

from handbook.algebra.operators import Precedence, precedence, unhandled
from handbook.algebra.tree import Tree, split_sign

_GREEK = {"Delta": "Δ", "delta": "δ", "omega": "ω", "gamma": "γ", "eta": "η", "alpha": "α", "lambda": "λ"}
_GREEK |= {"beta": "β", "kappa": "κ", "mu": "μ", "rho": "ρ"}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def plain(tree: Tree, gap: str = " ") -> str:
    """Write a tree as plain text, with `gap` between the factors of a product."""

    def closed(part: Tree, least: Precedence = Precedence.SERIES) -> str:
        text = plain(part, gap)
        return f"({text})" if precedence(part) < least else text

    match tree:
        case int():
            return str(tree)
        case str():
            return _symbol(tree)
        case ("+", first, *terms):
            signed = (f" {'-' if minus else '+'} {closed(term)}" for minus, term in map(split_sign, terms))
            return plain(first, gap) + "".join(signed)
        case ("neg", inner):
            return "-" + closed(inner)
        case ("*", *factors):
            return gap.join(closed(factor, Precedence.PRODUCT) for factor in factors)
        case ("/", above, below):
            return f"{closed(above)}/{closed(below, Precedence.POWER)}"
        case ("^", base, int(exponent)) if exponent > 0:
            return closed(base, Precedence.ENCLOSED) + str(exponent).translate(_RAISED)
        case ("^", base, exponent):
            return f"{closed(base, Precedence.ENCLOSED)}^{closed(exponent, Precedence.POWER)}"
        case ("sqrt", inner):
            return "√" + closed(inner, Precedence.ENCLOSED)
        case ("//", above, below):
            return f"⌊{plain(('/', above, below), gap)}⌋"
        case ("%", left, right):
            return f"{closed(left)} mod {closed(right)}"
        case ("sum", first, last, summand):
            return f"Σ[i = {plain(first, gap)}..{plain(last, gap)}] {closed(summand)}"
        case ("max", *parts):
            return f"max({', '.join(plain(part, gap) for part in parts)})"
        case ("decimal", digits):
            return digits
    return _conditional(tree, gap)


def _symbol(name: str) -> str:
    stem, _, index = name.partition("_")
    if index.startswith(("i-", "i+")):
        index = f"({index})"
    return _GREEK.get(stem, stem) + (index if stem == "C" or not index else f"_{index}")


def _conditional(tree: tuple[Any, ...], gap: str) -> str:
    """Write a tree of cases, one case, or its condition."""
    match tree:
        case ("cases", *cases):
            return "{" + "; ".join(plain(case, gap) for case in cases) + "}"
        case ("if", condition, then):
            return plain(then, gap) + (" otherwise" if condition == 1 else f" if {plain(condition, gap)}")
        case ("=", left, right):
            return f"{plain(left, gap)} = {plain(right, gap)}"
    raise unhandled(tree)
