"""Span, depth and pitch, and the sizes that give them. For a tower, read height and width."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Mapping
from fractions import Fraction

from handbook.algebra.exact import Rational
from handbook.model.scheme.model import Scheme
from handbook.model.truss.model import Truss

Sizes = Mapping[str, float]


def governing_sizes(scheme: Scheme) -> tuple[str | None, str | None]:
    """Names the sizes that set the span and the depth."""
    along, across = (scheme.units[axis].size for axis in (scheme.along, scheme.direction.axis))
    shared = dict(scheme.secondary_sizes).values()  # the extent along such an axis has several sizes in it
    return None if along in shared else along, None if across in (along, *shared) else across


def metres(truss: Truss, axis: int, sizes: Sizes, units: Rational = 1) -> float:
    return float(units) * truss.scheme.units[axis].metres(dict(sizes))


def span(truss: Truss, sizes: Sizes) -> float:
    """The span lies between the outermost supports. That of a cantilever or a tower is its length."""
    held = _supported(truss)
    low, high = (held[0], held[-1]) if len(held) > 1 else truss.extent(truss.scheme.along)
    return metres(truss, truss.scheme.along, sizes, high - low)


def depth(truss: Truss, sizes: Sizes) -> float:
    low, high = truss.extent(truss.scheme.direction.axis)
    return metres(truss, truss.scheme.direction.axis, sizes, high - low)


def slope(truss: Truss) -> Fraction:
    """The slope runs from the eaves to the ridge of the first load's joints, and is in axis units."""
    scheme = truss.scheme
    row = sorted(truss.joints[joint] for joint in next(iter(truss.loads.values()), ()))
    if scheme.dimension == 3 or scheme.is_tower or not row or len({x for x, _ in row}) < len(row):
        return Fraction(0)
    ridge = max(row, key=lambda joint: joint[1])
    return Fraction(ridge[1] - row[0][1], ridge[0] - row[0][0] or 1)


def depth_for_pitch(truss: Truss, sizes: Sizes, degrees: float) -> float:
    """The sizes along the span stay as they are."""
    low, high = truss.extent(1)
    return metres(truss, 0, sizes, (high - low) / slope(truss)) * math.tan(math.radians(degrees))


def fitted(
    truss: Truss, sizes: Sizes, wanted_span: float | None, wanted_depth: float | None
) -> dict[str, float]:
    found = dict(sizes)
    for size, wanted, measure in zip(
        governing_sizes(truss.scheme), (wanted_span, wanted_depth), (span, depth), strict=True
    ):
        if size and wanted:
            found[size] = wanted / measure(truss, found | {size: 1.0})
    return found


def bays(truss: Truss, sizes: Sizes) -> list[float]:
    """Gives each joint the length that its deflection is set against: its own span, or its overhang.

    An overhang shorter than a bar is a detail of the support, and counts with the span beside it. So does
    the foot of a fixed leg: an end bay that is one bar long. A cover has its shorter side.
    """
    along, held = truss.scheme.along, _supported(truss)
    if sides := held_all_round(truss, sizes):
        return [min(sides)] * len(truss.joints)
    (start, end), least = truss.extent(along), truss.longest_bar(along)
    for end_bay in (0, -2):
        if len(held) > 2 and held[end_bay + 1] - held[end_bay] <= least:
            del held[end_bay or 1]
    marks = list(held)
    if held[0] - start >= least:
        marks.insert(0, start)
    if end - held[-1] >= least:
        marks.append(end)
    marks = marks if len(marks) > 1 else [start, end]
    places = (min(max(bisect_left(marks, joint[along]), 1), len(marks) - 1) for joint in truss.joints)
    unit = metres(truss, along, sizes)
    return [float(marks[k] - marks[k - 1]) * unit for k in places]


def held_all_round(truss: Truss, sizes: Sizes) -> list[float]:
    """Gives the two sides of its plan, if supports stand between the corners of both."""
    level = [axis for axis in range(truss.dimension) if axis != truss.scheme.up]
    rows = {axis: sorted({truss.joints[link.joint][axis] for link in truss.links}) for axis in level}
    if len(rows) < 2 or truss.scheme.is_tower or any(len(row) < 3 for row in rows.values()):
        return []
    return [metres(truss, axis, sizes, row[-1] - row[0]) for axis, row in rows.items()]


def usual_share(truss: Truss, shares: Mapping[int, Fraction], joints: Iterable[int]) -> Fraction:
    """Gives the mean of these joints' shares, without those at their first and last station."""
    places = {joint: truss.joints[joint][truss.scheme.along] for joint in joints}
    ends = (min(places.values()), max(places.values()))
    inner = [joint for joint, x in places.items() if x not in ends] or list(places)
    return sum((shares.get(joint, Fraction(0)) for joint in inner), Fraction(0)) / len(inner)


def _supported(truss: Truss) -> list[Rational]:
    return sorted({truss.joints[link.joint][truss.scheme.along] for link in truss.links})
