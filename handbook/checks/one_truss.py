"""The check of a file without n, which has numbers instead of formulas."""

from handbook.checks.reference import Reference
from handbook.errors import CheckError
from handbook.truss.structure import Structure

# Looser than for the catalogue: a truss from practice may be badly conditioned.
TOLERANCE = 1e-6


def check_one_truss(structure: Structure, numbers: dict[str, float]) -> float:
    """The largest relative error of results by formula id."""
    reference = Reference(structure)
    errors = {name: float(reference.expected(name).error(number)) for name, number in numbers.items()}
    for name, error in errors.items():
        if not error <= TOLERANCE:
            raise CheckError(
                f"{structure.truss.scheme.id}/{name}: off by {error:.1e} from the stiffness method"
            )
    return max(errors.values(), default=0.0)
