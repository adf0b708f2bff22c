"""Whether the reported joint is the one that moves most."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from handbook.mechanics.response import Response
from handbook.scheme.model import Scheme
from handbook.scheme.values import Values
from handbook.truss.structure import Structure

_NOTICEABLE = 1.0005


class Exceeded(NamedTuple):
    """At this n another joint moves further along the probe's axis than the probe does."""

    n: int
    position: list[float]  # of that joint, in m
    displacement: float  # its magnitude, in m
    reported: float


def exceeded(scheme: Scheme, values: Values, ns: list[int]) -> dict[str, list[Exceeded]]:
    """By load case, for the deflection probe."""
    found: dict[str, list[Exceeded]] = {load: [] for load in scheme.loads}
    for n in ns if "deflection" in scheme.probes else ():
        response = Response(Structure.of(scheme, replace(values, n=n)))
        joint, direction = response.truss.probes["deflection"]
        for load in scheme.loads:
            moved = np.abs(response.case(load).displacements[:, direction.axis])
            if moved.max() > _NOTICEABLE * moved[joint]:
                farthest = int(np.argmax(moved >= moved.max() * (1 - 1e-12)))
                found[load].append(
                    Exceeded(n, response.structure.joints[farthest], moved.max(), moved[joint])
                )
    return found
