"""The trusses of a scheme for rising n, each solved once."""

from functools import cached_property

from handbook.algebra.induction.pieces import IndexedValues, Piecewise, fit_pieces
from handbook.algebra.induction.ratios import Ratios
from handbook.algebra.induction.surface import Surface
from handbook.algebra.induction.validity import find_validity
from handbook.algebra.lengths import Monomial, Scaled
from handbook.algebra.tree import Tree
from handbook.algebra.validity import WITHOUT_N, Validity
from handbook.mechanics.members import slant
from handbook.mechanics.statics import Statics
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme import limits
from handbook.model.scheme.binding import bind
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import expand


class Samples:
    def __init__(self, scheme: Scheme, validity: Validity | None = None) -> None:
        """The valid n are sought, unless they are given."""
        self._validity = validity
        self.ratios = Ratios(scheme.secondary_sizes) if scheme.secondary_sizes else None
        self.scheme = bind(scheme, self.ratios.binding) if self.ratios and scheme.has_n else scheme
        self._statics: dict[int, Statics] = {}
        self._exact: dict[int, ExactTerms] = {}
        self._fits: dict[object, list[tuple[IndexedValues, Piecewise | None]]] = {}

    def statics(self, n: int) -> Statics:
        if n not in self._statics:
            self._statics[n] = Statics(expand(self.scheme, n, limits.DENSE_JOINTS))
        return self._statics[n]

    def exact(self, n: int) -> ExactTerms:
        """Over the groups whose bars keep their directions."""
        if n not in self._exact:
            self._exact[n] = ExactTerms(self.statics(n), set(self.scheme.groups) - self.fanning)
        return self._exact[n]

    def members(self, n: int, group: str, places: list[int]) -> dict[int, list[int]]:
        """The bars of some families of a group, by their index i."""
        members: dict[int, list[int]] = {}
        for place in places:
            for i, bar in self.statics(n).truss.family_bars(group, place).items():
                members.setdefault(i, []).append(bar)
        return members

    def pieces(self, rows: IndexedValues) -> Piecewise | None:
        """Remembered, as a family and its mirror image often have the same values."""
        alike = self._fits.setdefault((tuple(rows), str(rows[max(rows)])), [])
        for other, found in alike:
            if other == rows:
                return found
        alike.append((rows, fit_pieces(rows, self.uniform)))
        return alike[-1][1]

    @cached_property
    def validity(self) -> Validity:
        if self._validity:
            return self._validity
        first = self.scheme.first_n
        if not first:
            self.statics(0).require_rigid()
            return WITHOUT_N
        validity = find_validity(first, lambda n: not self.statics(n).is_mechanism)
        if len(validity.mechanisms) == validity.period:
            self.statics(validity.mechanism_examples(1)[0]).require_rigid()
        return validity

    @cached_property
    def _new_lengths(self) -> tuple[set[tuple[str, Scaled]], set[tuple[str, Scaled]]]:
        """Each bar's group and length in one truss, and those that only a larger truss has."""
        n = next(self.validity.onwards(self.validity.first + 8))
        small, large = (
            {(bar.group, slant(truss.steps[k], self.scheme.units)) for k, bar in enumerate(truss.bars)}
            for truss in (self.statics(n).truss, self.statics(n + 12).truss)
        )
        return small, large - small

    @property
    def uniform(self) -> bool:
        """Whether the same few bar lengths serve at every n. In a roof they do not."""
        return not (self.ratios or self._new_lengths[1])

    def is_tilted(self, direction: Monomial) -> bool:
        """Whether it changes with a ratio of sizes."""
        return bool(self.ratios and self.ratios.enter(*(x for own, _ in direction.powers for _, x in own)))

    def tree(self, surface: Surface) -> Tree:
        return self.ratios.tree(*surface) if self.ratios else surface.tree()

    @cached_property
    def fanning(self) -> set[str]:
        """The bar groups in which new directions keep turning up as n grows."""
        small, new = self._new_lengths
        known = {(group, direction) for group, (_, direction) in small}
        tilted = {group for group, direction in known if self.scheme.has_n and self.is_tilted(direction)}
        return tilted | {group for group, (_, direction) in new if (group, direction) not in known}
