"""The quantities that formulas are made of. Each is a sum over members, joints or both.

B is the flexibility matrix at the masses, t the Rayleigh trial load, and loads are in units of P.
"""

from typing import Literal, NamedTuple

QuantityKind = Literal[
    "displacement",  # of the probe `of` under the load
    "gap",  # that the load opens at the redundant `of`; in its own case, with the cut member's stretch
    "web",  # the part of that which the web's bars cause
    "beam",  # the same displacement of a beam with these loads and reactions, and EI = 1
    "force",  # in the characteristic bar `of`
    "reaction",  # of the support `of` along the axis
    "flexibility",  # of the probe `of`, under a unit load on it
    "collocation",  # that flexibility, with each length's term times a factor fitted to the second frequency
    "masses",  # their number
    "trace",  # tr B, for motion along the axis
    "square",  # tr B² over the modes that share the mirror symmetry of t; over all, with no mirror
    "other-square",  # tr B² over the remaining modes
    "moment2",  # tᵀB²t
    "moment3",  # tᵀB³t
]


class Quantity(NamedTuple):
    kind: QuantityKind
    load: str | None = None
    of: str | None = None
    axis: int | None = None

    @property
    def key(self) -> str:
        return ".".join(str(part) for part in self if part is not None)
