"""What to dimension, in the scheme's symbols: the first panels, and the whole as a function of n."""

from fractions import Fraction
from itertools import pairwise
from math import gcd, lcm
from typing import NamedTuple

from handbook.algebra.exact import Rational, function
from handbook.algebra.plain import plain
from handbook.algebra.tree import Tree, add, multiply, rational
from handbook.scheme.model import Measure
from handbook.truss.expand import lay_out
from handbook.truss.model import Truss

_MOST_STEPS = 12
_FAR = 12  # a truss with this many more panels is in the same residue class for any usual period


class Span(NamedTuple):
    start: Rational
    end: Rational
    label: str


class Row(NamedTuple):
    axis: int
    spans: list[Span]
    before: bool = False  # drawn left of the truss, beside its first panel


def dimension_rows(truss: Truss) -> list[Row]:
    """For each axis the nearer row comes first."""
    scheme, rows = truss.scheme, []
    far, following = (lay_out(scheme, truss.n + more) if scheme.has_n else truss for more in (_FAR, 1))
    grows = [truss.extent(axis) != far.extent(axis) for axis in range(truss.dimension)]
    for axis, measure in enumerate(scheme.units):
        sloping = axis == scheme.up and grows[0] and grows[axis]
        ends = _first_rise(truss) if sloping else _first_steps(truss, far, axis)
        steps = [Span(start, end, _label(rational(end - start), measure)) for start, end in pairwise(ends)]
        whole = _whole(truss, far, following, axis)
        repeats = [span[:2] for span in steps] == [span[:2] for span in whole]
        if not repeats and (grows[axis] or not _plainly_halved(truss, axis)):
            rows.append(Row(axis, steps, sloping))
        rows.append(Row(axis, whole))
    return [row for row in rows if row.spans]


def _stations(truss: Truss, axis: int) -> list[Rational]:
    return sorted({joint[axis] for joint in truss.joints})


def _plainly_halved(truss: Truss, axis: int) -> bool:
    """A joint halfway needs no dimension, unless it is a support or the level of one."""
    stations = _stations(truss, axis)
    held = {truss.joints[link.joint][axis] for link in truss.links} if truss.dimension == 2 else set()
    return len(stations) == 3 and stations[0] + stations[2] == 2 * stations[1] and stations[1] not in held


def _first_steps(truss: Truss, far: Truss, axis: int) -> list[Rational]:
    """The stations whose gaps do not depend on n, as far as it takes to see them repeat."""
    measure, stations = truss.scheme.units[axis], _stations(truss, axis)
    gaps, others = ([y - x for x, y in pairwise(row)] for row in (stations, _stations(far, axis)))
    kept = next(
        (k for k, (gap, other) in enumerate(zip(gaps, others, strict=False)) if gap != other), len(gaps)
    )
    if len(others) <= len(gaps):
        return stations[: kept + 1] if kept <= _MOST_STEPS else []
    pitch = others[len(others) // 3]
    kept = min(kept, max((k + 1 for k in range(len(gaps) // 2) if gaps[k] != pitch), default=0))
    # One whole panel follows the irregular end, though joints of another chord may halve it.
    panel = max(pitch, 1 / measure.factor if measure.root == 1 else pitch)
    ends = stations[: kept + 1]
    following = [x for x in (ends[-1] + panel, ends[-1] + pitch) if pitch in gaps and x in stations]
    return ends + following[:1]


def _first_rise(truss: Truss) -> list[Rational]:
    """The heights at the left end, and what a sloping chord gains in its first panel."""
    end, inner = ({p[truss.scheme.up] for p in truss.joints if p[0] == x} for x in _stations(truss, 0)[:2])
    return sorted(end | (inner if len(end) == 1 else {max(inner)}))


def _marks(truss: Truss, axis: int, crown: bool) -> list[Rational]:
    """The ends of the truss; along x also the supports, and the ends of the crown if that is asked for."""
    low, high = truss.extent(axis)
    held = {truss.joints[link.joint][0] for link in truss.links} if axis == 0 else set()
    if len(held) < 2:
        return [low, high] if low < high else []
    overhangs = [x for x in (low, high) if not any(x - 1 <= support <= x + 1 for support in held)]
    return sorted({*held, *overhangs, *(_crown(truss) if crown else ())})


def _crown(truss: Truss) -> tuple[Rational, Rational]:
    top = truss.extent(truss.scheme.up)[1]
    highest = [joint[0] for joint in truss.joints if joint[truss.scheme.up] == top]
    return min(highest), max(highest)


def _whole(truss: Truss, far: Truss, following: Truss, axis: int) -> list[Span]:
    crown, spans = _crown(truss)[0] != _crown(far)[0], []
    others = [_marks(other, axis, crown) for other in (far, following)]
    for place, (start, end) in enumerate(pairwise(_marks(truss, axis, crown))):
        in_far, in_following = (row[place + 1] - row[place] if place + 1 < len(row) else 0 for row in others)
        slope = Fraction(in_far - (end - start)) / _FAR
        linear = in_following == end - start + slope
        tree = _affine(slope, end - start - slope * truss.n) if linear else rational(end - start)
        spans.append(Span(start, end, _label(tree, truss.scheme.units[axis])))
    return spans


def _affine(slope: Fraction, offset: Fraction) -> Tree:
    if not slope:
        return rational(offset)
    below = lcm(slope.denominator, offset.denominator)
    common = Fraction(gcd(int(slope * below), int(offset * below)), below)
    return multiply([rational(common), add([multiply([int(slope / common), "n"]), int(offset / common)])])


def _label(count: Tree, measure: Measure) -> str:
    if measure.size is None:
        return f"{float(function(count)(0, 0) * measure.factor):.4g}"
    root = ("sqrt", measure.root) if measure.root > 1 else 1
    return plain(multiply([count, rational(measure.factor), measure.size, root]), "").replace("-", "−")
