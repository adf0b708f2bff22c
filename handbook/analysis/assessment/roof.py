"""The two sides of a roof, and the wind on each."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import resolve
from handbook.model.truss.expand import lay_out
from handbook.model.truss.loading import LoadCase, total
from handbook.model.truss.model import Truss
from handbook.model.truss.structure import Structure


def ridge(outline: Sequence[Sequence[float]]) -> float:
    """Gives the place along the span of the highest of these (place, height), or the middle of several."""
    noise = 1e-9 * (max(x for x, _ in outline) - min(x for x, _ in outline))
    top = max(height for _, height in outline)
    highest = [x for x, height in outline if height >= top - noise]
    return (min(highest) + max(highest)) / 2


@lru_cache(maxsize=256)
def has_slopes(scheme: Scheme) -> tuple[bool, bool]:
    """Tells whether there is a roof to the left of the ridge, and to the right. A mono-pitch roof has one."""
    truss = lay_out(scheme, resolve(scheme).n)
    outline = [[float(x) for x in truss.joints[k]] for k in _loaded_joints(truss)]
    split = ridge(outline)
    return any(x < split for x, _ in outline), any(x > split for x, _ in outline)


def _loaded_joints(truss: Truss) -> list[int]:
    return list(truss.loads[str(truss.scheme.per_length(next(iter(truss.scheme.cases))))])


def slope_pressures(structure: Structure) -> tuple[LoadCase, LoadCase]:
    """Gives 1 N on each metre of the left slope, at right angles to it, and the same on the right slope."""
    truss, joints = structure.truss, structure.joints
    loaded = _loaded_joints(truss)
    # Of the loaded joints at one station, the last in this order is the highest.
    row = list({truss.joints[k][0]: k for k in sorted(loaded, key=truss.joints.__getitem__)}.values())
    split = ridge([joints[k] for k in row])
    left, right = [], []
    for start, end in pairwise(row):
        across, up = (y - x for x, y in zip(joints[start], joints[end], strict=True))
        covered = min(max((split - joints[start][0]) / across, 0), 1)
        for joint, share in ((start, covered - covered**2 / 2), (end, covered**2 / 2)):
            left.append(LoadCase({joint: (share * up, -share * across)}))
            right.append(LoadCase({joint: ((0.5 - share) * up, (share - 0.5) * across)}))
    return total(left), total(right)
