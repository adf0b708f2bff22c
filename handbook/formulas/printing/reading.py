"""The form of a formula that a reader is shown. Ids, JSON and exported code keep to `layout`."""

from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.layout import Layout
from handbook.formulas.printing.classes import by_class
from handbook.formulas.printing.naming import with_named_parts


def as_derived(entry: Entry, formula: Formula, by_group: bool = False) -> Layout:
    """Returns the formula class by class, with its coefficients, and with names for the parts that repeat."""
    plain = by_class(entry, formula, by_group)
    if not any(entry.sums[x].series for x in formula.sums.values() if not x.is_correction):
        return plain
    return entry.remembered(formula, ("named", by_group), lambda: with_named_parts(plain, entry.lengths))
