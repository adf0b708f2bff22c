"""Loads per length on the joints, and the masses that go with the loads."""

from collections import defaultdict
from fractions import Fraction
from itertools import pairwise

from handbook.analysis.assessment.kinds import DEAD, default_kind, extra_loads, has_roof
from handbook.analysis.assessment.proportions import Sizes, held_all_round, metres, usual_share
from handbook.errors import InputError
from handbook.model.scheme.elements import Vector
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import resolve
from handbook.model.truss.expand import lay_out
from handbook.model.truss.inertia import Inertia
from handbook.model.truss.lever import shares
from handbook.model.truss.loading import GRAVITY, LoadCase, per_unit_load
from handbook.model.truss.model import Truss
from handbook.model.truss.structure import Structure

# The part of a roof's default load that is dead, and the step that it is rounded to, in N/m.
_DEAD_SHARE, _DEAD_STEP = 0.4, 250


def per_length(structure: Structure, name: str) -> LoadCase:
    """Gives the load case as 1 N on each metre of its row."""
    truss, scheme = structure.truss, structure.truss.scheme
    if twin := scheme.case_per_length(name):
        return structure.values.sizes[str(scheme.units[scheme.along].size)] * per_unit_load(structure, twin)
    force = _direction(truss, name)
    loaded = [structure.joints[joint] for joint in truss.loads[name]]
    reach = [max(along) - min(along) for along in zip(*loaded, strict=True)]
    across = (axis for axis in range(truss.dimension) if not force[axis])
    axis = max(across, key=lambda axis: (reach[axis], axis == scheme.along))
    lengths = shares(truss.joints, _row(structure, set(truss.loads[name]), axis), axis)
    if not lengths or (scheme.has_n and not scheme.loads[name].is_row):
        raise InputError(f"{name} is a point load, so it has no length; give P.{name}")
    return LoadCase(
        {k: tuple(x * length * structure.units[axis] for x in force) for k, length in lengths.items()}
    )


def _direction(truss: Truss, name: str) -> Vector:
    signs = {tuple((x > 0) - (x < 0) for x in force) for force in truss.loads.get(name, {}).values()}
    if len(signs) != 1 or sum(map(abs, min(signs))) != 1:
        raise InputError(
            f"the load case {name} is not joint forces along one axis, so it has no form per length"
        )
    return signs.pop()


def _row(structure: Structure, loaded: set[int], axis: int) -> set[int]:
    """Extends the loaded joints by the supports in line with them, and by one bar to a support or an end."""
    truss, joints = structure.truss, structure.joints
    held, neighbours = {link.joint for link in truss.links}, defaultdict(list)
    for bar in truss.bars:
        neighbours[bar.start].append(bar.end)
        neighbours[bar.end].append(bar.start)

    def offset(joint: int, other: int) -> float:
        return sum(
            abs(x - y) for k, (x, y) in enumerate(zip(joints[joint], joints[other], strict=True)) if k != axis
        )

    row = loaded | {k for k in held if any(x in loaded and not offset(k, x) for x in neighbours[k])}
    for sign, end in zip((-1, 1), truss.extent(axis), strict=True):
        last = max(sign * joints[joint][axis] for joint in row)
        for joint in [joint for joint in row if sign * joints[joint][axis] == last]:
            beyond = [
                (offset(joint, k), k)
                for k in neighbours[joint]
                if sign * joints[k][axis] > last and (k in held or truss.joints[k][axis] == end)
            ]
            row |= {k for distance, k in beyond if distance == min(beyond)[0]}
    return row


def default_per_length(truss: Truss) -> float:
    """Gives the first load, in N/m, that puts the default P on a usual joint of the default truss."""
    scheme, name = truss.scheme, next(iter(truss.loads))
    values, spread = resolve(scheme), truss.loads[str(scheme.per_length(name))]
    lengths = {joint: Fraction(max(max(force), -min(force))) for joint, force in spread.items()}
    size = values.sizes[str(scheme.units[scheme.along].size)]
    return values.P / (size * usual_share(truss, lengths, truss.loads[name]))


def usual_dead_load(scheme: Scheme) -> float:
    """Gives the part of the default load, in N/m, that a roof takes as dead. The rest is snow."""
    if not has_roof(scheme) or DEAD not in extra_loads(scheme):
        return 0
    if default_kind(scheme, next(iter(scheme.cases))) != "snow":
        return 0
    whole = default_per_length(lay_out(scheme, resolve(scheme).n))
    return _DEAD_STEP * round(_DEAD_SHARE * whole / _DEAD_STEP)


def plan_area(truss: Truss, sizes: Sizes, name: str) -> float | None:
    """Gives the area that each joint of a load case carries, if they form an even grid on a cover."""
    scheme = truss.scheme
    if scheme.forces_in_units or not held_all_round(truss, sizes):
        return None
    if set(truss.loads[name].values()) != {scheme.direction.vector(3)}:
        return None
    area, crossings = 1.0, 1
    for axis in (axis for axis in range(3) if axis != scheme.up):
        lines, (low, high) = sorted({truss.joints[k][axis] for k in truss.loads[name]}), truss.extent(axis)
        steps = {y - x for x, y in pairwise(lines)} or {Fraction(high - low, 2)}
        if len(steps) > 1:
            return None
        area, crossings = area * metres(truss, axis, sizes, steps.pop()), crossings * len(lines)
    return area if crossings == len(truss.loads[name]) else None


def self_weight(structure: Structure) -> LoadCase:
    truss = structure.truss
    down = [-GRAVITY * (axis == truss.scheme.up) for axis in range(truss.dimension)]
    return LoadCase({joint: tuple(x * mass for x in down) for joint, mass in bar_masses(structure).items()})


def bar_masses(structure: Structure) -> dict[int, float]:
    """Gives each joint half the mass of its bars."""
    truss = structure.truss
    return Inertia((), {}, tuple(map(structure.bar_mass, range(len(truss.bars))))).lumped(truss)


def load_masses(truss: Truss, case: LoadCase) -> dict[int, float]:
    """Only what presses downwards is the weight of a mass; wind and uplift are not."""
    up = truss.scheme.up
    return {joint: -float(force[up]) / GRAVITY for joint, force in case.forces.items() if force[up] < 0}


def spread_masses(structure: Structure, per_metre: float) -> dict[int, float]:
    """Spreads a mass per length over the scheme's mass joints and its supports."""
    truss, along = structure.truss, structure.truss.scheme.along
    lengths = shares(truss.joints, {*truss.masses, *(link.joint for link in truss.links)}, along)
    return {
        joint: per_metre * metres(truss, along, structure.values.sizes, x) for joint, x in lengths.items()
    }
