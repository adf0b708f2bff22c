"""All the numbers of a scheme at one set of values: what `calc` prints.

Heavy libraries load only if they are needed.
"""

from dataclasses import dataclass, field, replace

from handbook.analysis.pipeline.any_joint import Joints, influence_values, with_curves
from handbook.analysis.pipeline.lookup import entry_of, refusal_of, results
from handbook.analysis.results import Analysis, Results
from handbook.errors import NoClosedFormError, RefutedError, TooLargeError
from handbook.formulas import ledger
from handbook.formulas.entry import Entry, Omission
from handbook.formulas.omissions import reasons_json
from handbook.formulas.plan import Refusal, plan_of
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.plausibility import implausible
from handbook.model.scheme.values import Values, laid_out_for
from handbook.model.truss.expand import joint_count

# Beside formulas, the truss is solved too if there is cause and it has at most so many joints.
_MOST_SOLVED_JOINTS = 1_500
# No scheme in the ledger nears a mechanism while its proportions stay within this factor of the defaults.
SAFE_DISTORTION = 2


@dataclass(frozen=True)
class Calculation:
    results: Results
    cautions: list[str]
    indeterminacy: int
    analysis: Analysis | None = None  # of the solved truss, where the formulas do not say all
    by_formulas: Results | None = None  # the part of the results that the scheme's entry gives
    omitted: dict[str, Omission] = field(default_factory=dict)
    refusal: Refusal | None = None  # why the scheme has no formulas at all
    influence: Results | None = None  # of the formulas for bar i of each family, and for P at joint j

    def reasons(self) -> dict[str, str]:
        """Returns the reason for each result that has no formula, by id."""
        if self.refusal:
            return dict.fromkeys(self.results.numbers, str(self.refusal))
        return reasons_json(self.omitted)


def entry_or_refusal(scheme: Scheme) -> Entry | Refusal:
    """Returns the formulas, or why the scheme has none."""
    try:
        return refusal_of(scheme) or entry_of(scheme)
    except RefutedError as error:
        return _refuted(error)
    except TooLargeError as error:
        return Refusal(str(error).removeprefix(f"{scheme.origin}: "))
    except NoClosedFormError:
        return Refusal(f"its results follow no closed form in {plan_of(scheme).counts.variables}")


def _refuted(error: RefutedError) -> Refusal:
    return Refusal("; ".join(f"{name} that smaller n show is {x}" for name, x in error.refuted.items()))


def calculate(scheme: Scheme, values: Values, joints: Joints = ()) -> Calculation:
    """`joints` holds i, or i and j, if the results for a joint of the loaded chord are asked for too."""
    calculation = _calculated(scheme, values)
    if not joints:
        return calculation
    entry = entry_of(scheme) if calculation.by_formulas else None
    return replace(
        calculation,
        results=with_curves(calculation.results, scheme, entry, values, joints),
        influence=influence_values(entry, values, joints) if entry else None,
    )


def _calculated(scheme: Scheme, values: Values) -> Calculation:
    bound = laid_out_for(scheme, values)
    if bound.apart:
        return _by_solving(
            bound, values, Refusal(f"its {' and '.join(bound.apart)} have an area of their own")
        )
    entry = entry_or_refusal(scheme)
    if isinstance(entry, Refusal):
        return _by_solving(bound, values, entry)
    if not scheme.is_lettered:
        return replace(_by_solving(bound, values), omitted=entry.omitted)
    try:
        found = results(bound, values, entry)
    except RefutedError as error:
        return _by_solving(bound, values, _refuted(error))
    plan = plan_of(scheme)
    degree = plan.redundancy.degree(bound, values.n)
    is_small = joint_count(bound, values.n) <= _MOST_SOLVED_JOINTS
    if is_small and (degree or plan.counts.is_one_truss):
        calculation = _beside_solution(bound, values, found)
    else:
        calculation = _by_formulas(bound, values, found, degree, is_small)
    return replace(calculation, by_formulas=found, omitted=entry.omitted)


def _beside_solution(scheme: Scheme, values: Values, found: Results) -> Calculation:
    """Adds every load case and the spectrum of the solved truss."""
    solved = _by_solving(scheme, values)
    numbers, formulas = solved.results.numbers | found.numbers, solved.results.formulas | found.formulas
    computed = [name for name in numbers if name not in found.numbers or name in found.computed]
    return replace(solved, results=Results(numbers, formulas, computed, found.unconfirmed, found.withdrawn))


def _by_formulas(scheme: Scheme, values: Values, found: Results, degree: int, is_small: bool) -> Calculation:
    """Solves the truss only for load cases that have no formulas, or to warn of a near-mechanism."""
    others = scheme.cases.keys() - scheme.loads.keys()
    is_suspect = not ledger.is_home_of(scheme) or _distortion(scheme, values) > SAFE_DISTORTION
    if not others and not (is_suspect and is_small):
        return Calculation(found, list(implausible(scheme, values)), degree)
    from handbook.analysis.cautions import structure_cautions
    from handbook.analysis.computed import with_computed
    from handbook.analysis.solving import solve

    solution = solve(scheme, values)
    with_computed(found, solution, lambda formula: formula.load in others)
    return Calculation(found, structure_cautions(solution), degree)


def _distortion(scheme: Scheme, values: Values) -> float:
    sizes = {*(str(unit.size) for unit in scheme.units), *dict(scheme.secondary_sizes)}
    factors = [values.sizes[size] / scheme.defaults[size] for size in sizes]
    return max(factors) / min(factors)


def _by_solving(scheme: Scheme, values: Values, refusal: Refusal | None = None) -> Calculation:
    from handbook.analysis.cautions import structure_cautions
    from handbook.analysis.computed import all_computed
    from handbook.analysis.solving import solve
    from handbook.analysis.spectra import analyse

    solution = solve(scheme, values)
    analysis = analyse(solution)
    cautions = [
        *structure_cautions(solution),
        *(x for case in analysis.cases.values() for x in case.cautions),
    ]
    return Calculation(all_computed(solution), cautions, solution.indeterminacy, analysis, refusal=refusal)
