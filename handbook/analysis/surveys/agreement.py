"""Formulas beside the independent solver, over n."""

from dataclasses import replace

from handbook.analysis.results import Agreement
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.kinds.frequencies import DUNKERLEY
from handbook.formulas.kinds.statics import DEFLECTION
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from handbook.verification.checks.reference import Reference

_TRUSSES = 16


def agreements(scheme: Scheme, entry: Entry) -> list[Agreement]:
    """Compare the first deflection and Dunkerley's frequency with the solver, at the default sizes."""
    if not scheme.has_n:
        return []
    formulas = [
        x for kind in (DEFLECTION, DUNKERLEY) for x in [f for f in entry.usual.values() if f.kind is kind][:1]
    ]
    ns = [n for n in entry.validity.leading(_TRUSSES) if formulas and n >= max(x.first for x in formulas)]
    references = [Reference(Structure.of(scheme, replace(resolve(scheme), n=n))) for n in ns]
    curves = []
    for formula in formulas:
        by_formula = [Evaluation(entry, reference.values).result(formula) or 0.0 for reference in references]
        expected = [reference.expected(formula) for reference in references]
        errors = [x.error(y) for x, y in zip(expected, by_formula, strict=True)]
        curves.append(Agreement(formula.unit, ns, by_formula, [x.value for x in expected], errors))
    return curves
