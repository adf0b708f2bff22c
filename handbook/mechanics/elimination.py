"""Sparse exact Gaussian elimination. In the order of a band it takes linear time and memory."""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from typing import Any, NamedTuple

from flint import fmpq


class _Step(NamedTuple):
    column: int
    row: int
    pivot: fmpq
    rest: dict[int, fmpq]  # the other entries of the pivot row
    updates: list[tuple[int, fmpq]]  # (row, multiple of the pivot row taken from it)


class Elimination:
    """Holds the LU factors of a square matrix. It is given by its rows as {column: entry}, which are used up.

    Right-hand sides are lists of `fmpq`, or of `fmpq_poly` whose coefficients stand for many right-hand sides
    at once: FLINT then does the inner loop.
    """

    def __init__(self, rows: list[dict[int, fmpq]], column_order: Iterable[int]) -> None:
        self.size = len(rows)
        holders: list[set[int]] = [set() for _ in rows]
        for number, row in enumerate(rows):
            for column in row:
                holders[column].add(number)
        self._steps: list[_Step] = []
        for column in column_order:
            if holders[column]:
                self._steps.append(_eliminate(column, rows, holders))
        self.singular = len(self._steps) < self.size

    @property
    def pivots(self) -> list[Any]:
        """The product of the pivots is the determinant, but for its sign."""
        return [step.pivot for step in self._steps]

    def solve(self, right: Sequence[Any]) -> list[Any]:
        """Return x with A x = right."""
        work, solution = list(right), list(right)
        for _, row, _, _, updates in self._steps:
            if value := work[row]:
                for other, factor in updates:
                    work[other] = work[other] - factor * value
        for column, row, pivot, rest, _ in reversed(self._steps):
            value = work[row]
            for other, entry in rest.items():
                if known := solution[other]:
                    value = value - entry * known
            solution[column] = value / pivot
        return solution

    def solve_transposed(self, right: Sequence[Any]) -> list[Any]:
        """Return y with Aᵀ y = right."""
        work, solution = list(right), list(right)
        for column, row, pivot, rest, _ in self._steps:
            if value := work[column]:
                value = value / pivot
                for other, entry in rest.items():
                    work[other] = work[other] - value * entry
            solution[row] = value
        return self._undo_updates(solution)

    def converted(self, convert: Callable[[fmpq], Any]) -> "Elimination":
        """Return a copy of the factors for right-hand sides of another kind of number."""
        other = copy(self)
        other._steps = [
            _Step(
                column,
                row,
                convert(pivot),
                {place: convert(x) for place, x in rest.items()},
                [(place, convert(x)) for place, x in updates],
            )
            for column, row, pivot, rest, updates in self._steps
        ]
        return other

    def left_null_space(self) -> list[list[fmpq]]:
        """Return a basis of the y with Aᵀ y = 0."""
        spare = set(range(self.size)) - {step.row for step in self._steps}
        return [
            self._undo_updates([fmpq(int(place == row)) for place in range(self.size)])
            for row in sorted(spare)
        ]

    def _undo_updates(self, vector: list[Any]) -> list[Any]:
        for _, row, _, _, updates in reversed(self._steps):
            for other, factor in updates:
                vector[row] = vector[row] - factor * vector[other]
        return vector


def _eliminate(column: int, rows: list[dict[int, fmpq]], holders: list[set[int]]) -> _Step:
    candidates = holders[column]
    # The shortest row makes the least fill; exact arithmetic needs no large pivot.
    chosen = min([(len(rows[row]), row) for row in candidates])[1]
    rest = rows[chosen]
    for other in rest:
        holders[other].discard(chosen)
    pivot = rest.pop(column)
    updates = []
    for number in candidates:
        row = rows[number]
        factor = row.pop(column) / pivot
        updates.append((number, factor))
        for other, entry in rest.items():
            if other not in row:
                row[other] = -factor * entry
                holders[other].add(number)
            elif value := row[other] - factor * entry:
                row[other] = value
            else:
                del row[other]
                holders[other].discard(number)
    return _Step(column, chosen, pivot, rest, updates)
