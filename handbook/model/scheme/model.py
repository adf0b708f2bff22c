"""The scheme that the rest of the handbook works with: a file that is bound to values of k and the sizes."""

from dataclasses import dataclass

from handbook.algebra.validity import counts_text
from handbook.model.scheme.elements import Binding
from handbook.model.scheme.file import SchemeFile


@dataclass(frozen=True, eq=False)
class Scheme(SchemeFile):
    """A scheme file with values for k and for the ratios of its secondary sizes, which leaves patterns in n.

    Solvers, drawings and exports take this, and so need not know of those variables.
    """

    bound: Binding = ()

    @property
    def k(self) -> int:
        """Returns the second count that it is bound to, or 0 if it has none."""
        return int(dict(self.bound).get("k", 0))

    @property
    def apart(self) -> list[str]:
        """Names the parts that count as groups, as they have been given a section."""
        return [name for name in self.parts if name in self.bars]

    @property
    def uncut(self) -> "Scheme":
        """Returns the scheme with all its bars and supports. Only a `PrimaryScheme` differs from it."""
        return self

    def counts_at(self, n: int) -> dict[str, int]:
        """Returns the value of each of its counts in the truss for this n."""
        return {count.symbol: value for count, value in zip(self.counts, (n, self.k), strict=False)}

    def where(self, n: int) -> str:
        """Returns words such as " at n = 4" to end a message with; none for a single truss."""
        counts = counts_text(self.counts_at(n))
        return counts and f" at {counts}"
