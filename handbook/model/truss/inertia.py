"""The masses that vibrate, and the axes along which they move."""

from dataclasses import dataclass

from handbook.model.scheme.elements import AXES
from handbook.model.truss.model import Truss
from handbook.model.truss.structure import Structure


@dataclass(frozen=True)
class Inertia:
    """In kg."""

    axes: tuple[int, ...]
    at_joints: dict[int, float]
    of_bars: tuple[float, ...] = ()  # by bar; empty if they have none
    consistent: bool = False  # a bar's mass is spread along it, and not lumped at its ends

    @property
    def motion(self) -> str:
        return "".join(AXES[axis] for axis in self.axes)

    def lumped(self, truss: Truss) -> dict[int, float]:
        """By joint, with half of each bar at either end."""
        masses = dict(self.at_joints)
        for bar, mass in zip(truss.bars, self.of_bars, strict=False):
            for joint in (bar.start, bar.end) if mass else ():
                masses[joint] = masses.get(joint, 0.0) + mass / 2
        return masses


def equal_masses(structure: Structure, all_directions: bool = False) -> Inertia:
    """The model of the frequency formulas: m on each of the scheme's mass joints."""
    truss = structure.truss
    axes = tuple(range(truss.dimension)) if all_directions else (truss.scheme.masses.axis,)
    return Inertia(axes, dict.fromkeys(truss.masses, structure.values.m))


def stated_masses(structure: Structure, all_directions: bool = False) -> Inertia:
    """As the file and the values give them. Beside the bars' own mass, no joint gets m unasked."""
    truss, values, masses = structure.truss, structure.values, structure.truss.scheme.masses
    equal = equal_masses(structure, all_directions)
    of_bars = () if values.bar_mass == "none" else tuple(map(structure.bar_mass, range(len(truss.bars))))
    of_bars = of_bars if any(of_bars) else ()
    everywhere = all_directions or (of_bars and not masses.axes)
    axes = tuple(range(truss.dimension)) if everywhere else masses.axes or equal.axes
    added = equal.at_joints | truss.own_masses if not of_bars or values.m_stated or masses.at else {}
    return Inertia(axes, added, of_bars, bool(of_bars) and values.bar_mass == "consistent")


def joints_with_m(structure: Structure, inertia: Inertia) -> int:
    """How many joints have the common mass m."""
    return len(inertia.at_joints.keys() - structure.truss.own_masses.keys())
