"""The response of a structure to the load that was asked for."""

from collections.abc import Iterator, Sequence

from handbook.analysis.cautions import case_cautions
from handbook.analysis.results import BarForce, CaseResult, JointMotion, Reaction
from handbook.errors import InputError, unknown
from handbook.mechanics.solution import Response, Solution
from handbook.model.scheme.combinations import factors_text, parse_factors
from handbook.model.truss.loading import LoadCase, as_typed, total
from handbook.model.truss.model import Truss


def chosen_load(solution: Solution, loads: Sequence[str] = ()) -> tuple[str, LoadCase]:
    """Gives the sum of these, each a case or a combination such as "1.35 dead + 1.5 snow"; or the first."""
    scheme = solution.truss.scheme
    if not scheme.cases:
        raise InputError(
            f"{scheme.origin}: loads: there is no load case; add one, or load one joint with --at"
        )
    factors = tuple(x for text in loads or list(scheme.cases)[:1] for x in parse_factors(text, scheme.cases))
    return factors_text(factors), total(factor * solution.cases[name] for name, factor in factors)


def point_load(solution: Solution, written: str) -> tuple[str, LoadCase]:
    """Puts P on the joint so named, along the scheme's direction."""
    truss = solution.truss
    joint, force = joint_named(truss, written), truss.scheme.direction.vector(truss.dimension)
    return f"P at {truss.names[joint]}", as_typed(solution.structure.values.P) * LoadCase({joint: force})


def joint_named(truss: Truss, written: str) -> int:
    """Finds a joint by its name, in any letter case."""
    for joint, name in enumerate(truss.names):
        if name.casefold() == written.replace(" ", "").casefold():
            return joint
    raise InputError(unknown("joint", written, truss.names))


def case_result(solution: Solution, name: str, case: LoadCase) -> CaseResult:
    truss, structure = solution.truss, solution.structure
    response = solution.case(name) if name in solution.cases else solution.under(case)
    bars = [
        BarForce(truss.bar_name(k), (bar.start, bar.end), bar.group, structure.lengths[k], force)
        for k, (bar, force) in enumerate(zip(truss.bars, response.forces.tolist(), strict=True))
    ]
    joints = list(map(JointMotion, truss.names, structure.joints, response.displacements.tolist()))
    cautions = tuple(case_cautions(solution, name, case, response))
    return CaseResult(name, bars, list(_reactions(solution, response)), joints, cautions)


def _reactions(solution: Solution, response: Response) -> Iterator[Reaction]:
    for link, force in zip(solution.truss.links, response.reactions.tolist(), strict=True):
        if not link.direction:
            yield Reaction(link.name, link.joint, link.axis, force)
        for axis, part in enumerate(link.direction):
            if part:
                yield Reaction(link.name, link.joint, axis, force * part + 0.0, link.direction, force)
