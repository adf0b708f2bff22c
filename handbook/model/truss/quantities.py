"""The quantities that formulas are made of. Each is a sum over members, joints or both.

B is the flexibility matrix at the masses, t the Rayleigh trial load, and loads are in units of P.
"""

from typing import Literal, NamedTuple

from handbook.model.scheme.actions import Action, Cause

QuantityKind = Literal[
    "displacement",  # of the probe `of` under the load
    "gap",  # that the load opens at the redundant `of`
    "overlap",  # Σ u·v over the masses, for the motions along the axis under the redundants `load` and `of`
    # With a redundant in each panel: a panel's gap under its own redundant, and under its neighbour's;
    "own-gap",
    "shared-gap",
    # and that shared gap times what all these redundants add to a displacement, a force or a reaction.
    "added-displacement",
    "added-force",
    "added-reaction",
    "web",  # the part of a displacement that the web's bars cause
    "beam",  # the same displacement of a beam with these loads and reactions, and EI = 1
    "force",  # in the characteristic bar `of`
    "reaction",  # of the support `of` along the axis
    "flexibility",  # of the probe `of`, under a unit load on it
    "collocation",  # that flexibility, with each length's term times a factor fitted to the second frequency
    "masses",  # the number of masses
    "trace",  # tr B, for motion along the axis
    "square",  # tr B² over the modes that share the mirror symmetry of t; over all, with no mirror
    "other-square",  # tr B² over the remaining modes
    "moment2",  # tᵀB²t
    "moment3",  # tᵀB³t
]


CORRECTION_OF: dict[QuantityKind, QuantityKind] = {
    "displacement": "added-displacement",
    "force": "added-force",
    "reaction": "added-reaction",
}


class Quantity(NamedTuple):
    kind: QuantityKind
    load: Cause | None = None
    of: str | None = None
    axis: int | None = None

    @property
    def key(self) -> str:
        return ".".join(str(part) for part in self if part is not None)

    @property
    def action(self) -> Action | None:
        return self.load if isinstance(self.load, Action) else None

    @property
    def cause(self) -> Cause:
        """Returns the load or action of a quantity that has one."""
        assert self.load is not None
        return self.load

    @property
    def is_correction(self) -> bool:
        return self.kind in CORRECTION_OF.values()

    @property
    def of_panels(self) -> bool:
        """Tells whether it comes from the recurrence along the panels."""
        return self.is_correction or self in (OWN_GAP, SHARED_GAP)


OWN_GAP, SHARED_GAP = Quantity("own-gap"), Quantity("shared-gap")
