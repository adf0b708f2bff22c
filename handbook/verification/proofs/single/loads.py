"""The joint forces of each load of one truss, worked out from its joints in the sizes."""

from collections import defaultdict
from itertools import pairwise

from handbook.algebra.tree import rational
from handbook.verification.proofs.single.choices import ORDER, stations
from handbook.verification.proofs.single.frame import POSITIVE_SIZES, Frame, JointForces, in_sizes, sign
from handbook.verification.proofs.surds import Surd

HALF = in_sizes(("/", 1, 2))


def joint_forces(frame: Frame, name: str) -> JointForces:
    """Returns them for P = 1. For a load w per length, P is w times the size along the span."""
    scheme, load = frame.truss.scheme, frame.truss.scheme.loads[name]
    if not (load.spreads or load.normal):
        listed = frame.truss.loads[name].items()
        return {
            (joint, axis): in_sizes(rational(x)) for joint, force in listed for axis, x in enumerate(force)
        }
    intensity = in_sizes(("/", 1, str(scheme.units[scheme.along].size)))
    forces = _pressure(frame, name) if load.normal else _by_lever_rule(frame, name)
    return {freedom: force * intensity for freedom, force in forces.items()}


def _pressure(frame: Frame, name: str) -> JointForces:
    """Each stretch is pressed down by its run and to the right by its rise, half at either end."""
    forces: JointForces = defaultdict(Surd)
    for (left,), (right,) in pairwise(stations(frame, name)):
        run, rise = (HALF * (y - x) for x, y in zip(frame.joints[left], frame.joints[right], strict=True))
        for joint in (left, right):
            forces[joint, 0] += rise
            forces[joint, 1] -= run
    return forces


def _by_lever_rule(frame: Frame, name: str) -> JointForces:
    """The load on each stretch goes to its two ends as the reactions of a simple beam do."""
    scheme, load, rows = frame.truss.scheme, frame.truss.scheme.loads[name], stations(frame, name)
    places = [frame.joints[joints[0]][scheme.along] for joints in rows]
    end = HALF * (places[0] + places[-1]) if load.half else places[-1]
    lengths = [Surd() for _ in rows]
    for place, (left, right) in enumerate(pairwise(places)):
        if sign(end - left, ORDER) > 0:
            covered = (right if sign(end - right, ORDER) >= 0 else end) - left
            far = HALF * covered * covered * (right - left).inverse(POSITIVE_SIZES)
            lengths[place] += covered - far
            lengths[place + 1] += far
    return {
        (joint, axis): length * in_sizes(("/", rational(part), len(joints)))
        for joints, length in zip(rows, lengths, strict=True)
        for joint in joints
        for axis, part in enumerate(load.forces[0][1])
    }
