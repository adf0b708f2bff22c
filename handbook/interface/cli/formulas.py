"""The commands `list` and `show`."""

import warnings
from argparse import Namespace
from collections.abc import Iterable

from handbook.algebra import latex
from handbook.analysis.pipeline.lookup import entry_of, refusal_of
from handbook.errors import InputError, RefutedError
from handbook.formulas import describe
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.statics import DEFLECTION
from handbook.formulas.omissions import reasons_json, sentences
from handbook.formulas.plan import plan_of
from handbook.formulas.printing import pieces
from handbook.interface.cli.arguments import assignments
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
    if arguments.worked is not None:
        return show_worked(scheme, arguments)
    if refusal_of(scheme) and not arguments.formula:
        return show_numbers(scheme, arguments.json)
    entry = entry_of(scheme)
    if entry.withdrawn and not arguments.formula:
        warnings.warn(str(RefutedError(scheme.origin, entry.withdrawn)), stacklevel=1)
    names = [entry.formula(arguments.formula).id] if arguments.formula else entry.usual
    if arguments.json:
        found = formulas_json(scheme, entry, names, arguments.by_group)
        return print_json(found) if arguments.formula else print_with_numbers(scheme, found)
    return print_formulas(scheme, entry, names, arguments.by_group, arguments.force_method)


def show_worked(scheme: Scheme, arguments: Namespace) -> None:
    """Prints a deflection formula, and the Maxwell–Mohr table that it comes from."""
    from handbook.formulas.printing.shares import worked_formulas
    from handbook.publishing.explained.maxwell_mohr import table_rows, worked_table

    if arguments.json or arguments.by_group:
        raise InputError("--worked prints a table for one EF, so it goes with neither --json nor --by-group")
    entry = entry_of(scheme)
    deflections = worked_formulas(entry)
    formula = entry.formula(arguments.formula) if arguments.formula else next(iter(deflections), None)
    if not formula or formula not in deflections:
        names = ", ".join(x.id for x in deflections) or "it has none"
        raise InputError(f"--worked needs a deflection of {scheme.id} under a load: {names}")
    values = resolve(scheme, assignments(arguments.worked))
    table = worked_table(scheme, entry.for_k(values.k), formula, values)
    print_formulas(scheme, entry, [formula.id], force_method=arguments.force_method)
    print("", table.caption, sep="\n")
    print_table(table_rows(table), right=range(1, 5))
    print(table.conclusion)


def print_with_numbers(scheme: Scheme, formulas: dict[str, object]) -> None:
    """Prints JSON. That of a single truss has its numbers too, whether or not it gets formulas."""
    if plan_of(scheme).counts.is_one_truss:
        return print_results(scheme, resolve(scheme), True, False, (), **formulas)
    return print_json(formulas)


def show_numbers(scheme: Scheme, as_json: bool) -> None:
    """Prints numbers in place of the formulas that the scheme does not have."""
    print_results(scheme, resolve(scheme), as_json, explain=True, formulas=[])


def _latex(scheme: Scheme, entry: Entry, formula: Formula, by_group: bool) -> dict[str, str]:
    from handbook.formulas.layout import layout  # loads FLINT, which `list` does without
    from handbook.formulas.printing.classes import by_class
    from handbook.formulas.printing.stiffnesses import with_one_stiffness

    if formula.indices:
        rows = latex.aligned(
            pieces.latex_rows(scheme, entry, formula if by_group else with_one_stiffness(formula))
        )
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
        "bar_forces": list(entry.bar_forces),
        "positions": list(entry.positions),
        "imposed": list(entry.imposed),
        "withdrawn": refutations_json(entry.withdrawn),
        "omitted": reasons_json(entry.omitted),
    } | entry.domain.pairs_json()


def print_formulas(
    scheme: Scheme, entry: Entry, names: Iterable[str], by_group: bool = False, force_method: bool = False
) -> None:
    from handbook.publishing.explained.formulas import FormulaText  # loads FLINT, which `list` does without

    text = FormulaText(scheme, entry, by_group, force_method)
    formulas = [entry.formula(name) for name in names]
    print("; ".join(filter(None, [f"{scheme.title} ({scheme.id})", describe.counting(scheme)])))
    if mechanisms := entry.mechanism_text():
        print(f"Warning: a mechanism for {mechanisms}")
    if explanation := text.explanation(formulas):
        print(explanation)
    for formula in formulas:
        print("", *text.lines(formula), sep="\n")
    if names is entry.usual and (card := text.equivalent_beam()):
        print("", *card, sep="\n")
    if entry.imposed and names is entry.usual:
        print(f"\nBy their ids: {', '.join(x.id for x in entry.imposed.values() if x.kind is DEFLECTION)};")
        print("`--json` lists the other results of these actions.")
    if entry.positions and names is entry.usual:
        print("\nFor a load at any joint: curve.uniform and curve.point; `--json` lists the influence lines.")
    if names is entry.usual and (notes := sentences(entry.omitted.values())):
        print("", *notes, sep="\n")
    if not entry.proved.issuperset(names):
        print(
            f'\n"Checked" means compared with a solver at some values only. `handbook verify` proves '
            f"a formula for {plan_of(scheme).counts.scope}, or says why not."
        )
