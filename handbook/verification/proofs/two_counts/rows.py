"""Rows of evenly spaced points, and which of their points two rows share."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from handbook.algebra.claims import require
from handbook.algebra.exact import Rational
from handbook.verification.proofs.two_counts.regions import ZERO, Linear, Region

Point: TypeAlias = tuple[Linear, Linear]
Step: TypeAlias = tuple[Rational, Rational]
ALONG_X = (1, 0)
_UNEVEN = "two patterns meet only at some of their joints"


class Row(NamedTuple):
    """The points are base + i·step, for i = first..last.

    `row_from` chooses the base and the sense of the step, so rows that continue each other share both.
    """

    base: Point
    step: Step
    first: Linear
    last: Linear

    def point(self, i: Linear) -> Point:
        return self.base[0] + i.times(self.step[0]), self.base[1] + i.times(self.step[1])

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.point(self.first), self.point(self.last)

    @property
    def size(self) -> Linear:
        return (self.last - self.first).plus(1)

    @property
    def is_single(self) -> bool:
        return self.first == self.last

    def between(self, first: Linear, last: Linear) -> "Row":
        return Row(self.base, self.step, first, last)

    @lru_cache(maxsize=1024)  # noqa: B019 (a row is a small tuple)
    def moved(self, by: Step) -> "Row":
        x, y = self.point(self.first)
        return row_from((x.plus(by[0]), y.plus(by[1])), self.step, self.last - self.first)

    def along(self, step: Step) -> "Row":
        """Returns a single point as a row with this step, and any other row as it is."""
        return row_from(self.point(self.first), step) if self.is_single else self


def row_from(start: Point, step: Step = ALONG_X, steps: Linear = ZERO) -> Row:
    """Returns the row that takes so many steps from its start."""
    if step < (0, 0):
        return row_from(Row(start, step, ZERO, steps).point(steps), (-step[0], -step[1]), steps)
    axis = 0 if step[0] else 1
    first = start[axis].over(step[axis]).rounded_down()
    return Row(Row(start, step, ZERO, steps).point(ZERO - first), step, first, first + steps)


def cross(offset: Point, step: Step) -> Linear:
    return offset[0].times(step[1]) - offset[1].times(step[0])


def difference(one: Point, other: Point) -> Point:
    return one[0] - other[0], one[1] - other[1]


def shared(row: Row, other: Row, region: Region) -> Row | None:
    """Returns the part of a row that lies in the other, if any. Neither row may ever be empty."""
    if row.is_single:
        return row if _shared(row.along(other.step), other, region) else None
    return _shared(row, other.along(row.step), region)


def _shared(row: Row, other: Row, region: Region) -> Row | None:
    offset = difference(other.base, row.base)
    if turn := row.step[0] * other.step[1] - row.step[1] * other.step[0]:
        here, there = cross(offset, other.step).over(turn), cross(offset, row.step).over(turn)
        if not _are_ordered(region, (row.first, here, row.last), (other.first, there, other.last)):
            return None
        require(here._replace(fixed=0).is_integer and there._replace(fixed=0).is_integer, _UNEVEN)
        return row.between(here, here) if here.is_integer and there.is_integer else None
    apart = cross(offset, row.step)
    if not _are_ordered(region, (ZERO, apart, ZERO)):
        return None
    require(row.step == other.step and all(x.is_constant for x in offset), _UNEVEN)
    if row.base != other.base or not _are_ordered(region, (row.first, other.last), (other.first, row.last)):
        return None
    first = other.first if region.precedes(row.first, other.first) else row.first
    return row.between(first, other.last if region.precedes(other.last, row.last) else row.last)


def _are_ordered(region: Region, *chains: tuple[Linear, ...]) -> bool:
    """Tells whether no chain descends. One that always does settles it, whatever the others do."""
    pairs = [(chain[j], chain[j + 1]) for chain in chains for j in range(len(chain) - 1)]
    if any(region.is_negative(high - low) for low, high in pairs):
        return False
    return all(region.at_most(low, high) for low, high in pairs)


def without(row: Row, others: Iterable[Row], region: Region) -> list[Row]:
    """Returns what is left of a row, as rows that are never empty."""
    rest = [row]
    for other in others:
        parts = []
        for part in rest:
            if common := shared(part, other, region):
                sides = (part.first, common.first.plus(-1)), (common.last.plus(1), part.last)
                parts += [part.between(first, last) for first, last in sides if region.at_most(first, last)]
            else:
                parts.append(part)
        rest = parts
    return rest


def union(rows: Iterable[Row], region: Region) -> list[Row]:
    """Returns rows that hold each of these points once."""
    found: list[Row] = []
    for row in rows:
        found += without(row, found, region)
    return found
