"""A formula or one coefficient with all that it needs, before it is written in any language."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from handbook.algebra.decay import LAMBDA
from handbook.algebra.tree import Tree, add, multiply, negate, operands, symbols
from handbook.algebra.validity import Validity
from handbook.formulas import families
from handbook.formulas.describe import validity_text
from handbook.formulas.evaluate import scale_inputs
from handbook.formulas.layout import Layout
from handbook.formulas.model import Entry, FamilyForces, Formula, Piece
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
    """Of an input."""
    return "N" if name.startswith("EF_") else _UNITS.get(name, "m")


class Snippets:
    """Those of one formula. `example` gives the inputs their values."""

    def __init__(self, entry: Entry, formula: Formula, example: Values) -> None:
        self.formula = formula
        self.example = example
        self.holds_for = validity_text(entry, formula)
        self.refused = _refused(entry, formula)

    def whole(self, layout: Layout, notes: Sequence[str] = ()) -> Snippet:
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
        return _counts(values) | {name: number for name, number in given.items() if name in used}


def family_snippet(scheme: Scheme, entry: Entry, name: str, example: Values, notes: Sequence[str]) -> Snippet:
    """The force in bar i of a family."""
    classes = entry.families[name]
    cases = [
        ("if", _covers(forces, x), multiply(["P", x.force])) for forces in classes for x in forces.pieces
    ]
    known: Tree = ("cases", *(("if", condition, 1) for _, condition, _ in cases), ("if", 1, 0))
    steps = [Definition(*length) for length in families.lengths(entry, classes).items()]
    reading = [Definition("S", ("cases", *cases)), *steps]
    n, run = next(
        (n, run)
        for n in count(example.n)
        for forces in classes
        for _, run in families.runs(forces, n)
        if run and forces.holds(n)
    )
    given = {name: x for name, x in {**example.sizes, "P": example.P}.items() if name in _used(reading)}
    rows = list(families.latex_rows(scheme, entry, classes))
    holds = f"{families.holds_text(classes)}, and the i of the family"
    return Snippet(
        name,
        notes,
        _counts(replace(example, n=n)) | {"i": run[0]} | given,
        steps,
        reading,
        "N",
        holds,
        ("=", known, 0),
        rows,
    )


def _covers(forces: FamilyForces, piece: Piece) -> Tree:
    in_class = ("<", forces.start - 1, "n"), ("=", ("%", "n", forces.period), forces.start % forces.period)
    return (
        "and",
        *(in_class if forces.start else ()),
        ("<", add([piece.first, -1]), "i"),
        ("<", "i", add([piece.last, 1])),
        ("=", ("%", add(["i", negate(piece.first)]), piece.step), 0),
    )


def _used(definitions: list[Definition]) -> set[str]:
    """Closed forms are the bulk of a formula, and hold nothing but n."""
    return set().union(*(symbols(tree) for _, tree, form in definitions if form is None))


def _counts(values: Values) -> dict[str, float]:
    return {name: x for name, x in (("n", values.n), ("k", values.k)) if x}


def _refused(entry: Entry, formula: Formula) -> Tree:
    if not entry.pairs:
        return _refused_n(entry.validity, next(entry.validity.onwards(formula.first))) if entry.has_n else 0
    classes, first = entry.pairs.classes, max(entry.validity.first, formula.first)
    by_k = (
        ("and", ("=", ("%", "k", len(classes)), k), ("and", _refused_n(x, first)))
        for k, x in enumerate(classes)
    )
    of_n = by_k if len(classes) > 1 else operands(_refused_n(classes[0], first), "or")
    return ("or", ("<", "k", entry.pairs.first), ("!=", ("%", "k", 1), 0), *of_n)


def _refused_n(validity: Validity, first: int) -> Tree:
    later = [n for n in validity.exceptions if n >= first]
    cases: list[Tree] = [("<", "n", first), ("!=", ("%", "n", 1), 0)]
    for residue in validity.mechanisms:
        spared = [("!=", "n", n) for n in later if n % validity.period == residue]
        in_class = ("=", ("%", "n", validity.period), residue)
        cases.append(("and", in_class, *spared) if spared else in_class)
    return ("or", *cases, *(("=", "n", n) for n in later if not validity.holds(n)))
