"""A formula or one coefficient with all that it needs, before it is written in any language."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from handbook.algebra.decay import LAMBDA
from handbook.algebra.tree import Tree, add, negate, symbols
from handbook.formulas.describe import validity_text
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import scale_inputs
from handbook.formulas.formula import Formula
from handbook.formulas.layout import Layout
from handbook.formulas.pieces import Piece, PieceClass
from handbook.formulas.printing import pieces
from handbook.formulas.sum_writer import Definition
from handbook.model.scheme.actions import UNITS
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values

_UNITS = {
    "n": "panel count",
    "k": "second count",
    "i": "bar index",
    "E": "Pa",
    "F": "m²",
    "P": "N",
    "m": "kg",
    **UNITS,
}


class Snippet(NamedTuple):
    name: str  # of the function
    notes: Sequence[str]  # lines of text for a comment
    inputs: dict[str, float]  # each with an example value
    steps: list[Definition]  # each needs only the inputs and earlier steps
    reading: list[Definition]  # the result, then the steps in the order of the page
    unit: str
    holds_for: str
    refused: Tree  # true for the n that have no value, or 0; it may use "or", "and", "<" and "!=" too
    latex_rows: Sequence[str] = ()  # where the conditions of the code are not fit to print

    @property
    def counts(self) -> list[str]:
        return [name for name in ("n", "k") if name in self.inputs]

    @property
    def result(self) -> Definition:
        return self.reading[0]


def unit_of(name: str) -> str:
    """Returns the unit of an input, or what it counts."""
    return "N" if name.startswith("EF_") else _UNITS.get(name, "m")


class Snippets:
    """Makes the snippets of one formula. `example` gives the inputs their values."""

    def __init__(self, entry: Entry, formula: Formula, example: Values) -> None:
        self.formula = formula
        self.example = example
        self.holds_for = validity_text(entry, formula)
        self.refused = entry.domain.refusal(formula.first)

    def of_formula(self, layout: Layout, notes: Sequence[str] = ()) -> Snippet:
        return self._snippet(self.formula.id, layout, self.formula.unit, notes)

    def coefficient(self, layout: Layout, coefficient: Definition, notes: Sequence[str] = ()) -> Snippet:
        factors = layout.factors if _used([coefficient]) & {x.symbol for x in layout.factors} else []
        used = _used([coefficient, *factors])
        alone = Layout(coefficient, factors=factors, lengths=[x for x in layout.lengths if x.symbol in used])
        return self._snippet(f"{self.formula.id}_{coefficient.symbol.replace('_', '')}", alone, "", notes)

    def _snippet(self, name: str, layout: Layout, unit: str, notes: Sequence[str]) -> Snippet:
        reading = layout.definitions()
        steps = [
            *layout.lengths,
            *sorted(layout.factors, key=lambda x: x.symbol == LAMBDA),
            *layout.coefficients,
            *reversed(layout.sums),
        ]
        inputs = self._inputs(_used(reading))
        return Snippet(name, notes, inputs, steps, reading, unit, self.holds_for, self.refused)

    def _inputs(self, used: set[str]) -> dict[str, float]:
        values = self.example
        groups = {name: values.stiffness(name[3:]) for name in sorted(used) if name.startswith("EF_")}
        given = {**values.sizes, "E": values.E, "F": values.F, **groups, **scale_inputs(self.formula, values)}
        return values.counts | {name: number for name, number in given.items() if name in used}


def pieces_snippet(
    scheme: Scheme, entry: Entry, formula: Formula, example: Values, notes: Sequence[str]
) -> Snippet:
    """Returns a formula with indices, such as the force in bar i of a family."""
    cases = [
        ("if", _covers(formula, x, piece), formula.on(piece)) for x in formula.classes for piece in x.pieces
    ]
    known: Tree = ("cases", *(("if", condition, 1) for _, condition, _ in cases), ("if", 1, 0))
    steps = [Definition(*length) for length in pieces.lengths(entry, formula).items()]
    reading = [Definition(formula.symbol, ("cases", *cases)), *steps]
    n, first = next((n, x) for n in count(example.n) for piece in formula.pieces(n) for x in piece.members(n))
    inputs: dict[str, float] = {
        **replace(example, n=n).counts,
        **dict(zip(formula.indices, first, strict=True)),
    }
    inputs |= {name: x for name, x in {**example.sizes, "P": example.P}.items() if name in _used(reading)}
    rows = list(pieces.latex_rows(scheme, entry, formula))
    holds = f"{pieces.holds_text(formula)}, and the {' and '.join(formula.indices)} of the family"
    return Snippet(formula.id, notes, inputs, steps, reading, formula.unit, holds, ("=", known, 0), rows)


def _covers(formula: Formula, counts: PieceClass, piece: Piece) -> Tree:
    start, period = counts.start, counts.period
    conditions: list[Tree] = (
        [("<", start - 1, "n"), ("=", ("%", "n", period), start % period)] if start else []
    )
    for index, (first, last, step) in zip(formula.indices, piece.ranges, strict=True):
        conditions += [("<", add([first, -1]), index), ("<", index, add([last, 1]))]
        conditions.append(("=", ("%", add([index, negate(first)]), step), 0))
    return ("and", *conditions)


def _used(definitions: list[Definition]) -> set[str]:
    """Returns the symbols that are used. It skips closed forms, which are long and hold nothing but n."""
    return set().union(*(symbols(tree) for _, tree, form in definitions if form is None))
