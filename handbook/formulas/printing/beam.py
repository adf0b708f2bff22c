"""A truss seen as a beam: its length and its cross-section, exactly and in multiples of its sizes."""

from fractions import Fraction
from itertools import islice

from handbook.algebra.lengths import root_of
from handbook.algebra.validity import Validity
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import lay_out
from handbook.model.truss.model import Bar, Truss

_LONG = 8  # an n at which the ends no longer meet


class Beam:
    """A truss as a beam of length (per_n·n + fixed)·size.

    That is the span around the ringed joint, or else the arm out to it.
    """

    def __init__(self, scheme: Scheme, validity: Validity) -> None:
        self.scheme, self.across = scheme, scheme.direction.axis
        self.size, self.depth = (str(scheme.units[axis].size) for axis in (scheme.along, self.across))
        self._truss, longer = (lay_out(scheme, n) for n in islice(validity.onwards(_LONG), 2))
        (start, end), (later_start, later_end) = _ends(self._truss), _ends(longer)
        unit = scheme.units[scheme.along].factor
        self.per_n = unit * (later_end - later_start - end + start) / (longer.n - self._truss.n)
        self.fixed = unit * (end - start) - self.per_n * self._truss.n
        supports, later = _stations(self._truss), _stations(longer)
        self.is_clamped = max(supports) - min(supports) == max(later) - min(later)
        self.extent = (
            "height" if scheme.is_tower else "span" if {start, end} <= supports else "cantilever's length"
        )
        if self.extent == "span" and len(supports) > 2:
            self.extent = "span between the supports next to C"
        self._cut = start + (end - start) // 4 + Fraction(1, 97)  # clear of the ends, and of any joint

    def inertia(self) -> Fraction:
        """Return the chords' second moment about their centroid, divided by one chord's area and depth²."""
        levels = [self._level(bar) for bar in self._truss.bars if self._is_cut(bar, web=False)]
        measure = self.scheme.units[self.across]
        spread = sum(((x - sum(levels, Fraction(0)) / len(levels)) ** 2 for x in levels), Fraction(0))
        return spread * measure.factor**2 * measure.root

    def shear_stiffness(self) -> Fraction:
        """Return the shear stiffness of the web bars in one cut, divided by E·area·size·depth²/c³.

        Their lengths must all be multiples of one length c.
        """
        units, total = self.scheme.units, Fraction(0)
        for bar, step in zip(self._truss.bars, self._truss.steps, strict=True):
            if self._is_cut(bar, web=True):
                squares = [(x * unit.factor) ** 2 * unit.root for x, unit in zip(step, units, strict=True)]
                length, _ = root_of({str(unit.size): x for unit, x in zip(units, squares, strict=True)})
                run = step[self.scheme.along] * units[self.scheme.along].factor
                total += run * squares[self.across] / length**3
        return total

    def _is_cut(self, bar: Bar, web: bool) -> bool:
        low, high = sorted(self._truss.joints[joint][self.scheme.along] for joint in bar[:2])
        return (bar.group in self.scheme.web) == web and low < self._cut < high

    def _level(self, bar: Bar) -> Fraction:
        start, end, along = self._truss.joints[bar.start], self._truss.joints[bar.end], self.scheme.along
        share = (self._cut - start[along]) / (end[along] - start[along])
        return start[self.across] + share * (end[self.across] - start[self.across])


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
