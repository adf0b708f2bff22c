"""The parts that results are defined by, computed by the stiffness method."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from handbook.formulas.formula import Formula
from handbook.formulas.kinds.solver import FLOOR, Expected, Line
from handbook.model.scheme.actions import Cause
from handbook.model.scheme.values import resolve
from handbook.model.truss.loading import LoadCase, LoadCases
from handbook.model.truss.mirror import find_mirror
from handbook.model.truss.quantities import Quantity
from handbook.model.truss.structure import Structure
from handbook.verification.checks.moving_load import MovingLoad
from handbook.verification.checks.stiffness import StiffnessModel


class Solved(NamedTuple):
    loads: NDArray
    displacements: NDArray
    forces: NDArray
    reactions: NDArray
    # The largest bar force, or a floor if the supports take the load or the strains stress nothing.
    largest: float


class Reference:
    """A `Structure` solved a second time, by a method that shares nothing with `mechanics`."""

    def __init__(self, structure: Structure, split: bool = True) -> None:
        """Without `split`, the frequency bounds use no mirror."""
        self.split = split
        self.structure = structure
        self.truss = structure.truss
        self.values = structure.values
        self.model = StiffnessModel(structure)
        self._cases = LoadCases(structure)
        self._solutions: dict[Cause, Solved] = {}
        self._matrices: dict[int, NDArray] = {}

    def loaded(self, load: Cause) -> Solved:
        if load not in self._solutions:
            self._solutions[load] = self.under(self._cases[load])
        return self._solutions[load]

    def probed(self, probe: str) -> Solved:
        if (key := f"probe {probe}") not in self._solutions:
            joint, direction = self.truss.probes[probe]
            self._solutions[key] = self.under(LoadCase({joint: direction.vector(self.truss.dimension)}))
        return self._solutions[key]

    def under(self, case: LoadCase) -> Solved:
        model = self.model
        loads = np.zeros((len(self.truss.joints), self.truss.dimension))
        initial = np.zeros(len(model.springs))
        for joint, force in case.forces.items():
            loads[joint] = force
        for bar, amount in case.elongations.items():
            initial[bar] = amount
        for link, amount in case.settlements.items():
            initial[model.bars + link] = amount
        displacements = model.displacements(loads.ravel(), initial)
        bars = model.forces(displacements, initial)
        # The supports may take a whole load, and a strain may stress nothing.
        applied = max(np.abs(loads).max(), np.abs(initial).max() * model.springs[: model.bars].max())
        largest = max(np.abs(bars).max(), FLOOR * applied)
        return Solved(loads.ravel(), displacements, bars, model.reactions(loads.ravel(), bars), largest)

    def flexibility(self, axis: int | None = None) -> NDArray:
        axis = self.truss.scheme.masses.axis if axis is None else axis
        if axis not in self._matrices:
            self._matrices[axis] = self.model.flexibility(
                np.array(self.truss.masses) * self.truss.dimension + axis
            )
        return self._matrices[axis]

    @cached_property
    def frequencies(self) -> NDArray:
        """Returns the frequencies in rad/s, rising. Only the low ones are accurate."""
        eigenvalues = np.linalg.eigvalsh(self.flexibility())[::-1]
        return 1 / np.sqrt(self.values.m * eigenvalues[eigenvalues > 0])

    def expected(self, formula: Formula, indices: tuple[int, ...] = ()) -> Expected:
        return formula.kind.check(self, formula.subject._replace(indices=indices))

    def displacement(self, load: Cause, probe: str) -> Expected:
        moved = self.loaded(load).displacements
        return Expected(self.probed(probe).loads @ moved, FLOOR * np.abs(moved).max())

    def force(self, load: Cause, bar: int, floor: float = FLOOR) -> Expected:
        solved = self.loaded(load)
        return Expected(solved.forces[bar], floor * solved.largest)

    def reaction(self, load: Cause, link: int) -> Expected:
        solution = self.loaded(load)
        return Expected(solution.reactions[link], FLOOR * max(solution.largest, self.values.P))

    @cached_property
    def _moving(self) -> MovingLoad:
        return MovingLoad(self.structure, self.model)

    def chord_deflection(self, load: Cause, i: int) -> Expected:
        moved, sign = self.loaded(load).displacements, self.truss.scheme.direction.sign
        return Expected(sign * moved[self._moving.freedoms[i]], FLOOR * np.abs(moved).max())

    def deflection_line(self, i: int) -> Line:
        return self._moving.deflection_line(i)

    def force_line(self, bar: int) -> Line:
        return self._moving.force_line(bar)

    def reaction_line(self, link: int) -> Line:
        return self._moving.reaction_line(link)

    def web_displacement(self, load: str, probe: str) -> float:
        work = self.loaded(load).forces * self.probed(probe).forces / self.model.springs[: self.model.bars]
        return work[[bar.group in self.truss.scheme.web for bar in self.truss.bars]].sum()

    def beam_displacement(self, load: str, probe: str) -> float:
        """Returns ∫ M·m dx by Simpson's rule, which is exact between two joints."""
        up, x = self.truss.dimension - 1, np.array(self.structure.joints)[:, 0]
        stations = np.unique(x)
        sections = np.stack([stations[:-1], (stations[:-1] + stations[1:]) / 2, stations[1:]])
        arms, product = np.maximum(x - sections[:, :, None], 0), np.ones(sections.shape)
        for solution in (self.loaded(load), self.probed(probe)):
            forces = solution.loads + self.model.links.T @ solution.reactions
            product *= arms @ forces[up :: self.truss.dimension]
        return np.array([1, 4, 1]) @ product @ np.diff(stations) / 6

    def probe_flexibility(self) -> float:
        probed = self.probed("deflection")
        return probed.loads @ probed.displacements

    def collocated_flexibility(self) -> float:
        return self._collocation_factors() @ self._energy_by_direction()

    def trace(self, axis: int) -> float:
        return np.trace(self.flexibility(axis))

    def squares(self) -> tuple[float, float]:
        return self.bracket_sums[Quantity("square")].value, self.bracket_sums[Quantity("other-square")].value

    def moments(self) -> tuple[float, float]:
        return self.bracket_sums[Quantity("moment2")].value, self.bracket_sums[Quantity("moment3")].value

    @cached_property
    def bracket_sums(self) -> dict[Quantity, Expected]:
        """Returns the sums in the bounds, which are checked one by one as a maximum hides the smaller."""
        matrix = like_trial = self.flexibility()
        if self.split and (mirror := find_mirror(self.truss)):
            images = [self.truss.masses.index(mirror.images[joint]) for joint in self.truss.masses]
            like_trial = (matrix + mirror.parity * matrix[images]) / 2
        shape = matrix @ np.array(list(self.truss.trial.values()))
        return {
            Quantity("square"): Expected(np.sum(like_trial * like_trial.T)),
            Quantity("other-square"): Expected(
                np.sum((matrix - like_trial) * (matrix - like_trial).T), 1e-6 * np.sum(matrix**2)
            ),
            Quantity("moment2"): Expected(shape @ shape),
            Quantity("moment3"): Expected(shape @ matrix @ shape),
        }

    def _energy_by_direction(self) -> NDArray:
        """Returns the probe's flexibility, split by the direction of the members."""
        truss, probed = self.truss, self.probed("deflection")
        energies = self.model.springs * (self.model.compatibility @ probed.displacements) ** 2
        positions = np.array(truss.joints, dtype=float)
        steps = [np.abs(positions[bar.start] - positions[bar.end]) for bar in truss.bars]
        steps += [np.eye(truss.dimension)[link.axis] for link in truss.links]
        directions = np.array([np.round(step / step.max(), 9) for step in steps])
        return np.bincount(np.unique(directions, axis=0, return_inverse=True)[1].ravel(), energies)

    def _collocation_factors(self) -> NDArray:
        scheme = self.truss.scheme
        assert scheme.collocation
        n, size, heights = scheme.collocation
        points = [
            Reference(Structure.of(scheme, replace(resolve(scheme, {size: h}), n=n, areas={})))
            for h in heights
        ]
        wanted = [
            2 / (point.values.m * len(point.truss.masses) * point.frequencies[1] ** 2) for point in points
        ]
        factors = np.linalg.solve([point._energy_by_direction() for point in points], wanted)
        # They are rounded to as many digits as the formula prints.
        return np.array([float(f"{factor:.6g}") for factor in factors])
