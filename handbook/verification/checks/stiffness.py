"""The stiffness method in floating point: K u = f with K = Cᵀ diag(EF/l) C, from direction cosines."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from handbook.model.truss.structure import Structure


def compatibility(structure: Structure) -> sparse.csr_array:
    """Return the matrix C of each bar's elongation, then each support link's, per joint displacement."""
    truss, joints = structure.truss, np.array(structure.joints)
    dimension, count = truss.dimension, len(truss.bars)
    ends = np.array([(bar.start, bar.end) for bar in truss.bars])
    chords = joints[ends[:, 1]] - joints[ends[:, 0]]
    cosines = chords / np.linalg.norm(chords, axis=1, keepdims=True)
    freedoms = (ends[:, :, None] * dimension + np.arange(dimension)).ravel()
    held = [
        (count + number, link.joint * dimension + axis, part)
        for number, link in enumerate(truss.links)
        for axis, part in enumerate(link.vector(dimension))
        if part
    ]
    links, places, parts = zip(*held, strict=True)
    rows = np.concatenate([np.repeat(np.arange(count), 2 * dimension), links])
    entries = np.concatenate([np.hstack([-cosines, cosines]).ravel(), parts])
    return sparse.csr_array(
        (entries, (rows, np.concatenate([freedoms, places]))), shape=(count + len(truss.links), joints.size)
    )


def _free_basis(structure: Structure) -> sparse.csc_array:
    """Return a matrix whose columns span the displacements that the rigid links allow."""
    truss, dimension = structure.truss, structure.truss.dimension
    held: dict[int, list[tuple[float, ...]]] = {}
    for link, give in zip(truss.links, structure.link_flexibilities, strict=True):
        if not give:
            held.setdefault(link.joint, []).append(link.vector(dimension))
    loose = [
        dimension * j + axis for j in range(len(truss.joints)) if j not in held for axis in range(dimension)
    ]
    entries, count = [(row, column, 1.0) for column, row in enumerate(loose)], len(loose)
    for joint, vectors in held.items():
        for direction in np.linalg.qr(np.array(vectors).T, "complete")[0].T[len(vectors) :]:
            entries += [(dimension * joint + axis, count, x) for axis, x in enumerate(direction) if x]
            count += 1
    rows, columns, parts = np.array(entries).reshape(-1, 3).T
    shape = dimension * len(truss.joints), count
    return sparse.csc_array((parts, (rows.astype(int), columns.astype(int))), shape=shape)


def is_mechanism(structure: Structure) -> bool:
    singular = np.linalg.svd(compatibility(structure).toarray(), compute_uv=False)
    return bool(singular[-1] < 1e-11 * singular[0])


class StiffnessModel:
    """Solves a truss by the stiffness method. Vectors run over the joints, and within each over the axes."""

    def __init__(self, structure: Structure) -> None:
        truss = structure.truss
        self.bars = len(truss.bars)
        self.size = truss.dimension * len(truss.joints)
        self.compatibility = compatibility(structure)
        springs = [1 / give if give else 0.0 for give in structure.link_flexibilities]
        self.springs = np.concatenate([np.array(structure.stiffnesses) / structure.lengths, springs])
        self.links = self.compatibility[self.bars :]
        self._rigid = self.bars + np.flatnonzero(np.array(springs) == 0)
        self._free = _free_basis(structure)
        self._strain = (self.compatibility @ self._free).tocsr()
        self._stress = (self._strain.T @ sparse.diags_array(self.springs)).tocsr()
        self._factors = splu((self._stress @ self._strain).tocsc())
        self._link_factors = splu((self.links @ self.links.T).tocsc())

    def displacements(self, loads: NDArray, initial: NDArray | None = None) -> NDArray:
        """Return the displacements under one load vector, or under each column of a matrix.

        `initial` gives each bar a free elongation, and each link a movement of its ground.
        """
        wanted, prescribed = self._free.T @ loads, np.zeros(loads.shape)
        if initial is not None and initial.any():
            settled = np.zeros(len(initial))
            settled[self._rigid] = initial[self._rigid]
            prescribed = self.links.T @ self._link_factors.solve(settled[self.bars :])
            wanted += self._stress @ (initial - self.compatibility @ prescribed)
        solution = self._factors.solve(wanted)
        # K is ill-conditioned, as n⁴. Residuals taken through the elongations recover the digits.
        for _ in range(6):
            correction = self._factors.solve(wanted - self._stress @ (self._strain @ solution))
            solution += correction
            if np.abs(correction).max(initial=0) <= 1e-7 * np.abs(solution).max(initial=0):
                break
        return prescribed + self._free @ solution

    def forces(self, displacements: NDArray, initial: NDArray | float = 0.0) -> NDArray:
        """Return the forces in the bars; tension is positive."""
        return (self.springs * (self.compatibility @ displacements - initial))[: self.bars]

    def reactions(self, loads: NDArray, forces: NDArray) -> NDArray:
        return self._link_factors.solve(self.links @ (self.compatibility[: self.bars].T @ forces - loads))

    def flexibility(self, freedoms: NDArray) -> NDArray:
        loads = np.zeros((self.size, len(freedoms)))
        loads[freedoms, np.arange(len(freedoms))] = 1
        matrix = self.displacements(loads)[freedoms]
        return (matrix + matrix.T) / 2
