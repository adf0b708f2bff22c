"""The outline of one truss on the side that its loads come from."""

from bisect import bisect_left, bisect_right
from fractions import Fraction
from functools import lru_cache

from handbook.algebra.exact import Rational
from handbook.model.scheme.elements import Family
from handbook.model.scheme.model import Scheme
from handbook.model.truss.model import Truss

USUAL_WEB = ("web", "diagonals", "diagonal", "verticals", "posts", "post", "struts", "ties", "bracing")


def is_web_line(scheme: Scheme, group: str, family: Family) -> bool:
    """If the file names no web, a repeating line with a usual name is taken for it.

    So the diagonals of a girder are no top chord, although the first and the last of them are on its outline.
    """
    usual = USUAL_WEB if family.index else ()
    return scheme.parent(group) in (*(scheme.web or usual), "web")


def is_web(truss: Truss, bar: int) -> bool:
    return is_web_line(truss.scheme, truss.bars[bar].group, truss.bars[bar].family)


@lru_cache(maxsize=8)
def outline(truss: Truss) -> frozenset[int]:
    """Returns the bars along the span whose middles no other bar hides, without those of the web.

    The end of a bar hides too, as the apex of a triangle stands right above the middle of its tie.
    """
    along, (across, sign) = truss.scheme.along, truss.scheme.direction
    spans = {}
    for number, bar in enumerate(truss.bars):
        start, end = sorted((truss.joints[j][along], -sign * truss.joints[j][across]) for j in bar[:2])
        if start[0] != end[0]:
            spans[number] = start, end
    # Places and levels are doubled, so that those of a middle are sums.
    middles = sorted({start[0] + end[0] for start, end in spans.values()})
    highest: dict[Rational, Rational] = {}
    for (left, low), (right, high) in spans.values():
        for x in middles[bisect_left(middles, 2 * left) : bisect_right(middles, 2 * right)]:
            level = 2 * low + (Fraction((high - low) * (x - 2 * left), right - left) if high != low else 0)
            highest[x] = max(highest.get(x, level), level)
    seen = (bar for bar, (start, end) in spans.items() if start[1] + end[1] == highest[start[0] + end[0]])
    return frozenset(bar for bar in seen if not is_web(truss, bar))
