"""The finitely many kinds of station along x, each with its joints and bars as functions of u and w."""

from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from handbook.algebra.affine import Affine, affine
from handbook.algebra.claims import require
from handbook.algebra.exact import Rational
from handbook.algebra.tree import Tree
from handbook.model.scheme.elements import Family
from handbook.model.truss.model import Bar, Truss
from handbook.model.truss.placement import members
from handbook.verification.proofs.certificate import Frame
from handbook.verification.proofs.periodicity import index_range
from handbook.verification.proofs.surds import Region, Surd, evaluate


class Station(NamedTuple):
    """A station is an x of the truss for w = 0. It stands for x + drift·w + slide·u all over its region."""

    frame: Frame
    x: Rational
    drift: Fraction
    slide: Fraction
    region: Region

    @lru_cache(maxsize=4096)  # noqa: B019 (a station is a small tuple)
    def moved(self, family: Family, i: int) -> Affine:
        """Return the index of the family's member that moves along with the station; `per_t` goes with u."""
        n = self.frame.count
        start, _, growth = index_range(family, n)
        if not growth:
            return Affine(Fraction(i), start.per_w)
        x = affine(family.points[0][0], {"n": n, "i": start})
        steps = start.per_t / x.per_t
        return Affine(Fraction(i), start.per_w + (self.drift - x.per_w) * steps, self.slide * steps)

    def indices(self, bar: Bar) -> tuple[Affine, Affine]:
        """Return the least and the greatest i of the bars that this one stands for."""
        fixed, per_w, step = self.moved(bar.family, bar.i)
        require(abs(step) <= 1, "a repeat holds several bars of one family")
        far = Affine(fixed + step * self.region.room, per_w + step * self.region.growth)
        return (far, Affine(fixed, per_w)) if step < 0 else (Affine(fixed, per_w), far)

    def value(self, tree: Tree, family: Family | None = None, i: int = 0) -> Surd:
        index = self.moved(family, i) if family else Affine(Fraction(0))
        return evaluate(tree, variables(self.frame, index), self.region)

    def point(self, family: Family, i: int, end: int = 0) -> list[Surd]:
        return [self.value(tree, family, i) for tree in family.written[end]]


def variables(frame: Frame, index: Affine) -> dict[str, Affine]:
    return {"n": frame.count, "i": index}


def stations(truss: Truss, frame: Frame) -> dict[Rational, Station]:
    """Return the stations within a bar's length of a zone, and those in the first repeat of each stretch."""
    xs = [joint[0] * frame.scale for joint in truss.joints]
    reach = int(truss.longest_bar(0) * frame.scale)
    motions = {}
    for zone, following in zip(frame.zones, [*frame.zones[1:], None], strict=True):
        drift, free = Fraction(zone.drift[0], frame.scale), zone.high + reach + 1
        for x in (x for x in xs if zone.low - reach <= x < free):
            motions[x] = (drift, Fraction(0), Region())
        if following:
            last = following.low - reach - 1
            require(last - free + 1 >= frame.repeat, "a stretch holds no whole repeat")
            growth = (following.drift[0] - zone.drift[0]) // frame.repeat
            for x in (x for x in xs if free <= x < free + frame.repeat):
                motions[x] = (
                    drift,
                    Fraction(frame.repeat, frame.scale),
                    Region(int(last - x) // frame.repeat, growth),
                )
    return {
        Fraction(x, frame.scale): Station(frame, Fraction(x, frame.scale), *motion)
        for x, motion in motions.items()
    }


def stations_at_one_n(truss: Truss) -> dict[Rational, Station]:
    """Returns every station of this truss. Each stands for itself alone, at all sizes."""
    alone = Frame(truss.n, 0, 0, 1, (), 0, 0)
    return {x: Station(alone, x, Fraction(0), Fraction(0), Region()) for x, _ in truss.joints}


def joint_points(truss: Truss) -> dict[int, tuple[Family, int]]:
    """Return, for each joint, a family that places it and its i in that family."""
    numbers = {position: joint for joint, position in enumerate(truss.joints)}
    families = [family for named in truss.scheme.joints.values() for family in named]
    return {numbers[at]: (family, i) for family in families for i, (at,) in members(family, truss.n)}


def check_heights(truss: Truss, places: dict[Rational, Station]) -> None:
    """Check that at each station the points that meet for w = 0 always meet, and the others never do."""
    heights: dict[Rational, dict[Rational, Surd]] = {x: {} for x in places}
    for family in truss.scheme.all_families():
        for i, points in members(family, truss.n):
            for end, (x, y) in enumerate(points):
                if x in places:
                    height = places[x].point(family, i, end)[1]
                    require(not height - heights[x].setdefault(y, height), "two points meet only for some n")
    for x, column in heights.items():
        for lower, upper in combinations(column.values(), 2):
            (upper - lower).inverse(places[x].region)
