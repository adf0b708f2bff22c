"""Load cases as the solvers take them. All that a file can say about loads is turned into these here."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache

from handbook.errors import InputError, SchemeError
from handbook.model.scheme.actions import Action, Cause
from handbook.model.scheme.cases import (
    Axles,
    JointForces,
    LineLoad,
    Misfit,
    Number,
    OwnWeight,
    Part,
    Place,
    PointLoad,
    Settlement,
    Stretch,
    Temperature,
)
from handbook.model.truss.imposed import bars_of, links_of
from handbook.model.truss.row import Row, Shares, end_shares
from handbook.model.truss.structure import Structure

GRAVITY = 9.80665  # m/s²


@dataclass(frozen=True)
class LoadCase:
    """Forces, free elongations and settlements that act together, in N and m.

    Whole numbers and fractions are exact, and stay so until they meet a float. Cases add, with factors: `1.35
    * dead + 1.5 * snow`.
    """

    forces: dict[int, tuple[Number, ...]] = field(default_factory=dict)  # by joint
    elongations: dict[int, Number] = field(default_factory=dict)  # by bar: what it would grow by if free
    settlements: dict[int, Number] = field(default_factory=dict)  # by support link: along its direction

    def __add__(self, other: "LoadCase") -> "LoadCase":
        return total([self, other])

    def __rmul__(self, factor: Number) -> "LoadCase":
        shared = {id(force): force for force in self.forces.values()}  # most joints have the same one
        scaled = {key: tuple(factor * x for x in force) for key, force in shared.items()}
        return LoadCase(
            {joint: scaled[id(force)] for joint, force in self.forces.items()},
            {bar: factor * x for bar, x in self.elongations.items()},
            {link: factor * x for link, x in self.settlements.items()},
        )

    def __bool__(self) -> bool:
        return bool(self.forces or self.elongations or self.settlements)

    def imposed(self, bars: int, members: int) -> list[float]:
        """Returns the elongation of each member at zero force.

        A link grows longer as its joint moves against it.
        """
        elongations = [0.0] * members
        for bar, x in self.elongations.items():
            elongations[bar] = float(x)
        for link, x in self.settlements.items():
            elongations[bars + link] = -float(x)
        return elongations

    def float_forces(self) -> dict[int, list[float]]:
        return {joint: list(map(float, force)) for joint, force in self.forces.items()}


def total(cases: Iterable[LoadCase]) -> LoadCase:
    cases = list(cases)
    return LoadCase(
        _sum_by_joint(pair for case in cases for pair in case.forces.items()),
        _sum_by_member(pair for case in cases for pair in case.elongations.items()),
        _sum_by_member(pair for case in cases for pair in case.settlements.items()),
    )


def _sum_by_joint(forces: Iterable[tuple[int, tuple[Number, ...]]]) -> dict[int, tuple[Number, ...]]:
    found: dict[int, tuple[Number, ...]] = {}
    for joint, force in forces:
        before = found.get(joint)
        found[joint] = tuple(x + y for x, y in zip(before, force, strict=True)) if before else force
    return found


def _sum_by_member(amounts: Iterable[tuple[int, Number]]) -> dict[int, Number]:
    found: dict[int, Number] = {}
    for member, amount in amounts:
        found[member] = found.get(member, 0) + amount
    return found


@lru_cache(maxsize=256)
def as_typed(value: float) -> Number:
    """Returns the decimal that a parameter was given as, to fifteen digits."""
    exact = Fraction(f"{value:.15g}")
    return exact.numerator if exact.denominator == 1 else exact


class LoadCases(Mapping[str, LoadCase]):
    """Every case and combination of a structure, by name. Each is worked out when it is first needed.

    It also answers for an action, though it lists none.
    """

    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self._written = structure.truss.scheme.cases
        self._known: dict[Cause, LoadCase] = {}

    def __getitem__(self, name: Cause) -> LoadCase:
        if name not in self._known:
            self._known[name] = self._worked_out(name)
        return self._known[name]

    def _worked_out(self, name: Cause) -> LoadCase:
        structure, truss = self._structure, self._structure.truss
        if isinstance(name, Action):
            return action_case(structure, name)
        if name in truss.loads:
            scale = _joint_scale(structure, truss.scheme.loads[name].in_units)
            return scale * per_unit_load(structure, name)
        parts = (_effect(structure, *placed) for placed in truss.parts[name])
        return total([*parts, *(factor * self[other] for other, factor in self._written[name].factors)])

    def __contains__(self, name: object) -> bool:
        return name in self._written

    def __iter__(self) -> Iterator[str]:
        return iter(self._written)

    def __len__(self) -> int:
        return len(self._written)


def per_unit_load(structure: Structure, name: str) -> LoadCase:
    """Returns a load case of joint forces for P = 1."""
    scheme, forces = structure.truss.scheme, structure.truss.loads[name]
    if not scheme.loads[name].normal:
        return LoadCase(dict(forces))
    across, up = (Fraction(as_typed(structure.values.sizes[str(unit.size)])) for unit in scheme.units)
    return LoadCase({joint: (x * up / across, y) for joint, (x, y) in forces.items()})


def action_case(structure: Structure, action: Action) -> LoadCase:
    """Returns the load case of an action, at the amount that the structure's values hold."""
    truss, amount = structure.truss, structure.values.amounts[action]
    bars, nowhere = bars_of(truss, action), Place(action.name, ())
    match action.kind:
        case "temperature":
            return _effect(structure, Temperature(nowhere, amount), bars)
        case "camber":
            return _effect(structure, Misfit(nowhere, amount), bars)
        case "settlement":
            return LoadCase(settlements=dict.fromkeys(links_of(truss, action), -amount))
    down = [-amount if axis == truss.scheme.up else 0.0 for axis in range(truss.dimension)]
    return _to_ends(structure, ((bar, [x * structure.lengths[bar] for x in down]) for bar in bars))


def _joint_scale(structure: Structure, in_units: bool) -> Number:
    return 1 if in_units else as_typed(structure.values.P)


def _effect(structure: Structure, part: Part, members: list[int]) -> LoadCase:
    truss, values = structure.truss, structure.values
    match part:
        case JointForces():
            return _joint_scale(structure, part.in_units) * LoadCase(dict.fromkeys(members, part.force))
        case LineLoad(stretch=Stretch() as stretch):
            return _on_stretch(structure, part, stretch, members)
        case PointLoad() | Axles():
            return _standing(structure, part, members)
        case LineLoad():
            return _to_ends(structure, ((bar, _resultant(structure, part, bar)) for bar in members))
        case OwnWeight():
            down = [-1 if axis == truss.scheme.up else 0 for axis in range(truss.dimension)]
            weights = ((bar, GRAVITY * part.factor * structure.bar_mass(bar)) for bar in members)
            return _to_ends(structure, ((bar, [x and x * weight for x in down]) for bar, weight in weights))
        case Temperature():
            groups = {truss.bars[bar].group for bar in members}
            strains = {x: as_typed(values.material("expansion", x)) * part.rise for x in groups}
            lengths = ((bar, _norm(_chord(structure, bar))) for bar in members)
            return LoadCase(elongations={bar: strains[truss.bars[bar].group] * x for bar, x in lengths})
        case Misfit():
            return LoadCase(elongations=dict.fromkeys(members, part.excess))
        case Settlement():
            return LoadCase(settlements=dict(_settlements(structure, part, members)))


def along_vector(sizes: Shares, vector: Sequence[Number]) -> LoadCase:
    return LoadCase({joint: tuple(x and x * size for x in vector) for joint, size in sizes.items()})


def _standing(structure: Structure, part: PointLoad | Axles, bars: list[int]) -> LoadCase:
    with _located(structure, part):
        row = Row.of_bars(structure, bars)
        if isinstance(part, Axles):
            return along_vector(row.axles(part.forces, part.gaps, part.position), part.direction)
        return part.force * along_vector(row.point(part.position), part.direction)


def crossings(structure: Structure, name: str) -> list[tuple[str, LoadCase]]:
    """Lists the positions, with words for each, at which the axles of a case can do most harm."""
    ((part, bars),) = structure.truss.parts[name]
    assert isinstance(part, Axles)
    with _located(structure, part):
        stops = Row.of_bars(structure, bars).crossings(part.forces, part.gaps)
        return [(words, along_vector(shares, part.direction)) for words, shares in stops]


def _on_stretch(structure: Structure, part: LineLoad, stretch: Stretch, bars: list[int]) -> LoadCase:
    """Each end of a bar takes its share, by the lever rule, of what lies on that bar."""
    ends = {bar: structure.truss.bars[bar][:2] for bar in bars}
    with _located(structure, part):
        row = Row(structure, (joint for pair in ends.values() for joint in pair))
        start, end = row.stretch(stretch.start, stretch.end)
    cases = []
    for bar, pair in ends.items():
        joints = sorted(pair, key=row.place_of.__getitem__)
        left, right = (row.place_of[joint] for joint in joints)
        if left == right:
            name = structure.truss.bar_name(bar)
            raise _fault(structure, part, f"{name} has no length along the span, which from and to need")
        lengths = zip(joints, end_shares(left, right, start, end, stretch.triangle), strict=True)
        shares = {joint: x / (right - left) for joint, x in lengths if x}
        cases.append(along_vector(shares, _resultant(structure, part, bar)))
    if not any(cases):
        raise _fault(structure, part, f"none of these bars lies between {start:g} and {end:g} m")
    return total(cases)


@contextmanager
def _located(structure: Structure, part: Part) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise _fault(structure, part, str(error)) from None


def _to_ends(structure: Structure, resultants: Iterable[tuple[int, Sequence[Number]]]) -> LoadCase:
    """By the lever rule, half of an even load on a bar goes to either end."""
    half = Fraction(1, 2)
    shares = ((structure.truss.bars[bar], tuple(x and x * half for x in force)) for bar, force in resultants)
    return LoadCase(_sum_by_joint((joint, share) for bar, share in shares for joint in (bar.start, bar.end)))


def _resultant(structure: Structure, part: LineLoad, bar: int) -> list[Number]:
    chord, intensity, name = _chord(structure, bar), part.intensity, structure.truss.bar_name(bar)
    if part.per_area:
        spacing = part.spacing or as_typed(structure.values.properties.get("spacing", 0))
        if not spacing:
            raise _fault(
                structure, part, 'a load per area needs the distance between trusses, as in spacing = "4 m"'
            )
        intensity *= spacing
    if part.direction is None:
        if not chord[0]:
            raise _fault(
                structure,
                part,
                f'{name} is upright and has no upper face; give direction = "right" or "left"',
            )
        side = 1 if chord[0] > 0 else -1
        return [intensity * side * chord[1], -intensity * side * chord[0]]
    along = sum(x * y for x, y in zip(chord, part.direction, strict=True))
    if part.projected is None and math.fabs(along) > 1e-9 * structure.lengths[bar]:
        raise _fault(
            structure,
            part,
            f"{name} is not at right angles to the load, so say what the load is measured along: "
            "projected = true for the plan, as with snow, or projected = false for the bar itself",
        )
    length = _norm(
        [x - along * y for x, y in zip(chord, part.direction, strict=True)] if part.projected else chord
    )
    return [x and x * intensity * length for x in part.direction]


def _settlements(structure: Structure, part: Settlement, joints: list[int]) -> Iterator[tuple[int, Number]]:
    """A roller follows the ground only along the direction that it holds."""
    truss, moved, still = structure.truss, set(joints), set(joints)
    for number, link in enumerate(truss.links):
        if link.joint in moved:
            inclined = sum(x * y for x, y in zip(link.direction, part.movement, strict=False))
            along = inclined if link.direction else part.movement[link.axis]
            if math.fabs(along) > 1e-9 * math.hypot(*part.movement):
                still.discard(link.joint)
                yield number, along
    for joint in still:
        raise _fault(structure, part, f"the support of {truss.names[joint]} does not hold that direction")


def _chord(structure: Structure, bar: int) -> list[Number]:
    """Returns the vector from the start of a bar to its end. It is exact unless a unit holds a root."""
    truss, sizes = structure.truss, structure.values.sizes
    start, end = (truss.joints[joint] for joint in truss.bars[bar][:2])
    chord: list[Number] = []
    for x, y, unit, metres in zip(start, end, truss.scheme.units, structure.units, strict=True):
        if x == y:
            chord.append(y - x)
        elif unit.root > 1:
            chord.append((y - x) * metres)
        else:
            size = as_typed(sizes[unit.size]) if unit.size else 1
            chord.append((y - x) * (unit.factor * size))
    return chord


def _norm(vector: Sequence[Number]) -> Number:
    square = sum(x * x for x in vector)
    if isinstance(square, float):
        return math.sqrt(square)
    root = Fraction(*map(math.isqrt, square.as_integer_ratio()))
    return root if root * root == square else math.sqrt(square)


def _fault(structure: Structure, part: Part, cause: str) -> SchemeError:
    return SchemeError(f"{structure.truss.scheme.origin}: {part[0].key}: {cause}")
