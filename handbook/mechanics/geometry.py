"""The bars of a structure as arrays, and its compatibility matrix."""

from itertools import chain

import numpy as np
from numpy.typing import NDArray

from handbook.mechanics.matrices import Matrix, assembled
from handbook.model.truss.model import Position
from handbook.model.truss.structure import Structure


class Geometry:
    def __init__(self, structure: Structure) -> None:
        truss = structure.truss
        self.joints, self.dimension = len(truss.joints), truss.dimension
        self.starts = np.array([bar.start for bar in truss.bars], dtype=int)
        self.ends = np.array([bar.end for bar in truss.bars], dtype=int)
        self.lengths = np.array(structure.lengths)
        # Compared exactly, as far from the origin two coordinates may round to one.
        places = self._table(truss.joints, object)
        signs = np.where(places[self.ends] >= places[self.starts], 1, -1)
        self.cosines = signs * self._table(truss.steps, float) * structure.units / self.lengths[:, None]
        self.compatibility = self._compatibility(structure)

    def _table(self, rows: list[Position], kind: type) -> NDArray:
        return np.fromiter(chain.from_iterable(rows), kind).reshape(-1, self.dimension)

    def _compatibility(self, structure: Structure) -> Matrix:
        """Return the matrix C: the elongation of each bar, then of each link, per joint displacement."""
        links, dimension, bars = structure.truss.links, self.dimension, np.arange(len(self.lengths))
        held = np.array([link.vector(dimension) for link in links]).reshape(-1, dimension)
        members = np.concatenate([bars, bars, len(bars) + np.arange(len(links))])
        joints = np.concatenate([self.ends, self.starts, np.array([link.joint for link in links], dtype=int)])
        return assembled(
            np.vstack([self.cosines, -self.cosines, -held]).ravel(),
            np.repeat(members, dimension),
            np.add.outer(joints * dimension, np.arange(dimension)).ravel(),
            (len(bars) + len(links), dimension * self.joints),
        )

    def at_joints(self, at_starts: NDArray, at_ends: NDArray) -> NDArray:
        """Add up at each joint the values that its bars have at their starts and their ends."""
        return np.bincount(self.starts, at_starts, self.joints) + np.bincount(self.ends, at_ends, self.joints)
