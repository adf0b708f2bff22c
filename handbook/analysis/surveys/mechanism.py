"""How a truss moves at an n for which it is a mechanism."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from handbook.algebra.polynomials import fraction
from handbook.algebra.validity import Validity
from handbook.mechanics.statics import Statics
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values
from handbook.model.truss.structure import Structure


class Mechanism(NamedTuple):
    structure: Structure
    # These are a basis of its motions. Each gives, by joint and axis, the velocity times that axis's unit.
    fields: list[list[tuple[Fraction, ...]]]

    def velocities(self, motion: int) -> list[list[float]]:
        """Return the velocities of one motion by joint and axis, up to a common factor."""
        units = self.structure.units
        return [[x / unit for x, unit in zip(joint, units, strict=True)] for joint in self.fields[motion]]


def mechanism_example(scheme: Scheme, validity: Validity, values: Values) -> Mechanism | None:
    """Return the second mechanism, which is large enough to show a pattern and small enough to read.

    Return None if no n is a mechanism.
    """
    examples = validity.mechanism_examples(2)
    if not examples:
        return None
    structure = Structure.of(scheme, replace(values, n=examples[-1]))
    fields = Statics(structure.truss).velocities()
    return Mechanism(structure, [[tuple(map(fraction, joint)) for joint in field] for field in fields])
