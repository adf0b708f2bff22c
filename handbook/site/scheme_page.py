"""The main page of a scheme, and the page of its long formulas per bar group."""

from typing import Any

from handbook.drawing.scheme import load_drawing, scheme_drawing, thumbnail
from handbook.drawing.view import View
from handbook.figures.verification import verification_plot
from handbook.formulas.kinds.model import Topic
from handbook.formulas.layout import Definition
from handbook.site import citations
from handbook.site.formula_view import FormulaView
from handbook.site.sheet import TABLE_ROWS, Files, Sheet
from handbook.site.templating import render
from handbook.surveys.agreement import agreements
from handbook.surveys.largest import exceeded


def scheme_files(sheet: Sheet) -> Files:
    shared = context(sheet, standalone=False)
    files: Files = {
        "index.md": render("scheme/index.md.j2", **shared),
        "thumbnail.svg": thumbnail(sheet.structure),
    }
    if shared["bracket"]:
        files["bounds.md"] = render("scheme/bounds.md.j2", **shared)
    if shared["plot"]:
        files["verification.svg"] = shared["plot"]
    return files


def context(sheet: Sheet, standalone: bool) -> dict[str, Any]:
    scheme, structure = sheet.scheme, sheet.structure
    views = {name: FormulaView(sheet, name) for name in sheet.entry.formulas}
    per_length = [name for name, load in scheme.loads.items() if load.spreads]
    surveyed = sorted({*sheet.entry.validity.leading(TABLE_ROWS), sheet.values.n})
    return {
        "sheet": sheet,
        "scheme": scheme,
        "entry": sheet.entry,
        "standalone": standalone,
        "citations": citations,
        "cautions": [],
        "views": views,
        "on_topic": lambda topic: [
            view for view in views.values() if view.kind.topic == Topic(topic) and view.load not in per_length
        ],
        "per_length": {name: [view for view in views.values() if view.load == name] for name in per_length},
        "bracket": [view for view in views.values() if view.kind.over_pairs],
        "bracket_parts": _bracket_parts,
        "drawing": scheme_drawing(structure),
        "to_scale": View(structure).to_scale,
        "load_drawing": lambda load: load_drawing(structure, load),
        "plot": verification_plot(agreements(scheme, sheet.entry)),
        "surveyed": surveyed,
        "exceeded": exceeded(sheet.solved, sheet.values, surveyed),
    }


def _bracket_parts(views: list[FormulaView], by_group: bool) -> list[tuple[FormulaView, list[Definition]]]:
    """Each bound with the sums and coefficients that no earlier bound has shown."""
    shown: set[Definition] = set()
    parts = []
    for view in views:
        chosen = view.by_group if by_group and view.by_group else view.layout
        parts.append(
            (view, [definition for definition in chosen.definitions()[1:] if definition not in shown])
        )
        shown.update(chosen.definitions())
    return parts
