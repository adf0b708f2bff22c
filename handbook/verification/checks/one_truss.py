"""The check of a truss that has numbers instead of formulas."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from handbook.errors import CheckError
from handbook.formulas.formula import Formula
from handbook.model.truss.inertia import Inertia
from handbook.model.truss.structure import Structure
from handbook.verification.checks.reference import Reference

# Looser than for the catalogue: a truss from practice may be badly conditioned.
TOLERANCE = 1e-6


def check_one_truss(
    structure: Structure,
    numbers: Iterable[tuple[Formula, float]],
    cases: Mapping[str, Sequence[NDArray]],
    spectra: Iterable[tuple[Inertia, NDArray, NDArray]],
) -> float:
    """Returns the largest relative error among results with an id, load cases and spectra.

    A load case is given by its bar forces, its reactions and its displacements. A spectrum is given by its
    frequencies and, if it has only the lowest modes, the inertia forces of each.
    """
    origin = structure.truss.scheme.origin
    try:
        reference = Reference(structure)
    except RuntimeError:
        raise CheckError(f"{origin}: too close to a mechanism for the stiffness method to check it") from None
    errors = dict(_case_errors(reference, cases))
    errors |= {formula.id: float(reference.expected(formula).error(number)) for formula, number in numbers}
    for inertia, frequencies, forces in spectra:
        if frequencies.size:
            errors[f"frequencies along {inertia.motion}"] = (
                _modes_error(reference, inertia, frequencies, forces)
                if len(forces)
                else _spectrum_error(reference, inertia, frequencies)
            )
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
        yield f"forces and reactions under {load}", _error(*members, expected.largest)
        # Where the supports take the whole load, nothing moves but for round-off.
        least = 1e-6 * np.abs(expected.loads).max() / reference.model.springs.max()
        yield f"displacements under {load}", _error(displacements.ravel(), expected.displacements, least)


def _spectrum_error(reference: Reference, inertia: Inertia, frequencies: NDArray) -> float:
    truss = reference.truss
    masses = np.diag([inertia.at_joints.get(joint, 0.0) for joint in range(len(truss.joints))])
    element = _element(inertia)
    for bar, mass in zip(truss.bars, inertia.of_bars, strict=False):
        masses[np.ix_(bar[:2], bar[:2])] += mass * element
    joints = np.flatnonzero(masses.diagonal())
    root = np.kron(np.linalg.cholesky(masses[np.ix_(joints, joints)]), np.eye(len(inertia.axes)))
    flexibility = reference.model.flexibility(np.add.outer(joints * truss.dimension, inertia.axes).ravel())
    eigenvalues = np.linalg.eigvalsh(root.T @ flexibility @ root)[::-1]
    return _error(frequencies**-2, eigenvalues[: frequencies.size])


def _modes_error(reference: Reference, inertia: Inertia, frequencies: NDArray, forces: NDArray) -> float:
    """Returns the residual of K⁻¹ M u = u/ω², in a time that is proportional to the size of the truss."""
    truss, model = reference.truss, reference.model
    shapes = model.displacements(forces.T)
    shapes /= np.abs(shapes).max(axis=0)
    moved = shapes.reshape(len(truss.joints), truss.dimension, -1)
    loads = np.array([inertia.at_joints.get(x, 0.0) for x in range(len(moved))])[:, None, None] * moved
    for bar, mass in zip(truss.bars, inertia.of_bars, strict=False):
        loads[list(bar[:2])] += np.tensordot(mass * _element(inertia), moved[list(bar[:2])], 1)
    loads[:, [axis not in inertia.axes for axis in range(truss.dimension)]] = 0
    return _error(shapes / frequencies**2, model.displacements(loads.reshape(shapes.shape)))


def _element(inertia: Inertia) -> NDArray:
    """Returns the mass matrix of a bar of 1 kg, along one axis."""
    return np.array([[2, 1], [1, 2]]) / 6 if inertia.consistent else np.eye(2) / 2


def _error(found: NDArray, expected: NDArray, floor: float = 0.0) -> float:
    """Returns the largest difference, relative to the largest expected value."""
    return float(np.abs(found - expected).max() / (max(np.abs(expected).max(), floor) or 1))
