"""Checks of what a scheme from outside the ledger reports, where no proof covers it."""

import warnings

from handbook.algebra.validity import counts_text
from handbook.analysis.computed import with_computed
from handbook.analysis.results import Results
from handbook.analysis.solving import solve
from handbook.errors import few
from handbook.formulas.definitions import definitions
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import Evaluation, require_rigid
from handbook.formulas.plan.redundancy import primary_of
from handbook.mechanics.modes import SHAPES
from handbook.mechanics.solution import Solution
from handbook.model.scheme import limits
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values, laid_out_for
from handbook.model.truss.expand import joint_count, lay_out
from handbook.model.truss.inertia import stated_masses
from handbook.verification.checks.one_truss import check_one_truss
from handbook.verification.proofs.counterexamples import (
    MOST_DENSE_JOINTS,
    MOST_JOINTS,
    out_of_reach,
    refutations,
)


def checked_error(solution: Solution, found: Results, only_lowest: bool = False) -> float:
    """Checks all that is reported of a truss without formulas, and returns the largest error."""
    responses = {name: solution.case(name) for name in solution.cases}
    cases = {name: (x.forces, x.reactions, x.displacements) for name, x in responses.items()}
    in_reach = only_lowest or len(solution.truss.joints) <= limits.DENSE_JOINTS
    inertias = [stated_masses(solution.structure, every) for every in (False, True) if in_reach]
    modes = (solution.modes(x, SHAPES) if only_lowest else solution.modes(x, shapes=0) for x in inertias)
    spectra = [(inertia, x.frequencies, x.forces) for inertia, x in zip(inertias, modes, strict=True)]
    numbers = [(found.formulas[name], number) for name, number in found.numbers.items()]
    return check_one_truss(solution.structure, numbers, cases, spectra)


def confirmed_results(scheme: Scheme, entry: Entry, values: Values) -> Results:
    scheme = laid_out_for(scheme, values)
    if entry.domain.next_k(values.k) != values.k:
        require_rigid(entry, values)
    entry, unconfirmed = _confirmed_at(scheme, entry.for_k(values.k), values)
    withdrawn = entry.withdrawn
    if withdrawn:
        actions = list(values.amounts)
        asked = definitions(lay_out(scheme, entry.validity.leading(12)[-1]), actions=actions)
        withdrawn = {name: x for name, x in withdrawn.items() if name in asked and not asked[name].indices}
    found = Results(Evaluation(entry, values).results(), dict(entry.formulas), [], unconfirmed, withdrawn)
    return _with_withdrawn(found, scheme, values) if withdrawn else found


def _confirmed_at(scheme: Scheme, entry: Entry, values: Values) -> tuple[Entry, tuple[str, ...]]:
    """Withdraws what is false at this n, and names the formulas neither proved nor checked there."""
    n, unproved = (
        values.n,
        [
            name
            for name, x in entry.unindexed.items()
            if name not in entry.proved and (not x.action or x.load in values.amounts)
        ],
    )
    if unproved and joint_count(scheme, n) <= MOST_JOINTS:
        entry = entry.without(refutations(primary_of(scheme), entry, unproved, [n], asked=True))
    if not entry.validity.holds(n):
        if joint_count(scheme, n) <= MOST_DENSE_JOINTS:
            solve(scheme, values)  # its error also names the joints that move
        return entry, ()
    if unconfirmed := tuple(filter(out_of_reach(scheme, entry, n).__contains__, unproved)):
        warnings.warn(
            f"{scheme.origin}: {len(unconfirmed)} formulas are not proved for all n, and "
            f"{counts_text(values.counts)} is too large to check them there. "
            "They are wrong if the scheme's pattern changes on the way; "
            "`handbook verify` says why they are not proved.",
            stacklevel=1,
        )
    return entry, unconfirmed


def _with_withdrawn(found: Results, scheme: Scheme, values: Values) -> Results:
    """The results whose formulas are false come from solving the truss, if it is not too large."""
    joints = joint_count(scheme, values.n)
    if joints <= MOST_JOINTS:
        dense = joints <= MOST_DENSE_JOINTS
        with_computed(
            found, solve(scheme, values), lambda x: x.id in found.withdrawn and (dense or not x.kind.mode)
        )
    lacking = [name for name in found.withdrawn if name not in found.numbers]
    finding = (
        "the scheme's pattern changes at a large n, so false formulas are withdrawn"
        if any(refutation.n for refutation in found.withdrawn.values())
        else "these formulas differ from the solved truss at some sizes, and are withdrawn"
    )
    warnings.warn(
        f"{scheme.origin}: {finding}: {few(list(found.withdrawn))}. "
        + (
            f"No number is given for {few(lacking)}."
            if lacking
            else "Their numbers come from solving the truss."
        ),
        stacklevel=1,
    )
    return found
