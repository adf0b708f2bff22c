"""What a certificate says about the trusses n = start + period·w, w = 0, 1, 2, ...

Along one axis the truss is cut into zones, which move rigidly as w grows, and the stretches between
them, which grow by whole repeats. Coordinates are multiplied by `scale`, so that they are integers.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from operator import sub
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from handbook.algebra.affine import Affine
from handbook.algebra.claims import require
from handbook.model.truss.model import Position, Truss

Spot: TypeAlias = tuple[int, ...]
# A label says what an item is, and where it sits in its zone or repeat. It depends neither on w nor on the
# repeat.
Label: TypeAlias = tuple[object, ...]
# Exponents of (u, v, w): the repeat that the member is in, the repeat that the joint is in, and w.
POWERS = [(u, v, total - u - v) for total in range(4) for u in range(total + 1) for v in range(total - u + 1)]


class Zone(NamedTuple):
    low: int  # its ends along the axis, at w = 0
    high: int
    drift: Spot  # how far it moves when w grows by 1


class Items(NamedTuple):
    labels: list[Label]
    repeats: NDArray  # counted from 0 in each stretch; 0 in a zone
    positions: NDArray  # along the axis


@dataclass(frozen=True)
class Frame:
    start: int
    period: int
    axis: int
    scale: int
    zones: tuple[Zone, ...]
    repeat: int  # the length of a repeat along the axis
    reach: int  # a member further than this from the load only knows on which side it is

    def n(self, w: int) -> int:
        return self.start + self.period * w

    @property
    def count(self) -> Affine:
        """Return n as a linear function of w."""
        return Affine.of(self.start, self.period)

    @cached_property
    def shifts(self) -> list[Spot]:
        """Return, for each stretch, the translation from one repeat to the next."""
        shifts = []
        for left, right in pairwise(self.zones):
            growth = tuple(map(sub, right.drift, left.drift))
            count, rest = divmod(growth[self.axis], self.repeat)
            require(count > 0 and not rest, "a stretch does not grow by whole repeats")
            require(not any(part % count for part in growth), "a repeat is not a whole translation")
            shifts.append(tuple(part // count for part in growth))
        return shifts

    def spot(self, position: Position) -> Spot:
        scaled = [x * self.scale for x in position]
        require(all(x.denominator == 1 for x in scaled), "the scale leaves a coordinate fractional")
        return tuple(map(int, scaled))

    def members(self, truss: Truss, w: int) -> Items:
        """Label the bars, then the links.

        A bar lies at its first end along the axis, and a link at its joint.
        """
        spots = list(map(self.spot, truss.joints))
        ends = [
            sorted((spots[bar.start], spots[bar.end]), key=lambda s: (s[self.axis], s)) for bar in truss.bars
        ]
        bars = [(near, tuple(map(sub, far, near))) for near, far in ends]
        return self._items([*bars, *((spots[link.joint], link.axis) for link in truss.links)], w)

    def freedoms(self, truss: Truss, w: int) -> Items:
        """Label the degrees of freedom: each joint with each axis."""
        return self._items(
            [(spot, axis) for spot in map(self.spot, truss.joints) for axis in range(len(spot))], w
        )

    def _items(self, items: list[tuple[Spot, object]], w: int) -> Items:
        labels: list[Label] = []
        repeats = []
        for spot, kind in items:
            number = max(
                j
                for j, zone in enumerate(self.zones)
                if not j or spot[self.axis] >= zone.low + w * zone.drift[self.axis]
            )
            zone = self.zones[number]
            home = tuple(x - w * drift for x, drift in zip(spot, zone.drift, strict=True))
            repeat = max((home[self.axis] - zone.high - 1) // self.repeat, 0)
            if repeat:
                home = tuple(x - repeat * shift for x, shift in zip(home, self.shifts[number], strict=True))
            labels.append((number, home, kind))
            repeats.append(repeat)
        return Items(labels, np.array(repeats), np.array([spot[self.axis] for spot, _ in items]))

    def sides(self, rows: Items, columns: Items) -> NDArray:
        """Return the offset of each row from each column, cut off beyond the reach and counted from 0."""
        return (
            np.clip(rows.positions[:, None] - columns.positions, -self.reach - 1, self.reach + 1)
            + self.reach
            + 1
        )


@dataclass(frozen=True, eq=False)
class Inverse:
    """The matrix G = D(w)·A⁻¹ is given by a polynomial in (u, v, w) on each cell.

    A cell is a member's label, a joint's label and the clamped offset between them.
    """

    frame: Frame
    denominator: tuple[int, ...]  # D, constant term first
    members: dict[Label, int]
    freedoms: dict[Label, int]
    cells: NDArray  # the row of `polynomials` for each cell; -1 where there is none
    polynomials: NDArray  # integer coefficients of POWERS


@dataclass(frozen=True, eq=False)
class Velocities:
    """A motion that strains no bar is given by a polynomial in (v, w) for each joint label."""

    frame: Frame
    freedoms: dict[Label, int]
    polynomials: NDArray


Certificate: TypeAlias = list[Inverse | Velocities]  # one for each residue class of n
