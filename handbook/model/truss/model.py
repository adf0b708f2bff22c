"""A truss with exact coordinates, in multiples of the axis units. Joints count from 0."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from operator import sub
from typing import NamedTuple, TypeAlias

from handbook.algebra.exact import Rational
from handbook.model.scheme.cases import Part
from handbook.model.scheme.elements import Direction, Family, Measure, Vector
from handbook.model.scheme.model import Scheme

Position: TypeAlias = tuple[Rational, ...]


class Bar(NamedTuple):
    start: int
    end: int
    group: str
    family: Family
    i: int  # its index in the family; 0 in a family without one


class Link(NamedTuple):
    """One direction along which a support holds a joint. The fields are those of `Support`."""

    name: str
    joint: int
    axis: int
    length: Measure | None
    stiffness: float | None = None
    direction: tuple[float, ...] = ()

    def vector(self, dimension: int) -> tuple[float, ...]:
        return self.direction or tuple(float(axis == self.axis) for axis in range(dimension))

    @property
    def is_elastic(self) -> bool:
        return bool(self.length or self.stiffness)


@dataclass(frozen=True, eq=False)
class Truss:
    """A scheme laid out for one n. It has no sizes yet, so one serves all proportions and materials."""

    scheme: Scheme
    n: int
    joints: list[Position]
    names: list[str]  # of the joints
    bars: list[Bar]
    links: list[Link]
    # Forces on joints, in multiples of P. `per_unit_load` completes those of a normal load, which need sizes.
    loads: Mapping[str, dict[int, Vector]]
    parts: dict[str, list[tuple[Part, list[int]]]]  # of the other cases, each with its joints or bars
    probes: dict[str, tuple[int, Direction]]
    marked: dict[str, int]  # the characteristic bars
    masses: list[int]
    given_masses: dict[int, float]  # in kg, where a file without n gives a joint a mass other than m
    trial: dict[int, int]  # the load on each mass that gives the Rayleigh shape: 1, -1 or 0

    @property
    def dimension(self) -> int:
        return self.scheme.dimension

    @property
    def surplus(self) -> int:
        """Returns Maxwell's count, which for a rigid truss is the degree of static indeterminacy."""
        return len(self.bars) + len(self.links) - self.dimension * len(self.joints)

    def extent(self, axis: int) -> tuple[Rational, Rational]:
        coordinates = [joint[axis] for joint in self.joints]
        return min(coordinates), max(coordinates)

    @cached_property
    def numbers(self) -> dict[Position, int]:
        """Returns the number of the joint at each position."""
        return {position: joint for joint, position in enumerate(self.joints)}

    @cached_property
    def steps(self) -> list[Position]:
        """Returns how far each bar reaches along each axis."""
        joints = self.joints
        return [
            bar.family.step or tuple(map(abs, map(sub, joints[bar.end], joints[bar.start])))
            for bar in self.bars
        ]

    def longest_bar(self, axis: int) -> Rational:
        return max(step[axis] for step in self.steps)

    def link_number(self, support: str, axis: int) -> int:
        return [(link.name, link.axis) for link in self.links].index((support, axis))

    def free_masses(self) -> list[int]:
        """Returns the joints whose masses move even if every support is rigid."""
        held = {link.joint for link in self.links if link.axis == self.scheme.masses.axis}
        return [joint for joint in self.masses if joint not in held]

    def family_bars(self, group: str, place: int) -> dict[int, int]:
        """Returns the bars of one family of a group, by their index i."""
        return self._by_family.get(id(self.scheme.bars[group][place]), {})

    @cached_property
    def _by_family(self) -> dict[int, dict[int, int]]:
        families: dict[int, dict[int, int]] = {}
        for number, bar in enumerate(self.bars):
            families.setdefault(id(bar.family), {})[bar.i] = number
        return families

    def bar_name(self, bar: int) -> str:
        return f"{self.names[self.bars[bar].start]}-{self.names[self.bars[bar].end]}"

    @property
    def where(self) -> str:
        """Returns words such as " at n = 4" to end a message with."""
        return self.scheme.where(self.n)
