"""Formulas for a terminal."""

from collections import defaultdict
from itertools import takewhile

from handbook.algebra.plain import plain
from handbook.algebra.validity import Validity
from handbook.formulas.layout import Layout
from handbook.formulas.printing.classes import EVERY_N, Cases, classes_of
from handbook.formulas.printing.engineer import EngineersForm


def formula_lines(layout: Layout, validity: Validity) -> list[str]:
    """Writes what holds for every n, then each class under its name, and the exceptions last."""
    cases = {plain(x.symbol): Cases.of(x.value) for x in layout.definitions()}
    common = [
        f"    {name} = {plain(x.classes[EVERY_N])}" for name, x in cases.items() if EVERY_N in x.classes
    ]
    named = [cases[plain(x.symbol)] for x in (layout.head, *layout.sums)]
    leads = len(list(takewhile(lambda x: EVERY_N in x.classes, named)))
    lines = common[:leads]
    for counts in classes_of([layout], validity):
        lines.append(f"    For {counts.text(validity)}:")
        lines += [
            f"      {name} = {plain(x.on(counts))}" for name, x in cases.items() if EVERY_N not in x.classes
        ]
    apart: dict[int, list[str]] = defaultdict(list)
    for name, found in cases.items():
        for n, tree in found.exceptions.items():
            apart[n].append(f"{name} = {plain(tree)}")
    notes = [f"    For n = {n} instead: {', '.join(parts)}" for n, parts in sorted(apart.items())]
    return lines + common[leads:] + notes


def engineers_lines(form: EngineersForm, validity: Validity) -> list[str]:
    areas = ", ".join(f"{symbol} {bars}" for symbol, bars in form.legend().items())
    short = ", without the powers of λ (an estimate)" if form.formula.claim == "estimate" else ""
    return [
        f"  As bending, shear and a remainder{short}; areas: {areas}",
        *formula_lines(form.layout, validity),
    ]
