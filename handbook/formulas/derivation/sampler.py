"""What a derivation asks of the trusses that it samples, however many counts the scheme has."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from handbook.algebra.lengths import Monomial
from handbook.algebra.tree import Tree
from handbook.algebra.validity import Pairs
from handbook.errors import NoClosedFormError
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.formula import Formula
from handbook.formulas.pieces import PieceClass
from handbook.formulas.sums import Sum
from handbook.mechanics.members import slant
from handbook.model.truss.quantities import Quantity


class FoundSums(NamedTuple):
    """The sums that a sampler has derived. One that only an action needs is left out if it has no form."""

    sums: dict[Quantity, Sum]
    firsts: dict[Quantity, int]  # the least n of those that start later than the scheme


class Sampler:
    samples: Samples  # for rising n, at the scheme's default k
    pairs: Pairs | None = None

    def sums(self, users: dict[Quantity, Formula]) -> FoundSums:
        """Derives these sums. `users` holds, for each, a formula to blame if it fails."""
        raise NotImplementedError

    def pieces(self, formula: Formula, written: Callable[[Monomial], Tree]) -> tuple[PieceClass, ...]:
        """Derives a formula with indices; nothing if it shows no pattern. `written` names the lengths."""
        raise NotImplementedError

    def bar_lengths(self, indexed: Iterable[Formula]) -> list[Monomial]:
        """Lists the lengths that these formulas may need: those of the families that keep one direction."""
        samples, directions = self.samples, dict[int, set[Monomial]]()
        for n in samples.validity.leading(24):
            truss = samples.statics(n).truss
            for bar, step in zip(truss.bars, truss.steps, strict=True):
                directions.setdefault(id(bar.family), set()).add(slant(step, samples.scheme.units)[1])
        kept = (x for of_family in directions.values() if len(of_family) == 1 for x in of_family)
        return [x for x in kept if not samples.field.is_tilted(x)]


def users_of(formulas: Iterable[Formula]) -> dict[Quantity, Formula]:
    users: dict[Quantity, Formula] = {}
    for formula in formulas:
        for quantity in formula.sums.values():
            users.setdefault(quantity, formula)
    return users


def no_closed_form(origin: str, formula: Formula, counts: str = "n", period: int = 12) -> NoClosedFormError:
    return NoClosedFormError(
        f"{origin}: {formula.id} has no closed form in {counts}: its coefficients follow no ratio of "
        f"polynomials with a period up to {period}. `handbook forces` and `handbook spectrum` still give "
        "numbers."
    )
