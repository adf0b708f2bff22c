"""What the calculator's templates need of a scheme: its fields, and the table shown without a script."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

from handbook.formulas.display import outwards
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.kinds.frequencies import DUNKERLEY, LOWER, UPPER
from handbook.formulas.kinds.model import Topic
from handbook.formulas.model import Formula
from handbook.scheme.model import Load, Scheme
from handbook.site.formula_view import TABLE_ROWS
from handbook.site.sheet import Sheet
from handbook.version import __version__

VERSION = __version__
LARGEST_N = 10_000  # beyond it, laying the truss out at each keystroke is too slow
# Up to this n the browser solves the whole truss at each keystroke.
LARGEST_SOLVED_N = 200
_SHOWN = {"m": ("mm", 1e3), "N": ("kN", 1e-3), "rad/s": ("Hz", 1 / math.tau)}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉", "_")


class Material(NamedTuple):
    name: str
    E: float  # Pa
    density: float  # kg/m³


MATERIALS = (
    Material("Steel, 210 GPa", 210e9, 7850),
    Material("Steel, 200 GPa", 200e9, 7850),
    Material("Steel, 29000 ksi", 29000 * 6894757.293168361, 7850),
    Material("Aluminium, 70 GPa", 70e9, 2700),
    Material("Softwood, 11 GPa", 11e9, 420),
)


def _is_tower(scheme: Scheme) -> bool:
    return scheme.direction.axis != scheme.dimension - 1


def axes(scheme: Scheme) -> dict[str, Any]:
    """The axes along the span and across it, the sign of the loads, and the sizes that span and depth set."""
    along, across = scheme.dimension - 1 if _is_tower(scheme) else 0, scheme.direction.axis
    span_size, depth_size = scheme.units[along].size, scheme.units[across].size
    return {
        "along": along,
        "across": across,
        "sign": scheme.direction.sign,
        "spanSize": span_size,
        "depthSize": None if depth_size == span_size else depth_size,
    }


def words(scheme: Scheme) -> dict[str, str]:
    if _is_tower(scheme):
        return {"span": "Height", "depth": "Width", "sag": "Sway"}
    return {"span": "Span", "depth": "Overall depth", "sag": "Sag"}


def is_spread(load: Load) -> bool:
    """Whether it acts on a row of joints, and so can be given per length."""
    return any(family.index for families, _ in load.forces for family in families)


def columns(sheet: Sheet) -> dict[str, str]:
    """The heading of each formula in the reference table, by its id under the first load case."""
    formulas, load = sheet.entry.formulas, next(iter(sheet.scheme.loads))
    loaded = [formula for formula in formulas.values() if formula.load == load]
    headings = {x.id: "Δ" for x in loaded if x.kind.topic == Topic.DEFLECTION}
    headings |= {x.id: x.symbol.translate(_SUBSCRIPTS) for x in loaded if x.kind.topic == Topic.FORCE}
    if LOWER.id in formulas:
        return headings | {LOWER.id: "f₁ from", UPPER.id: "f₁ to"}
    return headings | ({DUNKERLEY.id: "f₁ from"} if DUNKERLEY.id in formulas else {})


def default_table(sheet: Sheet) -> list[list[str]]:
    """The headings, then a row for each of the first valid n, at the default sizes and joint values."""
    entry, headings = sheet.entry, columns(sheet)
    formulas = [entry.formulas[name] for name in headings]
    rows = [["n", *(f"{headings[formula.id]}, {_SHOWN[formula.unit][0]}" for formula in formulas)]]
    for n in entry.validity.leading(TABLE_ROWS):
        evaluation = Evaluation(entry, replace(sheet.values, n=n))
        rows.append([str(n), *(_cell(formula, evaluation.result(formula)) for formula in formulas)])
    return rows


def _cell(formula: Formula, number: float | None) -> str:
    if number is None:
        return "–"
    return outwards(number * _SHOWN[formula.unit][1], formula.claim).replace("-", "−")
