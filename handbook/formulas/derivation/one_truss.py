"""A truss without n needs no induction: one exact solution in its sizes gives every formula."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.algebra.exact import function
from handbook.algebra.lengths import Monomial
from handbook.algebra.tree import Tree, add, multiply, symbols
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.derivation.sums import Found, users_of
from handbook.formulas.model import FamilyForces, Formula, Piece, Series, Sum
from handbook.mechanics.one_truss import SolvedOnce
from handbook.mechanics.sized import Trees


class OneTruss:
    def __init__(self, samples: Samples) -> None:
        self._truss = samples.statics(0).truss
        self._solved = SolvedOnce(samples.statics(0))

    def sums(self, formulas: Iterable[Formula]) -> Found:
        return {quantity: _sum(self._solved.of(quantity)) for quantity in users_of(formulas)}, {}

    @cached_property
    def _forces(self) -> dict[tuple[str, int], Trees]:
        bars = range(len(self._truss.bars)) if not self._truss.scheme.whole else ()
        return {(x, bar): self._solved.force(x, bar) for x in self._truss.scheme.joint_loads for bar in bars}

    def lengths(self) -> list[Monomial]:
        return [monomial for trees in self._forces.values() for monomial in trees]

    def bar_forces(self, written: Callable[[Monomial], Tree]) -> Iterator[FamilyForces]:
        """Neighbours that carry the same force share a piece."""
        scheme = self._truss.scheme
        for load in scheme.joint_loads:
            for group, place in ((x, k) for x, own in scheme.bars.items() for k in range(len(own))):
                pieces: list[Piece] = []
                for i, bar in self._truss.family_bars(group, place).items():
                    force = add(multiply([x, written(m)]) for m, x in self._forces[load, bar].items())
                    is_next = pieces and (pieces[-1].last, pieces[-1].force) == (i - 1, force)
                    pieces.append(Piece(pieces.pop().first if is_next else i, i, 1, force))
                if pieces:
                    yield FamilyForces(load, group, place, 0, 1, tuple(pieces))


def _sum(trees: Trees) -> Sum:
    numbers = {x: function(tree)(0, 0) for x, tree in sorted(trees.items()) if not symbols(tree)}
    terms = {x: ClosedForm((Ratio((y.numerator,), (y.denominator,)),)) for x, y in numbers.items()}
    return Sum(terms, tuple(Series(x, tree) for x, tree in trees.items() if x not in terms), (), ())
