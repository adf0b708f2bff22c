"""A formula or one coefficient with all that it needs, before it is written in any language."""

from collections.abc import Sequence
from typing import NamedTuple

from handbook.algebra.tree import Tree, symbols
from handbook.algebra.validity import Validity
from handbook.formulas.describe import validity_text
from handbook.formulas.layout import Definition, Layout
from handbook.formulas.model import Formula
from handbook.scheme.values import Values

_UNITS = {"n": "panel count", "E": "Pa", "F": "m²", "P": "N", "m": "kg"}


class Snippet(NamedTuple):
    name: str  # of the function
    notes: Sequence[str]  # lines of text for a comment
    inputs: dict[str, float]  # each with an example value
    steps: list[Definition]  # each needs only the inputs and earlier steps
    reading: list[Definition]  # the result, then the steps in the order of the page
    unit: str
    holds_for: str
    refused: Tree  # true for the n that have no value; it may use "or", "and", "<" and "!=" too

    @property
    def result(self) -> Definition:
        return self.reading[0]


def unit_of(name: str) -> str:
    """Of an input."""
    return "N" if name.startswith("EF_") else _UNITS.get(name, "m")


class Snippets:
    """Those of one formula. `example` gives the inputs their values."""

    def __init__(self, validity: Validity, formula: Formula, example: Values) -> None:
        self.formula = formula
        self.example = example
        self.holds_for = validity_text(validity, formula)
        self.refused = _refused(validity, next(validity.onwards(formula.first)))

    def whole(self, layout: Layout, notes: Sequence[str] = ()) -> Snippet:
        return self._snippet(self.formula.id, layout, self.formula.unit, notes)

    def coefficient(self, layout: Layout, coefficient: Definition, notes: Sequence[str] = ()) -> Snippet:
        used = _used([coefficient])
        alone = Layout(coefficient, lengths=[length for length in layout.lengths if length.symbol in used])
        return self._snippet(f"{self.formula.id}_{coefficient.symbol.replace('_', '')}", alone, "", notes)

    def _snippet(self, name: str, layout: Layout, unit: str, notes: Sequence[str]) -> Snippet:
        reading = layout.definitions()
        steps = [*layout.lengths, *layout.factors, *layout.coefficients, *layout.sums]
        inputs = self._inputs(_used(reading))
        return Snippet(name, notes, inputs, steps, reading, unit, self.holds_for, self.refused)

    def _inputs(self, used: set[str]) -> dict[str, float]:
        values = self.example
        groups = {name: values.stiffness(name[3:]) for name in sorted(used) if name.startswith("EF_")}
        given = {**values.sizes, "E": values.E, "F": values.F, **groups, "P": values.P, "m": values.m}
        return {"n": values.n} | {name: number for name, number in given.items() if name in used}


def _used(definitions: list[Definition]) -> set[str]:
    """Closed forms are the bulk of a formula, and hold nothing but n."""
    return set().union(*(symbols(tree) for _, tree, form in definitions if form is None))


def _refused(validity: Validity, first: int) -> Tree:
    later = [n for n in validity.exceptions if n >= first]
    cases: list[Tree] = [("<", "n", first), ("!=", ("%", "n", 1), 0)]
    for residue in validity.mechanisms:
        spared = [("!=", "n", n) for n in later if n % validity.period == residue]
        in_class = ("=", ("%", "n", validity.period), residue)
        cases.append(("and", in_class, *spared) if spared else in_class)
    return ("or", *cases, *(("=", "n", n) for n in later if not validity.holds(n)))
