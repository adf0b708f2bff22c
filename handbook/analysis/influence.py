"""Influence lines of any truss in numbers: what a unit load does as it moves from joint to joint.

By the reciprocal theorem one solution gives a whole line. It is the shape that the truss takes if the bar
is made longer by one, if the support gives way by one, or if the joint carries a unit load.
"""

from handbook.analysis.cases import joint_named
from handbook.analysis.influence_line import Effect, InfluenceLine, Ordinate
from handbook.errors import InputError, unknown
from handbook.formulas.describe import direction_text
from handbook.mechanics.solution import Solution
from handbook.model.scheme.elements import AXES
from handbook.model.truss.chord import UNIFORM, chord_joints, positions_of
from handbook.model.truss.loading import LoadCase
from handbook.model.truss.model import Truss

_ROUND_OFF = 1e-12  # of the largest movement of any joint


def influence_line(solution: Solution, effect: Effect, along: str | None = None) -> InfluenceLine:
    """`along` names the joints that the load visits; by default they are those of the loaded chord."""
    truss, places = solution.truss, solution.structure.joints
    axis, sign = truss.scheme.direction
    joints = _usual_path(truss) if along is None else _named_path(truss, along)
    joints.sort(key=lambda joint: (places[joint][truss.scheme.along], places[joint]))
    moved = solution.under(_reciprocal_case(truss, effect)).displacements
    noise = _ROUND_OFF * abs(moved).max()
    values = [sign * x if abs(x) > noise else 0.0 for x in moved[joints, axis].tolist()]
    ordinates = [
        Ordinate(j, truss.names[joint], list(places[joint]), places[joint][truss.scheme.along], value)
        for j, (joint, value) in enumerate(zip(joints, values, strict=True))
    ]
    return InfluenceLine(effect, joints, ordinates)


def _reciprocal_case(truss: Truss, effect: Effect) -> LoadCase:
    if effect.joint is not None:
        return LoadCase({effect.joint: truss.scheme.direction.vector(truss.dimension)})
    bars = len(truss.bars)
    return LoadCase(
        elongations={member: x for member, x in effect.members.items() if member < bars},
        settlements={member - bars: -x for member, x in effect.members.items() if member >= bars},
    )


def chosen_effect(truss: Truss, bar: str | None, joint: str | None, support: str | None) -> Effect:
    given = [(find, x) for find, x in ((_bar, bar), (_joint, joint), (_support, support)) if x is not None]
    if len(given) != 1:
        raise InputError("give exactly one of a bar, a joint and a support")
    ((find, written),) = given
    if not isinstance(written, str):
        raise InputError(f"expected a name, not {type(written).__name__}")
    return find(truss, written)


def _plain(name: str) -> str:
    return name.replace(" ", "").replace("–", "-").casefold()


def _bar(truss: Truss, written: str) -> Effect:
    """A bar goes by its ends, in either order, or by its name under [forces]."""
    names = {truss.bar_name(number): number for number in range(len(truss.bars))}
    turned = {f"{truss.names[x.end]}-{truss.names[x.start]}": number for number, x in enumerate(truss.bars)}
    known = {_plain(name): number for name, number in (turned | truss.marked | names).items()}
    if _plain(written) not in known:
        raise InputError(unknown("bar", written, [*names, *truss.marked]))
    name = truss.bar_name(number := known[_plain(written)])
    return Effect("bar", name, f"the force in bar {name}, tension positive", {number: 1})


def _joint(truss: Truss, written: str) -> Effect:
    joint, scheme = joint_named(truss, written), truss.scheme
    title = f"the deflection of joint {truss.names[joint]}, {direction_text(scheme, scheme.direction)}"
    return Effect("joint", truss.names[joint], title, {}, joint)


def _support(truss: Truss, written: str) -> Effect:
    """A name alone means the reaction along the load's axis, if the support has one; A.x chooses another."""
    parts: dict[tuple[str, int], dict[int, float]] = {}
    for member, link in enumerate(truss.links, len(truss.bars)):
        for axis, part in enumerate(link.vector(truss.dimension)):
            if part:
                parts.setdefault((link.name, axis), {})[member] = part
    in_turn = sorted(parts, key=lambda key: key[1] == truss.scheme.direction.axis)
    names = {key[0]: key for key in in_turn} | {f"{name}.{AXES[axis]}": (name, axis) for name, axis in parts}
    key = next((key for name, key in names.items() if _plain(name) == _plain(written)), None)
    if key is None:
        raise InputError(unknown("support", written, names))
    name, along = key[0], AXES[key[1]]
    return Effect("support", f"{name}.{along}", f"the reaction at {name}, positive along {along}", parts[key])


def _usual_path(truss: Truss) -> list[int]:
    """Without a loaded chord, it is the joints under `uniform`, those level with the supports, or all."""
    if joints := chord_joints(truss) or list(truss.loads.get(UNIFORM, ())):
        return joints
    up = truss.scheme.up
    levels = {truss.joints[link.joint][up] for link in truss.links}
    level = [joint for joint, at in enumerate(truss.joints) if levels == {at[up]}]
    is_chord = not truss.scheme.is_tower and len(level) > len({link.joint for link in truss.links})
    return level if is_chord else list(range(len(truss.joints)))


def _named_path(truss: Truss, along: str) -> list[int]:
    """Reads a list such as "U" or "L[0], U, L[6]"."""
    if not isinstance(along, str):
        raise InputError(f"expected the names of joints with commas between them, not {type(along).__name__}")
    sets, joints = {_plain(name): x for name, x in truss.scheme.joints.items()}, list[int]()
    for name in along.split(","):
        if _plain(name) in sets:
            joints += [truss.numbers[at] for at in positions_of(sets[_plain(name)], truss.n)]
        else:
            joints.append(joint_named(truss, name.strip()))
    if not joints:
        raise InputError(f"{along[:80]} gives no joint{truss.where}")
    return list(dict.fromkeys(joints))
