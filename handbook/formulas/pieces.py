"""The pieces of a formula that has indices, such as the force in bar i of a family."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from handbook.algebra.exact import function
from handbook.algebra.tree import Tree, add, multiply, operands, operator

PIECE = "X"  # the symbol that stands for a piece's value in the expression of its formula


class IndexRange(NamedTuple):
    """The values first, first + step, ... up to last. The ends are trees in n, and in i for a later index."""

    first: Tree
    last: Tree
    step: int = 1

    def at(self, n: int, i: int = 0) -> range:
        return range(int(function(self.first)(n, i)), int(function(self.last)(n, i)) + 1, self.step)


class Piece(NamedTuple):
    """One expression, and the values of the indices for which it holds."""

    ranges: tuple[IndexRange, ...]  # one for each index of the formula
    value: Tree  # in the indices, n, the sizes, the named lengths and the EF of each bar group

    def covers(self, n: int, indices: Sequence[int]) -> bool:
        return all(x in span.at(n, indices[0]) for span, x in zip(self.ranges, indices, strict=True))

    def members(
        self, n: int, about: int | None = None, chosen: tuple[int, ...] = ()
    ) -> Iterator[tuple[int, ...]]:
        """Yields the indices that it covers.

        With `about`, it yields the last and about so many more of each.
        """
        if len(chosen) == len(self.ranges):
            yield chosen
            return
        run = self.ranges[len(chosen)].at(n, *chosen[:1])
        for x in run if about is None else dict.fromkeys((*run[:: 1 + len(run) // about], *run[-1:])):
            yield from self.members(n, about, (*chosen, x))


class PieceClass(NamedTuple):
    """The pieces of a formula for n = start, start + period, ... A truss without n has the start 0."""

    start: int
    period: int
    pieces: tuple[Piece, ...]

    def holds(self, n: int) -> bool:
        return n >= self.start and (n - self.start) % self.period == 0


def sum_of_terms(terms: Iterable[tuple[Tree, Tree]]) -> Tree:
    """Writes the value of a piece so that its terms can be told apart again.

    A term is a coefficient in n and the indices, times a factor in the lengths and stiffnesses.
    """
    products = [("*", coefficient, factor) for coefficient, factor in terms]
    return ("+", *products) if products else 0


def terms_of(value: Tree) -> list[tuple[Tree, Tree]]:
    """Returns the coefficient and the factor of each term. A value of any other shape is one coefficient."""
    products = [operands(term, "*") for term in operands(value, "+")]
    if operator(value) == "+" and all(len(parts) == 2 for parts in products):
        return [(parts[0], parts[1]) for parts in products]
    return [(value, 1)] if value else []


def tidied(value: Tree) -> Tree:
    """Writes each term as one fraction."""
    return add(multiply(term) for term in terms_of(value))
