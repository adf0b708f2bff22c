"""Step 7: an influence line keeps its sign on each piece, as the largest force of one sign requires."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from flint import fmpq, fmpq_poly

from handbook.algebra.claims import require
from handbook.algebra.grid import end_line
from handbook.algebra.tree import Tree
from handbook.formulas.formula import Formula
from handbook.formulas.pieces import IndexRange, Piece, PieceClass
from handbook.verification.proofs.coefficients import composed, quotients_of, require_well_formed

_LOOKED_AT = 20  # periods beyond the start of a class, where a change of sign is sought


def cut_at_roots(line: Formula) -> Formula:
    """Cuts the pieces of an influence line where it passes through zero, as it does over an inner support.

    Wherever a cut is made, the two parts cover the piece, so the choice of the place needs no proof.
    """
    require_well_formed(line)
    classes = (
        x._replace(pieces=tuple(z for y in x.pieces for z in _parts(line, x, y))) for x in line.classes
    )
    return replace(line, classes=tuple(classes))


def _parts(line: Formula, counts: PieceClass, piece: Piece) -> list[Piece]:
    (rows, columns), n = piece.ranges, counts.start + _LOOKED_AT * counts.period
    early, late = (next(_changes_of_sign(line, piece, x), None) for x in (n, n + counts.period))
    if early is None or late is None or columns.step > 1:
        return [piece]
    cut = ("+", early, ("/", ("*", late - early, ("+", "n", -n)), counts.period))
    spans = IndexRange(columns.first, cut), IndexRange(("+", cut, 1), columns.last)
    return [piece._replace(ranges=(rows, span)) for span in spans]


def _changes_of_sign(line: Formula, piece: Piece, n: int) -> Iterator[int]:
    """Yields each j after which the sign changes, in the first and the last row of a piece."""
    rows, columns = piece.ranges[0].at(n), piece.ranges[1]
    for above, _ in quotients_of(line, piece).values():
        for i in (*rows[:1], *rows[-1:]):
            signs = [(j, x > 0) for j in columns.at(n, i) if (x := above(n, i, j))]
            yield from (j - 1 for (_, before), (j, after) in pairwise(signs) if before != after)


def require_signs(line: Formula, start: int, period: int) -> None:
    """Shows that no piece of an influence line has both signs, for n = start, start + period, ...

    Each factor must be linear in the indices, and so lies between its values at the corners of the piece.
    """
    n, pieces = fmpq_poly([start, period]), line.pieces(start)
    require(pieces, "the influence line that it rests on has no formula")
    for piece in pieces:
        corners = list(_corners(piece, n))
        for above, below in quotients_of(line, piece).values():
            for factor, _ in (above * below).factor()[1]:
                signs = {c > 0 for corner in corners for c in composed(factor, *corner).coeffs() if c}
                require(
                    len(signs) < 2 and all(i + j < 2 for _, i, j in factor.monoms()),
                    "its influence line is not shown to keep its sign on each piece",
                )


def _corners(piece: Piece, n: fmpq_poly) -> Iterator[tuple[fmpq_poly, ...]]:
    rows, columns = piece.ranges
    for end, inwards in ((rows.first, 1), (rows.last, -1)):
        i = _value(end, n, n)
        if _value(columns.first, n, i) - _value(columns.last, n, i) == 1:  # this row is always empty
            i += inwards
        yield from ((n, i, _value(x, n, i)) for x in columns[:2])


def _value(end: Tree, n: fmpq_poly, i: fmpq_poly) -> fmpq_poly:
    fixed, per_n, per_i = (fmpq(x.numerator, x.denominator) for x in end_line(end))
    return fixed + per_n * n + per_i * i
