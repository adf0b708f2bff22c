"""Checks of what a scheme from outside the ledger reports, where no proof covers it."""

import random
import warnings

from handbook.analysis.results import Results
from handbook.analysis.solving import solve
from handbook.checks.one_truss import TOLERANCE, check_one_truss
from handbook.checks.reference import Reference
from handbook.checks.sampling import random_values
from handbook.errors import NoClosedFormError
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.model import Entry
from handbook.mechanics.solution import Solution
from handbook.scheme import limits
from handbook.scheme.model import Scheme
from handbook.scheme.values import Values
from handbook.truss.expand import joint_count
from handbook.truss.inertia import stated_masses

# A formula that is not proved is confirmed at the n asked for, up to this many joints.
MOST_CONFIRMED_JOINTS = 1_500


def checked_error(solution: Solution, found: Results) -> float:
    """Checks all that is reported of a truss without formulas, and returns the largest error."""
    responses = {name: solution.case(name) for name in solution.cases}
    cases = {name: (x.forces, x.reactions, x.displacements) for name, x in responses.items()}
    dense = len(solution.truss.joints) <= limits.DENSE_JOINTS
    inertias = [stated_masses(solution.structure, every) for every in (False, True) if dense]
    spectra = [(inertia, solution.modes(inertia).frequencies) for inertia in inertias]
    numbers = [(found.formulas[name], number) for name, number in found.numbers.items()]
    return check_one_truss(solution.structure, numbers, cases, spectra)


def unconfirmed_at(scheme: Scheme, entry: Entry, values: Values) -> tuple[str, ...]:
    """The formulas that are neither proved nor checked at this n. It raises if one fails there."""
    n, unproved = values.n, tuple(name for name in entry.formulas if name not in entry.proved)
    solvable = joint_count(scheme, n) <= MOST_CONFIRMED_JOINTS
    if not entry.validity.holds(n):
        if solvable:
            solve(scheme, values)  # its error also names the joints that move
    elif unproved and solvable:
        _confirm(scheme, entry, n)
    elif unproved:
        warnings.warn(
            f"{scheme.origin}: {len(unproved)} formulas are not proved for all n, and n = {n} is too large "
            "to check them there. They are wrong if the scheme's pattern changes on the way; "
            "`handbook verify` says why they are not proved.",
            stacklevel=1,
        )
        return unproved
    return ()


def _confirm(scheme: Scheme, entry: Entry, n: int) -> None:
    """Induction cannot see a pattern that changes later."""
    values = random_values(scheme, n, random.Random(n))
    reference = Reference(solve(scheme, values).structure)
    for name, number in Evaluation(entry, values).results().items():
        if not reference.expected(entry.formulas[name]).error(number) <= TOLERANCE:
            raise NoClosedFormError(
                f"{scheme.origin}: {name} has no closed form that holds at n = {n}: the formula found for "
                "smaller n disagrees with the solved truss, so the scheme's pattern changes on the way. "
                "`handbook forces` and `handbook spectrum` still give numbers."
            )
