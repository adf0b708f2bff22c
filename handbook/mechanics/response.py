"""Forces, displacements and frequencies of one structure as numbers, from its exact statics."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import NamedTuple

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from handbook.errors import InputError
from handbook.mechanics.statics import Statics, exact
from handbook.scheme import limits
from handbook.truss.mirror import find_mirror
from handbook.truss.quantities import Quantity
from handbook.truss.structure import Structure

_SHAPES = 6  # modes whose shape is computed
_RESOLVED = 1e11  # a frequency more than this many times the first is lost in round-off


@contextmanager
def _in_range() -> Iterator[None]:
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise"):
            yield
    except (FloatingPointError, OverflowError, np.linalg.LinAlgError):
        raise InputError("the results for these values are outside the range of floating point") from None


class Case(NamedTuple):
    """The response to one load case, in N and m. Tension is positive; the rest acts along the axes."""

    forces: NDArray  # by bar
    reactions: NDArray  # by support link
    displacements: NDArray  # by joint and axis


class Modes(NamedTuple):
    frequencies: NDArray  # rad/s, rising
    shapes: NDArray  # of the first few modes, by joint and axis; the largest component is 1


class Response:
    @_in_range()
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.truss = structure.truss
        self.statics = Statics(self.truss)
        self.statics.require_rigid()
        self._units = np.array(structure.units)
        # A member's force is its density times this length, over the unit of the load's axis.
        self._arms = np.array(
            [*structure.lengths, *(structure.units[link.axis] for link in self.truss.links)]
        )
        bars = np.array(structure.lengths) / np.array(structure.stiffnesses)
        self._flexibilities = np.array([*bars, *structure.link_flexibilities])
        self._influences: dict[int, NDArray] = {}
        self._per_unit: dict[str, Case] = {}

    def case(self, load: str) -> Case:
        return self.under(self.truss.loads[load], self.structure.values.P)

    @_in_range()
    def under(self, loads: dict[int, tuple], scale: float = 1.0) -> Case:
        """The response to joint forces, given as exact vectors and multiplied by `scale`."""
        members = np.zeros(self.statics.size)
        for axis, unit in enumerate(self._units):
            if along := {joint: exact(force[axis]) for joint, force in loads.items() if force[axis]}:
                members += (
                    np.array(list(map(float, self.statics.densities(axis, along))))
                    * self._arms
                    / unit
                    * scale
                )
        bars = len(self.truss.bars)
        return Case(members[:bars] + 0.0, members[bars:] + 0.0, self._displacements(members))

    def _displacements(self, members: NDArray) -> NDArray:
        strains = members * self._flexibilities * self._arms
        motions = self.statics.motions([fmpq(*strain.as_integer_ratio()) for strain in strains.tolist()])
        return np.array(list(map(float, motions))).reshape(-1, self.truss.dimension) / self._units + 0.0

    @_in_range()
    def influence(self, axis: int, joints: list[int]) -> NDArray:
        """The force in each member (row) under a unit load along the axis at each joint (column)."""
        if len(self.truss.joints) > limits.DENSE_JOINTS:
            raise InputError(
                f"frequencies are computed up to the limit of {limits.DENSE_JOINTS:,} joints; "
                "`handbook forces` takes larger trusses"
            )
        matrix = np.zeros((self.statics.size, len(joints)))
        for member, row in enumerate(self.statics.influences(axis, joints)):
            below = int(row.denom())
            matrix[member, : len(row)] = [int(above) / below for above in row.numer().coeffs()]
        return matrix * self._arms[:, None] / self._units[axis]

    @_in_range()
    def modes(self, axes: list[int] | None = None, masses: dict[int, float] | None = None) -> Modes:
        """Natural vibration of masses {joint: kg} that move along the axes; by default as the scheme says."""
        truss, structure = self.truss, self.structure
        masses = structure.masses if masses is None else masses
        held = {
            (x.joint, x.axis)
            for x, give in zip(truss.links, structure.link_flexibilities, strict=True)
            if not give
        }
        moving = {
            axis: [j for j in masses if (j, axis) not in held] for axis in axes or [truss.scheme.masses.axis]
        }
        if not any(moving.values()):
            return Modes(np.zeros(0), np.zeros((0, len(truss.joints), truss.dimension)))
        forces = np.hstack(
            [self.influence(axis, js) * np.sqrt([masses[j] for j in js]) for axis, js in moving.items()]
        )
        # Singular values of the factor keep the high frequencies accurate; eigenvalues of B would not.
        _, singular, vectors = np.linalg.svd(
            np.sqrt(self._flexibilities)[:, None] * forces, full_matrices=False
        )
        if lost := np.count_nonzero(singular * _RESOLVED < singular[0]):
            warnings.warn(f"the {lost} highest frequencies are lost in round-off and left out", stacklevel=1)
            singular, vectors = singular[:-lost], vectors[:-lost]
        shapes = [self._displacements(forces @ vector) for vector in vectors[:_SHAPES]]
        return Modes(1 / singular, np.array([shape / shape.flat[np.abs(shape).argmax()] for shape in shapes]))

    @_in_range()
    def sum(self, quantity: Quantity) -> float:
        """The number that the closed form of this quantity would give."""
        truss, load, of = self.truss, str(quantity.load), str(quantity.of)
        match quantity.kind:
            case "force":
                return self._unit_case(load).forces[truss.marked[of]]
            case "reaction":
                link = truss.link_number(of, quantity.axis or 0)
                return self._unit_case(load).reactions[link]
            case "displacement" | "flexibility":
                joint, direction = truss.probes[of]
                probing = {joint: direction.vector(truss.dimension)}
                case = self._unit_case(load) if quantity.load else self.under(probing)
                return direction.sign * case.displacements[joint, direction.axis]
            case "masses":
                return len(truss.masses)
            case "trace":
                return self._flexibilities @ (self._at_masses(quantity.axis or 0) ** 2).sum(axis=1)
        return self._bracket_sums[quantity.kind]

    def _unit_case(self, load: str) -> Case:
        if load not in self._per_unit:
            self._per_unit[load] = self.under(self.truss.loads[load])
        return self._per_unit[load]

    def _at_masses(self, axis: int) -> NDArray:
        if axis not in self._influences:
            self._influences[axis] = self.influence(axis, self.truss.masses)
        return self._influences[axis]

    @cached_property
    def _bracket_sums(self) -> dict[str, float]:
        truss = self.truss
        forces = self._at_masses(truss.scheme.masses.axis)
        own = matrix = forces.T @ (self._flexibilities[:, None] * forces)
        if mirror := find_mirror(truss):
            images = np.searchsorted(truss.masses, [mirror.images[joint] for joint in truss.masses])
            own = (matrix + mirror.parity * matrix[:, images]) / 2
        shape = matrix @ np.array(list(truss.trial.values()))
        return {
            "square": (own**2).sum(),
            "other-square": ((matrix - own) ** 2).sum(),
            "moment2": shape @ shape,
            "moment3": shape @ matrix @ shape,
        }
