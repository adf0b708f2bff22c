"""The check of a file without n, which has numbers instead of formulas."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from handbook.checks.reference import Reference
from handbook.errors import CheckError
from handbook.mechanics.response import Response
from handbook.truss.expand import joint_masses
from handbook.truss.structure import Structure

# Looser than for the catalogue: a truss from practice may be badly conditioned.
TOLERANCE = 1e-6


def check_one_truss(structure: Structure, numbers: dict[str, float]) -> float:
    """The largest relative error of the results by formula id, of every load case and of the spectrum."""
    response, origin = Response(structure), structure.truss.scheme.origin
    try:
        reference = Reference(structure)
    except RuntimeError:
        raise CheckError(f"{origin}: too close to a mechanism for the stiffness method to check it") from None
    errors = {name: float(reference.expected(name).error(number)) for name, number in numbers.items()}
    errors |= _table_errors(response, reference)
    for name, error in errors.items():
        if not error <= TOLERANCE:
            raise CheckError(
                f"{origin}: {name}: off by {error:.1e} from the stiffness method; "
                "the truss may be too close to a mechanism for that method"
            )
    return max(errors.values(), default=0.0)


def _table_errors(response: Response, reference: Reference) -> Iterator[tuple[str, float]]:
    truss = response.truss
    for load in truss.loads:
        found, expected = response.case(load), reference.loaded(load)
        members = (np.concatenate([case.forces, case.reactions]) for case in (found, expected))
        yield f"forces and reactions under {load}", _error(*members)
        yield f"displacements under {load}", _error(found.displacements.ravel(), expected.displacements)
    if (frequencies := response.modes().frequencies).size:
        roots = np.sqrt(list(joint_masses(truss, reference.values.m).values()))
        eigenvalues = np.linalg.eigvalsh(roots[:, None] * reference.flexibility() * roots)[::-1]
        yield "frequencies", _error(frequencies**-2, eigenvalues[: frequencies.size])


def _error(found: NDArray, expected: NDArray) -> float:
    """Relative to the largest of their kind."""
    return float(np.abs(found - expected).max() / (np.abs(expected).max() or 1))
