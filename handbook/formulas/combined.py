"""Formulas with indices that are put together, piece by piece, from others about the same bars."""

from collections.abc import Mapping

from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import ResultKind
from handbook.formulas.pieces import Piece, PieceClass


def partner(formula: Formula, kind: ResultKind, formulas: Mapping[str, Formula]) -> Formula | None:
    """Finds the formula of another kind that has the same subject."""
    return next((x for x in formulas.values() if x.kind is kind and x.subject == formula.subject), None)


def combined_classes(formula: Formula, formulas: Mapping[str, Formula]) -> tuple[PieceClass, ...]:
    """Returns nothing unless all its parts are there, and are cut alike."""
    parts = [x.classes for kind in formula.kind.made_of if (x := partner(formula, kind, formulas))]
    cuts = {tuple((x.start, x.period, *(y.ranges for y in x.pieces)) for x in classes) for classes in parts}
    if len(parts) < len(formula.kind.made_of) or len(cuts) != 1:
        return ()
    classes = []
    for alike in zip(*parts, strict=True):
        pieces = []
        for same in zip(*(counts.pieces for counts in alike), strict=True):
            if (value := formula.kind.combine(*(piece.value for piece in same))) is None:
                return ()
            pieces.append(Piece(same[0].ranges, value))
        classes.append(alike[0]._replace(pieces=tuple(pieces)))
    return tuple(classes)
