"""Where an action acts in a truss."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

from handbook.model.scheme.actions import ALL, CAMBER, TOP, WARM_ALL, WARM_CHORD, Action
from handbook.model.scheme.binding import with_k
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import lay_out
from handbook.model.truss.model import Truss

_SHOWN = 8  # panels more than the fewest, at which a pattern shows


@lru_cache(maxsize=128)
def top_chord(scheme: Scheme) -> tuple[tuple[str, int], ...]:
    """Its families, by group and place: the group `top`, or else the outline without the web."""
    if TOP in scheme.bars:
        return tuple((TOP, place) for place in range(len(scheme.bars[TOP])))
    if scheme.second and scheme.k > scheme.second.first + _SHOWN + 1:
        shown = scheme.second.first + _SHOWN
        return top_chord(with_k(scheme, shown + (scheme.k - shown) % 2))
    ns = (scheme.first_n + _SHOWN, scheme.first_n + _SHOWN + 1) if scheme.has_n else (0,)
    outlines = [(truss, set(_outline(truss))) for truss in (lay_out(scheme, n) for n in ns)]
    found = []
    for group in (x for x in scheme.bars if x not in (*scheme.web, "web")):
        for place in range(len(scheme.bars[group])):
            on = [
                k in outline for truss, outline in outlines for k in truss.family_bars(group, place).values()
            ]
            found += [(group, place)] * (bool(on) and all(on))
    return tuple(found)


def _outline(truss: Truss) -> Iterator[int]:
    """The bars along the span that no other bar hides from the side of the loads."""
    along, (across, sign) = truss.scheme.along, truss.scheme.direction
    spans = {}
    for number, bar in enumerate(truss.bars):
        start, end = sorted((truss.joints[j][along], -sign * truss.joints[j][across]) for j in bar[:2])
        if start[0] != end[0]:
            spans[number] = start, end
    middles = sorted({start[0] + end[0] for start, end in spans.values()})
    highest: dict[Fraction | int, Fraction] = {}
    for (left, low), (right, high) in spans.values():
        for x in middles[bisect_right(middles, 2 * left) : bisect_left(middles, 2 * right)]:
            level = 2 * low + Fraction((high - low) * (x - 2 * left), right - left)
            highest[x] = max(highest.get(x, level), level)
    return (k for k, (start, end) in spans.items() if start[1] + end[1] == highest[start[0] + end[0]])


def bars_of(truss: Truss, action: Action) -> list[int]:
    """Those that warm, are made longer or weigh."""
    if action.kind == "settlement":
        return []
    if action.kind == "weight":
        return [k for k, bar in enumerate(truss.bars) if bar.group == action.target]
    if action.target == ALL:
        return list(range(len(truss.bars)))
    return [k for family in top_chord(truss.scheme) for k in truss.family_bars(*family).values()]


def links_of(truss: Truss, action: Action) -> list[int]:
    """Those that settle."""
    held = (action.kind, action.target, truss.scheme.up)
    return [k for k, x in enumerate(truss.links) if ("settlement", x.name.lower(), x.axis) == held]


def strains_of(scheme: Scheme) -> list[Action]:
    """Without settlements."""
    return [WARM_CHORD, WARM_ALL, CAMBER] if top_chord(scheme) else [WARM_ALL]
