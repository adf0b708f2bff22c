"""What each formula claims, computed from its definition by the stiffness method."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from handbook.checks.stiffness import StiffnessModel
from handbook.scheme.model import AXES
from handbook.scheme.values import resolve
from handbook.truss.mirror import find_mirror
from handbook.truss.quantities import Quantity
from handbook.truss.structure import Structure

# A value that cancels to nearly zero is measured against this share of the largest of its kind.
_FLOOR = 1e-2


class Expected(NamedTuple):
    value: float
    floor: float = 0.0

    def error(self, found: float) -> float:
        """Relative."""
        scale = max(abs(self.value), self.floor)
        return abs(found - self.value) / scale if scale else abs(found)


class Solution(NamedTuple):
    loads: NDArray
    displacements: NDArray
    forces: NDArray
    reactions: NDArray


class Reference:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.truss = structure.truss
        self.values = structure.values
        self.model = StiffnessModel(structure)
        self._solutions: dict[str, Solution] = {}
        self._matrices: dict[int, NDArray] = {}

    def loaded(self, load: str) -> Solution:
        return self._solutions.get(load) or self._solve(load, self.structure.forces(load))

    def probed(self, probe: str) -> Solution:
        joint, direction = self.truss.probes[probe]
        return self._solve(
            f"probe {probe}", {joint: list(map(float, direction.vector(self.truss.dimension)))}
        )

    def _solve(self, key: str, forces: dict[int, list[float]]) -> Solution:
        if key not in self._solutions:
            loads = np.zeros((len(self.truss.joints), self.truss.dimension))
            for joint, force in forces.items():
                loads[joint] = force
            displacements = self.model.displacements(loads.ravel())
            bars = self.model.forces(displacements)
            self._solutions[key] = Solution(
                loads.ravel(), displacements, bars, self.model.reactions(loads.ravel(), bars)
            )
        return self._solutions[key]

    def flexibility(self, axis: int | None = None) -> NDArray:
        axis = self.truss.scheme.masses.axis if axis is None else axis
        if axis not in self._matrices:
            self._matrices[axis] = self.model.flexibility(
                np.array(self.truss.masses) * self.truss.dimension + axis
            )
        return self._matrices[axis]

    @cached_property
    def frequencies(self) -> NDArray:
        """Rising, in rad/s. Only the low ones are accurate."""
        eigenvalues = np.linalg.eigvalsh(self.flexibility())[::-1]
        return 1 / np.sqrt(self.values.m * eigenvalues[eigenvalues > 0])

    def expected(self, name: str) -> Expected:
        """The value of the formula with this id."""
        match name.split("."):
            case ["deflection" | "shift" as probe, load]:
                moved = self.loaded(load).displacements
                return Expected(self.probed(probe).loads @ moved, _FLOOR * np.abs(moved).max())
            case ["force", bar, load]:
                return self.force(load, self.truss.marked[bar])
            case ["reaction", support, load]:
                names = [f"{link.name.lower()}-{AXES[link.axis]}" for link in self.truss.links]
                return self._reaction(load, names.index(support))
            case ["thrust", load]:
                links = [
                    (self.truss.joints[x.joint][0], k) for k, x in enumerate(self.truss.links) if x.axis == 0
                ]
                return self._reaction(load, min(links)[1])
            case ["share", "web"]:
                return Expected(self._web() / self.expected("deflection.uniform").value, _FLOOR)
            case ["stiffness", "equivalent"]:
                return Expected(self._beam() / self.expected("deflection.uniform").value, 1e-9)
        return Expected((self.values.m * self._eigenvalue(name)) ** -0.5)

    def force(self, load: str, bar: int, floor: float = _FLOOR) -> Expected:
        forces = self.loaded(load).forces
        return Expected(forces[bar], floor * np.abs(forces).max())

    def _reaction(self, load: str, link: int) -> Expected:
        solution = self.loaded(load)
        return Expected(solution.reactions[link], _FLOOR * max(np.abs(solution.forces).max(), self.values.P))

    def _web(self) -> float:
        work = (
            self.loaded("uniform").forces
            * self.probed("deflection").forces
            / self.model.springs[: self.model.bars]
        )
        return work[[bar.group in self.truss.scheme.web for bar in self.truss.bars]].sum()

    def _beam(self) -> float:
        """∫ M·m dx by Simpson's rule, which is exact between two joints."""
        up, x = self.truss.dimension - 1, np.array(self.structure.joints)[:, 0]
        stations = np.unique(x)
        sections = np.stack([stations[:-1], (stations[:-1] + stations[1:]) / 2, stations[1:]])
        arms, product = np.maximum(x - sections[:, :, None], 0), np.ones(sections.shape)
        for solution in (self.loaded("uniform"), self.probed("deflection")):
            forces = solution.loads.copy()
            forces[self.model.held] += solution.reactions
            product *= arms @ forces[up :: self.truss.dimension]
        return np.array([1, 4, 1]) @ product @ np.diff(stations) / 6

    def _eigenvalue(self, name: str) -> float:
        """The stand-in for an eigenvalue of the flexibility matrix that a frequency formula uses."""
        match name:
            case "frequency.dunkerley":
                return np.trace(self.flexibility())
            case "frequency.dunkerley-xy":
                return np.trace(self.flexibility(0)) + np.trace(self.flexibility(1))
            case "frequency.simplified":
                probed = self.probed("deflection")
                return len(self.truss.masses) * (probed.loads @ probed.displacements) / 2
            case "frequency2.collocation":
                return (
                    len(self.truss.masses) * (self._collocation_factors() @ self._energy_by_direction()) / 2
                )
        own, other, second, third = (expected.value for expected in self.bracket_sums.values())
        return {
            "frequency.lower": max(own, other) ** 0.5,
            "frequency.upper": third / second,
            "frequency2.lower": max(own - (third / second) ** 2, other) ** 0.5,
        }[name]

    @cached_property
    def bracket_sums(self) -> dict[Quantity, Expected]:
        """Checked one by one as well, since a maximum hides the smaller of its arguments."""
        matrix = own = self.flexibility()
        if mirror := find_mirror(self.truss):
            images = [self.truss.masses.index(mirror.images[joint]) for joint in self.truss.masses]
            own = (matrix + mirror.parity * matrix[images]) / 2
        shape = matrix @ np.array(list(self.truss.trial.values()))
        return {
            Quantity("square"): Expected(np.sum(own * own.T)),
            Quantity("other-square"): Expected(
                np.sum((matrix - own) * (matrix - own).T), 1e-6 * np.sum(matrix**2)
            ),
            Quantity("moment2"): Expected(shape @ shape),
            Quantity("moment3"): Expected(shape @ matrix @ shape),
        }

    def _energy_by_direction(self) -> NDArray:
        """The probe's flexibility, split by the direction of the members."""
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
        return np.array(
            [float(f"{factor:.6g}") for factor in factors]
        )  # as many digits as the formula prints
