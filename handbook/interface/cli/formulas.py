"""The commands `list` and `show`."""

import warnings
from argparse import Namespace
from collections.abc import Iterable

from handbook.algebra import latex
from handbook.analysis.pipeline.lookup import entry_of, refusal_of
from handbook.errors import RefutedError
from handbook.formulas import describe
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.statics import DEFLECTION
from handbook.formulas.omissions import reasons_json, sentences
from handbook.formulas.plan import plan_of
from handbook.formulas.printing import pieces
from handbook.interface.cli.calc import print_results
from handbook.interface.cli.output import print_json, print_table, refutations_json
from handbook.model import catalogue
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import resolve


def list_schemes(arguments: Namespace) -> None:
    schemes = catalogue.schemes()
    if arguments.json:
        print_json(
            [{"id": s.id, "title": s.title, "family": s.category, "aliases": s.aliases} for s in schemes]
        )
    else:
        print_table((scheme.id, scheme.category, scheme.title) for scheme in schemes)


def show(arguments: Namespace) -> None:
    scheme = catalogue.find(arguments.scheme)
    if refusal_of(scheme) and not arguments.formula:
        return show_numbers(scheme, arguments.json)
    entry = entry_of(scheme)
    if entry.withdrawn and not arguments.formula:
        warnings.warn(str(RefutedError(scheme.origin, entry.withdrawn)), stacklevel=1)
    names = [entry.formula(arguments.formula).id] if arguments.formula else entry.usual
    if arguments.json:
        found = formulas_json(scheme, entry, names, arguments.by_group)
        return print_json(found) if arguments.formula else print_with_numbers(scheme, found)
    return print_formulas(scheme, entry, names, arguments.by_group)


def print_with_numbers(scheme: Scheme, formulas: dict[str, object]) -> None:
    """Prints JSON. That of a single truss has its numbers too, whether or not it gets formulas."""
    if plan_of(scheme).counts.is_one_truss:
        return print_results(scheme, resolve(scheme), True, False, **formulas)
    return print_json(formulas)


def show_numbers(scheme: Scheme, as_json: bool) -> None:
    """Prints numbers in place of the formulas that the scheme does not have."""
    print_results(scheme, resolve(scheme), as_json, explain=True, formulas=[])


def _latex(scheme: Scheme, entry: Entry, formula: Formula, by_group: bool) -> dict[str, str]:
    from handbook.formulas.layout import layout  # loads FLINT, which `list` does without
    from handbook.formulas.printing.classes import by_class

    if formula.indices:
        rows = latex.aligned(pieces.latex_rows(scheme, entry, formula))
        return {"latex": rows, "latex_by_cases": rows}
    return {
        "latex": layout(entry, formula, by_group).latex(),
        "latex_by_cases": by_class(entry, formula, by_group).latex(),
    }


def formulas_json(
    scheme: Scheme, entry: Entry, names: Iterable[str], by_group: bool = False
) -> dict[str, object]:
    formulas = [
        {
            "id": formula.id,
            "title": formula.title(scheme),
            **_latex(scheme, entry, formula, by_group),
            "status": entry.status(formula.id),
            "kind": formula.claim,
            "unit": formula.unit,
            "holds_for": describe.validity_text(entry, formula),
            "assumes": describe.assumption_text(scheme, entry, formula),
        }
        for formula in map(entry.formula, names)
    ]
    return {
        "id": scheme.id,
        "title": scheme.title,
        "validity": entry.validity._asdict(),
        "formulas": formulas,
        "bar_forces": list(entry.indexed),
        "imposed": list(entry.imposed),
        "withdrawn": refutations_json(entry.withdrawn),
        "omitted": reasons_json(entry.omitted),
    } | entry.domain.pairs_json()


def print_formulas(scheme: Scheme, entry: Entry, names: Iterable[str], by_group: bool = False) -> None:
    from handbook.formulas.printing.classes import by_class
    from handbook.formulas.printing.engineer import engineers_form
    from handbook.formulas.printing.text import engineers_lines, formula_lines

    form = engineers_form(scheme, entry)
    print("; ".join(filter(None, [f"{scheme.title} ({scheme.id})", describe.counting(scheme)])))
    if mechanisms := entry.mechanism_text():
        print(f"Warning: a mechanism for {mechanisms}")
    if explanation := plan_of(scheme).redundancy.explanation(scheme):
        print(explanation)
    for formula in map(entry.formula, names):
        print(f"\n{formula.id}: {formula.title(scheme)}")
        holds = describe.validity_text(entry, formula)
        print(f"  {formula.claim}, {entry.status(formula.id)}; {holds}")
        if assumption := describe.assumption_text(scheme, entry, formula):
            print(f"  {assumption}")
        if formula.indices:
            print(*pieces.plain_lines(scheme, entry, formula), sep="\n")
        else:
            print(*formula_lines(by_class(entry, formula, by_group), entry.validity), sep="\n")
        if form and form.formula.id == formula.id:
            print(*engineers_lines(form, entry.validity), sep="\n")
    if entry.imposed and names is entry.usual:
        print(f"\nBy their ids: {', '.join(x.id for x in entry.imposed.values() if x.kind is DEFLECTION)};")
        print("`--json` lists the other results of these actions.")
    if names is entry.usual and (notes := sentences(entry.omitted.values())):
        print("", *notes, sep="\n")
    if not entry.proved.issuperset(names):
        print(
            f'\n"Checked" means compared with a solver at some values only. `handbook verify` proves '
            f"a formula for {plan_of(scheme).counts.scope}, or says why not."
        )
