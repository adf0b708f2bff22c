"""The entry of a scheme, and the number of each result, by the quickest sound way.

Heavy libraries load only if they are needed.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

from handbook import catalogue, ledger
from handbook.analysis.results import Results
from handbook.errors import InputError, SchemeError
from handbook.formulas.definitions import lacks_bracket
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.model import Entry
from handbook.pipeline.cache import code_digest, digest, remembered
from handbook.pipeline.route import why_no_formulas
from handbook.scheme.model import Scheme
from handbook.scheme.values import Values

if TYPE_CHECKING:
    from handbook.mechanics.solution import Solution

# Where a formula has no form in n, its value is computed for trusses up to this n.
LARGEST_COMPUTED_N = 50


def entry_of(scheme: Scheme) -> Entry:
    """From the ledger, or else derived, checked and proved first."""
    if entry := ledger.current(scheme):
        return entry
    if reason := why_no_formulas(scheme):
        error = SchemeError if scheme.has_n else InputError
        raise error(f"{scheme.origin} has numbers but no formulas, as {reason}")

    def established() -> Entry:
        from handbook.pipeline.stages import establish

        return establish(scheme).entry

    key = digest([scheme.digest, scheme.properties, code_digest()])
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
        from handbook.pipeline.own import own_results

        found = own_results(scheme, entry, values)
    early = {name for name, formula in entry.formulas.items() if values.n < formula.first}
    if (early or lacks_bracket(entry)) and values.n <= LARGEST_COMPUTED_N:
        from handbook.analysis.computed import with_computed
        from handbook.analysis.solving import solve

        solution = solved(values) if solved else solve(scheme, values)
        return with_computed(
            found, solution, lambda x: x.id in early or (x.kind.over_pairs and lacks_bracket(entry))
        )
    return found
