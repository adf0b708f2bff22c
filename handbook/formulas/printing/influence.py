"""Influence lines, written with a beam's moment and shear where they can be."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from handbook.algebra.factored import indexed_tree
from handbook.algebra.grid import quotient_of
from handbook.algebra.tree import Tree, add, multiply, negate, rational
from handbook.formulas.formula import Formula
from handbook.formulas.pieces import Piece, PieceClass, terms_of
from handbook.model.scheme.model import Scheme


class Stated(NamedTuple):
    """One line of print: a piece, or two of them in terms of the beam."""

    value: Tree
    piece: Piece  # with the ranges that are to be printed
    at: tuple[str, Tree] | None = None  # x for the moment M, or m for the shear V


def stated(scheme: Scheme, formula: Formula, counts: PieceClass) -> list[Stated]:
    last, lines = formula.extent(counts, scheme)[-1].last, []
    for _, grouped in groupby(counts.pieces, key=lambda piece: piece.ranges[0]):
        pieces = list(grouped)
        if len(formula.indices) == len(pieces) == 2 and (
            line := _as_beam(formula, pieces[0], pieces[1], last)
        ):
            lines.append(line)
        else:
            lines += [Stated(formula.on(piece), piece) for piece in pieces]
    return lines


def _as_beam(formula: Formula, left: Piece, right: Piece, last: Tree) -> Stated | None:
    """Recognises a multiple of a beam's line, which is -j/N and (N - j)/N for a shear."""
    (rows, before), (_, after) = left.ranges, right.ranges
    terms = [*terms_of(left.value), *terms_of(right.value)]
    is_whole = (before.first, after.last, before.step, after.step) == (0, last, 1, 1)
    if (
        not is_whole
        or [len(terms_of(x.value)) for x in (left, right)] != [1, 1]
        or terms[0][1] != terms[1][1]
    ):
        return None
    rising, falling = (
        ("/", ("*", x, last), y) for (x, _), y in zip(terms, ("j", add([last, negate("j")])), strict=True)
    )
    slope = _number(("/", ("+", rising, falling), last))
    if slope == 0 and (size := _number(falling)):
        name, at = "V", ("m", before.last)
    elif slope:
        size, name, at = slope, "M", ("x", _simplest(("/", falling, rational(slope))))
        # The kink must lie between the two pieces.
        if (offset := _number(("+", at[1], negate(before.last)))) is None or not 0 <= offset <= 1:
            return None
    else:
        return None
    return Stated(multiply([rational(size), "P", terms[0][1], name]), Piece((rows,), 0), at)


def _simplest(tree: Tree) -> Tree:
    above, below = quotient_of(tree)
    return indexed_tree(above / above.gcd(below), below / above.gcd(below)) if above else 0


def _number(tree: Tree) -> Fraction | None:
    """Returns the value of a tree that depends on nothing."""
    above, below = quotient_of(_simplest(tree))
    is_constant = above.is_constant() and below.is_constant()
    return Fraction(int(above(0, 0, 0)), int(below(0, 0, 0))) if is_constant else None


def reversing(formula: Formula) -> Iterator[tuple[PieceClass, list[Piece]]]:
    """Yields each class of a formula for reversal, with the pieces outside which no force can reverse."""
    return ((counts, [piece for piece in counts.pieces if piece.value]) for counts in formula.classes)
