"""`list` and `show`."""

import warnings
from argparse import Namespace
from collections.abc import Iterable

from handbook.algebra import latex
from handbook.algebra.plain import plain
from handbook.algebra.tree import multiply
from handbook.analysis.pipeline.lookup import entry_of
from handbook.analysis.pipeline.route import why_no_formulas
from handbook.errors import RefutedError
from handbook.formulas import describe, families
from handbook.formulas.kinds.statics import DEFLECTION
from handbook.formulas.model import Entry
from handbook.formulas.serial import pairs_to_json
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
    if why_no_formulas(scheme) and not arguments.formula:
        return show_numbers(scheme, arguments.json)
    entry = entry_of(scheme)
    if arguments.formula in entry.families:
        return _show_family(scheme, entry, arguments.formula, arguments.json)
    if entry.withdrawn and not arguments.formula:
        warnings.warn(str(RefutedError(scheme.origin, entry.withdrawn)), stacklevel=1)
    names = [entry.formula(arguments.formula).id] if arguments.formula else entry.usual
    if arguments.json:
        found = formulas_json(scheme, entry, names, arguments.by_group)
        return print_json(found) if arguments.formula else print_with_numbers(scheme, found)
    return print_formulas(scheme, entry, names, arguments.by_group)


def print_with_numbers(scheme: Scheme, formulas: dict[str, object]) -> None:
    """As JSON. That of a file without n has its numbers too, whether or not it gets formulas."""
    if scheme.has_n or catalogue.contains(scheme):
        return print_json(formulas)
    return print_results(scheme, resolve(scheme), True, **formulas)


def _show_family(scheme: Scheme, entry: Entry, name: str, as_json: bool) -> None:
    classes = entry.families[name]
    title, holds = families.title(scheme, classes[0]), families.holds_text(classes)
    if as_json:
        rows = latex.aligned(families.latex_rows(scheme, entry, classes))
        formula = {"id": name, "title": title, "latex": rows, "latex_by_cases": rows}
        more = {"status": entry.status(name), "kind": "exact", "unit": "N", "holds_for": holds}
        return print_json(formulas_json(scheme, entry, []) | {"formulas": [formula | more]})
    print(f"{name}: {title}\n  exact, {entry.status(name)}")
    for forces in classes:
        print(f"  For {families.counts_text(forces)}")
        for first, last, step, force in forces.pieces:
            indices = f", i = {plain(first)}..{plain(last)}" + f" by {step}" * (step > 1)
            print(
                f"    S = {plain(multiply(['P', force]))}"
                + indices * bool(families.family_of(scheme, forces).index)
            )
    for symbol, tree in families.lengths(entry, classes).items():
        print(f"  {symbol} = {plain(tree)}")
    return None


def show_numbers(scheme: Scheme, as_json: bool) -> None:
    """In place of the formulas that the scheme does not have."""
    print_results(scheme, resolve(scheme), as_json, formulas=[])


def formulas_json(
    scheme: Scheme, entry: Entry, names: Iterable[str], by_group: bool = False
) -> dict[str, object]:
    from handbook.formulas.layout import layout  # loads FLINT, which `list` does without
    from handbook.formulas.printing.classes import by_class

    formulas = [
        {
            "id": formula.id,
            "title": formula.title(scheme),
            "latex": layout(entry, formula, by_group).latex(),
            "latex_by_cases": by_class(entry, formula, by_group).latex(),
            "status": entry.status(formula.id),
            "kind": formula.claim,
            "unit": formula.unit,
            "holds_for": describe.validity_text(entry, formula),
        }
        for formula in map(entry.formula, names)
    ]
    return {
        "id": scheme.id,
        "title": scheme.title,
        "validity": entry.validity._asdict(),
        "formulas": formulas,
        "bar_forces": list(entry.families),
        "imposed": list(entry.imposed),
        "withdrawn": refutations_json(entry.withdrawn),
    } | ({"pairs": pairs_to_json(entry.pairs)} if entry.pairs else {})


def print_formulas(scheme: Scheme, entry: Entry, names: Iterable[str], by_group: bool = False) -> None:
    from handbook.formulas.printing.classes import by_class
    from handbook.formulas.printing.engineer import engineers_form
    from handbook.formulas.printing.text import engineers_lines, formula_lines, redundants_text

    form = engineers_form(scheme, entry)
    print("; ".join(filter(None, [f"{scheme.title} ({scheme.id})", describe.counting(scheme)])))
    if mechanisms := entry.mechanism_text():
        print(f"Warning: a mechanism for {mechanisms}")
    if not entry.is_determinate:
        print(redundants_text(scheme))
    for formula in map(entry.formula, names):
        print(f"\n{formula.id}: {formula.title(scheme)}")
        holds = describe.validity_text(entry, formula)
        print(f"  {formula.claim}, {entry.status(formula.id)}; {holds}")
        print(*formula_lines(by_class(entry, formula, by_group), entry.validity), sep="\n")
        if form and form.formula.id == formula.id:
            print(*engineers_lines(form, entry.validity), sep="\n")
    if entry.imposed and names is entry.usual:
        print(f"\nBy their ids: {', '.join(x.id for x in entry.imposed.values() if x.kind is DEFLECTION)};")
        print("`--json` lists the other results of these actions.")
    if not catalogue.contains(scheme) and scheme.has_n and entry.proved != set(entry.formulas):
        print(
            '\n"Checked" means at some n only. `handbook verify` proves a formula for all n, or says why not.'
        )
