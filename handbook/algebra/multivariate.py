"""Rational functions of counts and sizes, and their factored trees.

Whatever is not rational in a tree, such as a root, counts as one more variable.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from handbook.algebra.polynomials import fraction
from handbook.algebra.quotient import Quotient, quotient_of
from handbook.algebra.tree import (
    Tree,
    add,
    multiply,
    operands,
    operator,
    power,
    rational,
    split_sign,
    symbols,
)

_COUNTS = ("n", "k", "i")


class Field:
    def __init__(self, variables: Sequence[Tree]) -> None:
        self.variables = list(variables)
        self.ring = fmpq_mpoly_ctx.get(("x", max(len(variables), 1)), "deglex")
        self.one = self.ring.constant(1)

    @classmethod
    def holding(cls, *trees: Tree) -> "Field":
        variables = {x for tree in trees for x in _variables(tree)}
        return cls(
            [*(x for x in _COUNTS if x in variables), *sorted(variables - set(_COUNTS), key=_size_order)]
        )

    def of(self, tree: Tree) -> "Function":
        def leaf(x: Tree) -> Quotient:
            above = self.one * x if isinstance(x, int) else self.ring.gen(self.variables.index(x))
            return Quotient(above, self.one)

        return Function(self, *quotient_of(tree, leaf))

    def factors(self, polynomial: fmpq_mpoly) -> list[Tree]:
        content, factors = polynomial.factor()
        trees = [rational(fraction(content))]
        for factor, times in sorted(
            factors, key=lambda x: (len(x[0]) > 1, x[0].total_degree(), _place(x[0]))
        ):
            tree = self._collected(factor)
            if split_sign(operands(tree, "+")[0])[0]:
                trees.append(int((-1) ** times))
                tree = self._collected(-factor)
            trees.append(power(tree, int(times)))
        return trees

    def _collected(self, polynomial: fmpq_mpoly) -> Tree:
        """Write a polynomial by the powers of all variables but the counts, with each coefficient
        factored.
        """
        split = sum(x in _COUNTS for x in self.variables)
        groups: dict[tuple[int, ...], dict[tuple[int, ...], fmpq]] = defaultdict(dict)
        for powers, coefficient in polynomial.terms():
            groups[powers[split:]][(*powers[:split], *[0] * len(powers[split:]))] = coefficient
        if len(groups) == 1:
            return add(multiply([rational(fraction(c)), *self._powers(x)]) for x, c in polynomial.terms())
        return add(
            multiply([*self.factors(self.ring.from_dict(groups[x])), *self._powers((*[0] * split, *x))])
            for x in sorted(groups, reverse=True)
        )

    def _powers(self, exponents: Sequence[int]) -> list[Tree]:
        return [power(x, int(times)) for x, times in zip(self.variables, exponents, strict=False)]


def _size_order(variable: Tree) -> tuple[bool, int, str]:
    """Return a sort key that puts the main sizes first, as in h + f."""
    return isinstance(variable, tuple), "abhf".find(str(variable)), str(variable)


def _place(factor: fmpq_mpoly) -> tuple[Any, ...]:
    return [-x for x in factor.degrees()], str(factor)


def _variables(tree: Tree) -> Iterator[Tree]:
    match tree:
        case ("+" | "*" | "/" | "neg", *parts):
            yield from (x for part in parts for x in _variables(part))
        case ("^", base, int()):
            yield from _variables(base)
        case str() | tuple():
            yield tree


class Function:
    """A rational function is kept in lowest terms, and has the operators of a number."""

    __slots__ = ("above", "below", "field")

    def __init__(self, field: Field, above: fmpq_mpoly, below: fmpq_mpoly) -> None:
        self.field = field
        if not (below.is_constant() or (common := above.gcd(below)).is_one()):
            above, below = above / common, below / common
        lead = below.leading_coefficient()
        self.above, self.below = (above, below) if lead == 1 else (above / lead, below / lead)

    def __add__(self, other: "Function") -> "Function":
        if not (self and other):
            return self or other
        if self.below == other.below:
            return Function(self.field, self.above + other.above, self.below)
        return Function(
            self.field, self.above * other.below + other.above * self.below, self.below * other.below
        )

    def __neg__(self) -> "Function":
        negative = Function(self.field, -self.above, self.field.one)
        negative.below = self.below  # in lowest terms already
        return negative

    def __sub__(self, other: "Function") -> "Function":
        return self + -other

    def __mul__(self, other: "Function | Fraction | int") -> "Function":
        if isinstance(other, Function):
            return Function(self.field, self.above * other.above, self.below * other.below)
        return Function(self.field, self.above * fmpq(*other.as_integer_ratio()), self.below)

    def __truediv__(self, other: "Function") -> "Function":
        if not self:
            return self
        return Function(self.field, self.above * other.below, self.below * other.above)

    def __bool__(self) -> bool:
        return not self.above.is_zero()

    def tree(self) -> Tree:
        return multiply(self.field.factors(self.above), self.field.factors(self.below)) if self else 0

    def sign(self) -> int:
        """Return +1 or -1 if the coefficients show that sign for all positive variables, and else 0."""
        signs = [{1 if c > 0 else -1 for c in part.coeffs()} for part in (self.above, self.below)]
        return math.prod(side.pop() if len(side) == 1 else 0 for side in signs)


@lru_cache(maxsize=4096)
def factored(tree: Tree) -> Tree:
    return Field.holding(tree).of(tree).tree()


def gathered(trees: Iterable[Tree]) -> Tree:
    """Add trees, and merge the terms that hold the same roots. Finite sums stay as they are."""
    trees = list(trees)
    conditions = {tuple(x[1] for x in operands(tree, "cases")) for tree in trees if operator(tree) == "cases"}  # type: ignore[index]
    if len(conditions) == 1:
        return (
            "cases",
            *(
                ("if", test, gathered(x[place + 1][2] if operator(x) == "cases" else x for x in trees))  # type: ignore[index]
                for place, test in enumerate(conditions.pop())
            ),
        )
    alike: dict[frozenset[Tree], list[Tree]] = defaultdict(list)
    kept = []
    for term in (term for tree in trees for term in operands(tree, "+")):
        others = frozenset(x for x in _variables(term) if isinstance(x, tuple))
        if any(operator(x) in ("sum", "cases") for x in others):
            kept.append(term)
        else:
            alike[others].append(term)
    return add([*(factored(("+", *terms)) for terms in alike.values()), *kept])


def polynomial_sum(first: Tree, last: Tree, summand: Tree) -> Tree | None:
    """Sum over i by Faulhaber's formula. Return None unless the summand is a polynomial in i."""
    field = Field.holding("i", first, last, summand)
    term, place = field.of(summand), field.variables.index("i")
    if term.below.degrees()[place] or any("i" in symbols(x) for x in field.variables if x != "i"):
        return None
    total, ends = field.of(0), (field.of(("+", last, 1)), field.of(first))
    for powers, coefficient in term.above.terms():
        rest = field.ring.from_dict({(*powers[:place], 0, *powers[place + 1 :]): coefficient})
        order = powers[place] + 1
        for degree, c in enumerate((fmpq_poly.bernoulli_poly(order) / order).coeffs()):
            high, low = (Function(field, x.above**degree * c * rest, x.below**degree) for x in ends)
            total += high - low
    return (total / Function(field, term.below, field.one)).tree()
