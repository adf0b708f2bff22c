"""The page with the force in every bar of a scheme."""

from dataclasses import dataclass, field
from typing import Any

from handbook.algebra import latex
from handbook.algebra.lengths import length_tree
from handbook.algebra.tree import multiply
from handbook.drawing.scheme import load_drawing
from handbook.formulas.model import FamilyForces, Piece
from handbook.scheme.model import Family
from handbook.site.sheet import Files, Sheet
from handbook.site.templating import render


@dataclass
class Block:
    """The formulas of one family, which may serve its mirror image too."""

    family: Family
    classes: list[FamilyForces]
    twin: bool = False
    lines: list[tuple[str, list[str]]] = field(default_factory=list)


def scheme_files(sheet: Sheet) -> Files:
    return {"forces.md": render("scheme/forces.md.j2", **context(sheet), standalone=False)}


def context(sheet: Sheet) -> dict[str, Any]:
    scheme = sheet.scheme
    return {
        "sheet": sheet,
        "scheme": scheme,
        "blocks": {
            load: {group: _blocks(sheet, load, group) for group in scheme.bars} for load in scheme.joint_loads
        },
        "units": [unit.tree() for unit in scheme.units],
        "lengths": [
            latex.lines(name, length_tree(length))[0] for name, length in sheet.entry.lengths.items()
        ],
        "load_drawing": lambda load: load_drawing(sheet.structure, load, None),
    }


def _blocks(sheet: Sheet, load: str, group: str) -> list[Block]:
    blocks: list[Block] = []
    for place, family in enumerate(sheet.scheme.bars[group]):
        classes = [f._replace(place=0) for f in sheet.entry.bar_forces if f[:3] == (load, group, place)]
        same = (family.line, family.labels, classes)
        original = next((b for b in blocks if (b.family.line, b.family.labels, b.classes) == same), None)
        if family.image and original:
            original.twin = True
        elif classes or sheet.structure.truss.family_bars(group, place):
            lines = [(_counts(f), [_line(piece, family) for piece in f.pieces]) for f in classes]
            blocks.append(Block(family, classes, lines=lines))
    return blocks


def _counts(forces: FamilyForces) -> str:
    start, period = forces.start, forces.period
    return f"n ≥ {start}" if period == 1 else f"n = {start}, {start + period}, {start + 2 * period}, …"


def _line(piece: Piece, family: Family) -> str:
    equation = latex.lines("S", multiply(["P", piece.force]))[0]
    if family.index is None:
        return equation
    indices = latex.latex(piece.first)
    if piece.first != piece.last:
        indices += rf", \ldots, {latex.latex(piece.last)}" + (
            rf" \text{{ by }} {piece.step}" if piece.step > 1 else ""
        )
    return rf"{equation},\quad {latex.BREAK}i = {indices}"
