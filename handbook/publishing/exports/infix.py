"""Trees as the infix arithmetic that Python, MATLAB and spreadsheets share."""

import keyword
import re
from collections.abc import Callable
from functools import lru_cache
from typing import ClassVar

from handbook.algebra.operators import Precedence, operator_of, precedence, unhandled
from handbook.algebra.tree import Tree, split_sign
from handbook.publishing.exports.snippet import Snippet, unit_of

_ALL_OPERANDS = re.compile(r"\{([^{}]+)\}")


@lru_cache(maxsize=4096)
def identifier(name: str) -> str:
    """Make a name fit for code: C_1 becomes C1, omega_* omega_star, and EF_top-chord EF_top_chord."""
    if keyword.iskeyword(name):
        return f"{name}_"
    return re.sub(r"[^A-Za-z0-9_]", "_", re.sub(r"^([A-Z])_(?=\d+$)", r"\1", name).replace("*", "star"))


def number(value: float) -> str:
    return f"{value:.15g}"


def usage(snippet: Snippet) -> list[str]:
    """Return the snippet's notes, and a line with the units of what goes in and comes out."""
    units = [
        f"{identifier(name)} in {unit_of(name)}"
        for name in snippet.inputs
        if name not in ("n", "k", "i", "j")
    ]
    if snippet.unit:
        units.append(f"result in {snippet.unit}")
    return [*snippet.notes, "; ".join([f"For {snippet.holds_for}", *units])]


class Infix:
    """A language takes its names from the table of operators, and writes cases and sums itself."""

    LANGUAGE: ClassVar[str]
    POWER = "^"
    GAP = " "

    def __init__(self) -> None:
        # A formula and its coefficients print the same trees, and polynomials the same powers.
        self.text: Callable[[Tree], str] = lru_cache(maxsize=1 << 14)(self.write)

    def symbol(self, name: str) -> str:
        return identifier(name)

    def write(self, tree: Tree) -> str:
        if not isinstance(tree, tuple):
            return str(tree) if isinstance(tree, int) else self.symbol(tree)
        closed = self.closed
        match tree:
            case ("*", *factors):
                return "*".join([closed(factor, Precedence.POWER) for factor in factors])
            case ("+", first, *terms):
                return self.text(first) + "".join(map(self.signed, terms))
            case ("/", above, below):
                return f"{closed(above, Precedence.PRODUCT)}/{closed(below, Precedence.POWER)}"
            case ("^", base, exponent):
                return closed(base) + self.POWER + closed(exponent)
            case ("neg", inner):
                return "-" + closed(inner, Precedence.QUOTIENT)
            case ("decimal", digits):
                return f"({digits})" if digits.startswith("-") else digits
        names = operator_of(tree).names
        if names is None:
            raise unhandled(tree)
        pattern = getattr(names, self.LANGUAGE)
        texts = [closed(part) if tree[0] in ("//", "%") else self.text(part) for part in tree[1:]]
        listed, replaced = _ALL_OPERANDS.subn(lambda between: between[1].join(texts), pattern)
        return listed if replaced else pattern.format(*texts)

    def closed(self, tree: Tree, least: Precedence = Precedence.ENCLOSED) -> str:
        """Write a tree in parentheses, unless it binds at least as tightly as `least`."""
        return f"({self.text(tree)})" if precedence(tree) < least else self.text(tree)

    def signed(self, term: Tree) -> str:
        negative, magnitude = split_sign(term)
        return f"{self.GAP}{'-' if negative else '+'}{self.GAP}{self.closed(magnitude, Precedence.SERIES)}"
