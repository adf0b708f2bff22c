"""Load cases as a file gives them. Amounts are in SI units; a float among them has been rounded."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from handbook.errors import InputError
from handbook.model.scheme.elements import Families

Number: TypeAlias = int | Fraction | float
Kind: TypeAlias = Literal["dead", "live", "snow", "wind"]
KINDS: tuple[Kind, ...] = ("dead", "live", "snow", "wind")


class Place(NamedTuple):
    """The joints or the bars that a part acts on."""

    key: str  # where in the file, for messages
    families: Families
    groups: tuple[str, ...] = ()  # whole bar groups, besides


class JointForces(NamedTuple):
    at: Place
    force: tuple[Number, ...]  # on each of the joints
    in_units: bool  # else it is a multiple of P
    over: Families = ()  # the joints that carry the same load when it is given per length
    half: bool = False  # it then ends midway along them
    normal: bool = False  # it is a load per length, at right angles to the line through the joints


class Stretch(NamedTuple):
    """The part of the span that a load covers, in metres from the left end. None is the end of its bars."""

    start: float | None
    end: float | None
    triangle: bool  # it rises from nothing at the start


class LineLoad(NamedTuple):
    on: Place
    intensity: Number  # per length, or per area
    per_area: bool
    spacing: Number | None  # of the trusses, if the part has its own
    direction: tuple[Number, ...] | None  # a unit vector; None if it presses at right angles to each bar
    projected: bool | None  # per length at right angles to the load, not per length of bar; None if unsaid
    stretch: Stretch | None = None  # None if it is even, and covers the whole of each bar


class PointLoad(NamedTuple):
    """A force that stands on a line of bars, at a joint or between two."""

    on: Place
    force: float
    direction: tuple[Number, ...]  # a unit vector
    position: float


class Axles(NamedTuple):
    """A group of forces that travels along a line of bars, in either direction."""

    on: Place
    forces: tuple[float, ...]
    direction: tuple[Number, ...]  # a unit vector
    gaps: tuple[float, ...]
    position: float | None  # of the heaviest axle, where one position is needed; None for the middle


def require_gaps(forces: Sequence[float], gaps: Sequence[float], name: str) -> None:
    if len(gaps) != len(forces) - 1:
        raise InputError(
            f"{name} needs one distance fewer than there are axles: {len(forces) - 1}, not {len(gaps)}"
        )


class OwnWeight(NamedTuple):
    on: Place
    factor: Number


class Temperature(NamedTuple):
    on: Place
    rise: Number


class Misfit(NamedTuple):
    on: Place
    excess: Number  # each bar was made so much too long


class Settlement(NamedTuple):
    at: Place
    movement: tuple[Number, ...]  # of the ground


Part: TypeAlias = JointForces | LineLoad | PointLoad | Axles | OwnWeight | Temperature | Misfit | Settlement
Factors: TypeAlias = tuple[tuple[str, Fraction], ...]


class Case(NamedTuple):
    title: str
    parts: tuple[Part, ...] = ()
    factors: Factors = ()  # a combination has these, on cases that are none
    kind: Kind | None = None  # if the file states it

    @property
    def axles(self) -> Axles | None:
        """Gives the moving group that the case consists of, if it is one."""
        return next((part for part in self.parts if isinstance(part, Axles)), None)

    @property
    def is_placed(self) -> bool:
        """Tells whether the file says where along the span some part of it stands."""
        return any(
            isinstance(part, PointLoad | Axles) or (isinstance(part, LineLoad) and part.stretch)
            for part in self.parts
        )
