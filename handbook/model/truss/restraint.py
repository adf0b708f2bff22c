"""Whether the supports hold a truss as a rigid body, and the error for a truss that moves."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from handbook.errors import MechanismError, few
from handbook.model.scheme.elements import AXES
from handbook.model.truss.model import Truss

_ZERO = 1e-9


class FreeMotions(NamedTuple):
    count: int  # type: ignore[assignment]
    words: list[str]

    def blame(self) -> str:
        return (
            f"supports: they leave the whole truss free to {' and to '.join(self.words)}, "
            "so it is a mechanism; add or change a support"
        )


def mechanism_error(
    truss: Truss, moving: Sequence[int], units: Sequence[float] | None = None
) -> MechanismError:
    loose = free_motions(truss, units)
    if loose.count:
        return MechanismError(f"{truss.scheme.origin}: {loose.blame()}{truss.where}")
    return MechanismError(
        f"{truss.scheme.origin}: bars: the truss is a mechanism{truss.where}: "
        f"these joints can move without straining a bar: {few([truss.names[joint] for joint in moving])}"
    )


def free_motions(truss: Truss, units: Sequence[float] | None = None) -> FreeMotions:
    """Finds the rigid-body motions that the supports leave free.

    `units` are those of the axes in m, if they are not the scheme's defaults.
    """
    dimension, scheme = truss.dimension, truss.scheme
    joints = np.array(truss.joints, dtype=float) * (
        units or [x.metres(scheme.defaults) for x in scheme.units]
    )
    centre, size = joints.mean(axis=0), np.ptp(joints, axis=0).max() or 1.0
    places = np.pad((joints - centre) / size, ((0, 0), (0, 3 - dimension)))
    turns = np.eye(3)[3 - (1 if dimension == 2 else 3) :]

    def velocities(at: NDArray, along: NDArray) -> NDArray:
        """Returns each point's speed along its direction, for each unit slide and each unit turn."""
        along = np.pad(along, ((0, 0), (0, 3 - dimension)))
        return np.hstack([along[:, :dimension], np.cross(at, along) @ turns.T])

    directions = np.array([link.vector(dimension) for link in truss.links]).reshape(-1, dimension)
    held = velocities(places[[link.joint for link in truss.links]], directions)
    # Joints in one line are not moved by a turn about it.
    idle = _null_space(
        velocities(np.repeat(places, dimension, 0), np.tile(np.eye(dimension), (len(places), 1)))
    )
    slides, free = _null_space(held[:, :dimension]), _null_space(np.vstack([held, idle]))
    words = [f"slide along {_named(slides)}"] if len(slides) else []
    if len(free) > len(slides) and dimension == 3:
        words.append(f"turn about an axis along {_named(_null_space(_null_space(free[:, 3:])))}")
    elif len(free) > len(slides):
        x, y, turn = free[0]
        words.append(
            "turn in its plane"
            if words
            else f"turn about {_point(truss, joints, centre + size * np.array([-y, x]) / turn)}"
        )
    return FreeMotions(len(free), words)


def _null_space(matrix: NDArray) -> NDArray:
    """Returns an orthonormal basis of the null space, as rows."""
    width = matrix.shape[1]
    _, singular, vectors = np.linalg.svd(np.vstack([matrix, np.zeros((width, width))]), full_matrices=False)
    return vectors[singular < _ZERO]


def _named(basis: NDArray) -> str:
    """Names the axes that lie in the span of a basis, and then the directions that are left."""
    axes = [axis for axis in range(basis.shape[1]) if np.linalg.norm(basis[:, axis]) > 1 - _ZERO]
    rest = _null_space(np.vstack([_null_space(basis), np.eye(basis.shape[1])[axes]]))
    return " and ".join(
        [*(AXES[axis] for axis in axes), *(_text(x * np.sign(x[np.abs(x).argmax()])) for x in rest)]
    )


def _point(truss: Truss, joints: NDArray, point: NDArray) -> str:
    distances = np.linalg.norm(joints - point, axis=1)
    near = distances.min() <= 1e-6 * distances.max()
    return f"joint {truss.names[distances.argmin()]}" if near else f"the point {_text(point)} m"


def _text(vector: NDArray) -> str:
    return f"({', '.join(f'{x:.4g}' for x in vector.round(9) + 0.0)})"
