import pytest

from handbook.analysis.surveys import patterns


def test_multiples_are_counted_from_one():
    assert patterns.multiples([1, 2, 2.0001, 2.0001, 3, 3.01]) == [(2, range(2, 5))]


def test_a_dense_band_is_not_one_multiple_frequency():
    band = [1 + 6e-5 * k for k in range(6)]
    assert [len(multiple.modes) for multiple in patterns.multiples(band)] == [2, 2, 2]


def test_a_constant_recurs_and_a_slowly_rising_frequency_does_not():
    late = {n: [90] if n > 4 else [] for n in range(1, 8)}
    every = {n: [1 / n, 50 - 1 / n, *late[n], *[100 + 10.0**-n] * 2] for n in range(1, 8)}
    assert patterns.constants(every) == [(pytest.approx(100), 2, 2)]


def test_isolines_count_from_the_top():
    assert patterns.isolines({1: [5], 2: [3, 6]}, 3) == [{1: 5, 2: 6}, {2: 3}]


def test_gaps_are_free_in_every_spectrum():
    assert patterns.gaps([[1, 10, 100], [2, 60, 101]], 2) == [(10, 60), (60, 100)]
    assert patterns.gaps([[100, 101]], 2) == []
