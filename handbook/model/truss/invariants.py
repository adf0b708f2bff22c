"""What holds of a scheme's supports and loads at every n, read from its patterns and from no one truss.

On a residue class, each end of a range and each coordinate is linear in n. Between the roots of their
differences nothing changes, so the n around those roots stand for all. This is for the one k and the one
ratio of sizes that the scheme is bound to; `choices` says what is assumed of the others.
"""

import math
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from handbook.algebra.affine import Affine, affine
from handbook.algebra.claims import Unproved
from handbook.algebra.exact import function
from handbook.errors import SchemeError
from handbook.model.scheme.elements import INCLINED, Families
from handbook.model.scheme.model import Scheme
from handbook.model.truss.model import Position, Truss
from handbook.model.truss.placement import indices

_PERIODS = (2, 4, 6, 8, 10, 12, 14, 18, 22)  # even, and together multiples of every period up to 12


class Supports(NamedTuple):
    single: list[tuple[str, int]]  # the name and the axis of those that hold one joint
    left: str | None  # if just two hold x, and this one is to the left of the other


def supports_of(truss: Truss) -> Supports:
    if truss.scheme.has_n:
        return _at_every_n(truss.scheme)
    times = Counter((link.name, link.axis) for link in truss.links)
    single = [key for key, count in times.items() if count == 1 and key[1] != INCLINED]
    places = sorted((truss.joints[x.joint][0], x.name) for x in truss.links if x.axis in (0, INCLINED))
    two = len(places) == 2 and places[0][0] < places[1][0] and all((name, 0) in single for _, name in places)
    return Supports(single, places[0][1] if two else None)


def acts_along(truss: Truss, load: str, axis: int) -> bool:
    """Tells whether a load has no part along another axis, even on joints that only a larger n brings."""
    written = truss.scheme.loads.get(load) if truss.scheme.has_n else None
    forces = [force for _, force in written.forces] if written else truss.loads[load].values()
    return not any(x for force in forces for other, x in enumerate(force) if other != axis)


@lru_cache(maxsize=64)
def _at_every_n(scheme: Scheme) -> Supports:
    single = [x for x in scheme.supports if x.axis != INCLINED and _is_one_joint(scheme, x.at)]
    names, abutments = (
        [(x.name, x.axis) for x in single],
        [x for x in scheme.supports if x.axis in (0, INCLINED)],
    )
    if len(abutments) == 2 and all(x in single for x in abutments):
        ns = _telling_n(scheme, abutments[0].at + abutments[1].at, 1)
        for left, right in (abutments, abutments[::-1]):
            if ns and all(_joints(left.at, n)[0][0] < _joints(right.at, n)[0][0] for n in ns):
                return Supports(names, left.name)
    return Supports(names, None)


def is_plainly_one_joint(families: Families) -> bool:
    """Tells a pattern that gives one joint whatever the counts and sizes."""
    return len(families) == 1 and families[0].index is None and families[0].parity is None


def _is_one_joint(scheme: Scheme, families: Families) -> bool:
    if is_plainly_one_joint(families):
        return True
    ns = _telling_n(scheme, families, scheme.dimension)
    try:
        return bool(ns) and all(
            len(set(_joints(families, n))) == 1 and not any(indices(x, n)[1:] for x in families) for n in ns
        )
    except SchemeError:
        return False


def _joints(families: Families, n: int) -> list[Position]:
    """Returns the first joint of each family."""
    return [tuple(function(x)(n, i) for x in f.points[0]) for f in families for i in indices(f, n)[:1]]


def _telling_n(scheme: Scheme, families: Families, axes: int) -> list[int]:
    """Returns the n that stand for all; none if the patterns are not linear on any classes."""
    for period in _PERIODS:
        classes = [Affine.of(scheme.first_n + rest, period) for rest in range(period)]
        try:
            return [int(n.fixed) + period * w for n in classes for w in _telling_w(families, n, axes)]
        except Unproved:
            continue
    return []


def _telling_w(families: Families, n: Affine, axes: int) -> set[int]:
    roots = [math.floor(-x.fixed / x.per_w) for x in _differences(families, n, axes) if x.per_w]
    return {0, *(w for root in roots for w in range(root - 1, root + 3) if w > 0)}


def _differences(families: Families, n: Affine, axes: int) -> Iterator[Affine]:
    points = []
    for family in families:
        first, last, step = (affine(tree, {"n": n}) for tree in family.index or (0, 0, 1))
        yield from (last.minus(first), last.minus(first).minus(step))
        points.append([affine(tree, {"n": n, "i": first}) for tree in family.points[0][:axes]])
    for one, other in combinations(points, 2):
        yield from map(Affine.minus, one, other)
