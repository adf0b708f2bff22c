"""The forces of the certificate are in equilibrium, and the truss is rigid, all over a region."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple, Protocol, TypeAlias

from handbook.algebra.claims import require
from handbook.verification.proofs.two_counts.layout import Layout
from handbook.verification.proofs.two_counts.loads import Force, Loads
from handbook.verification.proofs.two_counts.polynomials import (
    INDEX,
    NOTHING,
    Polynomial,
    at_index,
    exact,
    polynomial,
    require_nonzero,
)
from handbook.verification.proofs.two_counts.regions import MOVING, ZERO, Linear
from handbook.verification.proofs.two_counts.rows import Row

_UNBALANCED = "the forces of the certificate are not in equilibrium"


class Piece(NamedTuple):
    """The members i = first..last of a row have this force density, times the denominator."""

    first: Linear
    last: Linear
    density: Polynomial


# The pieces of each row of bars, and then of each link.
Densities: TypeAlias = Sequence[Sequence[Piece]]


class Passage(NamedTuple):
    """These are the densities under a unit load on the joint s of a row, for each s = first..last."""

    first: Linear
    last: Linear
    densities: Densities

    def load(self, row: Row, axis: int) -> Loads:
        place = self.first if self.first == self.last else MOVING
        return (Force(row.between(place, place), axis, 1),)


class Certificate(Protocol):
    """It claims the forces of one layout. Nothing that it returns is used before it has been checked."""

    denominator: Polynomial

    def under(self, loads: Loads) -> Densities: ...
    def passages(self, row: Row, axis: int) -> Sequence[Passage]: ...


class Statics:
    """Hands out the forces of a certificate that have passed the checks.

    They are the true forces once `check_rigidity` has passed too.
    """

    def __init__(self, layout: Layout, certificate: Certificate) -> None:
        self.layout, self.denominator, self._certificate = layout, certificate.denominator, certificate
        self.under, self.passages = cache(self._under), cache(self._passages)
        require_nonzero(self.denominator, layout.region)

    def check_rigidity(self) -> None:
        """There are as many members as equations, and they balance a unit load on each joint in turn."""
        members, joints = (
            sum((x.size for x in rows), ZERO) for rows in (self.layout.members, self.layout.joints)
        )
        require(members == joints.times(2), "its number of redundants changes with n or k")
        for row in self.layout.joints:
            for axis in (0, 1):
                self.passages(row, axis)

    def _under(self, loads: Loads) -> Densities:
        passage = Passage(MOVING, MOVING, self._certificate.under(loads))
        self._check_pieces(passage)
        self._check_equilibrium(loads, passage.densities)
        return passage.densities

    def _passages(self, row: Row, axis: int) -> Sequence[Passage]:
        passages = self._certificate.passages(row, axis)
        self._check_cover(row, passages, MOVING, MOVING)
        for passage in passages:
            self._check_pieces(passage)
        for passage in passages:
            self._check_equilibrium(passage.load(row, axis), passage.densities)
        return passages

    def _check_pieces(self, passage: Passage) -> None:
        require(
            len(passage.densities) == len(self.layout.members), "a member is missing from the certificate"
        )
        for row, pieces in zip(self.layout.members, passage.densities, strict=True):
            self._check_cover(row, pieces, passage.first, passage.last)

    def _check_cover(self, row: Row, parts: Sequence[Piece | Passage], low: Linear, high: Linear) -> None:
        """The parts hold each index of the row once, for every s = low..high. A part may be empty."""
        starts = [*(x.first for x in parts), row.last.plus(1)]
        require(
            starts == [row.first, *(x.last.plus(1) for x in parts)] and all(x.is_integer for x in starts),
            "the pieces of the certificate do not cover a row",
        )
        for start, following in pairwise(starts):
            count = following - start
            least = count.with_s(low if count.per_s > 0 else high)
            require(self.layout.region.at_most(ZERO, least), "the pieces of the certificate overlap")

    def _forces(self, loads: Loads, densities: Densities) -> Iterator[tuple[Row, int, Polynomial]]:
        """Yields all that acts on the joints: a row, an axis and the force on its joint i."""
        for row, axis, amount in loads:
            yield row, axis, self.denominator * exact(amount)
        for link, pieces in zip(self.layout.links, densities[len(self.layout.bars) :], strict=True):
            yield from ((link.row.between(first, last), link.axis, x) for first, last, x in pieces)
        for (near, reach, *_), pieces in zip(self.layout.bars, densities, strict=False):
            far = near.moved(reach)
            shift = far.first - near.first
            for first, last, density in (x for x in pieces if x.density):
                shifted = at_index(density, INDEX - polynomial(shift))
                for axis in (x for x in (0, 1) if reach[x]):
                    yield near.between(first, last), axis, density * exact(reach[axis])
                    yield far.between(first + shift, last + shift), axis, shifted * exact(-reach[axis])

    def _check_equilibrium(self, loads: Loads, densities: Densities) -> None:
        """A force on a row is switched on at its first joint, and off after its last.

        On one line, the switches that keep their distance must add up to nothing. They then leave forces on
        the few joints between them, which must cancel with those of other lines.
        """
        switches: dict[tuple[object, ...], dict[Linear, Polynomial]] = defaultdict(dict)
        lines: dict[tuple[object, ...], tuple[Row, int]] = {}
        for row, axis, force in self._forces(loads, densities):
            for place, change in ((row.first, force), (row.last.plus(1), -force)):
                key = (row.base, row.step, axis, place.drift)
                lines[key] = row, axis
                switches[key][place] = switches[key].get(place, NOTHING) + change
        rest: dict[tuple[object, ...], Polynomial] = {}
        for line, changes in switches.items():
            (row, axis), force, places = lines[line], NOTHING, sorted(changes)
            for place, following in pairwise(places):
                force = force + changes[place]
                for i in map(place.plus, range(int(following.fixed - place.fixed) if force else 0)):
                    joint = (row.point(i), axis)
                    rest[joint] = rest.get(joint, NOTHING) + at_index(force, polynomial(i))
            require(not force + changes[places[-1]], _UNBALANCED)
        require(not any(rest.values()), _UNBALANCED)
