"""Checks of what a scheme from outside the ledger reports, where no proof covers it."""

import random

from handbook.checks.one_truss import TOLERANCE, check_one_truss
from handbook.checks.reference import Reference
from handbook.checks.sampling import random_values
from handbook.errors import NoClosedFormError
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.model import Entry
from handbook.mechanics.response import Response
from handbook.pipeline.rigidity import require_rigid_at
from handbook.scheme.model import Scheme
from handbook.truss.structure import Structure


def checked_error(response: Response, numbers: dict[str, float]) -> float:
    """Checks all that is reported of a file without n, and returns the largest error."""
    cases = {load: response.case(load) for load in response.truss.loads}
    motions = (response.truss.scheme.masses.axis,), tuple(range(response.truss.dimension))
    spectra = {axes: response.modes(list(axes)).frequencies for axes in motions}
    return check_one_truss(response.structure, numbers, cases, spectra)


def confirm(scheme: Scheme, entry: Entry, n: int) -> None:
    """Raises unless the formulas hold at this n. Induction cannot see a pattern that changes later."""
    values = random_values(scheme, n, random.Random(n))
    structure = Structure.of(scheme, values)
    require_rigid_at(scheme, n)
    reference = Reference(structure)
    for name, number in Evaluation(entry, values).results().items():
        if not reference.expected(entry.formulas[name]).error(number) <= TOLERANCE:
            raise NoClosedFormError(
                f"{scheme.origin}: {name} has no closed form that holds at n = {n}: the formula found for "
                "smaller n disagrees with the solved truss, so the scheme's pattern changes on the way. "
                "`handbook forces` and `handbook spectrum` still give numbers."
            )
