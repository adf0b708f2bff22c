"""The row "Load at any joint" of a scheme's page, and the page with all its influence lines."""

import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from handbook.algebra import flowing, latex
from handbook.algebra.tree import Tree
from handbook.formulas import serial
from handbook.formulas.combined import partner
from handbook.formulas.formula import Formula
from handbook.formulas.kinds import positions
from handbook.formulas.kinds.model import ResultKind
from handbook.formulas.pieces import PieceClass
from handbook.formulas.printing.curves import MOST_LINES, ShortCurve, short_curve
from handbook.formulas.printing.influence import Stated, reversing, stated
from handbook.formulas.printing.pieces import counts_text, ranges_latex
from handbook.model.truss.chord import chord_joints
from handbook.publishing.drawing.scheme import any_joint_sketch
from handbook.publishing.site import citations
from handbook.publishing.site.sheet import Files, Sheet
from handbook.publishing.site.templating import render


class Block(NamedTuple):
    """A formula with its lines of LaTeX for each class of n. It has none if they would be too many."""

    formula: Formula
    classes: list[tuple[str, list[str]]]
    uses_beam: bool = False


@dataclass
class AnyJoint:
    """What the templates print of the formulas for any joint."""

    sheet: Sheet

    def of_kind(self, kind: ResultKind) -> list[Formula]:
        return [x for x in self.sheet.entry.positions.values() if x.kind is kind]

    @cached_property
    def curves(self) -> list[tuple[Formula, ShortCurve | None]]:
        formulas = [*self.of_kind(positions.POINT_CURVE), *self.of_kind(positions.UNIFORM_CURVE)]
        return [(x, short_curve(self.sheet.scheme, self.sheet.entry, x)) for x in formulas]

    @cached_property
    def sketch(self) -> str:
        return any_joint_sketch(self.sheet.drawn)

    @cached_property
    def ends(self) -> tuple[str, str, Tree]:
        """Returns the names of the chord's end joints in the drawing, and the number of the last in n."""
        truss, formula = self.sheet.drawn.truss, next(x for x in self.sheet.entry.positions.values())
        chord, last = chord_joints(truss), formula.extent(formula.classes[0], self.sheet.scheme)[-1].last
        return truss.names[chord[0]], truss.names[chord[-1]], last

    @cached_property
    def reactions(self) -> list[Block]:
        return list(map(self._block, self.of_kind(positions.REACTION_LINE)))

    @cached_property
    def bars(self) -> list[Block]:
        return list(map(self._block, self.of_kind(positions.BAR_LINE)))

    @cached_property
    def webs(self) -> list[list[Block]]:
        """Returns the largest tension, the largest compression and the reversal of each family of the web."""
        kinds, known = (
            (positions.TENSION, positions.COMPRESSION, positions.REVERSAL),
            self.sheet.entry.positions,
        )
        found = ([x for kind in kinds if (x := partner(line.formula, kind, known))] for line in self.bars)
        return [list(map(self._block, formulas)) for formulas in found if formulas]

    def _block(self, formula: Formula) -> Block:
        scheme = self.sheet.scheme
        if formula.kind is positions.REVERSAL:
            by_class = [
                (x, [ranges_latex(scheme, formula, y) or "i = 0" for y in z]) for x, z in reversing(formula)
            ]
            return Block(formula, _merged(by_class))
        lines = [(x, stated(scheme, formula, x)) for x in formula.classes]
        classes = _merged([(x, [self._latex(formula, line) for line in of_class]) for x, of_class in lines])
        if sum(len(of_class) for _, of_class in classes) > MOST_LINES:
            return Block(formula, [])
        return Block(formula, classes, any(line.at for _, of_class in lines for line in of_class))

    def _latex(self, formula: Formula, line: Stated) -> str:
        at = [f"{line.at[0]} = {latex.latex(line.at[1])}"] if line.at else []
        parts = [
            flowing.equation([formula.symbol], line.value),
            *at,
            ranges_latex(self.sheet.scheme, formula, line.piece),
        ]
        return rf",\quad {flowing.BREAK}".join(filter(None, parts))


def _merged(classes: list[tuple[PieceClass, list[str]]]) -> list[tuple[str, list[str]]]:
    """Puts the classes of n in words, and prints those together that have the same lines."""
    alike: dict[tuple[str, ...], list[str]] = {}
    for counts, lines in classes:
        alike.setdefault(tuple(lines), []).append(counts_text(counts))
    return [(" and ".join(words), list(lines)) for lines, words in alike.items()]


def scheme_files(sheet: Sheet) -> Files:
    if not sheet.entry.positions:
        return {}
    return {
        "any-joint.md": render("scheme/any_joint.md.j2", **context(sheet), standalone=False),
        "any-joint.json": json.dumps(_table_data(sheet), separators=(",", ":")),
    }


def context(sheet: Sheet) -> dict[str, Any]:
    return {"sheet": sheet, "scheme": sheet.scheme, "citations": citations, "any_joint": AnyJoint(sheet)}


def _table_data(sheet: Sheet) -> dict[str, Any]:
    """Returns what js/any-joint needs for its live table."""
    entry = sheet.entry
    return {
        "validity": entry.validity._asdict(),
        "lengths": {name: dict(length) for name, length in entry.lengths.items()},
        "groups": sheet.scheme.groups,
        "formulas": {
            name: serial.pieces_to_json(x) | {"symmetric": x.kind.is_symmetric}
            for name, x in entry.positions.items()
        },
    }
