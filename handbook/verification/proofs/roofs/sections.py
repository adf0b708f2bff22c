"""Dunkerley's sum of a roof: for each bar, Σ q² over a unit load on each mass in turn, by sections.

All is in axis units. A force is its wrench: its two parts, and its moment about the origin. A bar's density
depends on the wrench of the load linearly, in one way for loads to its left and in another to its right, so
the sum needs only the first three moments of the masses on either side.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import TypeAlias

from flint import fmpq_mpoly

from handbook.algebra.claims import require
from handbook.algebra.exact import Rational
from handbook.algebra.polynomials import fraction
from handbook.algebra.tree import Tree, add, power, rational
from handbook.model.truss.model import Bar, Truss
from handbook.verification.proofs.roofs.statics import bar_x, determinant, is_cantilever
from handbook.verification.proofs.roofs.stations import Station, joint_points
from handbook.verification.proofs.roofs.summation import polynomial_sum
from handbook.verification.proofs.surds import ONE, SIZES, Surd, U, W, plain

Wrench: TypeAlias = Sequence[Surd]
Outer: TypeAlias = tuple[tuple[Rational, Wrench], ...]  # forces, each with its x
_ONE = plain(ONE)


def _wrench(point: list[Surd], force: list[Surd]) -> Wrench:
    return [*force, determinant([point, force])]


def _unit(axis: int) -> list[Surd]:
    return [Surd(), _ONE] if axis else [_ONE, Surd()]


def _balancing(wrenches: list[Wrench], load: Wrench, station: Station) -> list[Surd]:
    """Return the multiples of two or three wrenches that balance a load, by Cramer's rule."""
    rows, against = (
        [wrench[: len(wrenches)] for wrench in wrenches],
        [Surd() - x for x in load[: len(wrenches)]],
    )
    inverse = determinant(rows).inverse(station.region)
    return [
        determinant([*rows[:column], against, *rows[column + 1 :]]) * inverse for column in range(len(rows))
    ]


class UnitLoads:
    """Unit loads along one axis act on each mass of a roof in turn.

    The roof is known to be rigid, so what equilibrium implies is its response.
    """

    def __init__(self, truss: Truss, places: dict[Rational, Station], axis: int) -> None:
        self.truss, self.places, self.axis = truss, places, axis
        self._points, self._is_cantilever = joint_points(truss), is_cantilever(truss)
        # Every bar of a station asks the same questions.
        self._load, self._moments, self._pull = cache(self._load), cache(self._moments), cache(self._pull)  # type: ignore[method-assign]
        self._links = [_wrench(self._point(link.joint), _unit(link.axis)) for link in truss.links]
        self._masses = [joint for joint in truss.masses if self._x(joint) in places]
        self._repeated, self._cut = cache(self._repeated), cache(self._cut)  # type: ignore[method-assign]
        self._outer = cache(self._outer)  # type: ignore[method-assign]
        # A load through the origin, and a unit moment.
        self._basis: list[Wrench] = [[*_unit(axis), Surd()], [Surd(), Surd(), _ONE]]

    def _x(self, joint: int) -> Rational:
        return self.truss.joints[joint][0]

    def _point(self, joint: int) -> list[Surd]:
        return self.places[self._x(joint)].point(*self._points[joint])

    def _load(self, joint: int) -> Wrench:
        return _wrench(self._point(joint), _unit(self.axis))

    def squares(self, bar: Bar) -> Tree:
        """Return Σ q² as a tree in i and n, which holds for all the bars that this one stands for."""
        x = bar_x(self.truss, bar)
        station, total = self.places[x], Surd()
        for side in (-1, 1):
            # The density under the load through the origin, and what a unit moment adds to it.
            fixed, per_moment = (self._density(bar, tuple(load), x + side, None) for load in self._basis)
            factors = fixed * fixed, fixed * per_moment + fixed * per_moment, per_moment * per_moment
            total = sum((a * b for a, b in zip(factors, self._moments(x, side), strict=True)), total)
        for joint in self._masses:
            if self._x(joint) == x:
                density = self._density(bar, tuple(self._load(joint)), x, joint)
                total += density * density
        return ("/", *(_tree(part, station, bar) for part in total.ratio()))

    def _moments(self, x: Rational, side: int) -> list[Surd]:
        """Return Σ 1, Σ m and Σ m² over the moments m of the loads on the masses to one side of x."""
        here, sums = self.places[x], [Surd()] * 3
        for joint in self._masses:
            there = self.places[self._x(joint)]
            if here.region.growth and there.region.growth and here.drift == there.drift:
                before = self._repeated(joint, int(there.x < x if side < 0 else there.x <= x))
                after = (a - b for a, b in zip(self._repeated(joint, None), before, strict=True))
                sums = list(map(Surd.__add__, sums, before if side < 0 else after))
            elif (there.x - x) * side > 0:
                sums = list(map(Surd.__add__, sums, self._repeated(joint, None)))
        return sums

    def _repeated(self, joint: int, more: int | None) -> list[Surd]:
        """Return Σ 1, Σ m and Σ m² over the first u + `more` repeats of a mass or, with None, over all."""
        region, moment = self.places[self._x(joint)].region, self._load(joint)[2]
        count = region.room + 1 + region.growth * W if more is None else U + more
        return [polynomial_sum(term, count) for term in (_ONE, moment, moment * moment)]

    def _density(self, bar: Bar, load: Wrench, at: Rational, loaded: int | None) -> Surd:
        """Return the force density of a bar under one load.

        `at` tells on which side of the bar's station the load is; `loaded` is its joint, if it is at the
        station.
        """
        truss, x = self.truss, bar_x(self.truss, bar)
        station = self.places[x]
        reactions, outer = self._outer(station, load, at)
        if self._x(bar.start) != self._x(bar.end):
            return self._cut(station, outer, True)[bar]
        # The bar is a post, which follows from the vertical forces on one of its ends.
        posts = [other for other in truss.bars if self._x(other.start) == self._x(other.end) == x]
        ends = [end for end in bar[:2] if sum(end in post[:2] for post in posts) == 1]
        require(ends, "a post has other posts at both its ends")
        joint = ends[0]
        rest = load[1] if joint == loaded else Surd()
        for link, reaction in zip(truss.links, reactions, strict=False):
            rest += reaction if (link.joint, link.axis) == (joint, 1) else Surd()
        for other, density in (self._cut(station, outer, False) | self._cut(station, outer, True)).items():
            rest += density * self._pull(station, other, joint)[1] if joint in other[:2] else Surd()
        return Surd() - rest * self._pull(station, bar, joint)[1].inverse(station.region)

    def _outer(self, station: Station, load: Wrench, at: Rational) -> tuple[list[Surd], Outer]:
        """Return the reactions to a load, and all outer forces on the truss."""
        if self._is_cantilever:  # no post stands at its wall, so only the sum of its reactions counts
            return [], ((at, load), (self.truss.extent(0)[0], tuple(Surd() - part for part in load)))
        reactions = _balancing(self._links, load, station)
        held = zip(self.truss.links, reactions, self._links, strict=True)
        return reactions, (
            (at, load),
            *((self._x(x.joint), tuple(size * y for y in wrench)) for x, size, wrench in held),
        )

    def _cut(self, station: Station, outer: Outer, after: bool) -> dict[Bar, Surd]:
        """Return the densities of the bars that a section just before or just after the station cuts."""

        def is_left(x: Rational) -> bool:
            return x <= station.x if after else x < station.x

        cut = [bar for bar in self.truss.bars if is_left(self._x(bar.start)) != is_left(self._x(bar.end))]
        require(len(cut) in (0, 2, 3), "a section cuts more than three bars")
        wrenches = [
            _wrench(station.point(bar.family, bar.i), self._pull(station, bar, min(bar[:2], key=self._x)))
            for bar in cut
        ]
        load = [sum((wrench[row] for x, wrench in outer if is_left(x)), Surd()) for row in range(3)]
        return dict(zip(cut, _balancing(wrenches, load, station), strict=True)) if cut else {}

    @staticmethod
    def _pull(station: Station, bar: Bar, joint: int) -> list[Surd]:
        """Return the force that a unit density in the bar exerts on one of its ends."""
        start, end = (station.point(bar.family, bar.i, side) for side in (0, 1))
        return [y - x if joint == bar.start else x - y for x, y in zip(start, end, strict=True)]


def _tree(polynomial: fmpq_mpoly, station: Station, bar: Bar) -> Tree:
    """Rewrite a polynomial in the station's u and w as a tree in the bar's i and n."""
    frame, (fixed, per_w, per_u) = station.frame, station.moved(bar.family, bar.i)
    w = ("/", ("+", "n", -frame.start), frame.period)
    u = ("/", ("+", "i", rational(-fixed), ("*", rational(-per_w), w)), rational(per_u)) if per_u else 0

    def terms() -> Iterator[Tree]:
        for exponents, coefficient in polynomial.terms():
            powers = (
                power(x, int(times)) for x, times in zip((u, w, *SIZES), exponents, strict=True) if times
            )
            yield ("*", rational(fraction(coefficient)), *powers)

    return add(terms())
