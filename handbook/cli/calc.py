"""`calc`."""

from argparse import Namespace
from typing import Any

from handbook import catalogue
from handbook.cli.arguments import assignments
from handbook.cli.output import print_json, print_table
from handbook.formulas.display import with_unit
from handbook.pipeline.lookup import Results, results
from handbook.pipeline.report import headline, values_in_use
from handbook.scheme.model import Scheme
from handbook.scheme.values import Values, resolve


def calc(arguments: Namespace) -> None:
    scheme = catalogue.find(arguments.scheme)
    print_results(scheme, resolve(scheme, assignments(arguments.values)), arguments.json)


def print_results(scheme: Scheme, values: Values, as_json: bool, **more_json: Any) -> None:
    found = results(scheme, values)
    data = {
        "scheme": scheme.id,
        "values": values.to_json(),
        "results": found.numbers,
        "computed": found.computed,
        "unconfirmed": found.unconfirmed,
    }
    if not as_json:
        print(f"{scheme.title}: {values_in_use(scheme, values)}")
        if rows := [
            _row(found, name, values) for name in found.numbers if values.n or headline(found.formulas[name])
        ]:
            print()
            print_table(rows)
    if scheme.first_n is None:
        from handbook.cli.analysis import whole_analysis  # loads NumPy

        data |= whole_analysis(scheme, values, printed=not as_json)
    if as_json:
        print_json(data | more_json)


def _row(found: Results, name: str, values: Values) -> tuple[str, str, str]:
    formula = found.formulas[name]
    notes = {
        formula.claim: formula.claim != "exact",
        "computed": values.n and name in found.computed,
        "not proved": name in found.unconfirmed,
    }
    shown = with_unit(found.numbers[name], formula.unit, formula.claim, 6)
    return name, shown, ", ".join(note for note, applies in notes.items() if applies)
