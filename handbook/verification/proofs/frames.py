"""Guesses how to cut a scheme into zones and repeats."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from handbook.algebra.claims import Unproved, require
from handbook.formulas.entry import Entry
from handbook.model.scheme.model import Scheme
from handbook.model.truss.mirror import find_mirror
from handbook.verification.proofs.certificate import Frame, Zone
from handbook.verification.proofs.identity import stretch_needed
from handbook.verification.proofs.periodicity import Strand, strands
from handbook.verification.proofs.verdict import solved

_LONGEST_PERIOD = 12
_LARGEST_START = 160


def candidate_frames(scheme: Scheme, entry: Entry, residue: int, period: int, least: int) -> Iterator[Frame]:
    """Yield frames for the n ≡ residue above `least`, those with narrow zones and short repeats first."""
    base = residue + period * (max(least, 24) // period + 1)
    for margin in (1, 2, 3):
        for multiple in (1, 2, 3, 4, 6):
            frame, longest = _frame(scheme, entry, base, period, margin, multiple)
            if frame is None:
                continue
            needed, axis = stretch_needed(frame, longest, 3), frame.axis
            waits = (
                -((right.low - left.high - needed) // (right.drift[axis] - left.drift[axis]))
                for left, right in pairwise(frame.zones)
            )
            w = max((least - base) // period + 1, *waits)
            zones = [
                Zone(z.low + w * z.drift[frame.axis], z.high + w * z.drift[frame.axis], z.drift)
                for z in frame.zones
            ]
            if frame.n(w) <= _LARGEST_START:
                yield replace(frame, start=frame.n(w), zones=tuple(zones))


def periods(scheme: Scheme, stride: int) -> Iterator[int]:
    """Yield the multiples of `stride` on whose residue classes the scheme is linear in n and i."""
    any_period, refusal = False, ""
    for period in range(stride, max(_LONGEST_PERIOD, stride) + 1, stride):
        try:
            for residue in range(period):
                list(strands(scheme, 24 * period + residue, period))
        except Unproved as error:
            refusal = str(error)
        else:
            any_period = True
            yield period
    require(any_period, refusal)


def _frame(
    scheme: Scheme, entry: Entry, start: int, period: int, margin: int, multiple: int
) -> tuple[Frame | None, int]:
    """Return a frame and the length of the longest bar along its axis.

    The frame is None if such repeats do not fit this period.
    """
    every = [strand for family in strands(scheme, start, period) for strand in family]
    steps = [strand.step for strand in every if strand.growth]
    axis = _axis_of_growth(steps, scheme.dimension)
    scale, places = scaled_ends(every, axis)
    require(len({drift[axis] for drift in places}) == len(places), "its bars change length as n grows")
    truss = solved(scheme, entry, start).truss
    mirror = find_mirror(truss) if entry.validity.holds(start) and entry.splits(start) else None
    if mirror and mirror.axis == axis and not _symmetrize(places, axis, sum(truss.extent(axis)) * scale):
        return None, 0
    longest = int(scale * truss.longest_bar(axis))
    pad = (margin - 1) * longest + longest // 2
    zones = sorted(
        (Zone(min(xs) - pad, max(xs) + pad, drift) for drift, xs in places.items()),
        key=lambda z: z.drift[axis],
    )
    repeat = multiple * math.lcm(*(int(step[axis] * scale) for step in steps))
    if any((zone.drift[axis] - zones[0].drift[axis]) % repeat for zone in zones):
        return None, longest
    return Frame(start, period, axis, scale, tuple(zones), repeat, margin * longest), longest


def _axis_of_growth(steps: list[tuple[Fraction, ...]], dimension: int) -> int:
    """Return the first axis along which every growing family advances."""
    for axis in range(dimension):
        if steps and all(step[axis] for step in steps):
            return axis
    raise Unproved("its panels do not all follow each other along one axis")


def scaled_ends(every: list[Strand], axis: int) -> tuple[int, dict[tuple[int, ...], list[int]]]:
    """Return the scale that makes all coordinates integers, and where the strands end along the axis.

    The ends are scaled, and grouped by their drift.
    """
    scale = math.lcm(
        *(x.denominator for strand in every for x in (*strand.first, *strand.drift, *strand.step))
    )
    places: dict[tuple[int, ...], list[int]] = {}
    for strand in every:
        for at, drift in strand.ends():
            places.setdefault(tuple(int(x * scale) for x in drift), []).append(int(at[axis] * scale))
    return scale, places


def _symmetrize(places: dict[tuple[int, ...], list[int]], axis: int, span: Fraction | int) -> bool:
    """Add the mirror image of every zone, and a zone in the middle.

    Return whether there is now a middle one.
    """
    growth = min(drift[axis] for drift in places) + max(drift[axis] for drift in places)
    for drift, xs in list(places.items()):
        image = (*drift[:axis], growth - drift[axis], *drift[axis + 1 :])
        places[image] = [*places.get(image, []), *(int(span - x) for x in xs)]
    if len(places) % 2 == 0 and growth % 2 == 0:
        inner = min(places, key=lambda drift: abs(2 * drift[axis] - growth))
        places[(*inner[:axis], growth // 2, *inner[axis + 1 :])] = [int(span // 2), int(span - span // 2)]
    return len(places) % 2 == 1
