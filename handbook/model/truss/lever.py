"""The lever rule: what each joint of a row takes of an even load along the row."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from handbook.algebra.exact import Rational


def station_lengths(places: Iterable[Rational], half: bool = False) -> dict[Rational, Fraction]:
    """The length that each distinct place carries. With `half`, the load ends midway along the row."""
    stations = sorted(set(places))
    doubled = dict.fromkeys(stations, 0 * stations[0])
    end = Fraction(stations[0] + stations[-1], 2) if half else stations[-1]
    for left, right in pairwise(stations):
        covered = max(min(right, end) - left, 0)
        far = covered if right <= end else Fraction(covered**2, right - left)
        doubled[left] += 2 * covered - far
        doubled[right] += far
    return {x: Fraction(length, 2) for x, length in doubled.items() if length}


def shares(
    positions: Sequence[Sequence[Rational]], joints: Iterable[int], axis: int, half: bool = False
) -> dict[int, Fraction]:
    """The length along the axis that each joint carries. Those of one station take equal parts of it."""
    places = {joint: positions[joint][axis] for joint in joints}
    lengths, sharing = station_lengths(places.values(), half) if places else {}, Counter(places.values())
    return {joint: lengths[x] / sharing[x] for joint, x in places.items() if x in lengths}


def halves(positions: Sequence[Sequence[Any]], row: Sequence[int]) -> dict[int, list[Any]]:
    """For each joint of a line, half the way from the joint before it to the one after it."""
    sides = zip(row, [row[0], *row], [*row[1:], row[-1]], strict=False)
    return {
        joint: [(y - x) * Fraction(1, 2) for x, y in zip(positions[before], positions[after], strict=True)]
        for joint, before, after in sides
    }
