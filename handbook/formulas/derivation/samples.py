"""The trusses of a scheme for rising n, each solved once."""

from functools import cached_property

from handbook.algebra.induction.pieces import IndexedValues, Piecewise, fit_pieces
from handbook.algebra.induction.validity import find_validity
from handbook.algebra.lengths import Monomial
from handbook.algebra.validity import Validity
from handbook.errors import TooLargeError
from handbook.formulas.derivation.fields import NumberField
from handbook.mechanics.members import slant
from handbook.mechanics.statics import Statics
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme import limits
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import expand, has_more_joints
from handbook.model.truss.model import Truss


def require_small_enough(scheme: Scheme, n: int) -> None:
    if has_more_joints(scheme, n, limits.DENSE_JOINTS):
        raise TooLargeError(
            f"{scheme.origin}: its truss{scheme.where(n)} must be solved, and is past the limit of "
            f"{limits.DENSE_JOINTS:,} joints for formulas"
        )


class Samples:
    def __init__(
        self,
        scheme: Scheme,
        validity: Validity | None = None,
        field: NumberField | None = None,
        repeats: bool = True,
    ) -> None:
        """Seeks the valid n unless they are given. `repeats` says that the bar lengths repeat."""
        self._validity = validity
        self.field = field or NumberField()
        self.scheme = self.field.bound(scheme)
        self._repeats = repeats
        self._statics: dict[int, Statics] = {}
        self._exact: dict[int, ExactTerms] = {}
        self._fits: dict[object, list[tuple[IndexedValues, Piecewise | None]]] = {}

    def statics(self, n: int) -> Statics:
        if n not in self._statics:
            require_small_enough(self.scheme, n)
            self._statics[n] = Statics(expand(self.scheme, n, limits.DENSE_JOINTS))
        return self._statics[n]

    def exact(self, n: int) -> ExactTerms:
        """Returns the sums over the groups whose bars keep their directions."""
        if n not in self._exact:
            self._exact[n] = ExactTerms(self.statics(n), set(self.scheme.uncut.groups) - self.fanning)
        return self._exact[n]

    def members(self, n: int, group: str, places: list[int]) -> dict[int, list[int]]:
        """Returns the bars of some families of a group, by their index i."""
        members: dict[int, list[int]] = {}
        for place in places:
            for i, bar in self.statics(n).truss.family_bars(group, place).items():
                members.setdefault(i, []).append(bar)
        return members

    def pieces(self, rows: IndexedValues) -> Piecewise | None:
        """Fits values in pieces, once for all families that have the same ones, as mirror images often do."""
        alike = self._fits.setdefault((tuple(rows), str(rows[max(rows)])), [])
        for other, found in alike:
            if other == rows:
                return found
        alike.append((rows, fit_pieces(rows, self._repeats)))
        return alike[-1][1]

    @cached_property
    def validity(self) -> Validity:
        if self._validity:
            return self._validity
        validity = find_validity(self.scheme.first_n, lambda n: not self.statics(n).is_mechanism)
        if len(validity.mechanisms) == validity.period:
            self.statics(validity.mechanism_examples(1)[0]).require_rigid()
        return validity

    @cached_property
    def fanning(self) -> set[str]:
        """Returns the bar groups in which new directions keep turning up as n grows or a ratio changes."""
        n = next(self.validity.onwards(self.validity.first + 8))
        small, large = (self._directions(self.statics(count).truss) for count in (n, n + 12))
        tilted = {group for group, direction in small if self.field.is_tilted(direction)}
        return tilted | {group for group, _ in large - small}

    def _directions(self, truss: Truss) -> set[tuple[str, Monomial]]:
        bars = zip(truss.bars, truss.steps, strict=True)
        return {(bar.group, slant(step, self.scheme.units)[1]) for bar, step in bars}
