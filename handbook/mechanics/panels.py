"""A truss with one redundant in each panel: its states of self-stress, one to a panel."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from flint import fmpq, fmpq_poly

from handbook.mechanics.statics import ZERO, Statics, exact
from handbook.mechanics.uncut import Uncut


class Panels(Uncut):
    """An uncut truss in which, under a load, the diagonals of each panel share the shear equally."""

    def __init__(self, statics: Statics, diagonal_families: Iterable[tuple[str, int]]) -> None:
        super().__init__(statics)
        truss = self.truss
        self.axis = truss.scheme.along
        self.cuts.sort(key=lambda bar: sum(truss.joints[joint][self.axis] for joint in truss.bars[bar][:2]))
        self.states = self._states()
        self.meeting: dict[int, list[int]] = defaultdict(list)  # the panels that stress each member
        for panel, state in enumerate(self.states):
            for member in state:
                self.meeting[member].append(panel)
        diagonals = {bar for family in diagonal_families for bar in truss.family_bars(*family).values()}
        self._diagonals = [[bar for bar in state if bar in diagonals] for state in self.states]

    def _states(self) -> list[dict[int, fmpq]]:
        """Solves for the states of self-stress, each with the density 1 in the cut bar of its panel.

        All are solved at once, as the coefficients of a polynomial.
        """
        truss, rows = self.truss, [fmpq_poly()] * self.size
        for axis in range(truss.dimension):
            pulls: dict[int, fmpq_poly] = defaultdict(fmpq_poly)
            for panel, (start, end) in enumerate(truss.bars[bar][:2] for bar in self.cuts):
                pull = fmpq_poly([exact(truss.joints[end][axis] - truss.joints[start][axis])]).left_shift(
                    panel
                )
                pulls[start] += pull
                pulls[end] -= pull
            rows = [x + y for x, y in zip(rows, super().densities(axis, pulls, fmpq_poly()), strict=True)]
        states = [{bar: fmpq(1)} for bar in self.cuts]
        for member, row in enumerate(rows):
            while (panel := row.degree()) >= 0:
                states[panel][member] = row[panel]
                row = row.truncate(panel)
        return states

    def are_chained(self) -> bool:
        """Tells whether each state meets none but its neighbours, and no other panel's diagonals."""
        return all(panels[-1] - panels[0] <= 1 for panels in self.meeting.values()) and all(
            len(self.meeting[bar]) == 1 for bars in self._diagonals for bar in bars
        )

    def extent(self, panel: int) -> tuple[Any, Any]:
        bars = (self.truss.bars[member] for member in self.states[panel] if member < len(self.truss.bars))
        places = [self.truss.joints[joint][self.axis] for bar in bars for joint in bar[:2]]
        return min(places), max(places)

    def densities(self, axis: int, loads: Mapping[int, Any], zero: Any = ZERO) -> list[Any]:
        found = super().densities(axis, loads, zero)
        for state, diagonals in zip(self.states, self._diagonals, strict=True):
            if excess := sum([found[bar] * state[bar] for bar in diagonals], zero):
                excess /= sum(state[bar] ** 2 for bar in diagonals)
                for member, density in state.items():
                    found[member] -= excess * density
        return found
