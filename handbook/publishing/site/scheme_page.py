"""The main page of a scheme, and the page of its long formulas per bar group."""

import re
from typing import Any

from handbook.analysis.surveys.agreement import agreements
from handbook.analysis.surveys.convergence import corrected_limit, short_error
from handbook.formulas.braced import short_form
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.formulas.layout import Layout
from handbook.formulas.printing.classes import by_class
from handbook.formulas.printing.engineer import engineers_form
from handbook.formulas.printing.shares import worked_formulas
from handbook.formulas.printing.table import CaseRow, Result, Table, cancelling, results_of
from handbook.formulas.sum_writer import Definition
from handbook.model import catalogue
from handbook.model.scheme.actions import WARM_CHORD, case_title, chord_words
from handbook.model.truss.imposed import bars_of
from handbook.publishing.drawing.scheme import bars_sketch, scheme_drawing, sketch, thumbnail
from handbook.publishing.drawing.view import View
from handbook.publishing.explained.equivalent_beam import beam_card
from handbook.publishing.explained.maxwell_mohr import WorkedTable, worked_table
from handbook.publishing.figures.verification import verification_plot
from handbook.publishing.site import citations
from handbook.publishing.site.any_joint_page import AnyJoint
from handbook.publishing.site.formula_view import FormulaView
from handbook.publishing.site.sheet import Files, Sheet
from handbook.publishing.site.templating import render
from handbook.verification.checks.sampling import with_actions


def scheme_files(sheet: Sheet) -> Files:
    shared = context(sheet, standalone=False)
    files: Files = {
        "index.md": render("scheme/index.md.j2", **shared),
        "thumbnail.svg": thumbnail(sheet.drawn),
    }
    if shared["bracket"]:
        files["bounds.md"] = render("scheme/bounds.md.j2", **shared)
    if shared["plot"]:
        files["verification.svg"] = shared["plot"]
    return files


def context(sheet: Sheet, standalone: bool) -> dict[str, Any]:
    scheme, structure = sheet.scheme, sheet.drawn
    views = {name: FormulaView(sheet, name) for name in sheet.entry.usual}
    table, form = Table(scheme, sheet.entry), engineers_form(scheme, sheet.entry)
    rows = table.rows
    corrected, with_limit = corrected_limit(scheme, sheet.entry, sheet.approaches) or (None, None)
    lead = _lead(rows, form.formula if form else corrected)
    constants = _lengths(table) + (table.denominators.definitions() if table.denominators else [])
    if lead and with_limit:
        lead.layout = with_limit
    short = None
    if lead and lead.formula.is_corrected:
        short = _short(sheet, form.formula.id if form else lead.formula.id)
    return {
        "sheet": sheet,
        "scheme": scheme,
        "entry": sheet.entry,
        "standalone": standalone,
        "citations": citations,
        "cautions": [],
        "any_joint": AnyJoint(sheet),
        "views": views,
        "on_topic": lambda topic: [view for view in views.values() if view.kind.topic == Topic(topic)],
        "russian": [name for name in scheme.aliases if re.search("[\u0400-\u04ff]", name)],
        "remarks": sheet.farther,
        "ringed": _ringed(sheet),
        "redundants": sheet.plan.redundancy.words(scheme),
        "rows": rows,
        "form": form,
        "general": catalogue.general(scheme),
        "names": catalogue.names(scheme),
        "table": table,
        "lead": lead if lead and (len(lead.formula.sums) == 1 or lead.is_resolved) else None,
        "corrected": corrected,
        "short": short,
        "lengths": constants,
        "card": beam_card(sheet.solved, sheet.entry, sheet.values),
        "worked": _worked(sheet) if standalone else None,
        "cancelling": cancelling,
        "moves": lambda formula: Evaluation(sheet.entry, with_actions(sheet.values, sheet.entry)).result(
            formula
        ),
        "chord_sketch": lambda: bars_sketch(
            structure, bars_of(structure.truss, WARM_CHORD), chord_words(scheme)
        ),
        "case_title": lambda load: case_title(scheme, load),
        "bracket": [view for view in views.values() if view.kind.over_pairs],
        "bracket_parts": _bracket_parts,
        "drawing": scheme_drawing(structure),
        "to_scale": View(structure).to_scale,
        "sketch": lambda load: sketch(structure, load),
        "plot": verification_plot(agreements(scheme, sheet.entry)),
    }


def _lead(rows: list[CaseRow], wanted: Formula | None) -> Result | None:
    """Picks the deflection that the page opens with: the wanted one, or else the first."""
    deflections = (x for x in results_of(rows) if x.formula.kind.topic == Topic.DEFLECTION)
    return next((x for x in deflections if not wanted or wanted.id in (y.id for y in x.formulas)), None)


def _worked(sheet: Sheet) -> WorkedTable | None:
    formulas = worked_formulas(sheet.entry)
    return worked_table(sheet.scheme, sheet.entry, formulas[0], sheet.values) if formulas else None


def _ringed(sheet: Sheet) -> str:
    """Returns what the drawing calls the joint whose deflection is reported."""
    truss = sheet.structure.truss
    is_lettered = truss.scheme.is_lettered or "deflection" not in truss.probes
    return "C" if is_lettered else truss.names[truss.probes["deflection"][0]]


def _short(sheet: Sheet, name: str) -> dict[str, Any]:
    exact = sheet.entry.formulas[name]
    error = short_error(sheet.scheme, sheet.entry, exact, sheet.values)
    return {
        "exact": exact,
        "layout": by_class(sheet.entry, short_form(exact)),
        "error": error,
        "slack": catalogue.with_slack_diagonals(sheet.scheme),
    }


def _lengths(table: Table) -> list[Definition]:
    rows = [*table.all_rows, *(table.force_method.all_rows if table.force_method else [])]
    return sorted({x for row in rows for result in row.results for x in result.layout.lengths})


def _bracket_parts(
    views: list[FormulaView], by_group: bool
) -> list[tuple[FormulaView, Layout, set[Definition]]]:
    """Lists each bound with the sums and coefficients that an earlier bound has shown."""
    shown: set[Definition] = set()
    parts = []
    for view in views:
        chosen = (by_group and view.result.by_group) or view.result.layout
        parts.append((view, chosen, shown & set(chosen.definitions())))
        shown.update(chosen.definitions())
    return parts
