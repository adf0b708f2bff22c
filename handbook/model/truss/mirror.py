"""Mirror symmetry of a truss, as far as its masses can feel it."""

from typing import NamedTuple

from handbook.model.truss.model import Truss


class Mirror(NamedTuple):
    axis: int  # normal to the mirror plane
    images: list[int]  # of the joints
    parity: int  # +1 if the Rayleigh trial load is symmetric, -1 if it is antisymmetric


def find_mirror(truss: Truss) -> Mirror | None:
    """Finds a reflection that maps the flexibility matrix at the masses onto itself, for any EFs.

    Joints, bars with their groups, masses and support links must be their own mirror image. A lone link
    normal to the mirror is exempt: loads parallel to the mirror leave it unloaded.
    """
    if any(link.direction for link in truss.links):
        return None
    trial = truss.trial
    for axis in range(truss.dimension):
        if axis == truss.scheme.masses.axis or (images := _images(truss, axis)) is None:
            continue
        for parity in (1, -1):
            if all(trial.get(images[joint]) == parity * sign for joint, sign in trial.items()):
                return Mirror(axis, images, parity)
    return None


def _images(truss: Truss, axis: int) -> list[int] | None:
    """Returns each joint's image in the plane normal to this axis, or None if the truss is not symmetric."""
    numbers = {position: joint for joint, position in enumerate(truss.joints)}
    span = sum(truss.extent(axis))
    images = [numbers.get((*p[:axis], span - p[axis], *p[axis + 1 :]), -1) for p in truss.joints]
    if -1 in images:
        return None
    lone = sum(link.axis == axis for link in truss.links) == 1
    links = {(link.joint, link[2:]) for link in truss.links if not (lone and link.axis == axis)}
    if any((images[joint], how) not in links for joint, how in links):
        return None
    bars = {(frozenset((bar.start, bar.end)), bar.group) for bar in truss.bars}
    if any((frozenset(images[end] for end in ends), group) not in bars for ends, group in bars):
        return None
    return images
