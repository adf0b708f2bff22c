"""The shortest stretch of a truss that repeats along its length."""

import math
from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from handbook.algebra.validity import Validity
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import lay_out
from handbook.model.truss.model import Position, Truss

_LONG = 36  # an n at which several panels lie between any two ends, piers or mirrors
_STEP = 12  # a growth in n that keeps the usual residue classes
_PLACES = (Fraction(1, 8), Fraction(3, 16), Fraction(3, 8))  # along the length, at which to look


class PanelBar(NamedTuple):
    """A bar that runs from `start`, its end that comes first along the length, by `step`."""

    start: Position
    step: Position
    group: str

    def moved(self, by: Position) -> "PanelBar":
        return self._replace(start=shifted(self.start, by))


class Panel(NamedTuple):
    """The bars that start within one period. Coordinates are in the scheme's units."""

    bars: list[PanelBar]
    period: Position  # from this panel to the next
    along: int

    @property
    def origin(self) -> Fraction:
        return Fraction(min(bar.start[self.along] for bar in self.bars))

    @property
    def has_several_web_systems(self) -> bool:
        """Tells whether a cut across the truss meets more than one bar of the web."""
        reach = sum(bar.step[self.along] for bar in self.bars if not self.is_chord(bar))
        return reach > self.period[self.along]

    def is_chord(self, bar: PanelBar) -> bool:
        """Tells whether a bar runs in the direction in which the panels repeat."""
        scale = Fraction(bar.step[self.along]) / self.period[self.along]
        return all(x == scale * y for x, y in zip(bar.step, self.period, strict=True))

    def place(self, joint: Position) -> tuple[Position, int]:
        """Returns the joint of this panel that a joint is a copy of, and by how many periods it lies on."""
        count = math.floor((joint[self.along] - self.origin) / self.period[self.along])
        return shifted(joint, self.period, -count), count


def shifted(position: Position, by: Position, times: int = 1) -> Position:
    return tuple(x + times * y for x, y in zip(position, by, strict=True))


def repeating_panel(scheme: Scheme, validity: Validity) -> Panel | None:
    """Finds the panel, or gives None unless a larger n adds such panels and nothing else."""
    n = next(validity.onwards(_LONG))
    truss, longer = (lay_out(scheme, x) for x in (n, n + math.lcm(_STEP, validity.period)))
    bars, (low, high) = _bars(truss), truss.extent(scheme.along)
    added = _kinds(_bars(longer))
    added.subtract(_kinds(bars))
    for place in _PLACES:
        panel = _panel_at(bars, scheme.along, low + place * (high - low), Fraction(high - low, 6))
        own = _kinds(panel.bars if panel else [])
        shares = {Fraction(added[kind], count) for kind, count in own.items()}
        if (
            len(shares) == 1
            and all(kind in own for kind, count in added.items() if count)
            and min(shares) > 0
        ):
            return panel
    return None


def _bars(truss: Truss) -> list[PanelBar]:
    along, bars = truss.scheme.along, []
    for bar in truss.bars:
        start, end = sorted((truss.joints[x] for x in bar[:2]), key=lambda joint: (joint[along], joint))
        bars.append(PanelBar(start, shifted(end, start, -1), bar.group))
    return sorted(bars, key=lambda bar: bar.start[along])


def _kinds(bars: Iterable[PanelBar]) -> Counter[tuple[Position, str]]:
    """Counts the bars by their reach along each axis and their group, which a mirror keeps."""
    return Counter((tuple(max(x, -x) for x in bar.step), bar.group) for bar in bars)


def _panel_at(bars: list[PanelBar], along: int, place: Fraction, longest: Fraction) -> Panel | None:
    """Tries the distance from one bar to each later one of its kind as the period."""
    first = next((bar for bar in bars if bar.start[along] >= place), None)
    if not first:
        return None
    origin = first.start[along]
    near = [bar for bar in bars if 0 <= bar.start[along] - origin <= 5 * longest]

    def within(low: Fraction, high: Fraction) -> list[PanelBar]:
        return [bar for bar in near if low <= bar.start[along] - origin < high]

    for twin in (bar for bar in within(Fraction(0), longest) if bar[1:] == first[1:]):
        period = shifted(twin.start, first.start, -1)
        length = Fraction(period[along])
        if own := within(Fraction(0), length):
            # Two periods more than the longest bar, lest a few like panels pass for a longer pattern.
            reach = max(bar.step[along] for bar in own) + 2 * length
            moved = {bar.moved(period) for bar in within(Fraction(0), reach)}
            if moved == set(within(length, length + reach)):
                return Panel(own, period, along)
    return None
