"""The governing results of one structure under all its loads together."""

import math
from collections import Counter
from collections.abc import Iterator

from handbook.analysis.assessment import loads
from handbook.analysis.assessment.brief import Brief
from handbook.analysis.assessment.motion import kind_of_mode
from handbook.analysis.assessment.proportions import bays
from handbook.analysis.assessment.result import Applied, Assessment, Sag
from handbook.analysis.assessment.screening import screen
from handbook.analysis.cases import case_result, chosen_load
from handbook.mechanics.solution import Solution
from handbook.model.scheme.cases import OwnWeight
from handbook.model.scheme.combinations import parse_factors
from handbook.model.scheme.model import Scheme
from handbook.model.truss.inertia import Inertia, equal_masses, stated_masses
from handbook.model.truss.loading import per_unit_load, total

MODES = 6
_NOISE = 1e-11  # of the largest force


def assess(solution: Solution, brief: Brief) -> Assessment:
    structure, truss = solution.structure, solution.truss
    applied = list(_applied(solution, brief))
    masses = _masses(solution, brief, applied)
    if (
        brief.weight
        and not _holds_self_weight(truss.scheme, brief)
        and (weight := loads.self_weight(structure))
    ):
        applied.append(Applied("own weight", weight))
    result = case_result(solution, "these loads", total(case for _, case in applied))
    axis, sign = truss.scheme.direction
    sags = [
        Sag(joint.name, sign * joint.displacement[axis] + 0.0, length)
        for joint, length in zip(result.joints, bays(truss, structure.values.sizes), strict=True)
    ]
    modes = solution.modes(Inertia(tuple(range(truss.dimension)), masses), MODES)
    shapes = [solution.shape(modes, mode) for mode in range(len(modes.forces))]
    noise = _NOISE * max(
        abs(member.force) for members in (result.bars, result.reactions) for member in members
    )
    forces = [bar.force if abs(bar.force) > noise else 0.0 for bar in result.bars]
    return Assessment(
        structure=structure,
        brief=brief,
        applied=applied,
        result=result,
        largest=sags[_first_greatest([abs(x.moved) for x in sags])],
        governing=sags[_first_greatest([abs(x.moved) / (x.length or structure.size) for x in sags])],
        masses=masses,
        hertz=(modes.frequencies / math.tau).tolist(),
        shapes=shapes,
        kinds=[kind_of_mode(structure, masses, shape) for shape in shapes],
        bar_mass=sum(loads.bar_masses(structure).values()),
        groups=screen(structure, forces, brief.basis),
    )


def _first_greatest(numbers: list[float]) -> int:
    """Rounding must not choose between a joint and its mirror image."""
    least = max(numbers) * (1 - 1e-10)
    return next(place for place, x in enumerate(numbers) if x >= least)


def _applied(solution: Solution, brief: Brief) -> Iterator[Applied]:
    for name, amount in brief.per_length.items():
        yield Applied(name, amount * loads.per_length(solution.structure, name))
    for name, amount in brief.per_joint.items():
        yield Applied(name, amount * per_unit_load(solution.structure, name))
    if brief.written:
        yield Applied(*chosen_load(solution, brief.written))
    yield from (Applied(action.name, solution.cases[action]) for action in brief.values.amounts)


def _holds_self_weight(scheme: Scheme, brief: Brief) -> bool:
    names = {name for text in brief.written for name, _ in parse_factors(text, scheme.cases)}
    names |= {inner for name in names for inner, _ in scheme.cases[name].factors}
    return any(isinstance(part, OwnWeight) for name in names for part in scheme.cases[name].parts)


def _masses(solution: Solution, brief: Brief, applied: list[Applied]) -> dict[int, float]:
    structure, truss = solution.structure, solution.truss
    match brief.mass:
        case "joint":
            return equal_masses(structure).at_joints | truss.given_masses
        case "metre":
            return loads.spread_masses(structure, brief.mu)
        case "file":
            return stated_masses(structure).lumped(truss)
    masses: Counter[int] = Counter()
    if not _holds_self_weight(truss.scheme, brief):
        masses.update(loads.bar_masses(structure))
    winds = [name for name, load in truss.scheme.loads.items() if load.normal]
    for case in (case for name, case in applied if name not in winds):
        masses.update({joint: brief.share * x for joint, x in loads.load_masses(truss, case).items()})
    return dict(+masses)
