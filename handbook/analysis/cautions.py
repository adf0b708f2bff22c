"""Reasons not to take a right number at its face value. Each is a sentence that can follow "warning: "."""

import math
from collections.abc import Iterator

import numpy as np

from handbook.analysis.results import SMALL_DISPLACEMENT, CaseResult
from handbook.errors import few
from handbook.mechanics.buckling import FIRST_ORDER
from handbook.mechanics.solution import Response, Solution
from handbook.mechanics.stability import NEAR
from handbook.model.scheme.plausibility import implausible
from handbook.model.truss.loading import LoadCase

_ALL_DIGITS = 1e-9  # a relative error below this shows in no table
_BUCKLING_STEPS = 15  # a mode that is low enough to matter stands apart from the rest, and is found soon


def structure_cautions(solution: Solution) -> list[str]:
    """Gives the cautions that hold whatever the load."""
    structure, truss = solution.structure, solution.truss
    found = list(implausible(truss.scheme, structure.values, max(structure.lengths, default=0)))
    if moving := [truss.names[joint] for joint in solution.nearly_moving]:
        found.append(
            f"the truss is nearly a mechanism{truss.where}: "
            f"{'joints' if len(moving) > 1 else 'joint'} {few(moving)} "
            f"can move almost without straining a bar. Shifting one joint by less than {NEAR:.0%} of a "
            "bar's length could make it one, so the results are not to be trusted; check the coordinates, "
            "or add a bar."
        )
    return found


def case_cautions(solution: Solution, name: str, case: LoadCase, response: Response) -> Iterator[str]:
    truss = solution.truss
    if not case:
        yield f"the load case {name} loads no joint{truss.where}"
    elif (
        any(map(any, case.forces.values())) and not (case.elongations or case.settlements) and _idle(response)
    ):
        along_z = truss.scheme.up == 2 and not any(any(force[:2]) for force in case.forces.values())
        advice = ' Here z is up; if y is, put up = "y" at the top of the file.'
        finding = f"under {name} the supports take the whole load, and no bar has a force."
        yield finding + advice if along_z and not truss.scheme.has_n else finding
    if name in truss.scheme.cases and truss.scheme.cases[name].axles:
        yield f"the axles of {name} stand at one position here; `handbook assess` moves them along the span."
    if np.hypot.reduce(response.displacements, axis=1).max() > SMALL_DISPLACEMENT * solution.structure.size:
        yield (
            f"under {name} a joint moves more than 1/{1 / SMALL_DISPLACEMENT:.0f} of the size of the truss, "
            "which is outside linear theory."
        )
    if response.error > _ALL_DIGITS:
        yield (
            f"under {name} round-off leaves only about {math.floor(-math.log10(response.error))} digits "
            "of the largest force and displacement."
        )


def buckling_cautions(solution: Solution, result: CaseResult) -> Iterator[str]:
    factor = solution.critical_factor(np.array([bar.force for bar in result.bars]), _BUCKLING_STEPS)
    if factor is None or factor >= FIRST_ORDER:
        return
    finding = f"under {result.name} the whole truss has a critical load factor α_cr = {factor:.3g}"
    if factor <= 1:
        yield f"{finding}, so it buckles before it carries this load, and these results do not hold."
    else:
        yield (
            f"{finding}. Below {FIRST_ORDER} it needs a second-order analysis: the true forces are larger, "
            "and a shallow arch may already have snapped through."
        )


def _idle(response: Response) -> bool:
    return bool(np.abs(response.forces).max(initial=0) <= 1e-12 * np.abs(response.reactions).max())
