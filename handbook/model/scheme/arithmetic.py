"""Parser of the arithmetic in coordinates and indices: + - * / // % ^, and 2n for 2*n."""

from decimal import Decimal
from fractions import Fraction

from handbook.algebra.tree import Tree, negate, rational
from handbook.errors import SchemeError
from handbook.model.scheme import limits
from handbook.model.scheme.tokens import NAME, NUMBER, Tokens

KEYWORDS = ("for", "step", "if", "mirrored")


def number(digits: str) -> Fraction:
    """Read a decimal number exactly as it is written."""
    mantissa, _, exponent = digits.lower().partition("e")
    if len(mantissa) > limits.DIGITS or len(exponent) > 4 or abs(int(exponent or 0)) > limits.DIGITS:
        raise SchemeError(
            f"the number {digits[:40]} is past the limit of {limits.DIGITS} digits "
            f"and an exponent of {limits.DIGITS}"
        )
    if not Decimal(digits).is_finite():
        raise SchemeError(f"{digits} is not a finite number")
    return Fraction(digits)


def expression(tokens: Tokens) -> Tree:
    """Read one expression. Its symbols come back in lower case, for the caller to check."""
    return within_limits(tokens, _Parser(tokens).sum(0))


def within_limits(tokens: Tokens, tree: Tree) -> Tree:
    if _terms(tree) > limits.COORDINATE_TERMS:
        tokens.fail(f"written out, a coordinate is past the limit of {limits.COORDINATE_TERMS} terms")
    if degree(tree) > limits.DEGREE:
        tokens.fail(f"its exponents and products are past the limit of degree {limits.DEGREE}")
    return tree


def _terms(tree: Tree) -> int:
    return 1 + sum(map(_terms, tree[1:])) if isinstance(tree, tuple) else 1


def degree(tree: Tree) -> int:
    """Return a bound on how fast the value can grow.

    A number counts like a symbol once it has an exponent.
    """
    match tree:
        case int() | str():
            return int(isinstance(tree, str))
        case ("^", base, exponent):
            return max(degree(base), 1) * exponent
    degrees = [degree(part) for part in tree[1:]]
    return sum(degrees) if tree[0] in ("*", "/") else max(degrees)


class _Parser:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.start = tokens.place

    def sum(self, depth: int) -> Tree:
        terms = [self.product(depth)]
        while self.tokens.peek() in ("+", "-"):
            sign, term = self.tokens.take(), self.product(depth)
            terms.append(term if sign == "+" else negate(term))
        return ("+", *terms) if len(terms) > 1 else terms[0]

    def product(self, depth: int) -> Tree:
        tree, divided = self.signed(depth), False
        while True:
            token = self.tokens.peek()
            if token in ("*", "/", "//", "%"):
                tree, divided = (self.tokens.take(), tree, self.signed(depth)), token != "*"
            elif token == "(" or (NAME.fullmatch(token) and token.casefold() not in KEYWORDS):
                if divided:
                    self.tokens.fail("a product after a division, like 1/2n, is ambiguous; add parentheses")
                tree = ("*", tree, self.signed(depth))
            else:
                return tree

    def signed(self, depth: int) -> Tree:
        if depth > limits.NESTING:
            self.tokens.fail(f"nesting is past the limit of {limits.NESTING} levels")
        if self.tokens.place - self.start > limits.EXPRESSION_TOKENS:
            self.tokens.fail(f"an expression is past the limit of {limits.EXPRESSION_TOKENS} tokens")
        if self.tokens.accept("-"):
            return negate(self.signed(depth + 1))
        if self.tokens.accept("+"):
            return self.signed(depth + 1)
        base = self.atom(depth)
        if not self.tokens.accept("^", "**"):
            return base
        exponent = self.tokens.take()
        if exponent not in map(str, range(limits.DEGREE + 1)) or self.tokens.peek() in ("^", "**"):
            self.tokens.fail(f"an exponent must be a whole number from 0 to the limit of {limits.DEGREE}")
        return ("^", base, int(exponent))

    def atom(self, depth: int) -> Tree:
        token = self.tokens.peek()
        if NUMBER.fullmatch(token):
            return rational(number(self.tokens.take()))
        root = self.tokens.accept("sqrt")
        if self.tokens.accept("("):
            tree = self.sum(depth + 1)
            self.tokens.expect(")")
            return ("sqrt", tree) if root else tree
        if root or not NAME.fullmatch(token) or token.casefold() in KEYWORDS:
            self.tokens.unexpected("'('" if root else "a number or a name")
        return self.tokens.take().casefold()
