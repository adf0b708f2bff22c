"""Step 7: the formulas for any joint and any position of a load, compared with the exact tables."""

from collections.abc import Iterator, Mapping
from functools import cache

from flint import fmpq_poly

from handbook.algebra.claims import Refuted, require
from handbook.algebra.grid import RING, Stack
from handbook.algebra.lengths import Monomial
from handbook.formulas.combined import partner
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.pieces import PieceClass
from handbook.formulas.sum_writer import monomial_tree
from handbook.mechanics.tables import ExactTables
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import lay_out
from handbook.verification.proofs.certificate import Inverse
from handbook.verification.proofs.coefficients import composed, quotients_of, require_well_formed
from handbook.verification.proofs.patterns import MOST_TERMS, Cut, Line, first_ws
from handbook.verification.proofs.signs import cut_at_roots, require_signs


class TableProof:
    """Says for each formula how many w of one class of the certificate prove it."""

    def __init__(self, scheme: Scheme, entry: Entry, part: Inverse, degree: int) -> None:
        self.entry, self.part, self.degree = entry, part, degree
        trusses = cache(lambda w: lay_out(scheme, part.frame.n(w)))
        self._line = cache(lambda family: Line(part.frame, trusses, family))

    def terms_needed(self, formula: Formula) -> int:
        assert formula.kind.table
        frame, (factors, summed, _), signs_of = (
            self.part.frame,
            formula.kind.table.degree,
            formula.kind.table.signs_of,
        )
        degree, count = factors * self.degree + summed, 0
        signed = signs_of and partner(formula, signs_of, self.entry.formulas)
        require(signed or not signs_of, "the influence line that it rests on has no formula")
        signed = signed and cut_at_roots(signed)
        others = list(self._cuts(signed)) if signed else []
        for cut in self._cuts(formula):
            firsts, stride = first_ws(frame, [cut, *others], summed)
            for w in firsts:
                self._require_degree(formula, cut.counts, factors, degree)
                if signed:
                    require_signs(signed, frame.n(w), frame.period * stride)
                count = max(count, w + stride * degree + 1)
        require(count <= MOST_TERMS, "its pieces settle at too large an n")
        return count

    def _cuts(self, formula: Formula) -> Iterator[Cut]:
        require_well_formed(formula)
        lines = [self._line(formula.subject.family), self._line(None)][: len(formula.indices)]
        return (Cut(counts, lines) for counts in formula.classes)

    def _require_degree(self, formula: Formula, counts: PieceClass, factors: int, degree: int) -> None:
        """Times a power of D, each coefficient must be a polynomial within the degree of the true one."""
        frame = self.part.frame
        n, cleared = fmpq_poly([frame.start, frame.period]), fmpq_poly(list(self.part.denominator)) ** factors
        for above, below in (x for piece in counts.pieces for x in quotients_of(formula, piece).values()):
            under = composed(below, n, n, n)
            require(under and not cleared % under, "its denominator does not divide that of the true value")
            require(
                above.total_degree() + cleared.degree() - under.degree() <= degree,
                "its degree is above that of the true value",
            )


def compare(entry: Entry, formula: Formula, solved: Mapping[int, ExactTables]) -> None:
    """Compares a formula with these trusses at every value of its indices, as far as it claims their n."""
    assert formula.kind.table
    require_well_formed(formula)
    for counts in formula.classes:
        tables = {
            n: formula.kind.table.values(x, formula.subject) for n, x in solved.items() if counts.holds(n)
        }
        if tables:
            _compare_class(entry, formula, counts, Stack(tables))


def _compare_class(entry: Entry, formula: Formula, counts: PieceClass, stack: Stack) -> None:
    placed = [stack.placed(piece.ranges) for piece in counts.pieces]
    if ns := stack.miscovered(placed):
        raise Refuted(min(ns), "its pieces do not cover each value of its indices once")
    monomials = [key for key in stack.keys if isinstance(key, Monomial)]
    lengths = {length for key in monomials for length, _ in key.powers if len(length) > 1}
    require(lengths <= set(entry.lengths.values()), "the length of one of its bars has no name")
    keys, zero = {monomial_tree(entry, key): key for key in monomials}, (RING.constant(0), RING.constant(1))
    wrong: set[int] = set()
    for piece, points in zip(counts.pieces, placed, strict=True):
        quotients = quotients_of(formula, piece)
        for factor in {*keys, *quotients}:
            wrong |= stack.differing(points, keys.get(factor), quotients.get(factor, zero))
    if wrong:
        raise Refuted(min(wrong))
