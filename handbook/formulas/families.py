"""The force formulas of a bar family: which bars they cover, and their words."""

from collections.abc import Iterator

from handbook.algebra import flowing, latex
from handbook.algebra.exact import function
from handbook.algebra.lengths import length_tree
from handbook.algebra.tree import Tree, multiply, symbols
from handbook.formulas.model import ANY_SIZES, Entry, FamilyForces, Piece
from handbook.model.scheme.model import Family, Scheme


def runs(forces: FamilyForces, n: int) -> list[tuple[Piece, range]]:
    """Each piece with its values of i."""
    return [
        (piece, range(int(function(piece.first)(n, 0)), int(function(piece.last)(n, 0)) + 1, piece.step))
        for piece in forces.pieces
    ]


def family_of(scheme: Scheme, forces: FamilyForces) -> Family:
    return scheme.bars[forces.group][forces.place]


def title(scheme: Scheme, forces: FamilyForces) -> str:
    family = family_of(scheme, forces)
    bars = "the mirror image of " * family.image + " – ".join(family.labels)
    return f"Force in {bars} ({forces.group}), {scheme.load_title(forces.load)}"


def counts_text(forces: FamilyForces) -> str:
    start, period = forces.start, forces.period
    if not start:
        return ANY_SIZES
    return f"n ≥ {start}" if period == 1 else f"n = {start}, {start + period}, {start + 2 * period}, …"


def holds_text(classes: list[FamilyForces]) -> str:
    return " and ".join(map(counts_text, classes))


def lengths(entry: Entry, classes: list[FamilyForces]) -> dict[str, Tree]:
    """The slanting lengths that the pieces name."""
    used = set().union(*(symbols(piece.force) for forces in classes for piece in forces.pieces))
    return {name: length_tree(length) for name, length in entry.lengths.items() if name in used}


def piece_latex(piece: Piece, family: Family) -> str:
    """It may wrap."""
    equation = flowing.lines("S", multiply(["P", piece.force]))[0]
    return rf"{equation},\quad {flowing.BREAK}{_indices(piece)}" if family.index else equation


def latex_rows(scheme: Scheme, entry: Entry, classes: list[FamilyForces]) -> Iterator[str]:
    """For an `aligned` environment."""
    for forces in classes:
        counts = counts_text(forces).replace("≥", r"\ge").replace("…", r"\ldots") * entry.has_n
        for piece in forces.pieces:
            indices = _indices(piece) + r";\ " * entry.has_n if family_of(scheme, forces).index else ""
            yield rf"S &= {latex.latex(multiply(['P', piece.force]))}, && {indices}{counts}"
    yield from (f"{name} &= {latex.latex(tree)}" for name, tree in lengths(entry, classes).items())


def _indices(piece: Piece) -> str:
    last = rf", \ldots, {latex.latex(piece.last)}" + rf" \text{{ by }} {piece.step}" * (piece.step > 1)
    return f"i = {latex.latex(piece.first)}" + last * (piece.first != piece.last)
