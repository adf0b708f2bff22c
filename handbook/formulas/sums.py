"""A sum over a truss as a function of its counts and sizes: coefficients times monomials in the lengths."""

from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.lengths import Length, Monomial, leading_length
from handbook.algebra.tree import Tree, nodes


class TreeTerm(NamedTuple):
    """A monomial times a coefficient that is no ratio of polynomials in n, and so is kept as a tree."""

    monomial: Monomial
    value: Tree

    @property
    def runs_over_bars(self) -> bool:
        """Tells whether it may hold a finite sum, whose cost grows with n."""
        return False

    @property
    def merges(self) -> bool:
        """Tells whether it is printed as one coefficient with the other terms of its monomial."""
        return False


class FiniteSum(TreeTerm):
    """The share of bars whose lengths vary along the span; as a rule a sum over the bar index i."""

    @property
    def runs_over_bars(self) -> bool:
        return True


class Decaying(TreeTerm):
    """What a redundant in each panel adds to a result; a function of n and of the decay factor λ."""


class InTwoCounts(TreeTerm):
    """A ratio of polynomials in n and k."""

    @property
    def merges(self) -> bool:
        return True


class InSizes(TreeTerm):
    """A function of the sizes that share an axis, and perhaps of n."""

    @property
    def runs_over_bars(self) -> bool:
        return any(node[0] == "sum" for node in nodes(self.value))

    @property
    def merges(self) -> bool:
        return True


Series: TypeAlias = FiniteSum | Decaying | InTwoCounts | InSizes


@dataclass(frozen=True)
class Sum:
    """A quantity for all valid counts: Σ coefficient·monomial over the `terms` and the `series`."""

    terms: dict[Monomial, ClosedForm]
    series: tuple[Series, ...]
    fitted: tuple[int, ...]  # the n whose exact solutions determine it
    unseen: tuple[int, ...]  # the n whose exact solutions it then predicted
    # Fitted decimals, each on the terms that have this length cubed.
    factors: dict[Length, str] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.terms or self.series)

    def factor(self, monomial: Monomial) -> str:
        return self.factors[leading_length(monomial)] if self.factors else "1"
