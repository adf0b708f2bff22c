"""The checks of a truss under all its load combinations: bars, reactions, deflection and stability."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from handbook.analysis.assessment.brief import Brief
from handbook.analysis.assessment.deflection import DeflectionCheck, check_deflection
from handbook.analysis.assessment.envelope import Loading, first_greatest
from handbook.analysis.assessment.loading import Loads
from handbook.analysis.assessment.proportions import bays
from handbook.analysis.assessment.screening import Group, Member, Verdict, members_by_group, screen
from handbook.mechanics.buckling import FIRST_ORDER
from handbook.mechanics.solution import Solution

_NOISE = 1e-10  # of the largest effect of the same piece


class Extreme(NamedTuple):
    force: float  # factored
    bar: str
    combination: str


class ReactionRange(NamedTuple):
    """Forces are factored, and positive along the axis."""

    support: str
    joint: int
    axis: int
    least: float
    greatest: float
    least_under: str  # the combination
    greatest_under: str


class Stability(NamedTuple):
    combination: str
    alpha_cr: float

    @property
    def verdict(self) -> Verdict:
        """A shallow arch snaps through at a fifth of its α_cr, so a factor above 1 does not make it safe."""
        return "pass" if self.alpha_cr >= FIRST_ORDER else "fail" if self.alpha_cr <= 1 else "open"


class Checks:
    def __init__(self, solution: Solution, brief: Brief, loads: Loads, forces: list[float]) -> None:
        """`forces` are those of the bars under all loads together."""
        self._solution, self._brief, self._loads, self._together = solution, brief, loads, forces
        self._structure, self._truss = solution.structure, solution.truss
        self.loads = loads.by_kind()
        self._pieces = [piece for load in self.loads for way in load.arrangements for piece in way.pieces]
        self._strength = loads.for_strength(self.loads)
        members, motions = solution.under_each(self._pieces)
        axis, sign = self._truss.scheme.direction
        self._deflections = sign * _without_noise(motions)[:, axis :: self._truss.dimension]
        self._forces, self._reactions = np.hsplit(_without_noise(members), [len(self._truss.bars)])

    @cached_property
    def _members(self) -> dict[str, list[Member]]:
        extremes = self._strength.greatest(self._forces), self._strength.least(self._forces)
        # Loads that cancel leave round-off, which must not turn a tie into a strut.
        greatest, least = _without_noise(np.array(extremes).reshape(1, -1)).reshape(2, -1).tolist()
        return members_by_group(self._structure, self._brief.basis, self._together, greatest, least)

    @cached_property
    def groups(self) -> dict[str, Group]:
        return {x: screen(self._structure, x, bars, self._brief.basis) for x, bars in self._members.items()}

    def extreme(self, group: str, sign: int) -> Extreme | None:
        """Gives the largest tension of a group for the sign 1, and its largest compression for -1."""
        if found := self._extreme(group, sign):
            return Extreme(found[0], self._truss.bar_name(found[1]), found[2].text)
        return None

    def _extreme(self, group: str, sign: int) -> tuple[float, int, Loading] | None:
        members = self._members[group]
        sizes = [x.greatest if sign > 0 else -x.least for x in members]
        place = first_greatest(sizes)
        if sizes[place] <= 0:
            return None
        bar = members[place].bar
        return sign * sizes[place], bar, self._strength.loading(sign * self._forces[:, bar])

    @cached_property
    def reactions(self) -> list[ReactionRange]:
        found, envelope = [], self._strength
        for link, along_link in zip(self._truss.links, self._reactions.T, strict=True):
            for axis, part in enumerate(link.vector(self._truss.dimension)):
                if part:
                    effect = part * along_link
                    least, greatest = envelope.loading(-effect), envelope.loading(effect)
                    forces = float(least.factors @ effect) + 0.0, float(greatest.factors @ effect) + 0.0
                    found.append(
                        ReactionRange(link.name, link.joint, axis, *forces, least.text, greatest.text)
                    )
        return found

    @cached_property
    def deflections(self) -> dict[str, DeflectionCheck]:
        """Under the "total" load and under the "variable" one. A structure without a span has neither."""
        lengths, limits = bays(self._truss, self._structure.values.sizes), {"total": self._brief.limit}
        if self._brief.variable_limit and any(load.kind != "dead" for load in self.loads):
            limits["variable"] = self._brief.variable_limit
        return {
            name: check_deflection(
                self._structure,
                self._loads.for_deflection(self.loads, variable_alone=name == "variable"),
                self._deflections,
                lengths,
                limit,
            )
            for name, limit in limits.items()
            if all(lengths)
        }

    @cached_property
    def stability(self) -> list[Stability]:
        """Holds α_cr of the heaviest loading and of each that compresses a group most, lowest first."""
        compressing = (self._extreme(group, -1) for group in self._members)
        loadings = [self._strength.loading(self._heaviness()), *(x[2] for x in compressing if x)]
        found = []
        for loading in {x.factors.tobytes(): x for x in loadings}.values():
            forces = _without_noise((loading.factors @ self._forces)[None, :])[0]
            if factor := self._solution.critical_factor(forces):
                found.append(Stability(loading.text, factor))
        return sorted(found, key=lambda x: float(f"{x.alpha_cr:.6g}"))

    def _heaviness(self) -> NDArray:
        """Gives the resultant of each piece, downwards and along the scheme's direction."""
        scheme = self._truss.scheme
        ways = {(scheme.up, -1), tuple(scheme.direction)}
        return np.array(
            [
                sum(sign * float(force[axis]) for force in piece.forces.values() for axis, sign in ways)
                for piece in self._pieces
            ]
        )


def _without_noise(effects: NDArray) -> NDArray:
    sizes = np.abs(effects)
    return np.where(sizes > _NOISE * sizes.max(axis=1, keepdims=True), effects, 0.0)
