"""The bar forces in an endless row of panels under a constant axial force, moment or shear.

A state gives each bar of the panel its force density, the force over the length. Equilibrium in those does
not depend on the sizes. Where it leaves a choice, a state comes with the self-stresses that may be added.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple, TypeAlias

from flint import fmpq, fmpq_mat

from handbook.algebra.polynomials import fraction
from handbook.formulas.equivalent.panel import Panel, shifted

# Equations by name, each with its factors on the unknowns.
_Equations: TypeAlias = dict[Hashable, dict[int, Fraction]]


class State(NamedTuple):
    densities: list[Fraction]  # by bar of the panel
    free: list[list[Fraction]]


def stretched(panel: Panel) -> State | None:
    """Returns the state under a force along the chords, of 1 along the length.

    It may act at any level, which will be that of the centroid, and there is no torque.
    """
    length = Fraction(panel.period[panel.along])
    resultants: dict[Hashable, Fraction] = {
        ("force", axis): x / length for axis, x in enumerate(panel.period)
    }
    planes = (x for x in combinations(range(len(panel.period)), 2) if panel.along not in x)
    return _state(panel, resultants | {("moment", *x): Fraction(0) for x in planes}, False)


def bent(panel: Panel, across: int) -> State | None:
    """Returns the state under a moment of 1 in the plane of the length and this axis, and nothing else."""
    axes, plane = range(len(panel.period)), {panel.along, across}
    moments: dict[Hashable, Fraction] = {
        ("moment", *x): Fraction(set(x) == plane) for x in combinations(axes, 2)
    }
    return _state(panel, moments | {("force", axis): Fraction(0) for axis in axes}, False)


def sheared(panel: Panel, across: int) -> State | None:
    """Returns the state under a shear of 1, with which the chords' forces grow from panel to panel."""
    return _state(
        panel, {("force", axis): Fraction(axis == across) for axis in range(len(panel.period))}, True
    )


def _state(panel: Panel, resultants: Mapping[Hashable, Fraction], chords_grow: bool) -> State | None:
    """Solves for the densities of the panel's bars. The unknowns after them are the growths per panel."""
    count = len(panel.bars)
    growing = [k for k, bar in enumerate(panel.bars) if chords_grow and panel.is_chord(bar)]
    growths = {k: count + place for place, k in enumerate(growing)}
    equations = _equations(panel, growths)
    names = [*(x for x in equations if x[0] in ("joint", "growth")), *resultants]  # type: ignore[index]
    rows = [
        [equations[x].get(k, 0) for k in range(count + len(growths))] + [resultants.get(x, 0)] for x in names
    ]
    solutions = _solutions(rows)
    if solutions is None:
        return None
    densities, *free = (x[:count] for x in solutions)
    return State(densities, free)


def _equations(panel: Panel, growths: Mapping[int, int]) -> _Equations:
    """Writes the balance of each joint, and the forces and moments in a cut just before the panel."""
    equations: _Equations = defaultdict(lambda: defaultdict(Fraction))

    def put(name: Hashable, bar: int, copy: int, factor: Fraction) -> None:
        """Adds the force of a bar in the panel that lies `copy` periods on."""
        equations[name][bar] += factor
        if bar in growths:
            equations[name][growths[bar]] += copy * factor

    for k, (start, step, _) in enumerate(panel.bars):
        end, reach = panel.place(shifted(start, step))
        for joint, copy, sign in ((start, 0, 1), (end, -reach, -1)):
            for axis, x in enumerate(step):
                put(("joint", joint, axis), k, copy, Fraction(sign * x))
                if k in growths:
                    equations["growth", joint, axis][growths[k]] += sign * x
        for copy in range(-reach, 0):
            at = shifted(start, panel.period, copy)
            for axis, x in enumerate(step):
                put(("force", axis), k, copy, Fraction(x))
            for u, v in combinations(range(len(step)), 2):
                put(("moment", u, v), k, copy, Fraction(at[u] * step[v] - at[v] * step[u]))
    return equations


def _solutions(rows: list[list[Fraction | int]]) -> list[list[Fraction]] | None:
    """Returns one solution and then a basis of the null space. The last column is the right side."""
    reduced, rank = fmpq_mat([[fmpq(x.numerator, x.denominator) for x in row] for row in rows]).rref()
    size = len(rows[0]) - 1
    by_pivot = {}
    for row in ([fraction(x) for x in row] for row in reduced.tolist()[:rank]):
        by_pivot[next(k for k, x in enumerate(row) if x)] = row
    if size in by_pivot:
        return None
    unknowns = range(size)
    solution = [by_pivot[k][size] if k in by_pivot else Fraction(0) for k in unknowns]
    loose = (j for j in unknowns if j not in by_pivot)
    return [
        solution,
        *([-by_pivot[k][j] if k in by_pivot else Fraction(k == j) for k in unknowns] for j in loose),
    ]
