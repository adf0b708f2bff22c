"""A truss seen as a beam: its length, exactly and in multiples of its sizes."""

import math
from fractions import Fraction
from itertools import islice

from handbook.algebra.tree import Tree, add, multiply
from handbook.algebra.validity import Validity
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import lay_out
from handbook.model.truss.model import Truss

_LONG = 8  # an n at which the ends no longer meet


class Beam:
    """A truss as a beam of length (per_n·n + fixed)·size.

    That is the span around the ringed joint, or else the arm out to it.
    """

    def __init__(self, scheme: Scheme, validity: Validity) -> None:
        self.size = str(scheme.units[scheme.along].size)
        truss, longer = (lay_out(scheme, n) for n in islice(validity.onwards(_LONG), 2))
        (start, end), (later_start, later_end) = _ends(truss), _ends(longer)
        unit = scheme.units[scheme.along].factor
        self.per_n = unit * (later_end - later_start - end + start) / (longer.n - truss.n)
        self.fixed = unit * (end - start) - self.per_n * truss.n
        supports = _stations(truss)
        later = _stations(longer)
        self.is_clamped = max(supports) - min(supports) == max(later) - min(later)
        self.extent = (
            "height" if scheme.is_tower else "span" if {start, end} <= supports else "cantilever's length"
        )
        if self.extent == "span" and len(supports) > 2:
            self.extent = "span between the supports next to C"

    def length(self) -> Tree:
        scale = math.lcm(self.per_n.denominator, self.fixed.denominator)
        panels = add([multiply([int(self.per_n * scale), "n"]), int(self.fixed * scale)])
        return multiply([panels, self.size], [scale])


def _stations(truss: Truss) -> set[Fraction]:
    """Return the places of the supports along the beam."""
    return {Fraction(truss.joints[link.joint][truss.scheme.along]) for link in truss.links}


def _ends(truss: Truss) -> tuple[Fraction, Fraction]:
    stations = _stations(truss)
    probe = Fraction(truss.joints[truss.probes["deflection"][0]][truss.scheme.along])
    return (
        max((x for x in stations if x < probe), default=probe),
        min((x for x in stations if x > probe), default=probe),
    )
