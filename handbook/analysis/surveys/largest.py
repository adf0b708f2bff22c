"""Whether the reported joint is the one that moves most."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from handbook.analysis.solving import Solutions
from handbook.formulas.describe import ranges
from handbook.formulas.display import with_unit
from handbook.model.scheme.values import Values

_NOTICEABLE = 1.0005


class Exceeded(NamedTuple):
    """At this n another joint moves further along the probe's axis than the probe does."""

    n: int
    position: list[float]  # of that joint, in m
    displacement: float  # its magnitude, in m
    reported: float


def exceeded(solved: Solutions, values: Values, ns: list[int]) -> dict[str, list[Exceeded]]:
    """Return, by load case, the n at which some joint moves further than the deflection probe."""
    scheme = solved.scheme
    by_load: dict[str, list[Exceeded]] = {load: [] for load in scheme.loads}
    if "deflection" not in scheme.probes:
        return by_load
    for n in ns:
        solution = solved(replace(values, n=n))
        joint, direction = solution.truss.probes["deflection"]
        for load in scheme.loads:
            moved = np.abs(solution.case(load).displacements[:, direction.axis])
            if moved.max() > _NOTICEABLE * moved[joint]:
                farthest = int(np.argmax(moved >= moved.max() * (1 - 1e-12)))
                by_load[load].append(
                    Exceeded(n, solution.structure.joints[farthest], moved.max(), moved[joint])
                )
    return by_load


def remark(cases: list[Exceeded], ns: list[int], example: int, has_k: bool = False) -> str:
    """Say for which of the `ns` another joint moves more, and by how much.

    The text is empty if there is none.
    """
    if not cases:
        return ""
    case = next((x for x in cases if x.n == example), cases[0])
    numbers = " against ".join(with_unit(x, "m").replace(" ", "\u00a0") for x in case[2:])
    if not example:
        return f"at the default sizes: {numbers}."
    which = f"every n up to {ns[-1]}" if len(cases) == len(ns) else f"n = {ranges(x.n for x in cases)}"
    defaults = "k and sizes" if has_k else "sizes"
    return f"for {which}: {numbers} at n\u00a0=\u00a0{case.n} and the default {defaults}."
