"""The entry of a scheme, and the number of each result, by the quickest sound way.

Heavy libraries load only if they are needed.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

from handbook.analysis.pipeline.route import why_no_formulas
from handbook.analysis.results import Results
from handbook.errors import InputError, SchemeError
from handbook.formulas import ledger
from handbook.formulas.definitions import lacks_bracket
from handbook.formulas.evaluate import Evaluation, scale_inputs
from handbook.formulas.model import Entry, Formula
from handbook.model import catalogue
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values, laid_out_for, resolve
from handbook.model.truss.expand import joint_count

if TYPE_CHECKING:
    from handbook.mechanics.solution import Solution

# Where a formula has no form in n, its value is computed for trusses up to this n.
LARGEST_COMPUTED_N = 50
MOST_COMPUTED_JOINTS = 400  # where k makes a truss large too


def entry_of(scheme: Scheme) -> Entry:
    """From the ledger, or else derived, checked and proved first."""
    scheme = laid_out_for(scheme, resolve(scheme))
    if entry := ledger.current(scheme):
        return entry
    if reason := why_no_formulas(scheme):
        error = SchemeError if scheme.has_n else InputError
        raise error(f"{scheme.origin} has numbers but no formulas, as {reason}")
    from handbook.analysis.pipeline.cache import code_digest, digest, remembered

    def established() -> Entry:
        from handbook.analysis.pipeline.stages import establish

        return establish(scheme).entry

    key = digest([scheme.digest, scheme.defaults, scheme.properties, code_digest()])
    return remembered(f"entries/{scheme.id}", key, established)


def results(
    scheme: Scheme,
    values: Values,
    entry: Entry | None = None,
    solved: "Callable[[Values], Solution] | None" = None,
) -> Results:
    """From the formulas. `solved` gives the solution, in case some of them have no form at this n."""
    entry = entry or entry_of(scheme)
    if catalogue.contains(scheme):
        found = Results(Evaluation(entry, values).results(), dict(entry.formulas), [])
    else:
        from handbook.analysis.pipeline.confirmation import confirmed_results

        found = confirmed_results(scheme, entry, values)
    early = {name for name, formula in entry.usual.items() if values.n < formula.first}
    unserved = _without_formulas(scheme, entry, values)
    is_small = values.n <= LARGEST_COMPUTED_N and (
        not values.k or joint_count(laid_out_for(scheme, values), values.n) <= MOST_COMPUTED_JOINTS
    )
    if unserved or ((early or lacks_bracket(entry)) and is_small):
        from handbook.analysis.computed import with_computed
        from handbook.analysis.solving import solve

        def wanted(x: Formula) -> bool:
            return x.load in unserved or (
                is_small and (x.id in early or (x.kind.over_pairs and lacks_bracket(entry)))
            )

        return with_computed(found, solved(values) if solved else solve(scheme, values), wanted)
    return found


def _without_formulas(scheme: Scheme, entry: Entry, values: Values) -> set[str]:
    """Of the actions asked for. Those of temperature take one expansion for all bars."""
    names = set(values.amounts) - {x.load for x in entry.imposed.values()}
    for formula in (x for x in entry.imposed.values() if x.load in values.amounts):
        alpha = scale_inputs(formula, values).get("alpha")
        if values.n < formula.first or (
            alpha is not None and any(values.material("expansion", x) != alpha for x in scheme.bars)
        ):
            names.add(str(formula.load))
    return names
