"""The worked Maxwell–Mohr table in words and digits, for the terminal, the book and a page of one's own."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from handbook.algebra.plain import plain
from handbook.algebra.tree import multiply
from handbook.analysis.maxwell_mohr import Block, blocks
from handbook.formulas.display import digits, value_parts
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values

HEADINGS = ("Bar", "Length l, m", "Force S/P", "Unit force s", "Product S·s·l/P, m")


class Section(NamedTuple):
    rows: list[tuple[str, ...]]
    subtotal: str
    meaning: str  # what the subtotal is in the formula


class WorkedTable(NamedTuple):
    caption: str
    sections: list[Section]
    total: str
    conclusion: str
    headings: tuple[str, ...] = HEADINGS


def worked_table(scheme: Scheme, entry: Entry, formula: Formula, values: Values) -> WorkedTable:
    found = blocks(scheme, entry, formula, values)
    total = math.fsum(x.subtotal for x in found)
    given = value_parts(values)
    shape = ", ".join(given[name] for name in (*values.counts, *values.sizes))
    caption = (
        f"The deflection under the {scheme.load_title(str(formula.load))}{shape and f', for {shape}'}. "
        "S is the force in a bar under the load, and s its force under a unit load on the ringed joint."
    )
    conclusion = (
        f"Δ is the total times P/EF. With {given['P']}, {given['E']} and {given['F']} in every bar, "
        f"that is {_signed(1e3 * total * values.P / (values.E * values.F), 4)} mm."
    )
    sections = [
        Section(
            [
                (x.name, *(_signed(y, 4) for y in (x.length, x.force, x.unit_force, x.product)))
                for x in block.members
            ],
            _signed(block.subtotal if abs(block.subtotal) > 1e-11 * abs(total) else 0.0),
            _meaning(block),
        )
        for block in found
    ]
    return WorkedTable(caption, sections, _signed(total), conclusion)


def table_rows(table: WorkedTable) -> Iterator[tuple[str, ...]]:
    """Yields the rows for a terminal, with the meaning of each subtotal in a last column."""
    yield (*table.headings, "")
    for rows, subtotal, meaning in table.sections:
        yield from ((*row, "") for row in rows)
        yield "Subtotal", "", "", "", subtotal, meaning
    yield "Total", "", "", "", table.total, ""


def _meaning(block: Block) -> str:
    if block.coefficient is not None:
        (share,), number = block.shares, _signed(block.coefficient)
        named = f"{plain(share.symbol)} = {number}"
        if share.factor == 1:
            return f"so {named}" if share.symbol else ""
        return f"= {number} × {plain(share.factor)}" + (f", so {named}" if share.symbol else "")
    terms = " + ".join(plain(multiply([x.symbol or x.coefficient, x.factor])) for x in block.shares)
    return (
        f"= {terms.replace('+ -', '− ')}"
        if terms
        else ", ".join(dict.fromkeys(x.group for x in block.members))
    )


def _signed(number: float, count: int = 6) -> str:
    return digits(number, count).replace("-", "−")
