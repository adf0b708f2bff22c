"""Formulas in n and the indices i and j, by induction on the exact tables of rising n."""

from collections.abc import Callable, Hashable
from fractions import Fraction
from functools import cache
from itertools import count, islice

import numpy as np

from handbook.algebra.factored import indexed_tree
from handbook.algebra.grid import Table, Term
from handbook.algebra.induction.regions import Region, regions
from handbook.algebra.induction.tables import FittedPiece, FittedTable, fit_table, spans_in_n
from handbook.algebra.lengths import Monomial
from handbook.algebra.tree import Tree, substitute
from handbook.errors import TooLargeError
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.formula import Formula
from handbook.formulas.pieces import IndexRange, Piece, PieceClass, sum_of_terms
from handbook.mechanics.tables import ExactTables
from handbook.model.truss.chord import loaded_chord

# The regions are sought where the chord has so many joints and n is a third of that, in turn.
_JOINTS = (56, 120, 200)
_SMALL_TRUSSES = 15  # of each class
_PERIODS = (1, 2, 3, 4, 6)  # in multiples of that of the mechanisms


class TableFits:
    def __init__(self, samples: Samples) -> None:
        self.samples = samples
        self.tables = cache(lambda n: ExactTables(samples.statics(n)))

    def classes(self, formula: Formula, written: Callable[[Monomial], Tree]) -> tuple[PieceClass, ...]:
        """Derives the pieces of a formula; nothing if its tables show no pattern."""
        try:
            period, fits = _Search(self, formula).fits()
        except TooLargeError:
            return ()
        return tuple(
            PieceClass(fit.start, period, tuple(_piece(formula, x, written) for x in fit.pieces))
            for fit in sorted(fits, key=lambda fit: fit.start)
            if fit.pieces
        )

    def large_n(self, joints: int) -> int:
        scheme = self.samples.scheme
        chord = loaded_chord(scheme)
        assert chord
        ns = range(scheme.first_n + joints // 3, scheme.first_n + joints)
        return next((n for n in ns[::4] if len(chord.positions(scheme, n)) >= joints), ns.stop)


class _Search:
    """Tries periods in n, and ever larger trusses, until every class of one formula has a fit."""

    def __init__(self, fits: TableFits, formula: Formula) -> None:
        assert formula.kind.table
        self.source, self.formula, self.kind = fits, formula, formula.kind.table
        self.validity = fits.samples.validity
        self.table, self.regions = cache(self._table), cache(self._regions)

    def fits(self) -> tuple[int, list[FittedTable]]:
        validity = self.validity
        for large in map(self.source.large_n, _JOINTS):
            for period in (validity.period * x for x in _PERIODS):
                starts = (x for x in range(large, large + period) if validity.holds(x))
                found = []
                for start in starts:
                    if self.regions(start) is None or self.regions(start + period) is None:
                        break
                    if (fit := self._fit(start, period)) is None:
                        break
                    found.append(fit)
                else:
                    return period, found
                if self.regions(start) is None:
                    break
        return 1, []

    def _fit(self, large: int, period: int) -> FittedTable | None:
        layout = spans_in_n({n: self.regions(n) or [] for n in (large, large + period)})
        if layout is None:
            return None
        first = self.validity.first
        of_class = filter(self.validity.holds, count(first + (large - first) % period, period))
        ns = sorted({*islice(of_class, _SMALL_TRUSSES), large, large + period})
        return fit_table({n: self.table(n) for n in ns}, layout, self.kind.order)

    def _regions(self, n: int) -> list[Region] | None:
        return regions(self.table(n), len(self.formula.indices), self.kind.order)

    def _table(self, n: int) -> Table:
        """Returns the table, with further terms that make its pieces end wherever its partners' do."""
        tables, subject = self.source.tables(n), self.formula.subject
        table = self.kind.values(tables, subject)
        guides: dict[Hashable, Term] = {}
        for place, partner in enumerate(self.kind.cut_with):
            for key, term in partner(tables, subject).terms.items():
                guides[place, key] = term
                guides[place, key, "is zero"] = Term((term.numbers != 0).astype(np.int64), Fraction(1))
        return table._replace(terms=table.terms | guides)


def _piece(formula: Formula, fitted: FittedPiece, written: Callable[[Monomial], Tree]) -> Piece:
    names = dict(zip("ij", formula.indices, strict=False))
    monomials = sorted((x for x in fitted.terms if isinstance(x, Monomial)), key=lambda x: (x.groups, x))
    terms = [(substitute(indexed_tree(*fitted.terms[x]), names), written(x)) for x in monomials]
    return Piece(tuple(IndexRange(*span) for span in fitted.spans), sum_of_terms(terms))
