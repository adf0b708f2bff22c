"""Formulas as rows for book.typ: what holds for every n across the block, and the classes side by side."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from handbook.algebra.validity import Validity
from handbook.book.equations import equation
from handbook.formulas.layout import Definition, Layout
from handbook.printing.classes import EVERY_N, Cases, classes_of


class Printed(NamedTuple):
    layout: Layout
    symbols: Sequence[str] = ()  # all equal the head


def block(
    formulas: Sequence[Printed], validity: Validity, room: float, without: Collection[Definition] = ()
) -> dict[str, Any]:
    """Each row has one cell or one for each class, and a cell is a list of equations. `room` is in em."""
    classes = classes_of((x.layout for x in formulas), validity)
    rows: list[dict[str, Any]] = []
    # Formulas of one line share their rows.
    short = [x for x in formulas if not (x.layout.coefficients or x.layout.sums or x.layout.factors)]
    for group in [*([x] for x in formulas if x not in short), short]:
        common, apart = [], defaultdict(list)
        columns: list[list[str]] = [[] for _ in classes]
        leads = True
        for layout, symbols in group:
            for definition in (x for x in layout.definitions() if x not in without):
                names = list(symbols) if symbols and definition is layout.head else [definition.symbol]
                cases = Cases.of(definition.value)
                if EVERY_N in cases.classes:
                    common.append(equation(names, cases.classes[EVERY_N], room))
                else:
                    leads &= definition is not layout.head or group is short
                    for column, counts in zip(columns, classes, strict=True):
                        column.append(equation(names, cases.on(counts), room / len(classes) - 1.5))
                for n, tree in cases.exceptions.items():
                    apart[n].append(equation(names, tree, room - 8))
        own: list[dict[str, Any]] = [
            {"cells": cells, "note": None} for cells in ([common], columns) if any(cells)
        ]
        own = own if leads else own[::-1]
        own += [{"cells": [cell], "note": f"For n = {n} instead:"} for n, cell in sorted(apart.items())]
        rows += [row | {"first": not place} for place, row in enumerate(own)]
    return {"classes": [counts.text(validity) for counts in classes], "rows": rows}
