"""Results that have an id, from solving the truss instead of from a form in n."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from typing import Any

from handbook.analysis.results import Results
from handbook.formulas.definitions import definitions
from handbook.formulas.evaluate import from_sums
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.mechanics.solution import Solution
from handbook.mechanics.solved_sums import SolvedSums
from handbook.model.scheme import limits
from handbook.model.truss.inertia import equal_masses, stated_masses

# The comparison with a beam is of use only as a formula, and a solved truss lists its bars by name.
_NOT_COMPUTED = (Topic.BEAM, Topic.EVERY_BAR, Topic.ANY_JOINT)


def with_computed(found: Results, solution: Solution, wanted: Callable[[Formula], bool]) -> Results:
    loads: dict[str, Any] = {name: case.forces for name, case in solution.cases.items()}
    sums, masses = SolvedSums(solution), len(solution.truss.free_masses())
    actions = list(solution.structure.values.amounts)
    for name, formula in definitions(replace(solution.truss, loads=loads), actions=actions).items():
        kind = formula.kind
        if wanted(formula) and kind.topic not in _NOT_COMPUTED and not kind.fitted and kind.mode <= masses:
            numbers = {quantity: Decimal(float(sums.of(quantity))) for quantity in formula.sums.values()}
            # The sum of an action holds its amount already.
            unscaled = replace(formula, expression="X") if formula.action else formula
            if (number := from_sums(unscaled, numbers, solution.structure.values)) is not None:
                found.numbers[name], found.formulas[name] = number, formula
                found.computed.append(name)
    return found


def all_computed(solution: Solution) -> Results:
    """Computes the results that have an id. Frequencies are left out unless the masses are as they assume."""
    structure, truss = solution.structure, solution.truss
    as_assumed = (
        not truss.given_masses
        and stated_masses(structure) == equal_masses(structure)
        and len(truss.joints) <= limits.DENSE_JOINTS
        and not any(link.direction for link in truss.links)
    )
    return with_computed(Results({}, {}, []), solution, lambda formula: as_assumed or not formula.kind.mode)
