"""Reads the pieces of a formula for any joint as polynomials, and refuses any other shape."""

from flint import fmpq_poly, fmpz_mpoly

from handbook.algebra.claims import require
from handbook.algebra.grid import Quotient, quotient_of
from handbook.algebra.tree import Tree, substitute, symbols
from handbook.formulas.formula import Formula
from handbook.formulas.pieces import Piece, terms_of


def require_well_formed(formula: Formula) -> None:
    pieces = [piece for counts in formula.classes for piece in counts.pieces]
    require(
        all(counts.period > 0 for counts in formula.classes)
        and all(len(piece.ranges) == len(formula.indices) for piece in pieces)
        and all(span.step > 0 for piece in pieces for span in piece.ranges)
        and all(symbols(("+", *span[:2])) <= {"n", "i"} for piece in pieces for span in piece.ranges)
        and not any("i" in symbols(("+", *piece.ranges[0][:2])) for piece in pieces),
        "the formula is malformed",
    )


def quotients_of(formula: Formula, piece: Piece) -> dict[Tree, Quotient]:
    """Returns the coefficient of each factor of a piece, with the indices called i and j in turn."""
    terms, names = terms_of(piece.value), dict(zip(formula.indices, "ij", strict=False))
    require(
        all(symbols(x) <= {"n", *names} for x, _ in terms), "a coefficient holds more than n and the indices"
    )
    quotients = {factor: quotient_of(substitute(x, names)) for x, factor in terms}
    require(len(quotients) == len(terms), "a factor stands twice in one piece")
    require(all(max(below.degrees()[1:]) <= 0 for _, below in quotients.values()), "it divides by an index")
    return quotients


def composed(polynomial: fmpz_mpoly, *values: fmpq_poly) -> fmpq_poly:
    """Puts in polynomials in w for n, i and j."""
    n, i, j = values
    terms = (c * n ** int(x) * i ** int(y) * j ** int(z) for (x, y, z), c in polynomial.terms())
    return sum(terms, fmpq_poly())
