"""A truss without n needs no induction: one exact solution in its sizes gives every formula."""

from collections.abc import Callable, Iterable
from functools import cache

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.algebra.exact import function
from handbook.algebra.lengths import Monomial
from handbook.algebra.tree import Tree, add, multiply, symbols
from handbook.algebra.validity import WITHOUT_N
from handbook.formulas.derivation.sampler import FoundSums, Sampler
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.statics import family_bars
from handbook.formulas.pieces import IndexRange, Piece, PieceClass
from handbook.formulas.sums import InSizes, Sum
from handbook.mechanics.one_truss import SolvedOnce
from handbook.mechanics.sized import Trees
from handbook.model.scheme.model import Scheme
from handbook.model.truss.quantities import Quantity


class OneTruss(Sampler):
    def __init__(self, primary: Scheme) -> None:
        self.samples = Samples(primary, WITHOUT_N)
        statics = self.samples.statics(0)
        statics.require_rigid()
        self._solved = SolvedOnce(statics)
        self._force = cache(self._solved.force)

    def sums(self, users: dict[Quantity, Formula]) -> FoundSums:
        return FoundSums({quantity: _sum(self._solved.of(quantity)) for quantity in users}, {})

    def bar_lengths(self, indexed: Iterable[Formula]) -> list[Monomial]:
        return [monomial for x in indexed for force in self._forces(x).values() for monomial in force]

    def pieces(self, formula: Formula, written: Callable[[Monomial], Tree]) -> tuple[PieceClass, ...]:
        """Writes the solved forces as pieces. Neighbours that carry the same force share one."""
        pieces: list[Piece] = []
        for i, trees in self._forces(formula).items():
            force = add(multiply([x, written(monomial)]) for monomial, x in trees.items())
            is_next = pieces and (pieces[-1].ranges[0].last, pieces[-1].value) == (i - 1, force)
            first = pieces.pop().ranges[0].first if is_next else i
            pieces.append(Piece((IndexRange(first, i),), force))
        return (PieceClass(0, 1, tuple(pieces)),) if pieces else ()

    def _forces(self, formula: Formula) -> dict[int, Trees]:
        bars = family_bars(self._solved.truss, formula.subject)
        return {i: self._force(str(formula.load), bar) for i, bar in bars.items()}


def _sum(trees: Trees) -> Sum:
    numbers = {x: function(tree)(0, 0) for x, tree in sorted(trees.items()) if not symbols(tree)}
    terms = {x: ClosedForm((Ratio((y.numerator,), (y.denominator,)),)) for x, y in numbers.items()}
    return Sum(terms, tuple(InSizes(x, tree) for x, tree in trees.items() if x not in terms), (), ())
