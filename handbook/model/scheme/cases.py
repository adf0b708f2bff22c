"""Load cases as a file gives them. Amounts are in SI units; a float among them has been rounded."""

from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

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


class LineLoad(NamedTuple):
    on: Place
    intensity: Number  # per length, or per area
    per_area: bool
    spacing: Number | None  # of the trusses, if the part has its own
    direction: tuple[Number, ...] | None  # a unit vector; None if it presses at right angles to each bar
    projected: bool | None  # per length at right angles to the load, not per length of bar; None if unsaid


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


Part: TypeAlias = JointForces | LineLoad | OwnWeight | Temperature | Misfit | Settlement
Factors: TypeAlias = tuple[tuple[str, Fraction], ...]


class Case(NamedTuple):
    title: str
    parts: tuple[Part, ...] = ()
    factors: Factors = ()  # a combination has these, on cases that are none
    kind: Kind | None = None  # if the file states it
