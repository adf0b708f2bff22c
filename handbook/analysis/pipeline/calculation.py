"""All the numbers of a scheme at one set of values: what `calc` prints.

Heavy libraries load only if they are needed.
"""

from dataclasses import dataclass, replace

from handbook.analysis.pipeline.lookup import entry_of, results
from handbook.analysis.pipeline.route import NO_N, why_no_formulas
from handbook.analysis.results import Analysis, Results
from handbook.errors import NoClosedFormError, RefutedError
from handbook.formulas.model import Entry
from handbook.model import catalogue
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.plausibility import implausible
from handbook.model.scheme.values import Values, laid_out_for
from handbook.model.truss.expand import joint_count
from handbook.model.truss.redundants import surplus

# Beside formulas, the truss is solved too if there is cause and it has at most so many joints.
_MOST_SOLVED_JOINTS = 1_500
# No scheme of the catalogue nears a mechanism while its proportions stay within this factor of the defaults.
SAFE_DISTORTION = 2


@dataclass(frozen=True)
class Calculation:
    results: Results
    cautions: list[str]
    analysis: Analysis | None = None  # where there are no formulas, or none of the frequencies
    reason: str = ""  # why there are none
    indeterminacy: int = 0


def entry_or_reason(scheme: Scheme) -> Entry | str:
    """The formulas, or why the scheme has none."""
    try:
        return why_no_formulas(scheme) or entry_of(scheme)
    except RefutedError as error:
        return _refuted(error)
    except NoClosedFormError:
        return "its results follow no closed form in n" + " and k" * bool(scheme.second)


def _refuted(error: RefutedError) -> str:
    return "; ".join(
        f"{name} that smaller n show is {refutation}" for name, refutation in error.refuted.items()
    )


def calculate(scheme: Scheme, values: Values) -> Calculation:
    scheme = laid_out_for(scheme, values)
    if scheme.apart:
        return _by_solving(scheme, values, f"its {' and '.join(scheme.apart)} have an area of their own")
    # One truss is solved sooner than its formulas are derived.
    entry = entry_or_reason(scheme) if scheme.has_n or catalogue.contains(scheme) else NO_N
    if isinstance(entry, str):
        return _by_solving(scheme, values, entry)
    try:
        found = results(scheme, values, entry)
    except RefutedError as error:
        return _by_solving(scheme, values, _refuted(error))
    degree = entry.indeterminacy or (surplus(scheme, values.n) if entry.is_braced else 0)
    if degree and joint_count(scheme, values.n) <= _MOST_SOLVED_JOINTS:
        # Its frequencies are computed.
        solved = _by_solving(scheme, values, "")
        computed = [
            name for name in solved.results.numbers if name not in found.numbers or name in found.computed
        ]
        numbers, formulas = solved.results.numbers | found.numbers, solved.results.formulas | found.formulas
        return replace(
            solved, results=Results(numbers, formulas, computed, found.unconfirmed, found.withdrawn)
        )
    others = scheme.cases.keys() - scheme.loads.keys()
    suspect = not catalogue.contains(scheme) or _distortion(scheme, values) > SAFE_DISTORTION
    if not others and not (suspect and joint_count(scheme, values.n) <= _MOST_SOLVED_JOINTS):
        return Calculation(found, list(implausible(scheme, values)), indeterminacy=degree)
    from handbook.analysis.cautions import structure_cautions
    from handbook.analysis.computed import with_computed
    from handbook.analysis.solving import solve

    solution = solve(scheme, values)
    return Calculation(
        with_computed(found, solution, lambda x: x.load in others),
        structure_cautions(solution),
        indeterminacy=degree,
    )


def _distortion(scheme: Scheme, values: Values) -> float:
    factors = [values.sizes[str(unit.size)] / scheme.defaults[str(unit.size)] for unit in scheme.units]
    factors += [values.sizes[size] / scheme.defaults[size] for size, _ in scheme.secondary_sizes]
    return max(factors) / min(factors)


def _by_solving(scheme: Scheme, values: Values, reason: str) -> Calculation:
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
    return Calculation(all_computed(solution), cautions, analysis, reason, solution.indeterminacy)
