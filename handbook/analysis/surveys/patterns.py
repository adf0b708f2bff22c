"""Patterns in spectra: multiple frequencies, spectral constants, isolines and gaps.

Constants and isolines follow Kirsanov, "Deformations and natural frequency spectrum of a planar
regular truss with a triangular lattice". Every spectrum is a rising sequence of frequencies.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple, TypeAlias

Spectra: TypeAlias = Mapping[int, Sequence[float]]  # by n, rising

TOLERANCE = 1e-4  # frequencies this close, relatively, count as equal
_RECURRENCES = 4  # spectra in a row that must hold a constant
_NARROWEST_GAP = 1.1  # as the ratio of its ends


class Multiple(NamedTuple):
    frequency: float
    modes: range  # counted from 1


class Constant(NamedTuple):
    frequency: float
    multiplicity: int  # in the last spectrum
    since: int  # the n from which every spectrum holds it


class Gap(NamedTuple):
    low: float
    high: float


def multiples(spectrum: Sequence[float]) -> list[Multiple]:
    return [cluster for cluster in _clusters(spectrum) if len(cluster.modes) > 1]


def constants(spectra: Spectra) -> list[Constant]:
    """Return the frequencies that stop changing with n, highest first."""
    steady = []
    for frequency, modes in reversed(_clusters(spectra[max(spectra)])):
        holding = _holding(spectra, frequency)
        if len(holding) >= _RECURRENCES:
            steady.append(Constant(frequency, len(modes), holding[-1]))
    return steady


def isolines(spectra: Spectra, how_many: int) -> list[dict[int, float]]:
    """Isoline 1 joins the highest frequency of each n, isoline 2 the next one down, and so on."""
    lines = [
        {n: spectrum[-rank] for n, spectrum in spectra.items() if len(spectrum) >= rank}
        for rank in range(1, how_many + 1)
    ]
    return [line for line in lines if line]


def gaps(spectra: Iterable[Sequence[float]], how_many: int) -> list[Gap]:
    """Return the widest bands between frequencies that none of these spectra enters, lowest first."""
    merged = sorted(frequency for spectrum in spectra for frequency in spectrum)
    wide = [Gap(low, high) for low, high in pairwise(merged) if high >= _NARROWEST_GAP * low]
    return sorted(sorted(wide, key=lambda gap: gap.low - gap.high)[:how_many])


def _equal(first: float, second: float) -> bool:
    return abs(first - second) <= TOLERANCE * second


def _holding(spectra: Spectra, frequency: float) -> list[int]:
    """Return the last n and those before it, for as long as their spectra hold the frequency."""
    return list(takewhile(lambda n: any(_equal(x, frequency) for x in spectra[n]), reversed(list(spectra))))


def _clusters(spectrum: Sequence[float]) -> list[Multiple]:
    """Group equal frequencies.

    Each group is measured from its lowest, so that a dense band does not chain into one.
    """
    clusters: list[Multiple] = []
    for mode, frequency in enumerate(spectrum, 1):
        if clusters and _equal(frequency, clusters[-1].frequency):
            clusters[-1] = clusters[-1]._replace(modes=range(clusters[-1].modes.start, mode + 1))
        else:
            clusters.append(Multiple(frequency, range(mode, mode + 1)))
    return clusters
