"""The n for which a scheme is a rigid truss."""

from collections.abc import Iterator, Mapping
from itertools import count, islice
from typing import NamedTuple


def counts_text(counts: Mapping[str, int]) -> str:
    """Returns words such as "n = 4, k = 2"."""
    return ", ".join(f"{symbol} = {value}" for symbol, value in counts.items())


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
        """Return the nearest valid n below, if there is one, and the nearest above."""
        below = filter(self.holds, range(n - 1, self.first - 1, -1))
        return [*islice(below, 1), next(self.onwards(n + 1))]

    def mechanism_text(self) -> str:
        """List the mechanisms, as in "n = 2, 5, 8, ...". The text is empty if there is none."""
        shown = self.mechanism_examples(3 * len(self.mechanisms) + len(self.exceptions))
        if not shown:
            return ""
        return f"n = {', '.join(map(str, shown))}" + (", ..." if self.mechanisms else "")


class _Once(Validity):
    """A truss without n is valid once, and its n then counts as 0."""

    def onwards(self, start: int = 0) -> Iterator[int]:
        return iter([0])


WITHOUT_N = _Once(0, 1, (), ())


class Pairs(NamedTuple):
    """Says for which pairs of n and k a scheme with a second count is a rigid truss."""

    first: int  # the least k
    classes: tuple[Validity, ...]  # by k modulo their number

    def at(self, k: int) -> Validity:
        return self.classes[k % len(self.classes)]

    def onwards(self, start: int = 0) -> Iterator[int]:
        """Yield the k for which some n is valid."""
        ks = count(max(start, self.first))
        return (k for k in ks if len(self.at(k).mechanisms) < self.at(k).period)

    def mechanism_text(self) -> str:
        """List the mechanisms, as in "n = 2, 4, 6, ... with k = 1, 3, 5, ...".

        The text is empty if there is none.
        """
        period = len(self.classes)
        if period == 1:
            return self.classes[0].mechanism_text()
        texts = {k: self.at(k).mechanism_text() for k in range(self.first, self.first + period)}
        return "; ".join(
            f"{x} with k = {k}, {k + period}, {k + 2 * period}, ..." for k, x in texts.items() if x
        )
