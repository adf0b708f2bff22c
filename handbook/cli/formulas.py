"""`list` and `show`."""

from argparse import Namespace
from collections.abc import Iterable

from handbook import catalogue
from handbook.algebra.plain import plain
from handbook.cli.calc import calc
from handbook.cli.output import print_json, print_table
from handbook.formulas import describe
from handbook.formulas.model import Entry
from handbook.pipeline.lookup import entry_of
from handbook.scheme.model import Scheme


def list_schemes(arguments: Namespace) -> None:
    schemes = catalogue.schemes()
    if arguments.json:
        print_json(
            [{"id": s.id, "title": s.title, "family": s.family, "aliases": s.aliases} for s in schemes]
        )
    else:
        print_table((scheme.id, scheme.family, scheme.title) for scheme in schemes)


def show(arguments: Namespace) -> None:
    scheme = catalogue.find(arguments.scheme)
    if scheme.first_n is None:
        return calc(Namespace(scheme=arguments.scheme, values=[], json=arguments.json), {"formulas": []})
    entry = entry_of(scheme)
    names = [entry.formula(arguments.formula).id] if arguments.formula else entry.formulas
    if arguments.json:
        print_json(formulas_json(scheme, entry, names, arguments.by_group))
    else:
        print_formulas(scheme, entry, names, arguments.by_group)
    return None


def formulas_json(
    scheme: Scheme, entry: Entry, names: Iterable[str], by_group: bool = False
) -> dict[str, object]:
    from handbook.formulas.layout import layout  # loads FLINT, which `list` does without

    formulas = [
        {
            "id": formula.id,
            "title": describe.title(scheme, formula.id),
            "latex": layout(entry, formula, by_group).latex(),
            "status": entry.status(formula.id),
            "kind": formula.kind,
            "unit": formula.unit,
            "holds_for": describe.validity_text(entry.validity, formula),
        }
        for formula in map(entry.formula, names)
    ]
    return {
        "id": scheme.id,
        "title": scheme.title,
        "validity": entry.validity._asdict(),
        "formulas": formulas,
    }


def print_formulas(scheme: Scheme, entry: Entry, names: Iterable[str], by_group: bool = False) -> None:
    from handbook.formulas.layout import layout

    print(f"{scheme.title} ({scheme.id}); n counts the {scheme.counts}")
    if mechanisms := entry.validity.mechanism_text():
        print(f"Warning: a mechanism for {mechanisms}")
    for formula in map(entry.formula, names):
        print(f"\n{formula.id}: {describe.title(scheme, formula.id)}")
        print(
            f"  {formula.kind}, {entry.status(formula.id)}; {describe.validity_text(entry.validity, formula)}"
        )
        for symbol, tree, _ in layout(entry, formula, by_group).definitions():
            print(f"    {plain(symbol)} = {plain(tree)}")
