"""A row of joints along the span, and what the lever rule gives each of a load that stands anywhere on it.

Positions are in metres from the left end of the truss, or from the base of a tower.
"""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import TypeAlias

from handbook.errors import InputError
from handbook.model.truss.structure import Structure

Shares: TypeAlias = dict[int, float]  # by joint

MOST_AXLE_STOPS = 1000  # axles times stations
# Both are shares of the row's length. A position that was rounded for display may overshoot its end.
_ROUND_OFF, _OVERSHOOT = 1e-9, 1e-5


def end_shares(left: float, right: float, start: float, end: float, triangle: bool) -> tuple[float, float]:
    """Gives the lengths of load that the two ends of a panel carry. A triangle rises from 0 to 1 at `end`."""
    low, high = max(left, min(start, end)), min(right, max(start, end))
    near = far = 0.0
    # Simpson's rule is exact here.
    for weight, x in ((1, low), (4, (low + high) / 2), (1, high)) if low < high else ():
        load = weight * (high - low) / 6 * ((x - start) / (end - start) if triangle else 1)
        near += load * (right - x) / (right - left)
        far += load * (x - left) / (right - left)
    return near, far


class Row:
    """The joints of one station, as on the two chords of a spatial truss, take equal parts."""

    def __init__(self, structure: Structure, joints: Iterable[int]) -> None:
        truss, at_station = structure.truss, defaultdict(list)
        for joint in sorted(set(joints)):
            at_station[truss.joints[joint][truss.scheme.along]].append(joint)
        self._names = truss.names
        self._joints = [at_station[station] for station in sorted(at_station)]
        origin, unit = truss.extent(truss.scheme.along)[0], structure.units[truss.scheme.along]
        self.places = [float(x - origin) * unit for x in sorted(at_station)]
        self.place_of = {k: x for x, joints in zip(self.places, self._joints, strict=True) for k in joints}
        if len(self.places) < 2:
            raise InputError("the load needs joints at two places along the span")
        self._length = self.places[-1] - self.places[0]

    @classmethod
    def of_bars(cls, structure: Structure, bars: Sequence[int]) -> "Row":
        ends = [structure.truss.bars[bar][:2] for bar in bars]
        row = cls(structure, (joint for pair in ends for joint in pair))
        station = {joint: k for k, joints in enumerate(row._joints) for joint in joints}
        panels = Counter(tuple(sorted(station[joint] for joint in pair)) for pair in ends)
        if panels.keys() != set(pairwise(range(len(row.places)))) or len(set(panels.values())) > 1:
            raise InputError("the bars must form one unbroken line along the span, such as a chord")
        return row

    def within(self, position: float) -> float:
        """Raises if the position lies off the row, where the load could not act."""
        low, high = self.places[0], self.places[-1]
        if not low - _OVERSHOOT * self._length <= position <= high + _OVERSHOOT * self._length:
            raise InputError(
                f"{position:g} m lies off the loaded joints, which run from {low:g} to {high:g} m"
            )
        return min(max(position, low), high)

    def stretch(self, start: float | None, end: float | None) -> tuple[float, float]:
        """What is not given is the end of the row."""
        start = self.places[0] if start is None else self.within(start)
        end = self.places[-1] if end is None else self.within(end)
        if abs(end - start) <= _ROUND_OFF * self._length:
            raise InputError("the load starts where it ends, so it has no length")
        return start, end

    def spread(self, start: float | None, end: float | None, triangle: bool) -> Shares:
        start, end = self.stretch(start, end)
        lengths = [0.0] * len(self.places)
        for k, (left, right) in enumerate(pairwise(self.places)):
            near, far = end_shares(left, right, start, end, triangle)
            lengths[k] += near
            lengths[k + 1] += far
        return self._by_joint({k: x for k, x in enumerate(lengths) if x > _ROUND_OFF * self._length})

    def point(self, position: float) -> Shares:
        return self._standing([(self.within(position), 1.0)])

    def axles(self, forces: Sequence[float], gaps: Sequence[float], position: float | None = None) -> Shares:
        """The heaviest axle stands at the position, or else in the middle of the row."""
        offsets = [0.0, *accumulate(gaps)]
        place = self.places[0] + self._length / 2 if position is None else self.within(position)
        lead = place - offsets[max(range(len(forces)), key=lambda k: abs(forces[k]))]
        return self._standing(zip((lead + x for x in offsets), forces, strict=True))

    def crossings(self, forces: Sequence[float], gaps: Sequence[float]) -> Iterator[tuple[str, Shares]]:
        """Yields, with words for it, each position of a moving group at which an effect can be extreme.

        An influence line is straight between stations and drops to zero beyond the ends. So an axle then
        stands on a station, or has just left the row.
        """
        if len(forces) * len(self.places) > MOST_AXLE_STOPS:
            raise InputError(f"the axles times the loaded joints must not exceed {MOST_AXLE_STOPS}")
        offsets = [0.0, *accumulate(gaps)]
        is_symmetric = list(forces) == list(reversed(forces)) and list(gaps) == list(reversed(gaps))
        for way, turned in ((1, ""), (-1, "turned round, "))[: 1 if is_symmetric else 2]:
            for station, place in enumerate(self.places):
                name = self._names[self._joints[station][0]]
                for k, own in enumerate(offsets):
                    group = [(place + way * (x - own), P) for x, P in zip(offsets, forces, strict=True)]
                    yield f"{turned}with axle {k + 1} at {name}", self._standing(group)
                    if station in (0, len(self.places) - 1) and len(group) > 1:
                        others = group[:k] + group[k + 1 :]
                        yield f"{turned}with axle {k + 1} just beyond {name}", self._standing(others)

    def _standing(self, forces: Iterable[tuple[float, float]]) -> Shares:
        """Takes pairs of a position and a force, and leaves out those that are off the row."""
        places, noise = self.places, _ROUND_OFF * self._length
        at_station: dict[int, float] = defaultdict(float)
        for x, force in forces:
            if places[0] - noise <= x <= places[-1] + noise:
                k = min(max(bisect_right(places, x) - 1, 0), len(places) - 2)
                before, after = x - places[k], places[k + 1] - x
                far = 0 if before <= noise else 1 if after <= noise else before / (before + after)
                at_station[k] += force * (1 - far)
                at_station[k + 1] += force * far
        return self._by_joint(at_station)

    def _by_joint(self, at_station: dict[int, float]) -> Shares:
        return {
            joint: x / len(self._joints[k]) for k, x in at_station.items() if x for joint in self._joints[k]
        }
