"""The truss for all n and k of a region at once: its joints, bars and supports as rows."""

from collections.abc import Iterator
from typing import NamedTuple

from handbook.algebra.claims import require
from handbook.model.scheme.elements import Families, Family
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.primary import redundants_of
from handbook.verification.proofs.two_counts.polynomials import linear
from handbook.verification.proofs.two_counts.regions import ZERO, Linear, Region
from handbook.verification.proofs.two_counts.rows import ALONG_X, Row, Step, row_from, shared, union, without


class Bars(NamedTuple):
    """Parallel bars of one length. Each starts at a point of the row, and points right or else up."""

    row: Row
    reach: Step
    group: str = ""
    place: int = 0  # of their family in the group


class Link(NamedTuple):
    row: Row  # of one joint
    axis: int
    name: str


class Layout:
    """It follows `truss.expand`, and fails unless each of its decisions is the same all over the region.

    `links` are those of the primary truss, and `cut` has the redundant ones by their load case.
    """

    def __init__(self, primary: Scheme, region: Region) -> None:
        self.scheme, self.region = primary.uncut, region
        self.joints = self._joints()
        self.bars = self._bars()
        self.all_links = self._links()
        named = {(link.name, link.axis): link for link in self.all_links}
        self.cut = {x.load: named[x.link.name, x.link.axis] for x in redundants_of(primary) if x.link}
        self.links = [link for link in self.all_links if link not in self.cut.values()]
        self.members = [*(x.row for x in self.bars), *(x.row for x in self.links)]
        self.masses = self._masses()

    def _placed(self, family: Family) -> Iterator[Bars]:
        """Yields the members of a family, unless it has none. Joints count as bars of no length."""
        require(family.parity is None, "a pattern depends on whether n is odd or even")
        points, index = family.general or (family.points, family.index)
        first, steps, stride = ZERO, ZERO, 1
        if index:
            first, last, stride = (
                linear(index.first, self.region)[0],
                linear(index.last, self.region)[0],
                index.step,
            )
            steps = (last - first).over(stride)
            require(
                first.is_integer and last.is_integer and steps._replace(fixed=0).is_integer,
                "the length of a range depends on a remainder of n or k",
            )
            steps = steps.rounded_down()
        start, end = ([linear(tree, self.region) for tree in point] for point in (points[0], points[-1]))
        require(
            all((y[0] - x[0]).is_constant and x[1] == y[1] for x, y in zip(start, end, strict=True)),
            "a bar changes its length with i, n or k",
        )
        if self.region.at_most(ZERO, steps):
            start, end = sorted((start, end), key=lambda point: [x.fixed for x, _ in point])
            (x, per_x), (y, per_y) = start
            step = ALONG_X if steps == ZERO else (per_x * stride, per_y * stride)
            require(any(step), "a pattern gives the same joint or bar for every i")
            row = row_from((x + first.times(per_x), y + first.times(per_y)), step, steps)
            yield Bars(row, ((end[0][0] - x).fixed, (end[1][0] - y).fixed))

    def _once(self, bars: Bars, family: Family, earlier: list[tuple[Bars, Family]]) -> list[Bars]:
        """Drops what the same line has given before its mirror image. Nothing else may be given twice."""
        twins = [
            (x.row, of) for x, of in earlier if x.reach == bars.reach and shared(bars.row, x.row, self.region)
        ]
        require(
            all(family.image and (of.key, of.line) == (family.key, family.line) for _, of in twins),
            "a joint or a bar is given twice at some n and k",
        )
        return [bars._replace(row=row) for row in without(bars.row, (x for x, _ in twins), self.region)]

    def _joints(self) -> list[Row]:
        found: list[tuple[Bars, Family]] = []
        for family in (x for families in self.scheme.joints.values() for x in families):
            for placed in self._placed(family):
                found += [(x, family) for x in self._once(placed, family, found)]
        return [x.row for x, _ in found]

    def _bars(self) -> list[Bars]:
        found: list[tuple[Bars, Family]] = []
        for group, families in self.scheme.bars.items():
            for place, family in enumerate(families):
                for row, reach, *_ in self._placed(family):
                    require(any(reach), "a bar has no length")
                    self._require_joints(row, row.moved(reach))
                    found += [(x, family) for x in self._once(Bars(row, reach, group, place), family, found)]
        return [x for x, _ in found]

    def _links(self) -> list[Link]:
        links = [Link(self.one_joint(x.at), x.axis, x.name) for x in self.scheme.supports]
        for number, link in enumerate(links):
            require(
                without(link.row, (x.row for x in links[:number] if x.axis == link.axis), self.region),
                "two supports hold one joint at some n and k",
            )
        return links

    def _masses(self) -> list[Row]:
        masses = self.scheme.masses
        self.joint_set(masses.opposed + masses.still)
        if masses.at is not None:
            return self.joint_set(masses.at)
        held = [link.row for link in self.all_links]
        for axis in masses.axes or (masses.axis,):
            held = [row for row in held if not self.free([row], axis)]
        return [part for row in self.joints for part in without(row, held, self.region)]

    def free(self, rows: list[Row], axis: int) -> list[Row]:
        """Returns those of these joints that no support holds along the axis."""
        held = [link.row for link in self.all_links if link.axis == axis]
        return [part for row in rows for part in without(row, held, self.region)]

    def _require_joints(self, *rows: Row) -> None:
        require(
            not any(without(row, self.joints, self.region) for row in rows),
            "a pattern names a joint that is missing at some n and k",
        )

    def joint_set(self, families: Families) -> list[Row]:
        rows = union((x.row for family in families for x in self._placed(family)), self.region)
        self._require_joints(*rows)
        return rows

    def one_joint(self, families: Families) -> Row:
        rows = self.joint_set(families)
        require(len(rows) == 1 and rows[0].is_single, "a support or a probe is not one joint at all n and k")
        return rows[0]

    def one_bar(self, families: Families) -> tuple[int, Linear]:
        """Returns the number of the row of bars that holds it, and its index there."""
        named = [x for family in families for x in self._placed(family)]
        found = [
            (number, common.first)
            for x in named
            for number, bars in enumerate(self.bars)
            if bars.reach == x.reach and (common := shared(bars.row, x.row, self.region))
        ]
        require(
            len(named) == len(found) == 1 and named[0].row.is_single,
            "its bar is not one bar of the truss at all n and k",
        )
        return found[0]
