"""The pieces of a formula that has indices, such as the force in bar i of a family."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from handbook.algebra.exact import function
from handbook.algebra.tree import Tree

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
    value: Tree  # in the indices, n, the sizes and the named lengths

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
