"""What the book prints of one scheme, as plain data for book.typ."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from handbook.algebra.lengths import length_tree
from handbook.algebra.tree import substitute
from handbook.analysis.surveys.convergence import approaches, short_error
from handbook.formulas import describe, display
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.kinds.model import Topic
from handbook.formulas.layout import Layout
from handbook.formulas.model import Entry, Formula
from handbook.formulas.printing.classes import by_class
from handbook.formulas.printing.coefficients import over_n, sized
from handbook.formulas.printing.engineer import engineers_form
from handbook.formulas.printing.table import CaseRow, Table
from handbook.formulas.sum_writer import Definition
from handbook.mechanics.primary import released
from handbook.model.scheme.actions import case_title
from handbook.model.scheme.model import AXES
from handbook.model.scheme.values import Values
from handbook.model.truss.structure import Structure
from handbook.publishing.book.blocks import Printed, block
from handbook.publishing.book.equations import equation, symbol, tending
from handbook.publishing.citation.references import plain_text, source_item
from handbook.publishing.drawing.scheme import scheme_drawing, sketch, thumbnail
from handbook.publishing.drawing.view import View

_PAGE, _CELL = 55.0, 47.0  # em


def chapter(drawn: Structure, entry: Entry, example: Values, farther: Mapping[str, str]) -> dict[str, Any]:
    """`farther` says, by load case, when another joint moves more than the ringed one."""
    scheme = drawn.truss.scheme
    table = Table(scheme, entry)
    rows = table.rows
    lengths = [Definition(name, length_tree(length)) for name, length in entry.lengths.items()]
    deflection = next(x for x in entry.formulas.values() if x.kind.topic == Topic.DEFLECTION)
    is_long = entry.secondary_sizes and entry.has_n  # its bounds would fill a page
    bounds = [
        x
        for x in entry.usual.values()
        if x.kind.mode and x.claim != "estimate" and not (x.kind.over_pairs or x.steps or is_long)
    ]
    strained = [
        (row, result)
        for kind in ("temperature", "camber")
        for row in table.imposed[kind]
        if entry.is_determinate
        for result in row.results[:1]
    ]
    printed = [*(x for x in entry.usual.values() if x.load), *bounds, *(x.formula for _, x in strained)]

    def framed(*layouts: Layout) -> dict[str, Any]:
        return block([Printed(x) for x in layouts], entry.validity, _PAGE - 3 * bool(entry.pairs), lengths)

    def table_row(row: CaseRow) -> dict[str, Any]:
        formulas = [Printed(x.layout) for x in [row.gaps] if x] + [
            Printed(x.layout, x.symbols) for x in row.results
        ]
        return {
            "number": row.number,
            "title": _sentence(scheme.loads[row.load].title),
            "id": row.load,
            "model": scheme.load_model(row.load),
            "sketch": sketch(drawn, row.load),
            "block": block(formulas, entry.validity, _CELL, lengths),
            "repeated": [{"case": k, "symbols": list(map(symbol, x))} for k, x in row.repeated.items()],
            "farther": farther[row.load] * any(x.formula.kind.topic == Topic.DEFLECTION for x in row.results),
            "differs": bool(row.results) if scheme.loads[row.load].spreads else None,
        }

    form = engineers_form(scheme, entry)
    load = str((form.formula if form else deflection).load)
    short = form and entry.is_braced and short_error(scheme, entry, entry.formulas[form.formula.id], example)
    return {
        "id": scheme.id,
        "title": scheme.title,
        "category": _sentence(scheme.category),
        "description": scheme.description,
        "counts": [scheme.counts] * scheme.has_n + ([scheme.second.counts] if scheme.second else []),
        "k": example.k,
        "holds": describe.validity_text(entry),
        "n": drawn.values.n,
        "to_scale": View(drawn).to_scale,
        "drawing": scheme_drawing(drawn),
        "thumbnail": thumbnail(drawn),
        "mechanisms": entry.mechanism_text(),
        "lengths": [equation([name], tree, _PAGE) for name, tree, _ in lengths],
        "directions": {
            name: describe.direction_text(scheme, x.direction) for name, x in scheme.probes.items()
        },
        "supports": [
            {"name": x.name, "axis": AXES[x.axis], "length": equation(["l"], x.length.tree(), _PAGE)}
            for x in scheme.supports
            if x.length
        ],
        "areas": {
            "load": _sentence(scheme.load_title(load)),
            "block": framed(form.layout if form else by_class(entry, deflection, by_group=True)),
            "extent": form and form.beam.extent,
            "legend": [[symbol(area), bars] for area, bars in form.legend().items()] if form else [],
            "error": short and short._asdict() | {"worst": display.outwards(short.worst, "upper bound", 2)},
        }
        if form or entry.is_determinate
        else None,
        "redundants": table.shared
        and {"words": [x.words for x in released(scheme).redundants], "block": framed(table.shared.layout)},
        "limits": [
            {
                "tends": tending(x.symbols, x.limit.tree),
                "order": x.limit.order,
                "ratios": [[n, f"{y:.3f}"] for n, y in x.ratios.items()],
            }
            for x in approaches(scheme, entry, example)
        ],
        "strains": [
            {
                "title": _sentence(case_title(scheme, row.load)),
                "id": row.load,
                "block": block([Printed(x.layout)], entry.validity, _CELL - 4, lengths),
            }
            for row, x in strained
        ],
        # Of the loads per length, the book has the first.
        "rows": [table_row(x) for x in (rows[0], rows[0].per_length, *rows[1:]) if x],
        "frequencies": {
            "masses": _masses(drawn),
            "assume": [[symbol(x.symbol), x.assumes(scheme)] for x in reversed(bounds)],
            "block": framed(_together(entry, *bounds)),
        }
        if bounds
        else None,
        "coefficients": _coefficients(entry, deflection, example)
        if entry.is_determinate and entry.has_n
        else {"rows": []},
        "later": [
            f"{x.id} holds for {describe.validity_text(entry, x)}." for x in printed if _starts_late(entry, x)
        ],
        "none_proved": not entry.proved,
        "checked": [x.id for x in printed if entry.status(x.id) != "proved"],
        "sources": [plain_text(source_item(source)) for source in scheme.sources],
    }


def _together(entry: Entry, along_one: Formula, along_all: Formula) -> Layout:
    """The bound for one axis needs only one of the other's sums."""
    parts = by_class(entry, along_all)
    names = {quantity: name for name, quantity in along_all.sums.items()}
    own = substitute(along_one.expression, {name: names[x] for name, x in along_one.sums.items()})
    return replace(parts, sums=[Definition(along_one.symbol, own), *parts.sums])


def _starts_late(entry: Entry, formula: Formula) -> bool:
    return formula.first > next(entry.validity.onwards())


def _coefficients(entry: Entry, formula: Formula, example: Values) -> dict[str, Any]:
    parts = by_class(entry, formula, simplify=False)
    table = over_n(parts, Evaluation(entry, example), formula.first)
    sizes = ", ".join(display.value_parts(example)[size] for size in example.sizes)
    return {
        "ns": list(table),
        "rows": [
            [
                symbol(x.symbol),
                *(display.digits(float(row[k]), 6).replace("-", "−") for row in table.values()),
            ]
            for k, x in enumerate(parts.coefficients)
        ],
        "sized": list(map(symbol, sized(parts))),
        "sizes": sizes,
        "unit": "metres" if entry.secondary_sizes else "m³",
    }


def _masses(drawn: Structure) -> str:
    truss = drawn.truss
    if len(truss.masses) == len(truss.joints):
        return "each joint"
    return (
        f"{len(truss.masses)} of the {len(truss.joints)} joints drawn"
        if truss.scheme.masses.at
        else "each joint that no rigid support holds"
    )


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
