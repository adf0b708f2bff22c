"""A length in the scheme's symbols, read off from what it measures at other n and k."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import gcd, lcm
from typing import TypeAlias

from handbook.algebra.exact import Rational, function
from handbook.algebra.plain import plain
from handbook.algebra.tree import Tree, add, multiply, rational
from handbook.model.scheme import limits
from handbook.model.scheme.binding import with_k
from handbook.model.scheme.elements import Measure
from handbook.model.truss.expand import lay_out
from handbook.model.truss.model import Truss

Shift: TypeAlias = tuple[int, int]  # by how much n and k are larger than in the drawing

DRAWN: Shift = (0, 0)
FAR = 12  # a truss with this many more panels is in the same residue class for any usual period
_IN_N = [(1, 0), (FAR, 0)]
_SHIFTS: list[list[Shift]] = [
    [],
    _IN_N,
    [*_IN_N, (0, 1), (0, FAR), (FAR, 2 * FAR)],
]  # by the number of counts


def relatives(truss: Truss) -> dict[Shift, Truss]:
    """Return the truss and enough larger ones to fit and check a linear law.

    The last is far larger in every count.
    """
    scheme = truss.scheme
    shifts = _SHIFTS[len(scheme.counts)]
    most = 2 * limits.JOINTS  # a truss at the limit has relatives past it
    larger = {(n, k): lay_out(with_k(scheme, scheme.k + k), truss.n + n, most) for n, k in shifts}
    return {DRAWN: truss} | larger


def in_counts(truss: Truss, measured: Mapping[Shift, Rational]) -> Tree | None:
    """Return the linear function of n and k that takes these values in the relatives, if there is one."""
    drawn = measured[DRAWN]
    per_n, per_k = (Fraction(measured.get(shift, drawn) - drawn, FAR) for shift in ((FAR, 0), (0, FAR)))
    if any(value != drawn + per_n * n + per_k * k for (n, k), value in measured.items()):
        return None
    if not per_n and not per_k:
        return rational(drawn)
    parts: dict[Tree, Fraction] = {
        "n": per_n,
        "k": per_k,
        1: drawn - per_n * truss.n - per_k * truss.scheme.k,
    }
    below = lcm(*(part.denominator for part in parts.values()))
    common = Fraction(gcd(*(int(part * below) for part in parts.values())), below)
    return multiply([rational(common), add(multiply([int(part / common), x]) for x, part in parts.items())])


def label(count: Tree, measure: Measure) -> str:
    if measure.size is None:
        return f"{float(function(count)(0, 0) * measure.factor):.4g}"
    root = ("sqrt", measure.root) if measure.root > 1 else 1
    return sum_label([multiply([count, rational(measure.factor), measure.size, root])])


def sum_label(terms: Iterable[Tree]) -> str:
    return plain(add(terms), "").replace("-", "−")
