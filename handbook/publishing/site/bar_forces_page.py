"""The page with the force in every bar of a scheme."""

from dataclasses import dataclass
from typing import Any

from handbook.algebra import flowing
from handbook.algebra.lengths import length_tree
from handbook.formulas.families import counts_text, piece_latex
from handbook.formulas.model import FamilyForces
from handbook.model.scheme.model import Family
from handbook.publishing.drawing.scheme import load_drawing
from handbook.publishing.site import citations
from handbook.publishing.site.sheet import Files, Sheet
from handbook.publishing.site.templating import render


@dataclass
class Block:
    """The formulas of one family, which may serve its mirror image too."""

    family: Family
    classes: list[FamilyForces]
    ids: list[str]
    twin: bool = False

    def about(self) -> list[tuple[str, str, str]]:
        return [(name, "exact", "The mirror image." * bool(place)) for place, name in enumerate(self.ids)]

    def lines(self) -> list[tuple[str, list[str]]]:
        return [
            (counts_text(x), [piece_latex(piece, self.family) for piece in x.pieces]) for x in self.classes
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
        own = [f for f in sheet.entry.bar_forces if f[:3] == (load, group, place)]
        classes, ids = [f._replace(place=0) for f in own], [f.id for f in own[:1]]
        same = (family.line, family.labels, classes)
        original = next((b for b in blocks if (b.family.line, b.family.labels, b.classes) == same), None)
        if family.image and original:
            original.twin = True
            original.ids += ids
        elif classes or sheet.structure.truss.family_bars(group, place):
            blocks.append(Block(family, classes, ids))
    return blocks
