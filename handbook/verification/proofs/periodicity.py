"""Step 1: the scheme file itself shows that raising w only inserts repeats between the zones."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from handbook.algebra.affine import Affine, affine
from handbook.algebra.claims import Unproved, require
from handbook.algebra.exact import Rational
from handbook.model.scheme import limits
from handbook.model.scheme.elements import Family
from handbook.model.scheme.model import Scheme
from handbook.model.truss.lever import station_lengths
from handbook.model.truss.model import Truss
from handbook.model.truss.placement import Placement
from handbook.verification.proofs.certificate import Frame, Spot


class Strand(NamedTuple):
    """A strand follows one point of a family's members.

    The point lies at `first` + w·`drift` + t·`step`, for t = 0..last + w·growth.
    """

    first: tuple[Fraction, ...]
    drift: tuple[Fraction, ...]
    step: tuple[Fraction, ...]
    last: int
    growth: int

    def ends(self) -> list[tuple[tuple[Fraction, ...], tuple[Fraction, ...]]]:
        """Return the place at w = 0 and the drift of the first and the last member.

        If the number of members is fixed, every member is listed.
        """
        ends = [(0, 0), (self.last, self.growth)] if self.growth else [(t, 0) for t in range(self.last + 1)]
        return [(_along(self.first, self.step, t), _along(self.drift, self.step, rate)) for t, rate in ends]


def _along(origin: tuple[Fraction, ...], step: tuple[Fraction, ...], times: int) -> tuple[Fraction, ...]:
    return tuple(x + times * s for x, s in zip(origin, step, strict=True))


def strands(scheme: Scheme, start: int, period: int, axes: int = 3) -> Iterator[list[Strand]]:
    """Yield, for every family in the file, a strand for each of its points, along the first `axes` axes."""
    n = Affine(Fraction(start), Fraction(period))
    for family in scheme.all_families():
        require(family.parity is None or period % 2 == 0, "'if n odd' or 'if n even' needs an even period")
        if family.parity in (None, start % 2):
            i, last, growth = index_range(family, n)
            points = [[affine(tree, {"n": n, "i": i}) for tree in point[:axes]] for point in family.points]
            parts = (zip(*point, strict=True) for point in points)
            yield [Strand(first, drift, step, last, growth) for first, drift, step in parts]


def index_range(family: Family, n: Affine) -> tuple[Affine, int, int]:
    """Return i as a function of w and t, the last t at w = 0, and how much that t grows with w."""
    if family.index is None:
        return Affine(Fraction(0)), 0, 0
    first, last, step = (
        affine(family.index.first, {"n": n}),
        affine(family.index.last, {"n": n}),
        family.index.step,
    )
    count, growth = (last.fixed - first.fixed) // step, (last.per_w - first.per_w) / step
    require(
        first.per_w.denominator == growth.denominator == 1,
        "an index range has a longer period than the certificate",
    )
    require(
        growth == 0 or (count >= 0) == (growth > 0),
        f"{family.key} begins or ends at a larger n than the certificate starts from",
    )
    return first._replace(per_t=Fraction(step)), count, max(int(growth), 0)


def check_periodicity(scheme: Scheme, frame: Frame) -> None:
    require(
        min(frame.period, frame.scale, frame.repeat, frame.reach + 1) > 0,
        "a period, a scale, a repeat or a reach is out of range",
    )
    require(
        len(frame.zones) > 1 and all(zone.low <= zone.high for zone in frame.zones),
        "the certificate has fewer than two zones, or an empty one",
    )
    for family in strands(scheme, frame.start, frame.period, len(frame.zones[0].drift)):
        # Equal drifts at both ends of the family mean equal steps too, so its members are congruent.
        zones = {
            tuple(_zone_of(frame, frame.spot(at), frame.spot(drift)) for at, drift in strand.ends())
            for strand in family
        }
        require(len(zones) == 1, "a bar reaches from one zone into another")
        if family[0].growth:
            step, crossed = frame.spot(family[0].step), sorted(zones.pop())
            require(
                step[frame.axis] and frame.repeat % step[frame.axis] == 0, "a family does not fit the repeat"
            )
            translation = tuple(part * (frame.repeat // step[frame.axis]) for part in step)
            require(
                all(shift == translation for shift in frame.shifts[crossed[0] : crossed[1]]),
                "a family leaves its stretch",
            )


def check_lever_rule(truss: Truss, frame: Frame) -> None:
    """Check that a load per length repeats with the joints at w = 0, and so whatever repeats are inserted."""
    placed = Placement(truss.scheme, truss.n, len(truss.joints))
    for load in truss.scheme.loads.values():
        if not load.spreads:
            continue
        require(frame.axis == truss.scheme.along, "a load per length does not run along the panels")
        columns = placed.columns(load.forces[0][0], limits.JOINTS)
        row = {at[frame.axis] * frame.scale for _, _, (column,) in columns for at in column}
        lengths, ends = station_lengths(row, load.half), (min(row), max(row))
        for left, right in pairwise(frame.zones):
            inside = {x for x in row if left.high < x < right.low}
            steps = [(x, x + frame.repeat) for x in inside if x + frame.repeat < right.low]
            require(
                right.low - left.high > 3 * frame.repeat
                and (inside or ends[0] >= right.low or ends[1] <= left.high)
                and all(lengths.get(x) == lengths.get(later) for x, later in steps),
                "a load per length does not repeat from panel to panel",
            )
        if load.half:
            first, last, middle = (_drifts_at(frame, x) for x in (*ends, Fraction(sum(ends), 2)))
            require([Fraction(first[0] + last[0], 2)] == middle, "a load per length ends outside the zones")


def _drifts_at(frame: Frame, x: Rational) -> list[int]:
    return [zone.drift[frame.axis] for zone in frame.zones if zone.low <= x <= zone.high]


def _zone_of(frame: Frame, spot: Spot, drift: Spot) -> int:
    for number, zone in enumerate(frame.zones):
        if zone.low <= spot[frame.axis] <= zone.high and zone.drift == drift:
            return number
    raise Unproved("a family begins or ends outside the zones of the certificate")
