"""The exact results of one truss as trees, whether or not an axis has several sizes."""

from handbook.algebra.polynomials import fraction
from handbook.algebra.tree import rational
from handbook.mechanics.monomials import Terms
from handbook.mechanics.sized import SizedTerms, Trees
from handbook.mechanics.statics import Statics
from handbook.mechanics.terms import ExactTerms
from handbook.model.truss.quantities import Quantity


def exact_solver(statics: Statics, split: bool = True) -> ExactTerms | SizedTerms:
    """Returns the quick rational solver, unless the ratio of two sizes enters the equations."""
    truss = statics.truss
    return SizedTerms(truss) if truss.scheme.secondary_sizes else ExactTerms(statics, split=split)


class SolvedOnce:
    def __init__(self, statics: Statics) -> None:
        self.truss = statics.truss
        self._solver = exact_solver(statics)

    @property
    def is_always_rigid(self) -> bool:
        """With one size for each axis, the equations hold no size at all."""
        return isinstance(self._solver, ExactTerms) or self._solver.is_always_rigid

    def of(self, quantity: Quantity) -> Trees:
        return as_trees(self._solver.of(quantity))

    def force(self, load: str, bar: int) -> Trees:
        return as_trees(self._solver.bar_force(load, bar))


def as_trees(terms: Terms | Trees) -> Trees:
    return {
        monomial: x if isinstance(x, int | str | tuple) else rational(fraction(x))
        for monomial, x in terms.items()
    }
