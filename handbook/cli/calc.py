"""`calc`."""

from argparse import Namespace
from typing import Any

from handbook import catalogue
from handbook.cli.arguments import assignments
from handbook.cli.output import print_json, print_table
from handbook.formulas.display import quantity, values_text
from handbook.pipeline.lookup import results
from handbook.scheme.values import resolve


def calc(arguments: Namespace, more_json: dict[str, Any] | None = None) -> None:
    scheme = catalogue.find(arguments.scheme)
    values = resolve(scheme, assignments(arguments.values))
    numbers, formulas, computed = results(scheme, values)
    data = {"scheme": scheme.id, "values": values.to_json(), "results": numbers, "computed": computed}
    if not arguments.json:
        print(f"{scheme.title}: {values_text(values)}\n")
        print_table(
            (
                name,
                quantity(number, formulas[name].unit, formulas[name].kind, 6),
                ", ".join(
                    [formulas[name].kind] * (formulas[name].kind != "exact")
                    + ["computed"] * (name in computed and bool(values.n))
                ),
            )
            for name, number in numbers.items()
        )
    if scheme.first_n is None:
        from handbook.cli.analysis import whole_analysis  # loads NumPy

        data |= whole_analysis(scheme, values, printed=not arguments.json)
    if arguments.json:
        print_json(data | (more_json or {}))
