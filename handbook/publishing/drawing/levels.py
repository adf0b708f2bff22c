"""Along an axis with several sizes, the few levels between which each size can be seen alone."""

from itertools import pairwise
from operator import mul, sub
from typing import TypeAlias

from handbook.algebra.exact import Rational, function
from handbook.algebra.tree import substitute
from handbook.model.scheme.model import Scheme
from handbook.model.truss.model import Truss
from handbook.model.truss.placement import indices

Level: TypeAlias = tuple[Rational, ...]  # how much a coordinate has of each size of its axis


def sizes_along(scheme: Scheme, axis: int) -> list[str]:
    """Return the sizes that a coordinate along the axis may hold, with the axis unit first."""
    unit = scheme.units[axis].size
    return [unit, *(size for size, of in scheme.secondary_sizes if of == unit)] if unit else []


def coordinate(scheme: Scheme, axis: int, level: Level) -> Rational:
    ratios = dict(scheme.bound)
    return sum(map(mul, level, (ratios.get(size, 1) for size in sizes_along(scheme, axis))))


def chains(truss: Truss, axis: int) -> list[list[Level]]:
    """Return chains of rising levels to dimension.

    The first runs from end to end, and one more starts at the low end for each size that it leaves out.
    """
    scheme = truss.scheme
    levels = sorted(_levels(truss, axis), key=lambda level: (coordinate(scheme, axis, level), level))
    overall = _fewest_steps(levels) or [levels[0], levels[-1]]
    candidates = [overall]
    for size in range(len(overall[0])):
        if all(start[size] == end[size] for start, end in pairwise(overall)):
            candidates.append(
                [overall[0], max(levels, key=lambda level: (level[size] - overall[0][size]) ** 2)]
            )
    return [chain for chain in candidates if chain[0] != chain[-1]]


def _levels(truss: Truss, axis: int) -> set[Level]:
    scheme, levels = truss.scheme, set()
    sizes = sizes_along(scheme, axis)
    for family in (family for families in scheme.joints.values() for family in families):
        # As written, a coordinate is linear in the ratios of the secondary sizes to the unit.
        known = {"k": scheme.k, sizes[0]: 1} | dict.fromkeys(sizes[1:], 0)
        parts = [function(substitute(family.written[0][axis], known | {size: 1})) for size in sizes]
        for i in indices(family, truss.n):
            plain, *others = (part(truss.n, i) for part in parts)
            levels.add((plain, *(other - plain for other in others)))
    return levels


def _fewest_steps(levels: list[Level]) -> list[Level] | None:
    """Return the shortest chain from the first level to the last, in steps of one size each.

    Of equally short chains, the one that takes the unit first is chosen.
    """
    best = {levels[0]: [levels[0]]}
    for level in levels[1:]:
        ways = [way for end, way in best.items() if sum(map(bool, map(sub, level, end))) == 1]
        if ways:
            best[level] = [*min(ways, key=lambda way: (len(way), [-x[0] for x in way])), level]
    return best.get(levels[-1])
