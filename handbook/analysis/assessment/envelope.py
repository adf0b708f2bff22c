"""The extremes of any linear effect over all combinations and arrangements, and the loading behind each."""

from collections.abc import Sequence
from itertools import count, groupby, islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from handbook.analysis.assessment.arrangements import OFF_THE_SPAN, Arrangement, Load
from handbook.analysis.assessment.combinations import Factor

_TIE = 1e-9
_MOST_RUNS = 2  # of loaded joints, that a loading lists


class Combination(NamedTuple):
    name: str  # in the file; empty for one of a code
    factors: list[Factor]  # by load


class Loading(NamedTuple):
    """One combination, with each load in one position."""

    factors: NDArray  # by piece
    text: str


def first_greatest(numbers: Sequence[float] | NDArray) -> int:
    """Rounding must not choose between a joint and its mirror image."""
    values = np.asarray(numbers)
    return int(np.argmax(values >= values.max() - _TIE * abs(values.max())))


class Envelope:
    """Effects have a row for each piece of each load, in order, and a column for each bar or joint."""

    def __init__(self, loads: list[Load], combinations: list[Combination]) -> None:
        self._loads, self._combinations = loads, combinations
        numbers = count()
        self._rows = [[list(islice(numbers, len(x.pieces))) for x in load.arrangements] for load in loads]
        factors = np.array([x.factors for x in combinations], float).reshape(len(combinations), -1, 2)
        self._adverse, self._relieving = factors[:, :, 0], factors[:, :, 1]

    def greatest(self, effects: NDArray) -> NDArray:
        return self._by_combination(effects).max(axis=0) + 0.0

    def least(self, effects: NDArray) -> NDArray:
        return 0.0 - self.greatest(-effects)

    def loading(self, effect: NDArray) -> Loading:
        """Gives the loading under which this one column is greatest. A piece that has no effect acts."""
        combination = self._combinations[first_greatest(self._by_combination(effect[:, None])[:, 0])]
        factors, terms = np.zeros(len(effect)), []
        for load, choices, factor in zip(self._loads, self._rows, combination.factors, strict=True):
            choice = first_greatest([np.maximum(effect[rows], 0).sum() for rows in choices])
            rows = choices[choice]
            factors[rows] = np.where(effect[rows] >= 0, *factor)
            if factors[rows].any() and load.arrangements[choice].words != OFF_THE_SPAN:
                terms.append(_term(load, load.arrangements[choice], factors[rows].tolist(), effect[rows]))
        text = " + ".join(terms).replace("+ -", "- ") or "no load"
        return Loading(factors, f"{combination.name}: {text}" if combination.name else text)

    def _by_combination(self, effects: NDArray) -> NDArray:
        harm, relief = np.zeros((2, len(self._loads), effects.shape[1]))
        for load, choices in enumerate(self._rows):
            harm[load] = np.max([np.maximum(effects[rows], 0).sum(axis=0) for rows in choices], axis=0)
            # Only a load with one arrangement has a factor where it relieves.
            relief[load] = np.minimum(effects[choices[0]], 0).sum(axis=0)
        return self._adverse @ harm + self._relieving @ relief


def _term(load: Load, arrangement: Arrangement, factors: list[float], effects: NDArray) -> str:
    words = arrangement.words
    if not all(factors):
        # A run of loaded strips is named from the first that has an effect to the last.
        strips = groupby(zip(factors, effects, arrangement.ends, strict=True), lambda x: bool(x[0]))
        runs = [[ends for _, effect, ends in run if effect] for acts, run in strips if acts]
        places = [" to ".join(dict.fromkeys((run[0][0], run[-1][1]))) for run in runs if run]
        words = f"on {' and '.join(places)}" if 0 < len(places) <= _MOST_RUNS else "on parts of the span"
    return f"{max(factors, key=abs):g} {load.name} {words}".rstrip()
