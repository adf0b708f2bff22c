"""The stiffness method in floating point: K u = f with K = Cᵀ k C, from direction cosines."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from handbook.truss.structure import Structure


def compatibility(structure: Structure) -> sparse.csr_array:
    """C: each bar's elongation, then each support link's, per joint displacement."""
    truss, joints = structure.truss, np.array(structure.joints)
    dimension, count = truss.dimension, len(truss.bars)
    ends = np.array([(bar.start, bar.end) for bar in truss.bars])
    chords = joints[ends[:, 1]] - joints[ends[:, 0]]
    cosines = chords / np.linalg.norm(chords, axis=1, keepdims=True)
    freedoms = (ends[:, :, None] * dimension + np.arange(dimension)).ravel()
    held = [link.joint * dimension + link.axis for link in truss.links]
    rows = np.concatenate([np.repeat(np.arange(count), 2 * dimension), count + np.arange(len(held))])
    entries = np.concatenate([np.hstack([-cosines, cosines]).ravel(), np.ones(len(held))])
    return sparse.csr_array(
        (entries, (rows, np.concatenate([freedoms, held]))), shape=(count + len(held), joints.size)
    )


def is_mechanism(structure: Structure) -> bool:
    singular = np.linalg.svd(compatibility(structure).toarray(), compute_uv=False)
    return bool(singular[-1] < 1e-11 * singular[0])


class StiffnessModel:
    """Vectors run over the joints, and within each over the axes."""

    def __init__(self, structure: Structure) -> None:
        truss = structure.truss
        self.bars = len(truss.bars)
        self.size = truss.dimension * len(truss.joints)
        self.compatibility = compatibility(structure)
        springs = [1 / give if give else 0.0 for give in structure.link_flexibilities]
        self.springs = np.concatenate([np.array(structure.stiffnesses) / structure.lengths, springs])
        self.held = np.array([link.joint * truss.dimension + link.axis for link in truss.links])
        self.free = np.setdiff1d(np.arange(self.size), self.held[np.array(springs) == 0])
        self._strain = self.compatibility[:, self.free]
        self._stress = (self._strain.T @ sparse.diags_array(self.springs)).tocsr()
        self._factors = splu((self._stress @ self._strain).tocsc())

    def displacements(self, loads: NDArray) -> NDArray:
        """For one load vector, or for a matrix whose columns are load vectors."""
        wanted = loads[self.free]
        solution = self._factors.solve(wanted)
        # K is ill-conditioned, as n⁴. Residuals taken through the elongations recover the digits.
        for _ in range(6):
            correction = self._factors.solve(wanted - self._stress @ (self._strain @ solution))
            solution += correction
            if np.abs(correction).max(initial=0) <= 1e-7 * np.abs(solution).max(initial=0):
                break
        displacements = np.zeros(loads.shape)
        displacements[self.free] = solution
        return displacements

    def forces(self, displacements: NDArray) -> NDArray:
        """In the bars; tension is positive."""
        return (self.springs * (self.compatibility @ displacements))[: self.bars]

    def reactions(self, loads: NDArray, forces: NDArray) -> NDArray:
        return (self.compatibility[: self.bars].T @ forces - loads)[self.held]

    def flexibility(self, freedoms: NDArray) -> NDArray:
        loads = np.zeros((self.size, len(freedoms)))
        loads[freedoms, np.arange(len(freedoms))] = 1
        matrix = self.displacements(loads)[freedoms]
        return (matrix + matrix.T) / 2
