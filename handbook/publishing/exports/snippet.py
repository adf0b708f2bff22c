"""A formula or one coefficient with all that it needs, before it is written in any language."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from handbook.algebra.decay import LAMBDA
from handbook.algebra.tree import Tree, add, multiply, negate, substitute, symbols
from handbook.formulas.describe import validity_text
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import scale_inputs
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.formulas.layout import Layout
from handbook.formulas.pieces import PIECE, Piece, PieceClass, tidied
from handbook.formulas.printing import pieces
from handbook.formulas.sum_writer import Definition
from handbook.model.scheme.actions import UNITS
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values

_UNITS = {
    "n": "panel count",
    "k": "second count",
    "i": "index of a bar or a joint",
    "j": "index of the loaded joint",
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
    if formula.kind.topic == Topic.ANY_JOINT:
        return _any_joint_snippet(scheme, entry, formula, example, notes)
    cases = [
        ("if", _covers(formula, x, piece), formula.on(piece)) for x in formula.classes for piece in x.pieces
    ]
    known: Tree = ("cases", *(("if", condition, 1) for _, condition, _ in cases), ("if", 1, 0))
    steps = [Definition(*length) for length in pieces.lengths(entry, formula).items()]
    reading = [Definition(formula.symbol, ("cases", *cases)), *steps]
    inputs = _indexed_inputs(formula, example, _used(reading), 0)
    rows = list(pieces.latex_rows(scheme, entry, formula))
    holds = f"{pieces.holds_text(formula)}, and the {' and '.join(formula.indices)} of the family"
    return Snippet(formula.id, notes, inputs, steps, reading, formula.unit, holds, ("=", known, 0), rows)


def _indexed_inputs(formula: Formula, example: Values, used: set[str], share: float) -> dict[str, float]:
    """The example's indices are those at this share of all that the formula covers."""
    covered = ((n, [x for piece in formula.pieces(n) for x in piece.members(n)]) for n in count(example.n))
    n, members = next(pair for pair in covered if pair[1])
    groups = {f"EF_{group}": example.stiffness(group) for group in formula.stiffness_groups}
    given = {**example.sizes, "E": example.E, "F": example.F, **groups, "P": example.P}
    indices = dict(zip(formula.indices, members[int(share * len(members))], strict=True))
    return {
        **replace(example, n=n).counts,
        **indices,
        **{name: x for name, x in given.items() if name in used},
    }


def _any_joint_snippet(
    scheme: Scheme, entry: Entry, formula: Formula, example: Values, notes: Sequence[str]
) -> Snippet:
    """Gives each piece a step that is zero outside it, as a spreadsheet cannot nest so many cases."""
    steps = [Definition(*length) for length in pieces.lengths(entry, formula).items()]
    names: dict[str, Tree] = {}
    if formula.kind.is_symmetric:
        steps += [
            Definition("right", ("max", "i", "j")),
            Definition("left", ("+", "i", "j", ("neg", "right"))),
        ]
        names = {"i": "left", "j": "right"}
    cases = [
        ("cases", ("if", _covers(formula, counts, piece), tidied(piece.value)), ("if", 1, 0))
        for counts in formula.classes
        for piece in counts.pieces
        if piece.value
    ]
    parts = [Definition(f"X_{number}", substitute(x, names)) for number, x in enumerate(cases, 1)]
    total = multiply([substitute(formula.expression, {PIECE: add(x.symbol for x in parts)})])
    reading = [Definition(formula.symbol, total), *parts, *steps]
    inputs = _indexed_inputs(formula, example, _used(reading), 0.4)
    inside = [_covers(formula, x, Piece(formula.extent(x, scheme), 0)) for x in formula.classes]
    holds = f"{pieces.holds_text(formula)}, and {pieces.indices_text(formula)}"
    rows = list(pieces.latex_rows(scheme, entry, formula))
    refused = ("=", ("cases", *(("if", x, 1) for x in inside), ("if", 1, 0)), 0)
    return Snippet(formula.id, notes, inputs, [*steps, *parts], reading, formula.unit, holds, refused, rows)


def _covers(formula: Formula, counts: PieceClass, piece: Piece) -> Tree:
    start, period = counts.start, counts.period
    conditions: list[Tree] = [("<", start - 1, "n")] if start else []
    if period > 1:
        conditions.append(("=", ("%", "n", period), start % period))
    for index, (first, last, step) in zip(formula.indices, piece.ranges, strict=True):
        if first == last:
            conditions.append(("=", index, first))
        else:
            conditions += [("<", add([first, -1]), index), ("<", index, add([last, 1]))]
            conditions.append(("=", ("%", add([index, negate(first)]), step), 0))
    return ("and", *conditions)


def _used(definitions: list[Definition]) -> set[str]:
    """Returns the symbols that are used. It skips closed forms, which are long and hold nothing but n."""
    return set().union(*(symbols(tree) for _, tree, form in definitions if form is None))
