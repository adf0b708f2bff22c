"""The parts of a scheme file, once read. Coordinates are trees in n and i, in multiples of the axis units."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from handbook.algebra.exact import Rational, linear, progression
from handbook.algebra.tree import Tree, multiply, rational

FORMAT = 1
AXES = "xyz"
INCLINED = -1  # in place of the axis, for a support that holds some other direction
SUPPORTS = "supports"  # the bar group of elastic supports

Point: TypeAlias = tuple[Tree, ...]
Vector: TypeAlias = tuple[Rational, ...]
# The value of k, and of each secondary size in multiples of its unit.
Binding: TypeAlias = tuple[tuple[str, Rational], ...]


class Measure(NamedTuple):
    """The length factor * sqrt(root) * size; without a size it is in metres."""

    factor: Fraction
    root: int
    size: str | None

    def __hash__(self) -> int:
        # Measures are part of hot cache keys, and a fraction is slow to hash.
        return hash((self.factor.as_integer_ratio(), self.root, self.size))

    def tree(self) -> Tree:
        return multiply([rational(self.factor), self.size or 1, ("sqrt", self.root) if self.root > 1 else 1])

    def metres(self, sizes: dict[str, float]) -> float:
        return float(self.factor) * self.root**0.5 * (sizes[self.size] if self.size else 1.0)


class Direction(NamedTuple):
    axis: int
    sign: int

    def vector(self, dimension: int) -> Vector:
        return tuple(self.sign if axis == self.axis else 0 for axis in range(dimension))


class Index(NamedTuple):
    """The range i = first, first + step, ... up to and including last."""

    first: Tree
    last: Tree
    step: int


@dataclass(frozen=True)
class Family:
    """Joints (one point) or bars (two points) that one pattern gives for each i.

    A line of the file that is `mirrored` gives a second family, its `image`. A member of the
    image that the same line has given already, such as a centre post, counts once.
    """

    points: tuple[Point, ...]
    index: Index | None
    parity: int | None  # present only when n % 2 has this value
    image: bool
    labels: tuple[str, ...]  # the points as the file writes them
    key: str  # where in the file, for messages
    line: str
    # If the file has k or secondary sizes: the points and the index before those were given values.
    general: tuple[tuple[Point, ...], Index | None] | None = None

    @property
    def written(self) -> tuple[Point, ...]:
        """Returns the points as the file writes them, before k and the sizes were given values."""
        return self.general[0] if self.general else self.points

    @cached_property
    def compiled(self) -> list[list[Callable[[int, range], Sequence[Rational]]]]:
        """Returns a function of n and a range of i for each coordinate of each point."""
        return [[progression(tree) for tree in point] for point in self.points]

    @cached_property
    def step(self) -> tuple[Rational, ...] | None:
        """Returns how far its bars reach along each axis, if that is the same for every i and n."""
        parts = [linear(("+", end, ("neg", start))) for start, end in zip(*self.points, strict=True)]
        fixed = [max(part[0], -part[0]) for part in parts if part and not any(part[1:])]
        return tuple(int(x) if x.denominator == 1 else x for x in fixed) if len(fixed) == len(parts) else None

    def ends(self) -> list["Family"]:
        """Returns each end of its bars as a family of joints."""
        return [
            replace(
                self,
                points=(point,),
                labels=(label,),
                general=self.general and ((self.written[place],), self.general[1]),
            )
            for place, (point, label) in enumerate(zip(self.points, self.labels, strict=True))
        ]

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "compiled"}


Families: TypeAlias = tuple[Family, ...]


class Support(NamedTuple):
    name: str
    at: Families
    axis: int
    length: Measure | None  # of the bar that stands for an elastic support
    stiffness: float | None = None  # of a spring, in N/m; with neither, the support is rigid
    direction: tuple[float, ...] = ()  # the unit vector that it holds, if the axis is INCLINED


class Load(NamedTuple):
    """A load case of joint forces alone, which formulas can be derived for."""

    title: str
    forces: tuple[tuple[Families, Vector], ...]  # on each of the joints, in multiples of P
    in_units: bool = False  # the file writes its forces with units; they are kept in N, and P is 1 N
    # If set, this is that case as a load w per length: its joints share it by the lever rule, and P is w
    # times the size along the span.
    spreads: str = ""
    half: bool = False  # that load ends midway along its joints
    # A load w per length, at right angles to the line through its joints; P is w times the size along x.
    normal: bool = False

    @property
    def is_row(self) -> bool:
        return any(family.index for families, _ in self.forces for family in families)


class Probe(NamedTuple):
    """A joint whose displacement is reported, and the direction that counts as positive."""

    at: Families
    direction: Direction


class Masses(NamedTuple):
    at: Families | None  # None: every joint that no rigid support holds along the axis
    axis: int
    opposed: Families  # joints that swing against the others in the first mode
    still: Families  # joints that hardly move in it
    given: tuple[tuple[Families, float], ...] = ()  # joints with a mass other than m, in kg; only without n
    axes: tuple[int, ...] = ()  # of the motion, if the file names them; formulas take `axis` alone
    bars: str = ""  # how the bars' own mass counts, if the file says


class Collocation(NamedTuple):
    """Where the second frequency is fitted: at this n, for these values of one size."""

    n: int
    size: str
    values: tuple[float, ...]


class GroupPart(NamedTuple):
    """Bars that can have a section of their own, and otherwise follow their group."""

    group: str
    bars: Families


class Count(NamedTuple):
    """A whole number that the patterns depend on: n, or the second count k."""

    symbol: str
    meaning: str  # what it counts, such as "panels"
    first: int  # its least value


class Page(NamedTuple):
    """What the calculator opens with, where that differs from the defaults that released commands keep."""

    sizes: dict[str, float]
    sections: dict[str, str]


class Source(NamedTuple):
    authors: tuple[str, ...]
    title: str
    journal: str = ""
    year: int | None = None
    volume: str = ""
    article: str = ""
    doi: str = ""
