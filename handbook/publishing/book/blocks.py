"""Formulas as rows for book.typ: what holds for every n across the block, and the classes side by side."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from handbook.algebra.validity import Validity
from handbook.formulas.layout import Layout
from handbook.formulas.printing.classes import EVERY_N, Cases, classes_of
from handbook.formulas.sum_writer import Definition
from handbook.publishing.book.equations import equation, inline, symbol


class Printed(NamedTuple):
    layout: Layout
    symbols: Sequence[str] = ()  # all equal the head


def block(
    formulas: Sequence[Printed], validity: Validity, room: float, without: Collection[Definition] = ()
) -> dict[str, Any]:
    """Each row has one cell or one for each class, and a cell is a list of equations. `room` is in em."""
    classes = classes_of((x.layout for x in formulas), validity)
    rows: list[dict[str, Any]] = []
    apart: dict[int, list[str]] = defaultdict(list)
    # Formulas of one line share their rows.
    short = [x for x in formulas if all(y in x.layout.lengths for y in x.layout.unshared()[1:])]
    for group in [*([x] for x in formulas if x not in short), short]:
        common: list[str] = []
        columns: list[list[str]] = [[] for _ in classes]
        leads = True
        for layout, symbols in group:
            for definition in (x for x in layout.unshared() if x not in without):
                names = list(symbols) if symbols and definition is layout.head else [definition.symbol]
                cases = Cases.of(definition.value)
                if EVERY_N in cases.classes:
                    common.append(equation(names, cases.classes[EVERY_N], room))
                else:
                    leads &= definition is not layout.head or group is short
                    for column, counts in zip(columns, classes, strict=True):
                        column.append(equation(names, cases.on(counts), room / len(classes) - 1.5))
                # In a block of several formulas, each has a C_1 of its own.
                owner = f' "in" {symbol(layout.head.symbol)}' * (
                    len(formulas) > 1 and definition in layout.coefficients
                )
                for n, tree in cases.exceptions.items():
                    apart[n].append(inline(names, tree) + owner)
        own = [cells for cells in ([common], columns)[:: 1 if leads else -1] if any(cells)]
        rows += [{"cells": cells, "first": not place} for place, cells in enumerate(own)]
    return {"classes": [x.text(validity) for x in classes], "rows": rows, "exceptions": sorted(apart.items())}
