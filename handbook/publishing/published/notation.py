"""Reads a formula of the data file into a tree. The text is parsed, never run."""

import ast

from handbook.algebra.tree import Tree, add, negate, operands
from handbook.errors import CheckError


def read(text: str) -> Tree:
    """Read whole numbers, names, + - * / ^ and sqrt.

    The tree keeps the order in which the paper writes them.
    """
    try:
        return _tree(ast.parse(text.replace("^", "**"), mode="eval").body)
    except (SyntaxError, ValueError):
        raise CheckError(f"published results: cannot read the formula {text}") from None


def _tree(node: ast.expr) -> Tree:
    match node:
        case ast.Constant(int(number)):
            return number
        case ast.Name(name):
            return name
        case ast.UnaryOp(ast.USub(), operand):
            return negate(_tree(operand))
        case ast.Call(ast.Name("sqrt"), [argument], []):
            return ("sqrt", _tree(argument))
        case ast.BinOp(left, ast.Add(), right):
            return add([_tree(left), _tree(right)])
        case ast.BinOp(left, ast.Sub(), right):
            return add([_tree(left), negate(_tree(right))])
        case ast.BinOp(left, ast.Mult(), right):
            return ("*", *operands(_tree(left), "*"), _tree(right))
        case ast.BinOp(left, ast.Div(), right):
            return ("/", _tree(left), _tree(right))
        case ast.BinOp(left, ast.Pow(), right):
            return ("^", _tree(left), _tree(right))
    raise ValueError(ast.dump(node))
