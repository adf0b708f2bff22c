"""The book's worked example: a girder's deflection by the engineer's form."""

from dataclasses import replace
from decimal import Decimal, localcontext
from typing import Any

from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.tree import operands
from handbook.formulas.display import digits
from handbook.formulas.entry import Entry
from handbook.formulas.equivalent.section import CHORDS
from handbook.formulas.printing.classes import decided
from handbook.formulas.printing.engineer import engineers_form
from handbook.formulas.printing.shares import worked_formulas
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values
from handbook.publishing.book.equations import equation, symbol
from handbook.publishing.explained.maxwell_mohr import worked_table

_LOAD = 10e3  # N/m
_ROOM = 45.0
_FEW_PANELS = 4
_SHOWN = {"I": (1e8, "cm⁴"), "GA": (1e-6, "MN")}


def worked_example(scheme: Scheme, entry: Entry, values: Values) -> dict[str, Any] | None:
    """Work out the deflection at the scheme's defaults, with web bars of half the chords' area."""
    if not (form := engineers_form(scheme, entry)):
        return None
    parts, areas = form.layout, {area: values.F / (1 if area == CHORDS else 2) for area in form.legend()}
    given = {"n": values.n, **values.sizes, "E": values.E, "w": _LOAD, **areas}
    known = {name: Decimal(number) for name, number in given.items()}
    with localcontext(PRECISE):
        for name, tree, _ in (*parts.lengths, *parts.factors, *parts.sums):
            known[name] = value(tree, known)
        terms = [
            *(x for x in operands(decided(parts.head.value, values.n), "+") if isinstance(x, tuple)),
            *(decided(x.value, values.n) for x in parts.sums),
        ]
        shares = [float(value(term, known)) for term in terms]
    steps = []
    for name, tree, _ in (*parts.lengths, *reversed(parts.factors)):
        factor, unit = _SHOWN.get(name, (1, "m"))
        steps.append(["", equation([name], tree, _ROOM), f"{digits(float(known[name]) * factor)} {unit}"])
    for words, name, term, share in zip(
        ("Bending", "Shear", "Remainder"), "bsr", terms, shares, strict=False
    ):
        steps.append([words, equation([f"Delta_{name}"], term, _ROOM), f"{digits(share * 1e3)} mm"])
    return {
        "id": scheme.id,
        "title": scheme.title,
        "load": scheme.loads[str(form.formula.load)].title,
        "given": [
            ["n", str(values.n)],
            *([size, f"{digits(x)} m"] for size, x in values.sizes.items()),
            ["E", f"{digits(values.E / 1e9)} GPa"],
            ["w", f"{digits(_LOAD / 1e3)} kN/m"],
            *([symbol(area), f"{digits(x * 1e4)} cm²"] for area, x in areas.items()),
        ],
        "steps": steps,
        "table": _bar_by_bar(scheme, entry, values),
        "total": f"{digits(sum(shares) * 1e3)} mm",
        "ratio": int(float(known["L"]) / sum(shares)),
        "web": round(100 * (1 - shares[0] / sum(shares))),
    }


def _bar_by_bar(scheme: Scheme, entry: Entry, values: Values) -> dict[str, Any]:
    """Work out the first deflection of a short truss by Maxwell–Mohr."""
    short = replace(values, n=next(entry.validity.onwards(_FEW_PANELS)))
    return worked_table(scheme, entry, worked_formulas(entry)[0], short)._asdict()
