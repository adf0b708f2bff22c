"""The n for which a scheme is a rigid truss."""

from collections.abc import Iterator
from itertools import count, islice
from typing import NamedTuple


class Validity(NamedTuple):
    first: int
    period: int
    mechanisms: tuple[int, ...]  # residues of n modulo the period
    exceptions: tuple[int, ...]  # small n that are the opposite of their residue class

    def holds(self, n: int) -> bool:
        return n >= self.first and (n % self.period in self.mechanisms) == (n in self.exceptions)

    def onwards(self, start: int = 0) -> Iterator[int]:
        return filter(self.holds, count(max(start, self.first)))

    def leading(self, how_many: int) -> list[int]:
        return list(islice(self.onwards(), how_many))

    def mechanism_examples(self, how_many: int = 3) -> list[int]:
        last = max((self.first, *self.exceptions)) + how_many * self.period
        return [n for n in range(self.first, last + 1) if not self.holds(n)][:how_many]

    def nearest(self, n: int) -> list[int]:
        """The nearest valid n below, if there is one, and above."""
        below = filter(self.holds, range(n - 1, self.first - 1, -1))
        return [*islice(below, 1), next(self.onwards(n + 1))]

    def mechanism_text(self) -> str:
        """Such as "n = 2, 5, 8, ..."; empty if there is no mechanism."""
        shown = self.mechanism_examples(3 * len(self.mechanisms) + len(self.exceptions))
        return f"n = {', '.join(map(str, shown))}{', ...' * bool(self.mechanisms)}" if shown else ""
