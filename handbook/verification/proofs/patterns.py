"""Step 7: from which w on the pieces of a formula hold whole patterns, and how the patterns repeat.

A line is what one index counts: the bars of a family, or the joints of the loaded chord.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from handbook.algebra.claims import Unproved, require
from handbook.algebra.grid import end_line, end_values
from handbook.algebra.tree import Tree
from handbook.formulas.kinds.model import BarFamily
from handbook.formulas.pieces import IndexRange, PieceClass
from handbook.model.truss.chord import chord_joints
from handbook.model.truss.model import Truss
from handbook.verification.proofs.certificate import Frame

_LONGEST_MULTIPLE = 12
MOST_TERMS = 100


class Line:
    """The members that an index counts, with their places along the axis for each w."""

    def __init__(self, frame: Frame, trusses: Callable[[int], Truss], family: BarFamily | None) -> None:
        self._frame, self._trusses, self._family = frame, trusses, family
        self.members = cache(self._members)
        # For each zone that the line reaches: how much the index of a member there grows with w.
        self.rates = dict(self._rates())

    def _members(self, w: int) -> tuple[NDArray, NDArray]:
        """Returns the rising indices, and their places. A bar lies at its first end along the axis."""
        truss, frame = self._trusses(w), self._frame
        if self._family:
            ends = {i: truss.bars[bar][:2] for i, bar in truss.family_bars(*self._family).items()}
        else:
            ends = {i: (joint, joint) for i, joint in enumerate(chord_joints(truss))}
        places = [int(min(truss.joints[x][frame.axis] for x in pair) * frame.scale) for pair in ends.values()]
        return np.array(list(ends), dtype=np.int64), np.array(places, dtype=np.int64)

    def _rates(self) -> Iterator[tuple[int, int]]:
        frame, (indices, places), (later, moved) = self._frame, self.members(0), self.members(1)
        for number, (low, high, drift) in enumerate(frame.zones):
            # The first repeat after a zone moves with it.
            for x in np.flatnonzero((places >= low) & (places <= high + frame.repeat))[:1]:
                yield number, int(later[moved == places[x] + drift[frame.axis]][0] - indices[x])

    def places(self, indices: NDArray, w: int) -> NDArray:
        """Returns the place of the first member from each index on, or else of the last member."""
        known, places = self.members(w)
        return places[np.minimum(np.searchsorted(known, indices), len(known) - 1)]

    def zones_with(self, rate: Fraction) -> list[int]:
        zones = [number for number, own in self.rates.items() if own == rate]
        require(zones, "an end of a piece moves neither with a zone nor with the other index")
        return zones

    def advances(self) -> Iterator[int]:
        """Yields by how much the index changes over one repeat, in each stretch that the line crosses."""
        for number, repeats in enumerate(repeats_per_w(self._frame)):
            if number in self.rates and number + 1 in self.rates:
                yield (self.rates[number + 1] - self.rates[number]) // repeats


def repeats_per_w(frame: Frame) -> list[int]:
    return [(y.drift[frame.axis] - x.drift[frame.axis]) // frame.repeat for x, y in pairwise(frame.zones)]


class Cut(NamedTuple):
    """The pieces of one class of a formula, with the line of each of its indices."""

    counts: PieceClass
    lines: Sequence[Line]


def first_ws(frame: Frame, cuts: Sequence[Cut], summed: int) -> tuple[list[int], int]:
    """Returns a stride, and for each w below it the first w, in such strides, at which all patterns occur.

    Those w are left out that the first cut is not about. `summed` counts the indices that are summed over.
    """
    multiple = _multiple(cuts)
    stride = math.lcm(
        *(multiple // math.gcd(multiple, x) for x in repeats_per_w(frame)),
        *(cut.counts.period // math.gcd(cut.counts.period, frame.period) for cut in cuts),
    )

    def first(rest: int) -> int:
        meeting = [cut for cut in cuts if (frame.n(rest) - cut.counts.start) % cut.counts.period == 0]
        gaps = 1 + max(len(cut.lines) for cut in meeting)
        for w in range(rest, MOST_TERMS, stride):
            if all(cut.counts.holds(frame.n(w)) for cut in meeting):
                own, *others = (max(_offsets(frame, cut, w), default=0) for cut in meeting)
                short = max(own, (summed + 1) * max([frame.reach, *others]))
                if gaps * (short + multiple * frame.repeat) <= _shortest_stretch(frame, w):
                    return w
        raise Unproved("its pieces settle at too large an n")

    own = cuts[0].counts
    return [first(rest) for rest in range(stride) if (frame.n(rest) - own.start) % own.period == 0], stride


def _multiple(cuts: Sequence[Cut]) -> int:
    """Returns the least number of repeats after which the steps of all pieces come round."""
    multiple = math.lcm(
        *(
            span.step // math.gcd(span.step, advance)
            for counts, lines in cuts
            for piece in counts.pieces
            for span, line in zip(piece.ranges, lines, strict=True)
            for advance in line.advances()
        )
    )
    require(multiple <= _LONGEST_MULTIPLE, "its pieces repeat with too long a period")
    return multiple


def _shortest_stretch(frame: Frame, w: int) -> int:
    axis = frame.axis
    return min(y.low - x.high + w * (y.drift[axis] - x.drift[axis]) for x, y in pairwise(frame.zones))


def _offsets(frame: Frame, cut: Cut, w: int) -> Iterator[int]:
    """Yields how far each end of each piece lies from the zone, or the member i, that it moves with."""
    n, outer = np.array([frame.n(w)]), cut.lines[0]
    for ranges in (piece.ranges for piece in cut.counts.pieces):
        zones = []
        for end in ranges[0][:2]:
            rate = end_line(end)[1] * frame.period
            zones += outer.zones_with(rate)
            yield _from_zone(frame, outer, rate, end_values(end, n, n), w)
        spanned = [number for number in outer.rates if min(zones) <= number <= max(zones)]
        for end in (end for span in ranges[1:] for end in span[:2]):
            yield _inner_offset(frame, cut.lines, ranges[0], end, spanned, w)


def _inner_offset(
    frame: Frame, lines: Sequence[Line], rows: IndexRange, end: Tree, spanned: list[int], w: int
) -> int:
    """Measures an end of the range of j. `spanned` are the zones that the range of i reaches."""
    (outer, inner), (_, per_n, per_i) = lines, end_line(end)
    i = np.array(rows.at(frame.n(w)) or [rows.at(frame.n(w)).start])
    j = end_values(end, np.array([frame.n(w)]), i)
    rates = {number: per_n * frame.period + per_i * outer.rates[number] for number in spanned}
    if len(set(rates.values())) == 1:
        return _from_zone(frame, inner, rates[spanned[0]], j, w)
    require(
        rates.items() <= inner.rates.items(),
        "an end of a piece moves neither with a zone nor with the other index",
    )
    return int(np.abs(inner.places(j, w) - outer.places(i, w)).max())


def _from_zone(frame: Frame, line: Line, rate: Fraction, indices: NDArray, w: int) -> int:
    places = line.places(indices, w)
    zones = (frame.zones[number] for number in line.zones_with(rate))
    homes = ((places - w * drift[frame.axis], low, high) for low, high, drift in zones)
    return min(int(max(0, low - home.min(), home.max() - high)) for home, low, high in homes)
