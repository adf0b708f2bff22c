"""The exact results of a determinate truss for every joint of its loaded chord, and every place of a load."""

from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from functools import cached_property

import numpy as np
from flint import fmpq_poly
from numpy.typing import NDArray

from handbook.algebra.claims import require
from handbook.algebra.grid import Table, Term
from handbook.algebra.lengths import Scaled, product
from handbook.mechanics.integers import gram, integer_rows
from handbook.mechanics.members import measured, member_classes, slant
from handbook.mechanics.statics import Statics, exact
from handbook.model.truss.chord import chord_joints


class ExactTables:
    """Gives tables whose keys are monomials in the lengths and stiffnesses, for P = 1.

    P acts in the scheme's direction, and a deflection is positive in that direction.
    """

    def __init__(self, statics: Statics) -> None:
        self.statics, self.truss = statics, statics.truss
        self._joints = chord_joints(self.truss)
        self._axis, self._sign = self.truss.scheme.direction
        self._units = [measured(unit) for unit in self.truss.scheme.units]

    @cached_property
    def _influence(self) -> tuple[NDArray, int]:
        """Returns the force density of each member under P on each joint, and their common denominator."""
        rows = self.statics.influences(self._axis, self._joints)
        numbers, below = integer_rows(rows, len(self._joints))
        return self._sign * numbers, below

    def flexibility(self) -> Table:
        """Returns the deflection of joint i under P on joint j, for j ≥ i."""
        return self._deflections(*self._influence)._replace(is_triangle=True)

    def deflected_shape(self, load: str) -> Table:
        """Returns the deflection of joint i under a load case that acts along the scheme's direction."""
        forces = {joint: exact(force[self._axis]) for joint, force in self.truss.loads[load].items()}
        densities = self.statics.densities(self._axis, forces)
        return self._deflections(*integer_rows([fmpq_poly([q]) for q in densities], 1))

    def _deflections(self, loaded: NDArray, below: int) -> Table:
        """Sums by Maxwell and Mohr, with a column of force densities for each load."""
        unit, under = self._influence
        terms = (
            (product([(weight, 1), (self._units[self._axis], -2)]), gram(unit[members].T, loaded[members].T))
            for weight, members in member_classes(self.truss, self.truss.scheme.groups)
        )
        return Table(range(len(self._joints)), loaded.shape[1], _collected(terms, under * below))

    def reaction_line(self, link: int) -> Table:
        """Returns a reaction under P on each joint."""
        numbers, below = self._influence
        arm = product([(self._units[self.truss.links[link].axis], 1), (self._units[self._axis], -1)])
        line = numbers[len(self.truss.bars) + link][:, None]
        return Table(range(len(line)), 1, _collected([(arm, line)], below))

    def bar_lines(self, bars: Mapping[int, int]) -> Table:
        """Returns the force in bar i under P on joint j. `bars` holds the number of each bar by its index."""
        return self._forces(bars, self._influence[0][list(bars.values())])

    def extreme(self, bars: Mapping[int, int], sign: int) -> Table:
        """Returns the largest force of this sign in bar i, under P on any of the joints."""
        lines = sign * self._influence[0][list(bars.values())]
        return self._forces(bars, sign * gram(np.maximum(lines, 0), np.ones((1, lines.shape[1]), np.int64)))

    def _forces(self, bars: Mapping[int, int], densities: NDArray) -> Table:
        steps, units = [self.truss.steps[bar] for bar in bars.values()], self.truss.scheme.units
        terms = (
            (
                product([(slant(step, units), 1), (self._units[self._axis], -1)]),
                np.where([[x == step] for x in steps], densities, 0),
            )
            for step in dict.fromkeys(steps)
        )
        return Table(_as_range(list(bars)), densities.shape[1], _collected(terms, self._influence[1]))


def _as_range(indices: list[int]) -> range:
    step = indices[1] - indices[0] if len(indices) > 1 else 1
    evenly = range(indices[0], indices[-1] + 1, step) if indices else range(0)
    require(list(evenly) == indices, "the bars of the family are not evenly numbered")
    return evenly


def _collected(terms: Iterable[tuple[Scaled, NDArray]], below: int) -> dict[Hashable, Term]:
    """Adds up the terms that have the same monomial, and leaves out those that are zero."""
    found: dict[Hashable, Term] = {}
    for (factor, monomial), numbers in terms:
        term = Term(numbers, Fraction(factor) / below)
        found[monomial] = _added(found[monomial], term) if monomial in found else term
    return {monomial: term for monomial, term in found.items() if term.numbers.any()}


def _added(first: Term, second: Term) -> Term:
    times, over = (first.scale / second.scale).as_integer_ratio()
    pairs = np.stack([first.numbers.ravel(), second.numbers.ravel()], axis=1)
    total = gram(pairs, np.array([[times, over]], dtype=object))
    return Term(total.reshape(first.numbers.shape), second.scale / over)
