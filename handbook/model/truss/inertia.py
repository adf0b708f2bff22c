"""The masses that vibrate, and the axes along which they move."""

from dataclasses import dataclass

from handbook.model.scheme.elements import AXES
from handbook.model.truss.model import Truss
from handbook.model.truss.structure import Structure


@dataclass(frozen=True)
class Inertia:
    """The masses of one structure in kg, and the axes along which they move."""

    axes: tuple[int, ...]
    at_joints: dict[int, float]
    of_bars: tuple[float, ...] = ()  # by bar; empty if they have none
    consistent: bool = False  # a bar's mass is spread along it, and not lumped at its ends

    @property
    def motion(self) -> str:
        return "".join(AXES[axis] for axis in self.axes)

    def lumped(self, truss: Truss) -> dict[int, float]:
        """Returns the mass at each joint, with half of each bar's mass at either end."""
        masses = dict(self.at_joints)
        for bar, mass in zip(truss.bars, self.of_bars, strict=False):
            for joint in (bar.start, bar.end) if mass else ():
                masses[joint] = masses.get(joint, 0.0) + mass / 2
        return masses


def equal_masses(structure: Structure, all_directions: bool = False) -> Inertia:
    """Returns the masses that the frequency formulas assume: m on each of the scheme's mass joints."""
    truss = structure.truss
    axes = tuple(range(truss.dimension)) if all_directions else (truss.scheme.masses.axis,)
    return Inertia(axes, dict.fromkeys(truss.masses, structure.values.m))


def stated_masses(structure: Structure, all_directions: bool = False) -> Inertia:
    """Returns the masses that the file and the values give.

    Where the bars' mass counts, no joint gets m unless that is asked for.
    """
    truss, values, masses = structure.truss, structure.values, structure.truss.scheme.masses
    equal = equal_masses(structure, all_directions)
    of_bars = () if values.bar_mass == "none" else tuple(map(structure.bar_mass, range(len(truss.bars))))
    of_bars = of_bars if any(of_bars) else ()
    everywhere = all_directions or (of_bars and not masses.axes)
    axes = tuple(range(truss.dimension)) if everywhere else masses.axes or equal.axes
    has_joint_masses = not of_bars or values.m_stated or masses.at
    at_joints = equal.at_joints | truss.given_masses if has_joint_masses else {}
    return Inertia(axes, at_joints, of_bars, bool(of_bars) and values.bar_mass == "consistent")


def joints_with_m(structure: Structure, inertia: Inertia) -> int:
    """Counts the joints that have the common mass m."""
    return len(inertia.at_joints.keys() - structure.truss.given_masses.keys())
