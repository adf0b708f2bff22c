"""The entry of a scheme, and the number of each result, by the quickest sound way.

Heavy libraries load only if they are needed.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING

from handbook.analysis.results import Results
from handbook.errors import CheckError, NoClosedFormError, SchemeError
from handbook.formulas import ledger
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import Evaluation, scale_inputs
from handbook.formulas.kinds import KINDS
from handbook.formulas.omissions import with_omissions
from handbook.formulas.plan import Refusal, plan, plan_of
from handbook.model.scheme.actions import Action
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values, laid_out_for, resolve
from handbook.model.truss.expand import joint_count

if TYPE_CHECKING:
    from handbook.mechanics.solution import Solution

# Where a formula has no form in n, its value is computed for trusses up to this n.
LARGEST_COMPUTED_N = 50
MOST_COMPUTED_JOINTS = 400  # where k makes a truss large too
_MOST_SOLVED_JOINTS = 20_000  # for a result of a load case


@lru_cache(maxsize=16)
def refusal_of(scheme: Scheme) -> Refusal | None:
    """Says why a scheme has numbers alone, or nothing if formulas are to be sought.

    Every command asks here.
    """
    chosen = plan(scheme)
    if isinstance(chosen, Refusal):
        return chosen
    if ledger.current(scheme):
        return None
    try:
        chosen.redundancy.primary(scheme)
    except NoClosedFormError as error:
        return Refusal(str(error))
    if chosen.counts.is_one_truss:
        try:
            _derived_entry(scheme)
        except (CheckError, NoClosedFormError) as error:
            return Refusal(f"no formulas in its sizes could be confirmed ({str(error).splitlines()[0]})")
    return None


def entry_of(scheme: Scheme) -> Entry:
    """Returns the entry from the ledger, or else derives, checks and proves it first."""
    scheme = laid_out_for(scheme, resolve(scheme))
    if refusal := refusal_of(scheme):
        raise SchemeError(f"{scheme.origin} has numbers but no formulas, as {refusal}")
    stored = ledger.current(scheme)
    return _with_omissions(scheme, stored) if stored else _derived_entry(scheme)


def _with_omissions(scheme: Scheme, stored: Entry) -> Entry:
    """It is kept on the stored entry, so that all readers share the layouts of one entry."""
    return stored.remembered(None, scheme, lambda: with_omissions(plan_of(scheme), stored))


def _derived_entry(scheme: Scheme) -> Entry:
    from handbook.analysis.pipeline.cache import code_digest, digest, remembered

    def established() -> Entry:
        from handbook.analysis.pipeline.stages import establish

        return establish(scheme).entry

    # Apart from the outcome, whose evidence would load the solvers.
    return remembered(f"entries/{scheme.id}", digest([scheme.text, code_digest()]), established)


def results(
    scheme: Scheme,
    values: Values,
    entry: Entry | None = None,
    solved: "Callable[[Values], Solution] | None" = None,
) -> Results:
    """Evaluates the formulas. `solved` gives the solution, in case some of them have no form at this n."""
    entry = entry or entry_of(scheme)
    if ledger.is_home_of(scheme):  # the build has tried at large counts whatever it could not prove
        found = Results(Evaluation(entry, values).results(), dict(entry.formulas), [])
    else:
        from handbook.analysis.pipeline.confirmation import confirmed_results

        found = confirmed_results(scheme, entry, values)
    unserved = _without_formulas(scheme, entry, values)
    joints = joint_count(laid_out_for(scheme, values), values.n)
    computed = {
        name
        for name, x in entry.omitted.items()
        if x.is_unsettled and not x.action and joints <= _MOST_SOLVED_JOINTS
    }
    if values.n <= LARGEST_COMPUTED_N and (not values.k or joints <= MOST_COMPUTED_JOINTS):
        computed |= {name for name, formula in entry.usual.items() if values.n < formula.first}
        if entry.has_computed_bounds:
            computed |= {kind.id for kind in KINDS if kind.over_pairs}
    if not (unserved or computed):
        return found
    from handbook.analysis.computed import with_computed
    from handbook.analysis.solving import solve

    solution = solved(values) if solved else solve(scheme, values)
    return with_computed(found, solution, lambda x: x.id in computed or x.load in unserved)


def _without_formulas(scheme: Scheme, entry: Entry, values: Values) -> set[Action]:
    """Returns the actions that are asked for and that no formula serves.

    Those of temperature take one expansion for all bars.
    """
    unserved = set(values.amounts) - set(entry.actions)
    for formula in entry.imposed.values():
        if formula.action and formula.action in values.amounts:
            alpha = scale_inputs(formula, values).get("alpha")
            if values.n < formula.first or (
                alpha is not None and any(values.material("expansion", x) != alpha for x in scheme.bars)
            ):
                unserved.add(formula.action)
    return unserved
