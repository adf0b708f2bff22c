"""The data that the calculator and the chooser evaluate in the browser."""

import json
from typing import Any

from handbook.analysis.assessment import sections
from handbook.analysis.assessment.kinds import extra_loads
from handbook.analysis.assessment.lengths import web_groups
from handbook.analysis.pipeline.lookup import LARGEST_COMPUTED_N, MOST_COMPUTED_JOINTS
from handbook.analysis.results import SMALL_DISPLACEMENT
from handbook.formulas import braced
from handbook.formulas.definitions import definitions
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.frequencies import DUNKERLEY, LOWER, UPPER
from handbook.formulas.layout import layout
from handbook.formulas.printing.classes import by_class
from handbook.formulas.serial import to_json
from handbook.model.scheme.file import families_json
from handbook.model.truss.amounts import fields
from handbook.model.truss.choices import top_chord
from handbook.publishing.site import calculator_form
from handbook.publishing.site.overview_pages import categories
from handbook.publishing.site.sheet import Files, Sheet
from handbook.publishing.site.templating import render

# The formulas that the calculator writes out with their numbers, besides those of the load cases.
_WORKED = (DUNKERLEY, LOWER, UPPER)
# How λ follows from the gaps of a panel.
_DECAY = {
    "sums": {symbol: quantity.key for symbol, quantity in braced.GAPS.items()},
    "steps": (("lambda", braced.ROOT), ("t", braced.RATIO)),
}


def scheme_files(sheet: Sheet) -> Files:
    return {"calculator.json": _json(_scheme_data(sheet))}


def site_files(sheets: list[Sheet]) -> Files:
    # The chooser spreads one load along the span, which a cover cannot take.
    members = {
        category: [x.scheme.id for x in group if x.scheme.per_length(next(iter(x.scheme.loads)))]
        for category, group in categories(sheets).items()
    }
    return {
        "chooser.md": render("chooser.md.j2", categories=members, largest_n=LARGEST_COMPUTED_N),
        "chooser.json": _json({"categories": members, "settings": calculator_form.SETTINGS}),
        "sections.json": _json(
            {key: [x.name for x in listed.sections] for key, listed in sections.series().items()}
        ),
    }


def _json(data: Any) -> str:
    return json.dumps(data, separators=(",", ":"))


def _formulas_and_sums(sheet: Sheet, stored: dict[str, Any]) -> dict[str, Any]:
    entry = sheet.entry
    sums = {
        quantity.key: {part: stored["sums"][quantity.key][part] for part in ("quantity", "terms", "series")}
        for formula in entry.usual.values()
        for quantity in formula.sums.values()
    }
    formulas = {name: _formula(sheet, formula) for name, formula in entry.usual.items()}
    if entry.has_computed_bounds:
        # With no form in n, the browser solves the truss for the sums of these.
        for formula in (x for x in definitions(sheet.structure.truss).values() if x.kind.over_pairs):
            formulas[formula.id] = _formula(sheet, formula) | {"first": None}
            sums |= {quantity.key: {"quantity": quantity._asdict()} for quantity in formula.sums.values()}
    return {"formulas": formulas, "sums": sums}


def _scheme_data(sheet: Sheet) -> dict[str, Any]:
    scheme, entry = sheet.scheme, sheet.entry
    stored, paths = to_json(entry), calculator_form.paths(scheme)
    return {
        "id": scheme.id,
        "title": scheme.title,
        "counts": next((count.meaning for count in scheme.counts), "panels"),
        "web": web_groups(scheme),
        "settings": calculator_form.settings(scheme),
        "sizes": scheme.sizes,
        "further": scheme.secondary_sizes,
        "sections": scheme.sections,
        "page": scheme.page._asdict(),
        "extraLoads": extra_loads(scheme),
        "parts": {
            name: {"group": x.group, "bars": families_json(x.bars)} for name, x in scheme.parts.items()
        },
        "groups": scheme.groups,
        "defaults": {"n": 0} | sheet.values.to_json(),
        "geometry": scheme.patterns_json(),
        "axes": calculator_form.axes(sheet),
        "words": calculator_form.words(scheme) | {"onTriangle": calculator_form.stands_on_triangle(scheme)},
        "roof": calculator_form.roof(sheet),
        "loads": {
            name: {
                "title": load.title,
                "perLength": scheme.case_per_length(name),
                "perArea": calculator_form.is_per_area(sheet, name),
                "wholeLength": name in paths,
                "path": paths.get(name),
            }
            for name, load in scheme.joint_loads.items()
        },
        "cases": {
            name: {
                "title": load.title,
                "caption": scheme.load_title(name),
                "perLength": name if load.normal else load.spreads or None,
                "normal": load.normal,
            }
            for name, load in scheme.loads.items()
        },
        "chord": top_chord(scheme).families,
        "strains": {
            name: {
                "kind": x.kind,
                "target": x.support(scheme) if x.kind == "settlement" else x.target,
                "title": calculator_form.strain_label(scheme, x),
            }
            for name, x in fields(scheme).items()
        },
        "decay": entry.sums.keys() >= set(braced.GAPS.values()) and _DECAY,
        "validity": stored["validity"],
        "pairs": stored.get("pairs"),
        "lengths": stored["lengths"],
        **_formulas_and_sums(sheet, stored),
        "limits": {
            "computed": LARGEST_COMPUTED_N,
            "joints": MOST_COMPUTED_JOINTS,
            "count": calculator_form.largest_count(scheme, LARGEST_COMPUTED_N),
            "displacement": SMALL_DISPLACEMENT,
        },
    }


def _formula(sheet: Sheet, formula: Formula) -> dict[str, Any]:
    kind = formula.kind
    data: dict[str, Any] = {
        key: getattr(formula, key) for key in ("id", "symbol", "unit", "expression", "steps", "first")
    }
    title = formula.heading(sheet.scheme) if formula.load else formula.title(sheet.scheme)
    data |= {"title": title, "claim": formula.claim, "topic": kind.topic, "mode": kind.mode}
    data["sums"] = {symbol: quantity.key for symbol, quantity in formula.sums.items()}
    if formula.load:
        # The results of one row differ in their load case alone.
        row = kind.id.format(**formula.subject._replace(load=None).words()).rstrip(".")
        data |= {"row": row, "load": formula.load, "of": formula.subject.of}
    if formula.load or kind in _WORKED:
        data["layouts"] = _layouts(sheet, formula)
    return data


def _layouts(sheet: Sheet, formula: Formula) -> list[dict[str, Any]]:
    """With one EF, then per bar group. Bounds and several redundants are too long for either."""
    entry, redundants = sheet.entry, sheet.plan.redundancy.words(sheet.scheme)
    variants = () if formula.kind.over_pairs or len(redundants) > 1 else formula.stiffnesses
    return [
        {
            "head": printed.head.value,
            "sums": [definition[:2] for definition in printed.sums],
            "constants": [
                definition[:2]
                for definition in (*parts.lengths, *reversed(parts.factors), *parts.coefficients)
            ],
        }
        for by_group in variants
        for parts, printed in [(layout(entry, formula, by_group), by_class(entry, formula, by_group, False))]
    ]
