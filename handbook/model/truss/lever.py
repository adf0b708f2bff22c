"""The lever rule: what each joint of a row takes of an even load along the row."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from handbook.algebra.exact import Rational


def station_lengths(places: Iterable[Rational], half: bool = False) -> dict[Rational, Fraction]:
    """Returns the length that each distinct place carries.

    With `half`, the load ends midway along the row.
    """
    stations = sorted(set(places))
    doubled = doubled_lengths(stations, stations, half)
    return {x: Fraction(length, 2) for x, length in zip(stations, doubled, strict=True) if length}


def doubled_lengths(stations: Sequence[Rational], exact: Sequence[Any], half: bool) -> list[Any]:
    """Returns twice the length that each of these rising stations carries.

    The lengths are worked out in `exact`, which holds the same stations as numbers or in the sizes.
    """
    doubled = [exact[0] - exact[0]] * len(stations)
    end = Fraction(stations[0] + stations[-1], 2) if half else stations[-1]
    for place, (left, right) in enumerate(pairwise(exact)):
        if stations[place + 1] <= end:
            covered = far = right - left
        elif stations[place] < end:
            covered = (exact[0] + exact[-1]) * Fraction(1, 2) - left
            far = covered * covered / (right - left)
        else:
            break
        doubled[place] += covered * 2 - far
        doubled[place + 1] += far
    return doubled


def shares(
    positions: Sequence[Sequence[Rational]], joints: Iterable[int], axis: int, half: bool = False
) -> dict[int, Fraction]:
    """Returns the length along the axis that each joint carries.

    Those of one station take equal parts of it.
    """
    places = {joint: positions[joint][axis] for joint in joints}
    lengths, sharing = station_lengths(places.values(), half) if places else {}, Counter(places.values())
    return {joint: lengths[x] / sharing[x] for joint, x in places.items() if x in lengths}


def halves(positions: Sequence[Sequence[Any]], row: Sequence[int]) -> dict[int, list[Any]]:
    """Returns for each joint of a line half the way from the joint before it to the one after it."""
    sides = zip(row, [row[0], *row], [*row[1:], row[-1]], strict=False)
    return {
        joint: [(y - x) * Fraction(1, 2) for x, y in zip(positions[before], positions[after], strict=True)]
        for joint, before, after in sides
    }
