"""The exact sums over the masses of one truss, which the frequency formulas are made of."""

from functools import cached_property
from itertools import combinations_with_replacement
from itertools import product as product_of
from typing import TYPE_CHECKING

from flint import fmpq, fmpq_mat, fmpq_poly

from handbook.algebra.lengths import Scaled
from handbook.mechanics.members import measured
from handbook.mechanics.monomials import Parts, Powers, Terms, collect
from handbook.mechanics.statics import Statics
from handbook.mechanics.uncut import Uncut
from handbook.model.truss.mirror import find_mirror

if TYPE_CHECKING:
    from numpy.typing import NDArray


_FEW_STEPS = 24  # with more kinds of bar than this, their lengths vary along the span


def _matrix(rows: list[fmpq_poly], count: int) -> fmpq_mat:
    return fmpq_mat(len(rows), count, [row[place] for row in rows for place in range(count)])


class ModalTerms:
    def __init__(
        self, statics: Statics | Uncut, classes: list[tuple[Scaled, list[int]]], split: bool
    ) -> None:
        """`classes` are the members by their weight l³/EF. Without `split`, no mirror is sought."""
        self.statics, self.truss, self.classes, self.split = statics, statics.truss, classes, split
        self.units = [measured(unit) for unit in self.truss.scheme.units]
        self._influences: dict[int, tuple[NDArray, int]] = {}
        self._row_squares: dict[int, list[fmpq]] = {}

    def release(self) -> None:
        """Drop the dense matrices, which take memory in proportion to n²."""
        self._influences.clear()

    def influence(self, axis: int) -> "tuple[NDArray, int]":
        """Return q of each member (row) under a unit load on each mass (column), and the common
        denominator.
        """
        from handbook.mechanics.integers import integer_rows  # NumPy loads only when it is needed

        if axis not in self._influences:
            masses = self.truss.masses
            self._influences[axis] = integer_rows(self.statics.influences(axis, masses), len(masses))
        return self._influences[axis]

    def row_squares(self, axis: int) -> list[fmpq]:
        """Return Σ q² of each member.

        Where lengths vary, a denominator common to all members would be huge.
        """
        if axis not in self._row_squares:
            rows = self.statics.influences(axis, self.truss.masses)
            self._row_squares[axis] = [
                fmpq(sum([c * c for c in row.numer().coeffs()]), row.denom() ** 2) for row in rows
            ]
        return self._row_squares[axis]

    def trace(self, axis: int) -> Terms:
        from handbook.mechanics.integers import sum_of_squares

        if self.truss.scheme.secondary_sizes or len(set(self.truss.steps)) > _FEW_STEPS:
            rows = self.row_squares(axis)
            return collect(
                (rows[member], ((weight, 1), (self.units[axis], -2)))
                for weight, members in self.classes
                for member in members
            )
        matrix, denominator = self.influence(axis)
        return collect(
            (fmpq(sum_of_squares(matrix[members]), denominator**2), ((weight, 1), (self.units[axis], -2)))
            for weight, members in self.classes
        )

    @cached_property
    def squares(self) -> tuple[Terms, Terms]:
        axis = self.truss.scheme.masses.axis
        matrix, denominator = self.influence(axis)
        mirror = find_mirror(self.truss) if self.split else None
        if mirror is None:
            return self._square(matrix, denominator), {}
        columns = {joint: column for column, joint in enumerate(self.truss.masses)}
        reflected = mirror.parity * matrix[:, [columns[mirror.images[joint]] for joint in columns]]
        symmetric, antisymmetric = matrix + reflected, matrix - reflected
        return self._square(symmetric, 2 * denominator), self._square(antisymmetric, 2 * denominator)

    def _square(self, matrix: "NDArray", denominator: int) -> Terms:
        """Return tr B² for B = Σ weight·GᵀG over the classes; tr(GᵀG HᵀH) is the sum of the squares
        of G Hᵀ.
        """
        from handbook.mechanics.integers import gram, sum_of_squares

        unit = self.units[self.truss.scheme.masses.axis]
        blocks = [(weight, matrix[members]) for weight, members in self.classes]
        return collect(
            (
                fmpq((1 if g is h else 2) * sum_of_squares(gram(g, h)), denominator**4),
                ((v, 1), (w, 1), (unit, -4)),
            )
            for (v, g), (w, h) in combinations_with_replacement(blocks, 2)
        )

    @cached_property
    def moments(self) -> tuple[Terms, Terms]:
        """Return tᵀB²t and tᵀB³t for the trial load t.

        With the shape B t split by class into u_c, they are Σ u_c·u_d and Σ u_cᵀ B_e u_d.
        """
        truss, statics, count = self.truss, self.statics, len(self.classes)
        axis = truss.scheme.masses.axis
        shapes = self._shapes(statics.densities(axis, truss.trial), axis)
        responses = statics.densities(axis, shapes, fmpq_poly())

        def form(rows: list[fmpq_poly], *powers: tuple[Scaled, int]) -> list[tuple[fmpq, Powers]]:
            matrix = _matrix(rows, count)
            square = matrix.transpose() * matrix
            return [
                (
                    square[c, d] * (1 if c == d else 2),
                    ((self.classes[c][0], 1), (self.classes[d][0], 1), *powers),
                )
                for c, d in combinations_with_replacement(range(count), 2)
            ]

        unit = self.units[axis]
        second = collect(form(list(shapes.values()), (unit, -4)))
        third = collect(
            part
            for weight, members in self.classes
            for part in form([responses[member] for member in members], (weight, 1), (unit, -6))
        )
        return second, third

    def overlap(self, one: Parts, other: Parts, axis: int) -> Terms:
        count, products = len(self.classes), []
        ((s, p),), ((t, q),) = one.items(), other.items()
        first, second = (_matrix(list(self._shapes(x, axis).values()), count) for x in (p, q))
        square = first.transpose() * second
        for c, d in product_of(range(count), repeat=2):
            powers = (self.classes[c][0], 1), (self.classes[d][0], 1), (self.units[axis], -2), *s, *t
            products.append((square[c, d], powers))
        return collect(products)

    def _shapes(self, densities: list[fmpq], axis: int) -> dict[int, fmpq_poly]:
        """Return the motion of each mass.

        The coefficient of x^c is the part that the members of class c cause.
        """
        strains = [fmpq_poly()] * self.statics.size
        for place, (_, members) in enumerate(self.classes):
            tag = fmpq_poly([1]).left_shift(place)
            for member in members:
                strains[member] = tag * densities[member]
        motions = self.statics.motions(strains)
        return {joint: motions[self.truss.dimension * joint + axis] for joint in self.truss.masses}
