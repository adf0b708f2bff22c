"""Joint equilibrium in force densities q = S/l.

The matrix holds coordinate differences in axis units, so it is rational and holds no size. Its rows
are the joints' axes, its columns the members: first the bars, then the support links. For a load P
along an axis with unit u, a bar's force is q·l·P/u, and a link's reaction is q·(its axis unit)·P/u.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from flint import fmpq, fmpq_poly

from handbook.algebra.exact import Rational
from handbook.mechanics.elimination import Elimination
from handbook.model.truss.count import require_determinate
from handbook.model.truss.model import Truss

ZERO = fmpq(0)


def exact(value: Rational | float) -> fmpq:
    return fmpq(value) if isinstance(value, int) else fmpq(*value.as_integer_ratio())


def equilibrium_rows(truss: Truss, units: Sequence[float] = ()) -> list[dict[int, fmpq]]:
    """Return the matrix A of A q = loads, as {member: entry} for each joint and axis.

    Only an inclined link needs the axis units in m. Its reaction is q·P/u.
    """
    dimension, joints = truss.dimension, truss.joints
    rows: list[dict[int, fmpq]] = [{} for _ in range(dimension * len(joints))]
    for axis in range(dimension):
        along, by_joint = [exact(joint[axis]) for joint in joints], rows[axis::dimension]
        for member, (start, end, _, _, _) in enumerate(truss.bars):
            if difference := along[start] - along[end]:
                by_joint[start][member], by_joint[end][member] = difference, -difference
    for member, link in enumerate(truss.links, len(truss.bars)):
        if not link.direction:
            rows[dimension * link.joint + link.axis][member] = fmpq(-1)
        for axis, part in enumerate(link.direction):
            if part:
                rows[dimension * link.joint + axis][member] = -exact(part) / exact(units[axis])
    return rows


class Statics:
    """Holds the exact factors of joint equilibrium, for a truss with as many members as equations."""

    def __init__(self, truss: Truss, units: Sequence[float] = ()) -> None:
        require_determinate(truss)
        self.truss = truss
        self._units = units
        self._factors = Elimination(equilibrium_rows(truss, units), band_order(truss))
        self.size = self._factors.size
        self.is_mechanism = self._factors.singular

    def densities(self, axis: int, loads: Mapping[int, Any], zero: Any = ZERO) -> list[Any]:
        """Return q of every member under loads {joint: value} along one axis."""
        self.require_rigid()
        right = [zero] * self.size
        for joint, value in loads.items():
            right[self.truss.dimension * joint + axis] = zero + value
        return self._factors.solve(right)

    def influences(self, axis: int, joints: list[int]) -> list[fmpq_poly]:
        """Return a polynomial for every member: its q under a unit load at joints[j] is the coefficient of
        x^j.
        """
        one = fmpq_poly([1])
        return self.densities(axis, {joint: one.left_shift(j) for j, joint in enumerate(joints)}, fmpq_poly())

    def motions(self, strains: list[Any]) -> list[Any]:
        """Return, for every joint and axis, Σ strains·q under a unit load there.

        This is the dual of `densities`.
        """
        self.require_rigid()
        return self._factors.solve_transposed(strains)

    def motions_in(self, convert: Callable[[fmpq], Any]) -> Callable[[list[Any]], list[Any]]:
        """Return a function that does what `motions` does, in another kind of number."""
        self.require_rigid()
        return self._factors.converted(convert).solve_transposed

    def velocities(self) -> list[list[tuple[fmpq, ...]]]:
        """Return a basis of the joint velocities that strain no bar.

        Each must still be divided by its axis unit.
        """
        step = self.truss.dimension
        fields = self._factors.left_null_space()
        return [[tuple(field[j : j + step]) for j in range(0, self.size, step)] for field in fields]

    def require_rigid(self) -> None:
        if self.is_mechanism:
            from handbook.model.truss.restraint import mechanism_error  # loads NumPy

            fields = self.velocities()
            moving = [joint for joint in range(len(self.truss.joints)) if any(any(v[joint]) for v in fields)]
            raise mechanism_error(self.truss, moving, self._units)


def band_order(truss: Truss) -> list[int]:
    """Sort the members by their middles along the axis with the most stations, which keeps the band
    narrow.
    """
    along = max(zip(*truss.joints, strict=True), key=lambda coordinates: len(set(coordinates)))
    stations = {x: place for place, x in enumerate(sorted(set(along)))}
    places = [stations[x] for x in along]
    reach = [places[bar.start] + places[bar.end] for bar in truss.bars]
    reach += [2 * places[link.joint] for link in truss.links]
    return sorted(range(len(reach)), key=reach.__getitem__)
