"""What the book prints of one scheme, as plain data for book.typ."""

from collections.abc import Mapping
from typing import Any

from handbook.book.equations import equation_lines, rows, symbol
from handbook.citation.hashes import formula_hash
from handbook.citation.references import plain_text, source_item
from handbook.drawing.scheme import load_drawing, scheme_drawing
from handbook.formulas import describe, display
from handbook.formulas.kinds.frequencies import LOWER, SECOND, UPPER
from handbook.formulas.kinds.model import Topic
from handbook.formulas.layout import Definition, layout
from handbook.formulas.model import Entry, Formula
from handbook.scheme.model import AXES, Scheme
from handbook.truss.structure import Structure

_SECTIONS = {
    "Deflection": (Topic.DEFLECTION,),
    "Support shift": (Topic.SHIFT,),
    "Forces and reactions": (Topic.FORCE, Topic.REACTION),
    "Compared with a beam": (Topic.BEAM,),
    "Natural frequencies": (Topic.FREQUENCY,),
}


def chapter(structure: Structure, entry: Entry, numbers: Mapping[str, float]) -> dict[str, Any]:
    """`structure` is the worked example, and `numbers` are its results."""
    scheme = structure.truss.scheme
    printed: set[Definition] = set()
    formulas = {
        name: _formula(structure, entry, name, numbers, printed)
        for name, formula in entry.formulas.items()
        if is_printed(scheme, formula)
    }
    sections = {
        title: [found for name, found in formulas.items() if entry.formulas[name].kind.topic in topics]
        for title, topics in _SECTIONS.items()
    }
    return {
        "id": scheme.id,
        "title": scheme.title,
        "category": _sentence(scheme.category),
        "description": scheme.description,
        "counts": scheme.counts,
        "n": structure.values.n,
        "drawing": scheme_drawing(structure),
        "loads": [
            {"title": _sentence(scheme.loads[load].title), "drawing": load_drawing(structure, load)}
            for load in list(scheme.joint_loads)[1:]
        ],
        "mechanisms": entry.validity.mechanism_text(),
        "example": display.values_text(structure.values),
        "conventions": _conventions(structure),
        "supports": [
            {"name": x.name, "axis": AXES[x.axis], "length": equation_lines("l", x.length.tree())[0]}
            for x in scheme.supports
            if x.length
        ],
        "sections": [{"title": title, "formulas": found} for title, found in sections.items() if found],
        "computed": [
            {
                "title": f"{bound.title} ({bound.masses_text(scheme)})",
                "value": display.with_unit(numbers[bound.id], bound.unit, bound.claim),
            }
            for bound in (LOWER, UPPER, SECOND)
            if bound.id in numbers and bound.id not in entry.formulas
        ],
        "sources": [plain_text(source_item(source)) for source in scheme.sources],
    }


def is_printed(scheme: Scheme, formula: Formula) -> bool:
    """Of the loads per length, the book has the first; the others are on the site."""
    source = formula.load and scheme.loads[formula.load].spreads
    return not source or source == next(iter(scheme.loads))


def _formula(
    structure: Structure, entry: Entry, name: str, numbers: Mapping[str, float], printed: set[Definition]
) -> dict[str, Any]:
    """`printed` gathers the long sums and coefficients of the bounds, which are printed once."""
    formula = entry.formulas[name]
    parts = layout(entry, formula)
    shown = parts.definitions()
    if formula.kind.over_pairs:
        shown = [definition for definition in shown if definition not in printed]
        printed.update(parts.sums, parts.coefficients)
    status = entry.status(name)
    return {
        "id": name,
        "title": formula.title(structure.truss.scheme),
        "lines": equation_lines(*parts.head[:2]) + rows(definition[:2] for definition in shown[1:]),
        "above": [symbol(definition.symbol) for definition in parts.sums if definition not in shown],
        "kind": _sentence(formula.claim),
        "holds": describe.validity_text(entry.validity, formula),
        "status": status + " equal to its definition" * (formula.claim == "estimate" and status == "proved"),
        "hash": formula_hash(entry, formula),
        "value": display.with_unit(numbers[name], formula.unit, formula.claim) if name in numbers else None,
    }


def _conventions(structure: Structure) -> list[str]:
    scheme, truss = structure.truss.scheme, structure.truss
    lines = [
        f"The {'deflection' if name == 'deflection' else 'support shift'} is positive "
        f"{describe.direction_text(scheme, probe.direction)}."
        for name, probe in scheme.probes.items()
    ]
    if truss.masses:
        some = f"{len(truss.masses)} of " * (len(truss.masses) < len(truss.joints))
        lines.append(
            f"Masses sit on {some}the {len(truss.joints)} joints drawn, and move as each title says."
        )
    if fit := scheme.collocation:
        lines.append(
            f"The collocation estimate is fitted at n = {fit.n} for {fit.size} = "
            f"{', '.join(map(display.digits, fit.values))} m; at other n it can be far off."
        )
    return lines


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
