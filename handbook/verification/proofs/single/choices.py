"""The choices that the formulas of one truss rest on, shown to be the same for all sizes."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from handbook.algebra.claims import require
from handbook.model.truss.choices import LeftAbutment, TopChord, row_of
from handbook.model.truss.outline import is_web
from handbook.verification.proofs.single.frame import Frame, shown_sign, sign
from handbook.verification.proofs.surds import Surd

Span = tuple[Surd, Surd, Surd, Surd]  # a bar's left and right end, and their levels
ORDER = "the order of the loaded joints is not shown to be the same for all sizes"


def check_abutments(frame: Frame, choice: LeftAbutment) -> None:
    held = sorted((x.name != choice.support, x.joint) for x in frame.truss.links if x.axis == 0)
    left, right = (frame.joints[joint][0] for _, joint in (held[0], held[-1]))
    require(shown_sign(right - left) == 1, "its abutments are not shown to keep their sides")


def stations(frame: Frame, load: str) -> list[list[int]]:
    """Returns the joints under a load per length by station, in the order that they always have."""
    truss, along = frame.truss, frame.truss.scheme.along
    row = sorted(row_of(truss, load), key=lambda joint: truss.joints[joint][along])
    for earlier, later in pairwise(row):
        gap = frame.joints[later][along] - frame.joints[earlier][along]
        require(shown_sign(gap) == (truss.joints[later][along] > truss.joints[earlier][along]), ORDER)
    return [list(joints) for _, joints in groupby(row, key=lambda joint: truss.joints[joint][along])]


def check_outline(frame: Frame, choice: TopChord) -> None:
    """No bar may hide the middle of a bar of the chord, and some bar must hide that of any other."""
    spans, chord = dict(_spans(frame)), set(choice.bars(frame.truss))
    for bar, span in spans.items():
        if not is_web(frame.truss, bar):
            hidden = [_hides(other, span) for other in spans.values()]
            is_shown = all(x is False for x in hidden) if bar in chord else any(hidden)
            require(is_shown, "its outline is not shown to be the same for all sizes")


def _spans(frame: Frame) -> Iterator[tuple[int, Span]]:
    along, (across, towards) = frame.truss.scheme.along, frame.truss.scheme.direction
    for number, bar in enumerate(frame.truss.bars):
        way = sign(frame.chords[number][along], "a bar is not shown to keep its direction along the span")
        if way:
            left, right = (frame.joints[joint] for joint in (bar.start, bar.end)[::way])
            low, high = (x[across] if towards < 0 else Surd() - x[across] for x in (left, right))
            yield number, (left[along], right[along], low, high)


def _hides(other: Span, bar: Span) -> bool | None:
    """Returns None if it may depend on the sizes."""
    left, right, low, high = other
    middle, level = bar[0] + bar[1], bar[2] + bar[3]  # both doubled
    after, before = middle - left - left, right + right - middle
    above = (low + low - level) * (right - left) + (high - low) * after
    reach, height = {shown_sign(after), shown_sign(before)}, shown_sign(above)
    if -1 in reach or height in (0, -1):
        return False
    return None if None in reach or height is None else True
