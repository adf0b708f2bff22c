"""Formulas as rows for book.typ: what holds for every n across the block, and the classes side by side."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

from handbook.algebra.validity import Validity
from handbook.algebra.wrapping import Brackets, width
from handbook.formulas.layout import Layout
from handbook.formulas.printing.classes import EVERY_N, Cases, ResidueClass, classes_of
from handbook.formulas.sum_writer import Definition
from handbook.publishing.book.equations import equation, inline, symbol

_NAME = 2.5  # em, for a symbol and its equals sign


class Printed(NamedTuple):
    layout: Layout
    symbols: Sequence[str] = ()  # of all results that equal this one


def block(
    formulas: Sequence[Printed], validity: Validity, room: float, without: Collection[Definition] = ()
) -> dict[str, Any]:
    """Lay out formulas in rows. `room` is the width in em.

    A row has one cell, or one for each of several classes, which its labels name. A cell lists equations.
    """
    # Formulas that take one line each share their rows, and come last.
    short = [x for x in formulas if all(y in x.layout.lengths for y in x.layout.unshared()[1:])]
    groups = [*([x] for x in formulas if x not in short), short]
    rows: list[dict[str, Any]] = []
    exceptions: dict[int, list[str]] = defaultdict(list)
    for group in groups:
        lines = list(_lines(group, without))
        rows += _rows(lines, validity, room, head_leads=group is not short)
        for line in lines:
            # In a block of several formulas, each has a C_1 of its own.
            is_ambiguous = len(formulas) > 1 and line.definition in line.layout.coefficients
            owner = f' "in" {symbol(line.layout.head.symbol)}' if is_ambiguous else ""
            for n, tree in line.cases.exceptions.items():
                exceptions[n].append(inline(line.names, tree) + owner)
    return {"rows": rows, "exceptions": sorted(exceptions.items())}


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


def _rows(lines: list[_Line], validity: Validity, room: float, head_leads: bool) -> list[dict[str, Any]]:
    """Return a row for what holds for every n, and then the classes; an empty row is left out.

    The classes come first if `head_leads` and the result itself differs between them.
    """
    brackets = Brackets()

    def cell(chosen: list[_Line], counts: ResidueClass, column: float) -> list[str]:
        named = (x for line in chosen for x in brackets.named(line.names, line.cases.on(counts), column))
        return [equation(names, tree, column) for names, tree in named]

    common = [x for x in lines if EVERY_N in x.cases.classes]
    varying = [x for x in lines if EVERY_N not in x.cases.classes]
    labels = _labels(varying, validity)
    by_class: list[dict[str, Any]] = [
        {
            "cells": [cell(varying, counts, _column(room, len(abreast))) for counts in abreast],
            "labels": [labels[counts] for counts in abreast],
        }
        for abreast in _abreast(varying, list(labels), room)
    ]
    across: list[dict[str, Any]] = [{"cells": [cell(common, EVERY_N, room)], "labels": []}] if common else []
    classes_first = head_leads and any(x.definition is x.layout.head for x in varying)
    rows = [*by_class, *across] if classes_first else [*across, *by_class]
    return [row | {"first": not place} for place, row in enumerate(rows)]


def _labels(lines: list[_Line], validity: Validity) -> dict[ResidueClass, str]:
    """Name the classes to print. Where all even n or all odd n read alike, one class stands for them."""
    classes = classes_of([Layout(x.definition) for x in lines], validity)
    labels = {counts: counts.text(validity) for counts in classes}
    for parity in (0, 1):
        alike = [x for x in classes if x.period % 2 == 0 and x.residue % 2 == parity]
        if alike and len({tuple(line.cases.on(x) for line in lines) for x in alike}) == 1:
            labels = {x: text for x, text in labels.items() if x not in alike[1:]}
            labels[alike[0]] = ResidueClass(2, parity).text(validity)
    return labels


def _abreast(lines: list[_Line], classes: list[ResidueClass], room: float) -> list[list[ResidueClass]]:
    """Put as many classes side by side as leaves every equation on one line."""
    widest = max((width(x.cases.on(counts)) + _NAME for x in lines for counts in classes), default=0)
    count = next((x for x in range(len(classes), 1, -1) if widest <= _column(room, x)), 1)
    return [classes[start : start + count] for start in range(0, len(classes), count)]


def _column(room: float, count: int) -> float:
    return room / count - 1.5
