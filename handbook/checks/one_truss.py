"""The check of a file without n, which has numbers instead of formulas."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from handbook.checks.reference import Reference
from handbook.errors import CheckError
from handbook.formulas.definitions import definitions
from handbook.scheme.model import AXES
from handbook.truss.structure import Structure

# Looser than for the catalogue: a truss from practice may be badly conditioned.
TOLERANCE = 1e-6


def check_one_truss(
    structure: Structure,
    numbers: dict[str, float],
    cases: Mapping[str, Sequence[NDArray]] | None = None,
    spectra: Mapping[tuple[int, ...], NDArray] | None = None,
) -> float:
    """The largest relative error of results by formula id, of load cases, and of spectra.

    A load case is its bar forces, its reactions and its displacements. Spectra go by the axes of motion.
    """
    origin = structure.truss.scheme.origin
    try:
        reference = Reference(structure)
    except RuntimeError:
        raise CheckError(f"{origin}: too close to a mechanism for the stiffness method to check it") from None
    formulas = definitions(structure.truss)
    errors = {
        name: float(reference.expected(formulas[name]).error(number)) for name, number in numbers.items()
    }
    errors.update(_case_errors(reference, cases or {}))
    for axes, frequencies in (spectra or {}).items():
        if frequencies.size:
            name = f"frequencies along {''.join(AXES[axis] for axis in axes)}"
            errors[name] = _spectrum_error(reference, axes, frequencies)
    for name, error in errors.items():
        if not error <= TOLERANCE:
            raise CheckError(
                f"{origin}: {name}: off by {error:.1e} from the stiffness method; "
                "the truss may be too close to a mechanism for that method"
            )
    return max(errors.values(), default=0.0)


def _case_errors(reference: Reference, cases: Mapping[str, Sequence[NDArray]]) -> Iterator[tuple[str, float]]:
    for load, (forces, reactions, displacements) in cases.items():
        expected = reference.loaded(load)
        members = np.concatenate([forces, reactions]), np.concatenate([expected.forces, expected.reactions])
        yield f"forces and reactions under {load}", _error(*members)
        yield f"displacements under {load}", _error(displacements.ravel(), expected.displacements)


def _spectrum_error(reference: Reference, axes: tuple[int, ...], frequencies: NDArray) -> float:
    masses = reference.structure.masses
    freedoms = np.add.outer(np.array(list(masses)) * reference.truss.dimension, axes).ravel()
    roots = np.sqrt(np.repeat(list(masses.values()), len(axes)))
    eigenvalues = np.linalg.eigvalsh(roots[:, None] * reference.model.flexibility(freedoms) * roots)[::-1]
    return _error(frequencies**-2, eigenvalues[: frequencies.size])


def _error(found: NDArray, expected: NDArray) -> float:
    """Relative to the largest of their kind."""
    return float(np.abs(found - expected).max() / (np.abs(expected).max() or 1))
