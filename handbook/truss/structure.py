"""One truss in SI units: all that a numerical solver or a drawing needs."""

import math
from dataclasses import dataclass
from functools import cached_property
from operator import mul
from typing import Any

from handbook.scheme import limits
from handbook.scheme.model import SUPPORTS, Scheme
from handbook.scheme.values import Values
from handbook.truss.expand import expand
from handbook.truss.model import Truss


@dataclass(frozen=True, eq=False)
class Structure:
    truss: Truss
    values: Values

    @classmethod
    def of(cls, scheme: Scheme, values: Values, most_joints: int = limits.JOINTS) -> "Structure":
        return cls(expand(scheme, values.n, most_joints), values)

    @cached_property
    def units(self) -> list[float]:
        return [unit.metres(self.values.sizes) for unit in self.truss.scheme.units]

    @cached_property
    def joints(self) -> list[list[float]]:
        return [[float(x) * unit for x, unit in zip(p, self.units, strict=True)] for p in self.truss.joints]

    @cached_property
    def lengths(self) -> list[float]:
        # From exact differences, which keep their digits however far from the origin the truss is.
        return [math.hypot(*map(mul, step, self.units)) for step in self.truss.steps]

    @cached_property
    def masses(self) -> dict[int, float]:
        """By joint, in kg."""
        return dict.fromkeys(self.truss.masses, self.values.m) | self.truss.own_masses

    @cached_property
    def stiffnesses(self) -> list[float]:
        """EF of each bar, in N."""
        return [self.values.stiffness(bar.group) for bar in self.truss.bars]

    @cached_property
    def link_flexibilities(self) -> list[float]:
        """Of each support link, in m/N; 0 when rigid."""
        sizes, stiffness = self.values.sizes, self.values.stiffness(SUPPORTS)
        return [link.length.metres(sizes) / stiffness if link.length else 0.0 for link in self.truss.links]

    def forces(self, load: str) -> dict[int, list[float]]:
        """The joint forces of a load case, in N."""
        case = self.truss.loads[load]
        return {joint: [float(part) * self.values.P for part in force] for joint, force in case.items()}

    def to_json(self) -> dict[str, Any]:
        truss = self.truss
        return {
            "joints": self.joints,
            "bars": [
                {"ends": [bar.start, bar.end], "EF": stiffness, "group": bar.group}
                for bar, stiffness in zip(truss.bars, self.stiffnesses, strict=True)
            ],
            "supports": [
                {"joint": link.joint, "axis": link.axis, "flexibility": flexibility}
                for link, flexibility in zip(truss.links, self.link_flexibilities, strict=True)
            ],
            "masses": [
                {"joint": joint, "axis": truss.scheme.masses.axis, "mass": mass}
                for joint, mass in self.masses.items()
            ],
            "displacements": {
                f"{probe}.{load}": {
                    "loads": self._loads_json(load),
                    "joint": joint,
                    "direction": list(map(float, direction.vector(truss.dimension))),
                }
                for probe, (joint, direction) in truss.probes.items()
                for load in truss.loads
            },
            "loads": {load: self._loads_json(load) for load in truss.loads},
            "names": truss.names,
        }

    def _loads_json(self, load: str) -> list[dict[str, Any]]:
        return [{"joint": joint, "force": force} for joint, force in self.forces(load).items()]
