"""A roof is rigid, and the forces of the certificate are in equilibrium, for every w."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from handbook.algebra.claims import require
from handbook.algebra.exact import Rational
from handbook.algebra.lengths import Monomial, length_tree
from handbook.algebra.tree import Tree, multiply, power, rational
from handbook.formulas.entry import Entry
from handbook.model.scheme.actions import Action, Cause
from handbook.model.scheme.elements import Vector
from handbook.model.truss.model import Bar, Truss
from handbook.verification.proofs.certificate import Frame
from handbook.verification.proofs.roofs.stations import Station, joint_points
from handbook.verification.proofs.surds import Region, Surd

# A load case, or a unit force on a probe: ("load", name) or ("probe", name).
Case: TypeAlias = tuple[str, Cause]


@dataclass(frozen=True)
class Forces:
    """This is the certificate of a roof for n = start + period·w.

    Under each case it gives the force density S/l of the bars with each label, and the reaction of each link.
    All are in units of P, as trees in i, n and the sizes.
    """

    frame: Frame
    densities: dict[Case, dict[tuple[object, ...], Tree]]
    reactions: dict[Case, list[Tree]]
    is_turned: bool = False  # they are those of a tower that is laid on its side

    def density(self, case: Case, truss: Truss, bar: Bar) -> Tree:
        label = bar_label(truss, self.frame, bar)
        require(label in self.densities[case], "a bar's force is missing from the certificate")
        return self.densities[case][label]


def bar_x(truss: Truss, bar: Bar) -> Rational:
    return min(truss.joints[bar.start][0], truss.joints[bar.end][0])


def bar_label(truss: Truss, frame: Frame, bar: Bar) -> tuple[object, ...]:
    """Return the bar's family, and its place in a zone or in the repeat of a stretch, for w = 0."""
    x = bar_x(truss, bar) * frame.scale
    number = max(j for j, zone in enumerate(frame.zones) if zone.low <= x)
    beyond = x - frame.zones[number].high
    return bar.family, number, beyond if beyond <= 0 else (beyond - 1) % frame.repeat + 1


def cases(truss: Truss, entry: Entry) -> dict[Case, dict[int, Vector]]:
    """Return each case with its joint forces. A group's own weight has none, as it comes with the bars."""
    weights: dict[Case, dict[int, Vector]] = {("load", x): {} for x in entry.actions if not x.is_strain}
    probes = {("probe", name): {joint: way.vector(2)} for name, (joint, way) in truss.probes.items()}
    return {("load", name): forces for name, forces in truss.loads.items()} | probes | weights


def extent(truss: Truss, bar: Bar, axis: int) -> Tree:
    """Return the step along an axis from the bar's end to its start, as a tree in i, n and the sizes."""
    start, end = (point[axis] for point in bar.family.written)
    return ("*", ("+", start, ("neg", end)), truss.scheme.units[axis].tree())


def squared_length(truss: Truss, bar: Bar) -> Tree:
    return ("+", *(("^", extent(truss, bar, axis), 2) for axis in (0, 1)))


def monomial_tree(monomial: Monomial) -> Tree:
    """A slanting length divides only as its square, since a surd has no root in its denominator."""
    above: list[Tree] = [("sqrt", monomial.root)]
    below: list[Tree] = []
    for length, times in monomial.powers:
        odd = times % 2 if times < 0 and len(length) > 1 else 0
        above.append(power(length_tree(length), max(times, odd)))
        below.append(power(length_tree(length), max(odd - times, 0)))
    return multiply(above, below)


def check_rigidity(truss: Truss, places: dict[Rational, Station]) -> None:
    """With no load there is no force: none in three independent links, then none joint by joint.

    A cantilever is taken from its tip, and each of its links is then the last member at its joint.
    """
    if is_cantilever(truss):
        return _check_joints(truss, places, max)
    require(
        len(truss.links) == 3, "its heights vary, and it neither stands on three links nor is a cantilever"
    )
    rows, points = [], joint_points(truss)
    for link in truss.links:
        station = places[truss.joints[link.joint][0]]
        along, up = station.point(*points[link.joint])
        rows.append(
            [station.value(1 - link.axis), station.value(link.axis), along if link.axis else Surd() - up]
        )
    determinant(rows).inverse(Region())
    return _check_joints(truss, places, min)


def is_cantilever(truss: Truss) -> bool:
    """Tell whether just the joints of the left end are held, each along both axes."""
    wall = [joint for joint, (x, _) in enumerate(truss.joints) if x == truss.extent(0)[0]]
    return sorted((link.joint, link.axis) for link in truss.links) == [
        (j, axis) for j in wall for axis in (0, 1)
    ]


def _check_joints(truss: Truss, places: dict[Rational, Station], nearer: Callable[..., Rational]) -> None:
    """Check, joint by joint, that no bar has a force without load.

    `nearer` picks the end of a bar that is met first.
    """
    for x, station in places.items():
        open_bars = [bar for bar in truss.bars if nearer(truss.joints[j][0] for j in bar[:2]) == x]
        joints = [joint for joint, position in enumerate(truss.joints) if position[0] == x]
        while joints:
            meeting = {joint: [bar for bar in open_bars if joint in bar[:2]] for joint in joints}
            joint = min(joints, key=lambda joint: len(meeting[joint]))
            require(
                len(meeting[joint]) <= 2,
                "its heights vary, and it cannot be solved joint by joint from one end",
            )
            if len(meeting[joint]) == 2:
                first, second = (
                    [station.value(extent(truss, bar, axis), bar.family, bar.i) for axis in (0, 1)]
                    for bar in meeting[joint]
                )
                _cross(first, second).inverse(station.region)
            joints.remove(joint)
            open_bars = [bar for bar in open_bars if bar not in meeting[joint]]


def _cross(first: Sequence[Surd], second: Sequence[Surd]) -> Surd:
    return first[0] * second[1] - first[1] * second[0]


def determinant(rows: Sequence[Sequence[Surd]]) -> Surd:
    """Return the determinant of two or three rows."""
    if len(rows) == 2:
        return _cross(*rows)
    minors = [_cross([rows[1][j], rows[1][m]], [rows[2][j], rows[2][m]]) for j, m in ((1, 2), (2, 0), (0, 1))]
    return sum((entry * minor for entry, minor in zip(rows[0], minors, strict=True)), Surd())


def check_equilibrium(truss: Truss, places: dict[Rational, Station], forces: Forces, entry: Entry) -> None:
    require(
        set(forces.densities) == set(forces.reactions) >= set(cases(truss, entry)),
        "a load case is missing from the certificate",
    )
    for joint, (x, _) in enumerate(truss.joints):
        station = places.get(x)
        if station is None:
            continue
        bars = [bar for bar in truss.bars if joint in bar[:2]]
        extents = [
            [station.value(extent(truss, bar, axis), bar.family, bar.i) for bar in bars] for axis in (0, 1)
        ]
        for case, loads in cases(truss, entry).items():
            densities = [station.value(forces.density(case, truss, bar), bar.family, bar.i) for bar in bars]
            for axis in (0, 1):
                rest = station.value(rational(loads[joint][axis]) if joint in loads else 0)
                for bar in bars:
                    if axis == truss.scheme.up and case[1] == Action("weight", bar.group):
                        half_length = ("/", ("sqrt", squared_length(truss, bar)), 2)
                        rest -= station.value(half_length, bar.family, bar.i)
                for link, reaction in zip(truss.links, forces.reactions[case], strict=True):
                    rest += station.value(reaction if (link.joint, link.axis) == (joint, axis) else 0)
                for bar, density, along in zip(bars, densities, extents[axis], strict=True):
                    rest = rest - density * along if bar.start == joint else rest + density * along
                require(not rest, "the forces of the certificate are not in equilibrium")
