"""The page with the force in every bar of a scheme."""

from dataclasses import dataclass
from typing import Any

from handbook.algebra import flowing
from handbook.algebra.lengths import length_tree
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import BarFamily, Subject
from handbook.formulas.kinds.statics import FAMILY_FORCE
from handbook.formulas.pieces import PieceClass
from handbook.formulas.printing.pieces import counts_text, piece_latex
from handbook.model.scheme.elements import Family
from handbook.model.scheme.model import Scheme
from handbook.publishing.drawing.scheme import load_drawing
from handbook.publishing.site import citations
from handbook.publishing.site.sheet import Files, Sheet
from handbook.publishing.site.templating import render


@dataclass
class Block:
    """The formulas of one family, which may serve its mirror image too."""

    family: Family
    formulas: list[Formula]  # none if it has no formula; the second is that of the mirror image
    reason: str  # why it has none
    twin: bool = False

    @property
    def ids(self) -> list[str]:
        return [formula.id for formula in self.formulas]

    @property
    def classes(self) -> tuple[PieceClass, ...]:
        return self.formulas[0].classes if self.formulas else ()

    def about(self) -> list[tuple[str, str, str]]:
        return [(name, "exact", "The mirror image." if place else "") for place, name in enumerate(self.ids)]

    def lines(self, scheme: Scheme) -> list[tuple[str, list[str]]]:
        return [
            (counts_text(x), [piece_latex(scheme, self.formulas[0], piece) for piece in x.pieces])
            for x in self.classes
        ]


def scheme_files(sheet: Sheet) -> Files:
    return {"forces.md": render("scheme/forces.md.j2", **context(sheet), standalone=False)}


def context(sheet: Sheet) -> dict[str, Any]:
    scheme = sheet.scheme
    return {
        "sheet": sheet,
        "scheme": scheme,
        "citations": citations,
        "blocks": {
            load: {group: _blocks(sheet, load, group) for group in scheme.bars} for load in scheme.joint_loads
        },
        "units": [unit.tree() for unit in scheme.units],
        "lengths": [
            flowing.lines(name, length_tree(length))[0] for name, length in sheet.entry.lengths.items()
        ],
        "load_drawing": lambda load: load_drawing(sheet.structure, load, None),
    }


def _blocks(sheet: Sheet, load: str, group: str) -> list[Block]:
    blocks: list[Block] = []
    for place, family in enumerate(sheet.scheme.bars[group]):
        name = FAMILY_FORCE.id.format(**Subject(load, family=BarFamily(group, place)).words())
        formula, omission = sheet.entry.formulas.get(name), sheet.entry.omitted.get(name)
        block = Block(family, [formula] if formula else [], omission.reason if omission else "")
        same = (family.line, family.labels, block.classes)
        original = next((b for b in blocks if (b.family.line, b.family.labels, b.classes) == same), None)
        if family.image and original:
            original.twin = True
            original.formulas += block.formulas
        elif formula or omission:
            blocks.append(block)
    return blocks
