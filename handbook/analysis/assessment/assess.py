"""The assessment of one structure. Each result is in SI units, and is worked out when it is first needed."""

import math
from collections import Counter
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from handbook.analysis.assessment import loads
from handbook.analysis.assessment.brief import Brief
from handbook.analysis.assessment.checks import Checks
from handbook.analysis.assessment.deflection import Deflection, extreme_joints
from handbook.analysis.assessment.kinds import ROOF_WINDS, extra_loads
from handbook.analysis.assessment.loading import Loads
from handbook.analysis.assessment.motion import kind_of_mode
from handbook.analysis.assessment.proportions import bays
from handbook.analysis.assessment.verdict import Overall, judge
from handbook.analysis.cases import case_result
from handbook.mechanics.modes import Modes
from handbook.mechanics.solution import Solution
from handbook.model.truss.inertia import Inertia, equal_masses, stated_masses
from handbook.model.truss.loading import total

MODES = 6
_NOISE = 1e-11  # of the largest force


class Assessment:
    """`result`, `forces`, `largest` and `governing` are for all loads together, as they are given.

    `checks` and `overall` are for their combinations.
    """

    def __init__(self, solution: Solution, brief: Brief) -> None:
        self._solution, self._loads = solution, Loads(solution, brief.schedule)
        self.structure, self.brief = solution.structure, brief
        self.applied = [*self._loads.applied(), *self._loads.weight_to_add()]
        self.result = case_result(solution, "these loads", total(case for _, case in self.applied))
        axis, sign = solution.truss.scheme.direction
        moved = [sign * joint.displacement[axis] + 0.0 for joint in self.result.joints]
        lengths = bays(solution.truss, self.structure.values.sizes)
        self.largest, self.governing = (
            Deflection(solution.truss.names[k], moved[k], lengths[k])
            for k in extreme_joints(self.structure, np.array(moved), lengths)
        )

    @cached_property
    def forces(self) -> list[float]:
        bars, reactions = (
            [x.force for x in members] for members in (self.result.bars, self.result.reactions)
        )
        noise = _NOISE * max(map(abs, bars + reactions))
        return [force if abs(force) > noise else 0.0 for force in bars]

    @cached_property
    def checks(self) -> Checks:
        return Checks(self._solution, self.brief, self._loads, self.forces)

    @cached_property
    def overall(self) -> Overall:
        return judge(self.brief, self.checks, self.hertz)

    @cached_property
    def bar_mass(self) -> float:
        return sum(loads.bar_masses(self.structure).values())

    @cached_property
    def masses(self) -> dict[int, float]:
        """Holds the mass that vibrates, by joint."""
        structure, truss, brief = self.structure, self.structure.truss, self.brief
        match brief.mass:
            case "joint":
                return equal_masses(structure).at_joints | truss.given_masses
            case "metre":
                return loads.spread_masses(structure, brief.mu)
            case "file":
                return stated_masses(structure).lumped(truss)
        masses = Counter[int]()
        if not self._loads.include_self_weight:
            masses.update(loads.bar_masses(structure))
        winds = self._winds()
        for case in (case for name, case in self._loads.applied() if name not in winds):
            masses.update({joint: brief.share * x for joint, x in loads.load_masses(truss, case).items()})
        return dict(+masses)

    def _winds(self) -> set[str]:
        scheme, schedule = self.structure.truss.scheme, self.brief.schedule
        winds = {name for name, load in scheme.loads.items() if load.normal}
        winds |= extra_loads(scheme).keys() & ROOF_WINDS
        return winds | {
            name for name, kind in schedule.kinds.items() if kind == "wind" and not schedule.gamma
        }

    @cached_property
    def _modes(self) -> Modes:
        return self._solution.modes(Inertia(tuple(range(self.structure.truss.dimension)), self.masses), MODES)

    @cached_property
    def hertz(self) -> list[float]:
        """Holds the lowest frequencies, rising."""
        return (self._modes.frequencies / math.tau).tolist()

    @cached_property
    def shapes(self) -> list[NDArray]:
        return [self._solution.shape(self._modes, mode) for mode in range(len(self._modes.forces))]

    @cached_property
    def kinds(self) -> list[str]:
        """Holds the kind of motion of each mode."""
        return [kind_of_mode(self.structure, self.masses, shape) for shape in self.shapes]


def assess(solution: Solution, brief: Brief) -> Assessment:
    return Assessment(solution, brief)
