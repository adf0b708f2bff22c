"""What the redundants of all panels add to a result, multiplied by the shared gap."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeAlias, TypeVar

from flint import fmpq

from handbook.algebra.decay import ONE, ZERO, Progression
from handbook.algebra.lengths import Monomial
from handbook.algebra.quotient import Quotient
from handbook.algebra.three_term import Chain, PanelRow, are_in_order, weighted, weighted_once
from handbook.mechanics.compatibility import Compatibility, Source, sources
from handbook.mechanics.monomials import reduced
from handbook.model.truss.quantities import Quantity

Correction: TypeAlias = dict[Monomial, Quotient]
T = TypeVar("T")


class Pattern(NamedTuple):
    """The rows of all sources for one residue class of n. Many are multiples of one row, and share it."""

    counts: Progression
    chain: Chain
    rows: dict[Source, dict[Monomial, tuple[fmpq, PanelRow]]]

    def correction(self, quantity: Quantity, known: dict[tuple[PanelRow, PanelRow], Quotient]) -> Correction:
        def pair(weights: tuple[fmpq, PanelRow], right: tuple[fmpq, PanelRow]) -> Quotient:
            if (rows := (weights[1], right[1])) not in known:
                known[rows] = weighted(*rows)
            return known[rows].times(Quotient(weights[0] * right[0] * ONE, ONE))

        weights, right = sources(quantity)
        return _summed(self.rows[weights], self.rows[right], pair)

    def rows_of(self, quantity: Quantity) -> list[PanelRow]:
        return [row for source in sources(quantity) for _, row in self.rows[source].values()]

    def covering(
        self, quantities: Iterable[Quantity], equations: Compatibility, kappas: tuple[fmpq, fmpq]
    ) -> set[Quantity]:
        """Returns the quantities for which the pattern describes this truss of its class."""
        w = self.counts.w(equations.exact.truss.n)
        if (equations.count, kappas) != (self.chain.count.at(w), self.chain.kappas):
            return set()
        values = {
            row: row.at(w)
            for row in {row for of_source in self.rows.values() for _, row in of_source.values()}
        }
        right = set()
        for source, rows in self.rows.items():
            found = {m: [factor * x for x in values[row] or ()] for m, (factor, row) in rows.items()}
            if all(found.values()) and {m: x for m, x in found.items() if any(x)} == equations.rows(source):
                right.add(source)
        return {x for x in quantities if right.issuperset(sources(x)) and are_in_order(self.rows_of(x), w)}


def correction_once(quantity: Quantity, equations: Compatibility, kappas: tuple[fmpq, fmpq]) -> Correction:
    """Returns the correction in one truss, as a function of λ."""
    weights, right = map(equations.rows, sources(quantity))
    return _summed(weights, right, lambda x, y: weighted_once(x, y, kappas))


def _summed(
    weights: Mapping[Monomial, T], right: Mapping[Monomial, T], pair: Callable[[T, T], Quotient]
) -> Correction:
    """Sums over all pairs of monomials. The sign is negative, as the redundants close the gaps."""
    found: Correction = {}
    for one, x in weights.items():
        for other, y in right.items():
            factor, monomial = reduced((((1, one), 1), ((1, other), 1)))
            found[monomial] = found.get(monomial, ZERO).minus(pair(x, y).times(Quotient(factor * ONE, ONE)))
    return {monomial: x for monomial, x in found.items() if not x.above.is_zero()}
