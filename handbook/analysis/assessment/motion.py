"""What kind of motion a mode is."""

import numpy as np
from numpy.typing import NDArray

from handbook.model.truss.structure import Structure

# Shares of the kinetic energy: above the first a mode twists, and below the second no direction rules alone.
TWISTING, PURE = 0.4, 0.75


def kind_of_mode(structure: Structure, masses: dict[int, float], shape: NDArray) -> str:
    scheme, joints = structure.truss.scheme, list(masses)
    weights, moves = np.array(list(masses.values())), shape[joints]
    energy = weights @ moves**2
    # A truss that is as wide as it is long, such as a pyramid, twists about the vertical as a tower does.
    extents = np.ptp(structure.joints, axis=0)
    along = scheme.up if scheme.dimension == 3 and extents[0] <= extents[3 - scheme.up] else scheme.along
    if scheme.dimension == 3:
        plane = [axis for axis in range(3) if axis != along]
        arms = np.array(structure.joints)[joints][:, plane]
        arms -= np.average(arms, axis=0, weights=weights)
        spin = weights @ (arms[:, 0] * moves[:, plane[1]] - arms[:, 1] * moves[:, plane[0]])
        if spin**2 > TWISTING * (weights @ arms**2).sum() * energy.sum():
            return "twisting"
    shares: dict[str, float] = {}
    for axis, part in enumerate(energy / energy.sum()):
        name = "vertical" if axis == scheme.up else "sway" if along == scheme.up or not axis else "sideways"
        shares[name] = shares.get(name, 0.0) + part
    first, second, *_ = sorted(shares, key=shares.__getitem__, reverse=True)
    return first if shares[first] >= PURE else f"{first} and {second}"
