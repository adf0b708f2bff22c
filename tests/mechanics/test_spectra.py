import pytest

from handbook import catalogue
from handbook.mechanics import spectra
from handbook.mechanics.lumping import bar_volume, lumped_masses
from handbook.scheme.values import resolve
from handbook.truss.structure import Structure


def test_multiples_are_counted_from_one():
    assert spectra.multiples([1, 2, 2.0001, 2.0001, 3, 3.01]) == [(2, range(2, 5))]


def test_a_dense_band_is_not_one_multiple_frequency():
    band = [1 + 6e-5 * k for k in range(6)]
    assert [len(multiple.modes) for multiple in spectra.multiples(band)] == [2, 2, 2]


def test_a_constant_recurs_and_a_slowly_rising_frequency_does_not():
    every = {n: [1 / n, 50 - 1 / n, *[90] * (n > 4), *[100 + 10.0**-n] * 2] for n in range(1, 8)}
    assert spectra.constants(every) == [(pytest.approx(100), 2, 2)]


def test_isolines_count_from_the_top():
    assert spectra.isolines({1: [5], 2: [3, 6]}, 3) == [{1: 5, 2: 6}, {2: 3}]


def test_gaps_are_free_in_every_spectrum():
    assert spectra.gaps([[1, 10, 100], [2, 60, 101]], 2) == [(10, 60), (60, 100)]
    assert spectra.gaps([[100, 101]], 2) == []


def test_half_of_each_bar_goes_to_either_end():
    scheme = catalogue.find("triple-lattice-girder")
    structure = Structure.of(scheme, resolve(scheme, {"n": 1, "a": 3, "h": 2, "F": 1, "F.bottom": 2}))
    masses = lumped_masses(structure, 10)
    # The corner holds a bottom bar of 3 m, a post of 2 m and a brace of 5 m.
    assert masses[structure.truss.names.index("L[0]")] == pytest.approx(10 * (2 * 3 + 2 + 5) / 2)
    assert bar_volume(structure) == pytest.approx(2 * 6 + 6 + 3 * 4 + 2 * 5 + 2 * 13**0.5)
