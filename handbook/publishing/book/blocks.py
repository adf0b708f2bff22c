"""Formulas as rows for book.typ: what holds for every n across the block, and the classes side by side."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

from handbook.algebra.validity import Validity
from handbook.formulas.layout import Layout
from handbook.formulas.printing.classes import EVERY_N, Cases, ResidueClass, classes_of
from handbook.formulas.sum_writer import Definition
from handbook.publishing.book.equations import equation, inline, symbol


class Printed(NamedTuple):
    layout: Layout
    symbols: Sequence[str] = ()  # of all results that equal this one


def block(
    formulas: Sequence[Printed], validity: Validity, room: float, without: Collection[Definition] = ()
) -> dict[str, Any]:
    """Lay out formulas in rows. `room` is the width in em.

    Each row has one cell or one for each class, and a cell is a list of equations.
    """
    classes = classes_of((x.layout for x in formulas), validity)
    # Formulas that take one line each share their rows, and come last.
    short = [x for x in formulas if all(y in x.layout.lengths for y in x.layout.unshared()[1:])]
    groups = [*([x] for x in formulas if x not in short), short]
    rows: list[dict[str, Any]] = []
    exceptions: dict[int, list[str]] = defaultdict(list)
    for group in groups:
        lines = list(_lines(group, without))
        rows += _rows(lines, classes, room, head_leads=group is not short)
        for line in lines:
            # In a block of several formulas, each has a C_1 of its own.
            is_ambiguous = len(formulas) > 1 and line.definition in line.layout.coefficients
            owner = f' "in" {symbol(line.layout.head.symbol)}' if is_ambiguous else ""
            for n, tree in line.cases.exceptions.items():
                exceptions[n].append(inline(line.names, tree) + owner)
    return {
        "classes": [x.text(validity) for x in classes],
        "rows": rows,
        "exceptions": sorted(exceptions.items()),
    }


class _Line(NamedTuple):
    layout: Layout
    definition: Definition
    names: list[str]
    cases: Cases


def _lines(formulas: Sequence[Printed], without: Collection[Definition]) -> Iterator[_Line]:
    for layout, symbols in formulas:
        for definition in layout.unshared():
            if definition not in without:
                names = list(symbols) if symbols and definition is layout.head else [definition.symbol]
                yield _Line(layout, definition, names, Cases.of(definition.value))


def _rows(
    lines: list[_Line], classes: list[ResidueClass], room: float, head_leads: bool
) -> list[dict[str, Any]]:
    """Return a row for what holds for every n, and one with a cell for each class; an empty row is left out.

    They come in that order, unless `head_leads` and the result itself differs between the classes.
    """
    common: list[str] = []
    columns: list[list[str]] = [[] for _ in classes]
    classes_first = False
    for layout, definition, names, cases in lines:
        if EVERY_N in cases.classes:
            common.append(equation(names, cases.classes[EVERY_N], room))
            continue
        classes_first |= head_leads and definition is layout.head
        for column, counts in zip(columns, classes, strict=True):
            column.append(equation(names, cases.on(counts), room / len(classes) - 1.5))
    rows = [columns, [common]] if classes_first else [[common], columns]
    return [{"cells": cells, "first": not place} for place, cells in enumerate(filter(any, rows))]
