"""The operators of expression trees. Every printer and evaluator goes by this table, the browser's too."""

import math
import operator
from collections.abc import Callable
from enum import IntEnum, auto
from functools import reduce
from typing import Any, NamedTuple

from handbook.errors import CheckError


class TreeError(CheckError, ValueError):
    """A tree holds an unknown operator, or one with the wrong number of operands."""


class Precedence(IntEnum):
    """The levels run from the loosest binding to the tightest."""

    CONDITION = auto()
    SUM = auto()
    SERIES = auto()
    QUOTIENT = auto()
    PRODUCT = auto()
    POWER = auto()
    ENCLOSED = auto()  # has brackets or a bar of its own
    ATOM = auto()


class Names(NamedTuple):
    """Each language has a pattern. `{}` is an operand; `{,}` is all of them, with that text between."""

    python: str
    matlab: str
    spreadsheet: str


class Operator(NamedTuple):
    least: int  # operands
    most: float
    precedence: Precedence
    apply: Callable[..., Any] | None = None  # for any kind of number; None where each evaluator has its own
    names: Names | None = None  # None where a printer writes more than a pattern


def _folded(pairwise: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda *parts: reduce(pairwise, parts)


_ANY = math.inf
OPERATORS = {
    "+": Operator(1, _ANY, Precedence.SUM, _folded(operator.add)),
    "neg": Operator(1, 1, Precedence.SUM, operator.neg),
    "*": Operator(1, _ANY, Precedence.PRODUCT, _folded(operator.mul)),
    "/": Operator(2, 2, Precedence.QUOTIENT, operator.truediv),
    "^": Operator(2, 2, Precedence.POWER, operator.pow),
    "//": Operator(
        2, 2, Precedence.ENCLOSED, operator.floordiv, Names("({} // {})", "floor({}/{})", "INT({}/{})")
    ),
    "%": Operator(2, 2, Precedence.SUM, operator.mod, Names("{} % {}", "mod({}, {})", "MOD({},{})")),
    "sqrt": Operator(1, 1, Precedence.ENCLOSED, None, Names("sqrt({})", "sqrt({})", "SQRT({})")),
    "max": Operator(2, _ANY, Precedence.ENCLOSED, max, Names("max({, })", "max([{; }])", "MAX({,})")),
    "=": Operator(2, 2, Precedence.CONDITION, operator.eq, Names("{} == {}", "{} == {}", "{}={}")),
    # ("decimal", "0.159") is a measured constant.
    "decimal": Operator(1, 1, Precedence.ATOM),
    # ("cases", ("if", condition, value), ...) is the first case that holds; the condition 1 always does.
    "cases": Operator(1, _ANY, Precedence.ENCLOSED),
    "if": Operator(2, 2, Precedence.CONDITION),
    # ("sum", first, last, summand) runs over the integer i, and is zero if last < first.
    "sum": Operator(3, 3, Precedence.SERIES),
    # These guard copied code against a wrong n, and stand in no formula.
    "!=": Operator(2, 2, Precedence.CONDITION, None, Names("{} != {}", "{} ~= {}", "{}<>{}")),
    "<": Operator(2, 2, Precedence.CONDITION, None, Names("{} < {}", "{} < {}", "{}<{}")),
    "and": Operator(1, _ANY, Precedence.CONDITION, None, Names("({ and })", "({ && })", "AND({,})")),
    "or": Operator(1, _ANY, Precedence.CONDITION, None, Names("{ or }", "{ || }", "OR({,})")),
}


def operator_of(tree: tuple[Any, ...]) -> Operator:
    definition = OPERATORS.get(tree[0])
    if definition is None:
        raise TreeError(f"unknown operator {tree[0]!r}")
    if not definition.least <= len(tree) - 1 <= definition.most:
        raise TreeError(f"the operator {tree[0]!r} cannot take {len(tree) - 1} operands")
    return definition


def function_of(tree: tuple[Any, ...], overrides: dict[str, Callable[..., Any]]) -> Callable[..., Any]:
    """Return what the tree's operator does.

    `overrides` holds what an evaluator's kind of number does differently.
    """
    function = overrides.get(tree[0], operator_of(tree).apply)
    if function is None:
        raise unhandled(tree)
    return function


def precedence(tree: Any) -> Precedence:
    if isinstance(tree, tuple):
        return operator_of(tree).precedence
    return Precedence.SUM if isinstance(tree, int) and tree < 0 else Precedence.ATOM


def unhandled(tree: tuple[Any, ...]) -> TreeError:
    """Return the error for a printer or an evaluator that has no case for this tree."""
    operator_of(tree)
    return TreeError(f"the operator {tree[0]!r} cannot stand here")
