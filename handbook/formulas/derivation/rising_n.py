"""Formulas in n, by induction on the exact solutions for rising n."""

from collections.abc import Callable
from functools import partial

from flint import fmpq

from handbook.algebra.lengths import Monomial, product
from handbook.algebra.tree import Tree, multiply, rational
from handbook.errors import TooLargeError
from handbook.formulas.derivation.families import BarLine
from handbook.formulas.derivation.recurrence import Recurrence
from handbook.formulas.derivation.sampler import FoundSums, Sampler
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.derivation.tables import TableFits
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import BarFamily
from handbook.formulas.pieces import IndexRange, Piece, PieceClass
from handbook.model.truss.quantities import Quantity


class RisingN(Sampler):
    def __init__(
        self, samples: Samples, summed: Callable[[Samples, dict[Quantity, Formula]], FoundSums]
    ) -> None:
        """`summed` derives the sums over the members of the primary truss."""
        self.samples, self._summed = samples, summed
        self._lines: dict[BarFamily, BarLine] = {}
        self._tables = TableFits(samples)

    def sums(self, users: dict[Quantity, Formula]) -> FoundSums:
        plain = {quantity: user for quantity, user in users.items() if not quantity.of_panels}
        found = self._summed(self.samples, plain)
        if len(plain) < len(users):
            found.sums.update(Recurrence(self.samples, users).sums())
        return found

    def pieces(self, formula: Formula, written: Callable[[Monomial], Tree]) -> tuple[PieceClass, ...]:
        return (
            self._tables.classes(formula, written) if formula.kind.table else self._forces(formula, written)
        )

    def _forces(self, formula: Formula, written: Callable[[Monomial], Tree]) -> tuple[PieceClass, ...]:
        """Fits the forces in a family of bars, if the load acts along one axis."""
        samples, load, family = self.samples, str(formula.load), formula.subject.family
        example = samples.exact(samples.validity.leading(3)[-1])
        if family is None or len(example.loaded(load)) != 1:
            return ()
        (axis,) = example.loaded(load)
        try:
            fits = self._line(family).fit(partial(self._densities, load, axis)) or []
        except TooLargeError:
            return ()
        classes = []
        for fit in fits:
            factor, monomial = product([((1, fit.monomial), 1), (example.units[axis], -1)])
            scale = multiply([rational(factor), written(monomial)])
            pieces = tuple(
                Piece(
                    (IndexRange(run.first.tree(), run.last.tree(), run.step),),
                    samples.field.tidied(multiply([scale, tree])),
                )
                for run, tree in fit.runs.items()
            )
            if pieces:
                classes.append(PieceClass(fit.start, fit.period, pieces))
        return tuple(classes)

    def _line(self, family: BarFamily) -> BarLine:
        if family not in self._lines:
            members = partial(self.samples.members, group=family.group, places=[family.place])
            self._lines[family] = BarLine(self.samples, members, 1)
        return self._lines[family]

    def _densities(self, load: str, axis: int, n: int) -> list[fmpq]:
        return self.samples.exact(n).loaded(load).get(axis) or [fmpq(0)] * self.samples.statics(n).size
