"""What the book prints of one scheme, as plain data for book.typ."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from handbook.algebra.lengths import length_tree
from handbook.algebra.tree import substitute
from handbook.analysis.solving import Solutions
from handbook.analysis.surveys.convergence import approaches, corrected_limit, short_error
from handbook.formulas import describe, display
from handbook.formulas.entry import Entry, Omission
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.frequencies import DUNKERLEY
from handbook.formulas.kinds.model import Topic
from handbook.formulas.layout import Layout
from handbook.formulas.omissions import sentences
from handbook.formulas.plan import plan_of
from handbook.formulas.plan.geometry import is_long
from handbook.formulas.printing.classes import by_class
from handbook.formulas.printing.coefficients import over_n, sized
from handbook.formulas.printing.engineer import engineers_form
from handbook.formulas.printing.reading import as_derived
from handbook.formulas.printing.resolved import is_short
from handbook.formulas.printing.table import CaseRow, Result, Table
from handbook.formulas.sum_writer import Definition
from handbook.model.scheme.actions import case_title
from handbook.model.scheme.elements import AXES
from handbook.model.scheme.values import Values
from handbook.model.truss.structure import Structure
from handbook.publishing.book.any_joint import any_joint_row, left_to_the_site
from handbook.publishing.book.blocks import Printed, block
from handbook.publishing.book.equations import equation, symbol, tending
from handbook.publishing.citation.references import plain_text, source_item
from handbook.publishing.drawing.scheme import scheme_drawing, sketch, thumbnail
from handbook.publishing.drawing.view import View
from handbook.publishing.explained.equivalent_beam import beam_card

_PAGE, _CELL = 55.0, 47.0  # em


def chapter(drawn: Structure, entry: Entry, example: Values, farther: Mapping[str, str]) -> dict[str, Any]:
    """Gathers the data of a chapter.

    `farther` says, by load case, when another joint moves more than the ringed one.
    """
    parts = _Chapter(drawn, entry, example)
    return {
        **parts.heading(),
        **parts.legend(),
        **parts.statuses(),
        "areas": parts.with_separate_areas(),
        "redundants": parts.redundants(),
        "beam": parts.equivalent_beam(),
        "resolved": parts.resolved(),
        "corrected": parts.corrected(),
        "limits": parts.limits(),
        "strains": parts.strains(),
        "rows": parts.load_cases(farther),
        "any_joint": any_joint_row(drawn, entry, _CELL),
        "frequencies": parts.frequencies(),
        "coefficients": parts.coefficients(),
        "omitted": parts.omitted(),
    }


class _Chapter:
    def __init__(self, drawn: Structure, entry: Entry, example: Values) -> None:
        self.drawn, self.entry, self.example = drawn, entry, example
        self.scheme = drawn.truss.scheme
        self.plan = plan_of(self.scheme)
        self.table = Table(self.scheme, entry)
        self.lengths = [Definition(name, length_tree(length)) for name, length in entry.lengths.items()]
        self.constants = self.lengths + (
            self.table.denominators.definitions() if self.table.denominators else []
        )
        self.approaches = approaches(self.scheme, entry, example)
        self.deflection = next(x for x in entry.usual.values() if x.kind.topic == Topic.DEFLECTION)

    @cached_property
    def _bounds(self) -> list[Formula]:
        """Returns Dunkerley's bounds, unless they would fill a page."""
        bounds = (x for x in self.entry.usual.values() if x.kind.mode and x.claim != "estimate")
        return [] if self.plan.has_long_sums else [x for x in bounds if not is_long(x)]

    @cached_property
    def _strained(self) -> list[tuple[CaseRow, Result]]:
        """Returns the first result of each warming and camber, where that is a single sum."""
        rows = (row for kind in ("temperature", "camber") for row in self.table.imposed[kind])
        return [(row, x) for row in rows for x in row.results[:1] if len(x.formula.sums) == 1]

    @cached_property
    def _rows(self) -> list[CaseRow]:
        """Returns the rows of the load cases. Of the loads per length, the book has only the first.

        A row whose resolved results would fill half a page stays in the letters of the force method.
        """

        def printed(table: Table) -> list[CaseRow]:
            first, *others = (row for row in table.rows if row.load not in self.scheme.minor_loads)
            return [row for row in (first, first.per_length, *others) if row]

        def is_too_long(row: CaseRow) -> bool:
            return sum(not is_short(x.layout, 2 * _CELL) for x in row.results if x.is_resolved) > 2

        rows = zip(printed(self.table), printed(self.table.force_method or self.table), strict=True)
        return [derived if derived.gaps and is_too_long(row) else row for row, derived in rows]

    def _framed(self, layout: Layout) -> dict[str, Any]:
        room = _PAGE - 3 if self.example.k else _PAGE
        return block([Printed(layout)], self.entry.validity, room, self.lengths)

    def heading(self) -> dict[str, Any]:
        scheme, drawn = self.scheme, self.drawn
        return {
            "id": scheme.id,
            "title": scheme.title,
            "category": _sentence(scheme.category),
            "description": scheme.description,
            "to_scale": View(drawn).to_scale,
            "drawing": scheme_drawing(drawn),
            "thumbnail": thumbnail(drawn),
            "sources": [plain_text(source_item(source)) for source in scheme.sources],
        }

    def legend(self) -> dict[str, Any]:
        scheme = self.scheme
        return {
            "counts": [count.meaning for count in scheme.counts],
            "n": self.drawn.values.n,
            "k": self.example.k,
            "holds": describe.validity_text(self.entry),
            "mechanisms": self.entry.mechanism_text(),
            "lengths": [equation([name], tree, _PAGE) for name, tree, _ in self.lengths],
            "directions": {
                name: describe.direction_text(scheme, x.direction) for name, x in scheme.probes.items()
            },
            "supports": [
                {"name": x.name, "axis": AXES[x.axis], "length": equation(["l"], x.length.tree(), _PAGE)}
                for x in scheme.supports
                if x.length
            ],
        }

    def statuses(self) -> dict[str, Any]:
        entry = self.entry
        printed = [
            *(x for x in entry.usual.values() if x.load),
            *self._bounds,
            *(x.formula for _, x in self._strained),
        ]
        return {
            "later": [
                f"{x.id} holds for {describe.validity_text(entry, x)}."
                for x in printed
                if _starts_late(entry, x)
            ]
            + left_to_the_site(self.scheme, self.entry),
            "none_proved": not entry.proved,
            "checked": [x.id for x in printed if entry.status(x.id) != "proved"],
        }

    def with_separate_areas(self) -> dict[str, Any] | None:
        """Returns the engineer's form, or else the first deflection per bar group if that is a single sum."""
        scheme, entry = self.scheme, self.entry
        if form := engineers_form(scheme, entry):
            exact = entry.formulas[form.formula.id]
            short = exact.is_corrected and short_error(scheme, entry, exact, self.example)
            return {
                "load": _sentence(scheme.load_title(str(exact.load))),
                "block": self._framed(form.layout),
                "extent": form.beam.extent,
                "legend": [[symbol(area), bars] for area, bars in form.legend().items()],
                "error": short
                and short._asdict() | {"worst": display.outwards(short.worst, "upper bound", 2)},
            }
        if len(self.deflection.sums) > 1:
            return None
        return {
            "load": _sentence(scheme.load_title(str(self.deflection.load))),
            "block": self._framed(as_derived(entry, self.deflection, by_group=True)),
            "extent": None,
            "legend": [],
            "error": None,
        }

    def redundants(self) -> dict[str, Any] | None:
        """Returns the redundants and their gaps, if the chapter prints a result that is written in them."""
        shared = (self.table.force_method or self.table).shared
        if not shared or all(x.is_resolved for row in self._rows for x in row.results):
            return None
        return {"words": self.plan.redundancy.words(self.scheme), "block": self._framed(shared.layout)}

    def equivalent_beam(self) -> dict[str, Any] | None:
        card = beam_card(Solutions(self.scheme), self.entry, self.example)
        if isinstance(card, str):
            return {"block": None, "note": card} if card else None
        return {
            "block": self._framed(card.section.layout),
            "legend": [[symbol(area), bars] for area, bars in card.legend.items()],
            "note": card.in_brief,
        }

    def resolved(self) -> dict[str, Any] | None:
        if not any(x.is_resolved for row in self._rows for x in row.results):
            return None
        denominators = self.table.denominators
        return {
            "words": self.plan.redundancy.words(self.scheme),
            "block": self._framed(denominators) if denominators else None,
        }

    def corrected(self) -> dict[str, Any] | None:
        found = corrected_limit(self.scheme, self.entry, self.approaches)
        return self._framed(found[1]) if found else None

    def limits(self) -> list[dict[str, Any]]:
        return [
            {
                "tends": tending(x.symbols, x.limit.tree),
                "order": x.limit.order,
                "ratios": [[n, f"{ratio:.3f}"] for n, ratio in x.ratios.items()],
            }
            for x in self.approaches
        ]

    def strains(self) -> list[dict[str, Any]]:
        return [
            {
                "title": _sentence(case_title(self.scheme, row.load)),
                "id": str(row.load),
                "block": block([Printed(result.layout)], self.entry.validity, _CELL - 4, self.constants),
            }
            for row, result in self._strained
        ]

    def load_cases(self, farther: Mapping[str, str]) -> list[dict[str, Any]]:
        return [self._load_case(row, farther[str(row.load)]) for row in self._rows]

    def _load_case(self, row: CaseRow, farther: str) -> dict[str, Any]:
        name, load = str(row.load), self.scheme.loads[str(row.load)]
        formulas = [Printed(row.gaps.layout)] if row.gaps else []
        formulas += [Printed(x.layout, x.symbols) for x in row.results]
        has_deflection = any(x.formula.kind.topic == Topic.DEFLECTION for x in row.results)
        return {
            "number": row.number,
            "title": _sentence(load.title),
            "id": name,
            "model": self.scheme.load_model(name),
            "sketch": sketch(self.drawn, name),
            "block": block(formulas, self.entry.validity, _CELL, self.constants),
            "repeated": [
                {"case": number, "symbols": list(map(symbol, x))} for number, x in row.repeated.items()
            ],
            "farther": farther if has_deflection else "",
            "differs": bool(row.results) if load.spreads else None,
        }

    def frequencies(self) -> dict[str, Any] | None:
        if not self._bounds:
            return None
        return {
            "masses": _masses(self.drawn),
            "assume": [[symbol(x.symbol), x.assumes(self.scheme)] for x in reversed(self._bounds)],
            "block": self._framed(_together(self.entry, *self._bounds)),
        }

    def coefficients(self) -> dict[str, Any]:
        """Tabulates the coefficients of the first deflection over n, where that is a single sum."""
        if len(self.deflection.sums) > 1 or self.plan.counts.is_one_truss:
            return {"rows": []}
        parts = by_class(self.entry, self.deflection, simplify=False)
        table = over_n(parts, Evaluation(self.entry, self.example), self.deflection.first)
        return {
            "ns": list(table),
            "rows": [
                [
                    symbol(x.symbol),
                    *(display.digits(float(row[j]), 6).replace("-", "−") for row in table.values()),
                ]
                for j, x in enumerate(parts.coefficients)
            ],
            "sized": list(map(symbol, sized(parts))),
            "sizes": ", ".join(display.value_parts(self.example)[size] for size in self.example.sizes),
            "unit": self.plan.geometry.coefficient_unit,
        }

    def omitted(self) -> list[str]:
        """Says why the chapter lacks a result of a kind that other chapters print."""
        notes = sentences(x for name, x in self.entry.omitted.items() if _is_printed(name, x))
        if not self._bounds and DUNKERLEY.id in self.entry.formulas:
            notes.append(
                "Dunkerley's bounds are too long for this book. The scheme's page on the site has them."
            )
        if not self._strained and any(action.is_strain for action in self.entry.actions):
            notes.append(
                "The formulas for temperature and camber are too long for this book. The site has them."
            )
        return notes


def _is_printed(name: str, omission: Omission) -> bool:
    """The book has the results of load cases, of warming and camber, and Dunkerley's bounds."""
    if omission.action:
        return omission.action.kind in ("temperature", "camber")
    return name == DUNKERLEY.id or omission.topic in (
        Topic.DEFLECTION,
        Topic.SHIFT,
        Topic.REACTION,
        Topic.FORCE,
    )


def _together(entry: Entry, along_one: Formula, along_all: Formula) -> Layout:
    """Lays out both of Dunkerley's bounds at once, as that for one axis uses a sum of the other."""
    parts = as_derived(entry, along_all)
    names = {quantity: name for name, quantity in along_all.sums.items()}
    bound = substitute(along_one.expression, {name: names[x] for name, x in along_one.sums.items()})
    return replace(parts, sums=[Definition(along_one.symbol, bound), *parts.sums])


def _starts_late(entry: Entry, formula: Formula) -> bool:
    return formula.first > next(entry.validity.onwards())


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
