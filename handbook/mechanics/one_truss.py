"""The exact results of one truss as trees, whether or not an axis has several sizes."""

from handbook.algebra.polynomials import fraction
from handbook.algebra.tree import rational
from handbook.mechanics.members import slant
from handbook.mechanics.monomials import Terms, collect
from handbook.mechanics.sized import SizedTerms, Trees
from handbook.mechanics.statics import Statics
from handbook.mechanics.terms import ExactTerms
from handbook.model.truss.quantities import Quantity


class SolvedOnce:
    def __init__(self, statics: Statics) -> None:
        self.truss = statics.truss
        self._terms = SizedTerms(self.truss) if self.truss.scheme.secondary_sizes else ExactTerms(statics)

    @property
    def is_always_rigid(self) -> bool:
        """With one size for each axis, the equations hold no size at all."""
        return isinstance(self._terms, ExactTerms) or self._terms.is_always_rigid

    def of(self, quantity: Quantity) -> Trees:
        return (
            _trees(self._terms.of(quantity))
            if isinstance(self._terms, ExactTerms)
            else self._terms.of(quantity)
        )

    def force(self, load: str, bar: int) -> Trees:
        if isinstance(self._terms, SizedTerms):
            return self._terms.force(load, bar)
        length = slant(self.truss.steps[bar], self.truss.scheme.units)
        return _trees(collect((q[bar], ((length, 1), *x)) for x, q in self._terms.parts(load).items()))


def _trees(terms: Terms) -> Trees:
    return {monomial: rational(fraction(x)) for monomial, x in terms.items()}
