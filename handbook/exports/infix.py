"""Trees as the infix arithmetic that Python, MATLAB and spreadsheets share."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import ClassVar

from handbook.algebra.tree import Tree, operator, split_sign
from handbook.exports.snippet import Snippet, unit_of

_TIGHT = (None, "decimal", "sqrt", "max")


def identifier(name: str) -> str:
    """C_1 as C1, omega_* as omega_star, EF_top-chord as EF_top_chord."""
    return re.sub(r"[^A-Za-z0-9_]", "_", re.sub(r"^([A-Z])_(?=\d+$)", r"\1", name).replace("*", "star"))


def number(value: float) -> str:
    return f"{value:.15g}"


def usage(snippet: Snippet) -> list[str]:
    """The notes, and the units of what goes in and comes out."""
    units = [f"{identifier(name)} in {unit_of(name)}" for name in snippet.inputs if name != "n"]
    units += [f"result in {snippet.unit}"] * bool(snippet.unit)
    return [*snippet.notes, "; ".join([f"For {snippet.holds_for}", *units])]


class Infix:
    """A language gives the patterns of its operators, and writes cases and sums itself."""

    POWER = "^"
    GAP = " "
    PATTERNS: ClassVar[dict[str, str]]  # for operators with a fixed number of operands
    LISTS: ClassVar[dict[str, tuple[str, str]]]  # for the others: a pattern, and what joins the operands

    def __init__(self) -> None:
        # A formula and its coefficients print the same trees, and polynomials the same powers.
        self.text: Callable[[Tree], str] = lru_cache(maxsize=1 << 14)(self.write)

    def symbol(self, name: str) -> str:
        return identifier(name)

    def write(self, tree: Tree) -> str:
        if not isinstance(tree, tuple):
            return str(tree) if isinstance(tree, int) else self.symbol(tree)
        kind, *parts = tree
        if kind == "*":
            return "*".join([self.closed(part, "^") for part in parts])
        if kind == "+":
            return self.text(parts[0]) + "".join(map(self.signed, parts[1:]))
        if kind == "/":
            return f"{self.closed(parts[0], '^', '*')}/{self.closed(parts[1], '^')}"
        if kind == "^":
            return self.closed(parts[0]) + self.POWER + self.closed(parts[1])
        if kind == "neg":
            return "-" + self.closed(parts[0], "^", "*", "/")
        if kind == "decimal":
            return f"({parts[0]})" if parts[0].startswith("-") else parts[0]
        if kind in self.LISTS:
            pattern, between = self.LISTS[kind]
            return pattern.format(between.join(map(self.text, parts)))
        return self.PATTERNS[kind].format(*map(self.closed if kind in ("//", "%") else self.text, parts))

    def closed(self, tree: Tree, *allowed: str) -> str:
        """In parentheses, unless it binds tightly or its operator is allowed."""
        kind = operator(tree)
        bare = (kind in _TIGHT or kind in allowed) and not (isinstance(tree, int) and tree < 0)
        return self.text(tree) if bare else f"({self.text(tree)})"

    def signed(self, term: Tree) -> str:
        negative, magnitude = split_sign(term)
        return f"{self.GAP}{'-' if negative else '+'}{self.GAP}{self.closed(magnitude, '^', '*', '/', 'sum')}"
