"""What a scheme file says, once read. Coordinates are trees in n and i, in multiples of the axis units."""

import hashlib
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from handbook.algebra.exact import Rational, linear, progression
from handbook.algebra.tree import Tree, multiply, rational

if TYPE_CHECKING:
    from handbook.model.scheme.cases import Case

FORMAT = 1
AXES = "xyz"
INCLINED = -1  # in place of the axis, for a support that holds some other direction
SUPPORTS = "supports"  # the bar group of elastic supports

Point: TypeAlias = tuple[Tree, ...]
Vector: TypeAlias = tuple[Rational, ...]
# The value of k, and of each further size in multiples of its unit.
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
        return tuple(self.sign * (axis == self.axis) for axis in range(dimension))


class Index(NamedTuple):
    """i = first, first + step, ... up to and including last."""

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
    # Where the file has k or further sizes in them, the points and the index before those were given values.
    general: tuple[tuple[Point, ...], Index | None] | None = None

    @property
    def written(self) -> tuple[Point, ...]:
        """The points for any values."""
        return self.general[0] if self.general else self.points

    @cached_property
    def compiled(self) -> list[list[Callable[[int, range], Sequence[Rational]]]]:
        """Each coordinate of each point, ready to be evaluated."""
        return [[progression(tree) for tree in point] for point in self.points]

    @cached_property
    def step(self) -> tuple[Rational, ...] | None:
        """How far its bars reach along each axis, if that is the same for every i and n."""
        parts = [linear(("+", end, ("neg", start))) for start, end in zip(*self.points, strict=True)]
        fixed = [max(part[0], -part[0]) for part in parts if part and not any(part[1:])]
        return tuple(int(x) if x.denominator == 1 else x for x in fixed) if len(fixed) == len(parts) else None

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
    own: tuple[tuple[Families, float], ...] = ()  # joints with a mass other than m, in kg; only without n
    axes: tuple[int, ...] = ()  # of the motion, if the file names them; formulas take `axis` alone
    bars: str = ""  # how the bars' own mass counts, if the file says


class Collocation(NamedTuple):
    """Where the second frequency is fitted: at this n, for these values of one size."""

    n: int
    size: str
    values: tuple[float, ...]


class Redundant(NamedTuple):
    """A bar or a support's link that is cut out. A load case on what is left stands for its force."""

    load: str  # that case: a force of 1, in tension or along the link's axis
    words: str
    group: str  # whose EF it has
    link: Support | None = None
    marked: str | None = None  # its name as a characteristic bar


class GroupPart(NamedTuple):
    """Bars that can have a section of their own, and otherwise follow their group."""

    group: str
    bars: Families


class SecondCount(NamedTuple):
    """k."""

    counts: str
    first: int


class Source(NamedTuple):
    authors: tuple[str, ...]
    title: str
    journal: str = ""
    year: int | None = None
    volume: str = ""
    article: str = ""
    doi: str = ""


@dataclass(frozen=True, eq=False)
class Scheme:
    """A scheme file as read: patterns in n, with no joint placed yet."""

    id: str
    origin: str  # the file, for messages
    text: str = field(repr=False)
    title: str
    category: str  # its part of the catalogue; `family` in files and JSON
    aliases: tuple[str, ...]
    description: str
    counts: str  # what n counts
    first_n: int  # the least n; 0, as n is then, in a file that describes one truss
    units: tuple[Measure, ...]
    up: int  # the axis that points upwards
    direction: Direction  # of loads and motion, unless they name their own
    joints: dict[str, Families]
    bars: dict[str, Families]  # by bar group
    supports: tuple[Support, ...]
    cases: "dict[str, Case]"  # every load case and combination
    loads: dict[str, Load]  # those of the cases that are joint forces alone
    probes: dict[str, Probe]
    forces: dict[str, Families]  # the characteristic bars
    masses: Masses
    web: tuple[str, ...]  # the bar groups of a girder's web
    collocation: Collocation | None
    defaults: dict[str, float]
    stated: frozenset[str]  # those of the defaults that the file gives itself
    properties: dict[str, float]  # values that have no default, such as F.top, E.tie and density
    sources: tuple[Source, ...]
    second: SecondCount | None = None
    secondary_sizes: tuple[tuple[str, str], ...] = ()  # each size beside the unit of an axis, with that unit
    meanings: dict[str, str] = field(default_factory=dict)  # of the sizes, in words
    parts: dict[str, GroupPart] = field(default_factory=dict)  # one that `bars` names too stands apart
    sections: dict[str, str] = field(default_factory=dict)  # by group, for an assessment that names no area
    bound: Binding = ()  # what the patterns are laid out for
    # Only in the released form of an indeterminate scheme: what was cut out, and from what.
    redundants: tuple[Redundant, ...] = ()
    whole: "Scheme | None" = None
    bracing: tuple[tuple[str, int], ...] = ()  # with a redundant in each panel: the families of diagonals

    @property
    def has_n(self) -> bool:
        return self.first_n > 0

    @property
    def in_sizes(self) -> bool:
        """Whether all its lengths are parameters, as formulas need."""
        measures = [*self.units, *(support.length for support in self.supports if support.length)]
        return all(measure.size for measure in measures)

    @property
    def k(self) -> int:
        """That it is laid out for; 0 without a second count."""
        return int(dict(self.bound).get("k", 0))

    @property
    def dimension(self) -> int:
        return len(self.units)

    @property
    def is_tower(self) -> bool:
        return self.direction.axis == 0

    @property
    def along(self) -> int:
        """The axis of the span, or of a tower's height."""
        return self.up if self.is_tower else 0

    @property
    def joint_loads(self) -> dict[str, Load]:
        """The loads as the file writes them, without their forms per length."""
        return {name: load for name, load in self.loads.items() if not load.spreads}

    def per_length(self, name: str) -> str | None:
        """The case that is this one as a load per length, if the file says what it covers."""
        return next((other for other, load in self.loads.items() if load.spreads == name), None)

    def case_per_length(self, name: str) -> str | None:
        """The same, or the case itself if it is given per length."""
        return name if self.loads[name].normal else self.per_length(name)

    def load_model(self, name: str) -> str:
        """Whether a row of joints has equal loads or a load per length; empty for any other load."""
        load = self.loads.get(name)
        if load and (load.spreads or load.normal):
            return f"w per length, P = w{self.units[self.along].size}"
        is_row = load and len(load.forces) == 1 and (load.is_row if self.has_n else self.per_length(name))
        return "P on each loaded joint" if is_row else ""

    def load_title(self, name: str) -> str:
        model = self.load_model(name)
        return self.cases[name].title + f" ({model})" * bool(model)

    @property
    def sizes(self) -> tuple[str, ...]:
        """The names of the lengths that are parameters, such as a and h."""
        return size_names(self.units, self.supports, self.secondary_sizes)

    @property
    def forces_in_units(self) -> bool:
        """Whether the file writes its joint forces with units, so that P does not scale them."""
        return any(getattr(part, "in_units", False) for case in self.cases.values() for part in case.parts)

    @property
    def groups(self) -> tuple[str, ...]:
        elastic = any(support.length for support in self.supports)
        return (*self.bars, SUPPORTS) if elastic else tuple(self.bars)

    @property
    def apart(self) -> list[str]:
        """The parts that count as groups, as they have been given a section."""
        return [name for name in self.parts if name in self.bars]

    def parent(self, group: str) -> str:
        return self.parts[group].group if group in self.parts else group

    def all_families(self) -> list[Family]:
        """Every pattern in the file that places something which formulas depend on."""
        sets = [*self.joints.values(), *self.bars.values(), *self.forces.values()]
        sets += [*(support.at for support in self.supports), *(probe.at for probe in self.probes.values())]
        sets += [at for load in self.loads.values() for at, _ in load.forces]
        sets += [self.masses.at or (), self.masses.opposed, self.masses.still]
        sets += self.whole.bars.values() if self.whole and self.bracing else []
        return [family for families in sets for family in families]

    def geometry(self) -> dict[str, Any]:
        """All that decides the truss and its loads at any n, ready for JSON."""
        masses = self.masses
        return {
            "first_n": self.first_n or None,
            "units": [_measure(unit) for unit in self.units],
            "joints": {name: families_json(families) for name, families in self.joints.items()},
            "bars": {group: families_json(families) for group, families in self.bars.items()},
            "supports": [
                {"name": name, "at": families_json(at), "axis": axis, "length": length and _measure(length)}
                for name, at, axis, length, *_ in self.supports
            ],
            "loads": {
                name: [
                    {"at": families_json(at), "force": list(map(float, force))}
                    | ({"along": self.along, "half": load.half} if load.spreads else {})
                    | ({"normal": True} if load.normal else {})
                    for at, force in load.forces
                ]
                for name, load in self.loads.items()
            },
            "probes": {
                name: {"at": families_json(probe.at), **probe.direction._asdict()}
                for name, probe in self.probes.items()
            },
            "forces": {name: families_json(families) for name, families in self.forces.items()},
            "masses": {
                "at": masses.at and families_json(masses.at),
                "axis": masses.axis,
                "opposed": families_json(masses.opposed),
                "still": families_json(masses.still),
            },
            "web": self.web,
        } | ({"first_k": self.second.first} if self.second else {})

    @cached_property
    def digest(self) -> str:
        """Changes whenever the formulas could; titles, comments and layout leave it alone."""
        fitted = self.collocation and (self.collocation, [self.defaults[size] for size in self.sizes])
        return hashlib.sha256(json.dumps([self.geometry(), fitted]).encode()).hexdigest()[:16]


def size_names(
    units: tuple[Measure, ...], supports: tuple[Support, ...], secondary_sizes: tuple[tuple[str, str], ...]
) -> tuple[str, ...]:
    lengths = (support.length.size for support in supports if support.length)
    return tuple(
        filter(None, dict.fromkeys([*(unit.size for unit in units), *dict(secondary_sizes), *lengths]))
    )


def _measure(measure: Measure) -> dict[str, Any]:
    return {"factor": measure.factor.as_integer_ratio(), "root": measure.root, "size": measure.size}


def families_json(families: Families) -> list[dict[str, Any]]:
    return [
        {"points": points, "index": index, "parity": family.parity, "image": family.image}
        for family in families
        for points, index in [family.general or (family.points, family.index)]
    ]
