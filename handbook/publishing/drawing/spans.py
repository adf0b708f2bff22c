"""What to dimension, in the scheme's symbols: the first panels, and the overall lengths in n and k."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from handbook.algebra.exact import Rational
from handbook.algebra.tree import multiply, rational
from handbook.model.truss.model import Truss
from handbook.publishing.drawing.lengths import DRAWN, Shift, in_counts, label, relatives, sum_label
from handbook.publishing.drawing.levels import chains, coordinate, sizes_along

_MOST_STEPS = 12


class Span(NamedTuple):
    start: Rational
    end: Rational
    label: str


class DimensionLine(NamedTuple):
    axis: int
    spans: list[Span]
    before: bool = False  # drawn left of the truss, beside its first panel; along x, above the truss


def dimension_lines(truss: Truss) -> list[DimensionLine]:
    """Return the dimension lines of all axes. For each axis, the line nearer to the truss comes first."""
    scheme, trusses = truss.scheme, relatives(truss)
    lines: list[DimensionLine] = []
    for axis in range(truss.dimension):
        several = len(sizes_along(scheme, axis)) > 1
        lines += _lines_by_size(trusses, axis) if several else _lines_in_unit(trusses, axis)
    return [line for line in lines if line.spans]


def _lines_in_unit(trusses: dict[Shift, Truss], axis: int) -> Iterator[DimensionLine]:
    truss, *_, far = trusses[DRAWN], *trusses.values()
    scheme = truss.scheme
    grows = [truss.extent(other) != far.extent(other) for other in range(truss.dimension)]
    sloping = axis == scheme.up and grows[0] and grows[axis]
    named = not scheme.has_n and scheme.is_lettered
    if named:
        steps = _fixed(truss, axis, _first_panel(truss) if axis == 0 else [])
    elif sloping and scheme.second:
        steps = _fitted(trusses, axis, _leg_and_rise)
    else:
        steps = _fixed(truss, axis, _first_rise(truss) if sloping else _first_steps(truss, far, axis))
    crown = _crown(truss)[0] != _crown(far)[0]
    # Supports that multiply with the panels have no spans of their own.
    spanned = axis == 0 and len(_held(truss)) >= len(_held(far))
    overall = _fitted(trusses, axis, partial(_marks, crown=crown) if spanned else partial(_ends, axis=axis))
    repeats = [span[:2] for span in steps] == [span[:2] for span in overall]
    if not repeats and (grows[axis] or not _plainly_halved(truss, axis)):
        yield DimensionLine(axis, steps, sloping or (named and _has_rafter_panel(truss)))
    yield DimensionLine(axis, overall)


def _lines_by_size(trusses: dict[Shift, Truss], axis: int) -> Iterator[DimensionLine]:
    """Dimension an axis that has several sizes.

    A line is left out unless it has the same steps at every n and k, each with a linear law.
    """
    truss, scheme = trusses[DRAWN], trusses[DRAWN].scheme
    by_shift = {shift: chains(other, axis) for shift, other in trusses.items()}
    for number, chain in enumerate(by_shift[DRAWN]):
        if any(number >= len(other) or len(other[number]) != len(chain) for other in by_shift.values()):
            continue
        spans = []
        for step, ends in enumerate(pairwise(chain)):
            terms = []
            for place, size in enumerate(sizes_along(scheme, axis)):
                measured = {
                    at: x[number][step + 1][place] - x[number][step][place] for at, x in by_shift.items()
                }
                count = in_counts(truss, measured)
                terms.append(None if count is None else multiply([count, size]))
            if None not in terms:
                start, end = (coordinate(scheme, axis, level) for level in ends)
                spans.append(Span(start, end, sum_label(filter(None, terms))))
        if len(spans) == len(chain) - 1:
            # The inner levels of a tapered tower are at its top.
            yield DimensionLine(axis, spans, axis == 0 and scheme.is_tower)


def _fixed(truss: Truss, axis: int, ends: list[Rational]) -> list[Span]:
    measure = truss.scheme.units[axis]
    return [Span(start, end, label(rational(end - start), measure)) for start, end in pairwise(ends)]


def _fitted(trusses: dict[Shift, Truss], axis: int, pick: Callable[[Truss], list[Rational]]) -> list[Span]:
    """Return the spans between the stations that `pick` finds, labelled by how they grow in the relatives."""
    truss, spans = trusses[DRAWN], []
    picked = {shift: pick(other) for shift, other in trusses.items()}
    for place, (start, end) in enumerate(pairwise(picked[DRAWN])):
        gaps = {at: row[place + 1] - row[place] if place + 1 < len(row) else 0 for at, row in picked.items()}
        count = in_counts(truss, gaps)
        if count is None and (truss.scheme.second or truss.scheme.secondary_sizes):
            return []
        # A scheme in n alone is drawn for a stated n, so a plain multiple will do.
        spans.append(Span(start, end, label(count or rational(end - start), truss.scheme.units[axis])))
    return spans


def _stations(truss: Truss, axis: int) -> list[Rational]:
    return sorted({joint[axis] for joint in truss.joints})


def _plainly_halved(truss: Truss, axis: int) -> bool:
    """A joint halfway needs no dimension, unless it is a support or the level of one."""
    stations = _stations(truss, axis)
    held = {truss.joints[link.joint][axis] for link in truss.links} if truss.dimension == 2 else set()
    return len(stations) == 3 and stations[0] + stations[2] == 2 * stations[1] and stations[1] not in held


def _first_steps(truss: Truss, far: Truss, axis: int) -> list[Rational]:
    """Return the first stations, whose gaps do not depend on n, as far as it takes to see them repeat."""
    measure, stations = truss.scheme.units[axis], _stations(truss, axis)
    gaps, others = ([y - x for x, y in pairwise(row)] for row in (stations, _stations(far, axis)))
    kept = next(
        (j for j, (gap, other) in enumerate(zip(gaps, others, strict=False)) if gap != other), len(gaps)
    )
    if len(others) <= len(gaps):
        return stations[: kept + 1] if kept <= _MOST_STEPS else []
    pitch = others[len(others) // 3]
    kept = min(kept, max((j + 1 for j in range(len(gaps) // 2) if gaps[j] != pitch), default=0))
    # One whole panel follows the irregular end, though joints of another chord may halve it.
    panel = max(pitch, 1 / measure.factor if measure.root == 1 else pitch)
    ends = stations[: kept + 1]
    following = [x for x in (ends[-1] + panel, ends[-1] + pitch) if pitch in gaps and x in stations]
    return ends + following[:1]


def _heights(truss: Truss, x: Rational) -> list[Rational]:
    return sorted({joint[truss.scheme.up] for joint in truss.joints if joint[0] == x})


def _first_rise(truss: Truss) -> list[Rational]:
    """Return the heights at the left end, and the height that a sloping chord reaches in its first panel."""
    end, inner = (_heights(truss, x) for x in _stations(truss, 0)[:2])
    return sorted({*end, *(inner if len(end) == 1 else inner[-1:])})


def _leg_and_rise(truss: Truss) -> list[Rational]:
    """Return the heights that `_first_rise` does, but with the panels of a leg as one length."""
    end, inner = (_heights(truss, x) for x in _stations(truss, 0)[:2])
    return sorted({end[0], *end[-2:], inner[-1]})


def _first_panel(truss: Truss) -> list[Rational]:
    """Return the ends of the first unit along x, if it ends at a joint."""
    low = truss.extent(0)[0]
    return [low, low + 1] if low + 1 in _stations(truss, 0) else []


def _has_rafter_panel(truss: Truss) -> bool:
    """Tell whether the first panel ends at a joint of the top chord alone, and so is best measured above."""
    return not set(_heights(truss, truss.extent(0)[0])) & set(_heights(truss, truss.extent(0)[0] + 1))


def _ends(truss: Truss, axis: int) -> list[Rational]:
    return sorted(set(truss.extent(axis)))


def _held(truss: Truss) -> set[Rational]:
    return {truss.joints[link.joint][0] for link in truss.links}


def _marks(truss: Truss, crown: bool) -> list[Rational]:
    """Return the x of the supports, of the ends of overhangs, and of the crown's ends if they are
    asked for.
    """
    ends, held = _ends(truss, 0), _held(truss)
    if len(held) < 2:
        return ends
    overhangs = [x for x in ends if not any(x - 1 <= support <= x + 1 for support in held)]
    return sorted({*held, *overhangs, *(_crown(truss) if crown else ())})


def _crown(truss: Truss) -> tuple[Rational, Rational]:
    top = truss.extent(truss.scheme.up)[1]
    highest = [joint[0] for joint in truss.joints if joint[truss.scheme.up] == top]
    return min(highest), max(highest)
