"""The forces on the joints in each load case, for all n and k of a region."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from handbook.algebra.claims import require
from handbook.algebra.exact import Rational
from handbook.algebra.lengths import Scaled
from handbook.mechanics.members import measured, slant
from handbook.mechanics.monomials import Powers
from handbook.mechanics.sums import Loading, UnitLoad
from handbook.model.scheme.actions import Action
from handbook.verification.proofs.two_counts.layout import Bars, Layout
from handbook.verification.proofs.two_counts.regions import ZERO, Linear, Region
from handbook.verification.proofs.two_counts.rows import Row

_UNEVEN = "the joints under a load per length are not evenly spaced at all n and k"


class Force(NamedTuple):
    """The same force acts on each joint of the row."""

    row: Row
    axis: int
    amount: Rational


Loads: TypeAlias = tuple[Force, ...]


def length_of(layout: Layout, bars: Bars) -> Scaled:
    return slant(bars.reach, layout.scheme.units)


def loads_of(layout: Layout, loading: Loading) -> dict[Powers, Loads]:
    """Splits a load case into parts, by the lengths that their force densities are to be multiplied with."""
    scheme = layout.scheme
    parts: dict[Powers, list[Force]] = defaultdict(list)
    if isinstance(loading, Action):
        for bars in (x for x in layout.bars if loading == Action("weight", x.group)):
            factor, direction = length_of(layout, bars)
            parts[((1, direction), 1), (measured(scheme.units[scheme.up]), -1)] += [
                Force(row, scheme.up, Fraction(-factor, 2)) for row in (bars.row, bars.row.moved(bars.reach))
            ]
    else:
        for force in joint_forces(layout, loading):
            parts[((measured(scheme.units[force.axis]), -1),)].append(force)
    return {powers: tuple(forces) for powers, forces in parts.items()}


def joint_forces(layout: Layout, loading: str | UnitLoad) -> list[Force]:
    scheme = layout.scheme
    if isinstance(loading, UnitLoad):
        at, direction = scheme.probes[loading.probe]
        return [Force(layout.one_joint(at), *direction)]
    if loading in layout.cut:
        return [Force(layout.cut[loading].row, layout.cut[loading].axis, 1)]
    load, forces = scheme.loads[loading], []
    for at, vector in load.forces:
        rows = layout.joint_set(at)
        shares: list[tuple[Row, Rational]] = [(row, 1) for row in rows]
        if load.spreads:
            lengths = _by_lever_rule(rows, scheme.along, load.half, layout.region)
            shares = [(row, x * scheme.units[scheme.along].factor) for row, x in lengths]
        forces += [Force(row, axis, x * share) for row, share in shares for axis, x in enumerate(vector) if x]
    return forces


class _Span(NamedTuple):
    """A row of joints reaches from `low` to `high` along the span, by so much at each step."""

    row: Row
    low: Linear
    high: Linear
    step: Rational


def _by_lever_rule(rows: list[Row], axis: int, half: bool, region: Region) -> list[tuple[Row, Rational]]:
    """Evenly spaced joints carry one spacing each, and half of one where the load begins and ends."""
    places = [region.sorted(end[axis] for end in row.ends) for row in rows]
    spans = [_Span(row, x[0], x[-1], row.step[axis]) for row, x in zip(rows, places, strict=True)]
    order = region.sorted(span.low for span in spans)
    spans.sort(key=lambda span: order.index(span.low))
    gaps = {Linear(max(span.step, -span.step)) for span in spans if not span.row.is_single}
    gaps |= {later.low - earlier.high for earlier, later in pairwise(spans)}
    require(len(gaps) == 1 and min(gaps).is_constant and min(gaps).fixed > 0, _UNEVEN)
    spacing, start, end = min(gaps).fixed, spans[0].low, spans[-1].high
    if half:
        end = (start + end).over(2)
        require(
            (end - start).over(spacing).is_integer, "a load on half the span does not always end at a joint"
        )
    shares = (start, end, spacing), (start, start, Fraction(-spacing, 2)), (end, end, Fraction(-spacing, 2))
    return [(row, share) for low, high, share in shares for row in _within(spans, low, high, spacing, region)]


def _within(
    spans: list[_Span], low: Linear, high: Linear, spacing: Rational, region: Region
) -> Iterator[Row]:
    """Yields the joints from one of their places along the span to another."""
    for span in spans:
        if region.at_most(low, span.high) and region.at_most(span.low, high):
            cut = [region.sorted([ZERO, x])[-1].over(spacing) for x in (low - span.low, span.high - high)]
            before, after = cut if span.step > 0 else cut[::-1]
            yield span.row.between(span.row.first + before, span.row.last - after)
