"""`calc`."""

import math
from argparse import Namespace
from dataclasses import replace
from typing import Any

from handbook.analysis.pipeline.calculation import Calculation, calculate
from handbook.analysis.results import Results, warn_of
from handbook.formulas.display import amount_text, digits, with_unit
from handbook.interface.cli.arguments import assignments
from handbook.interface.cli.haste import seldom_collecting
from handbook.interface.cli.output import (
    close_report,
    print_json,
    print_table,
    refutations_json,
    warnings_so_far,
)
from handbook.interface.cli.tables import print_case, print_heading, print_spectrum
from handbook.model import catalogue
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values
from handbook.model.truss.amounts import resolve_with_actions
from handbook.publishing.report.wording import headline

_BESIDE_FORMULAS = 3  # frequencies


@seldom_collecting()
def calc(arguments: Namespace) -> None:
    scheme = catalogue.find(arguments.scheme)
    print_results(scheme, resolve_with_actions(scheme, assignments(arguments.values)), arguments.json)


def print_results(scheme: Scheme, values: Values, as_json: bool, **more_json: Any) -> None:
    calculation = calculate(scheme, values)
    warn_of(calculation.cautions)
    if as_json:
        print_json(_json(scheme, values, calculation) | more_json)
    else:
        _print_report(scheme, values, calculation)


def _json(scheme: Scheme, values: Values, calculation: Calculation) -> dict[str, Any]:
    found, analysis = calculation.results, calculation.analysis
    data = {
        "scheme": scheme.id,
        "values": values.to_json(),
        "results": found.numbers,
        "computed": found.computed,
        "unconfirmed": found.unconfirmed,
        "withdrawn": refutations_json(found.withdrawn),
        "indeterminacy": calculation.indeterminacy,
        "assumed_mass": not values.m_stated,
        "warnings": warnings_so_far(),
    }
    data |= {"amounts": values.amounts} if values.amounts else {}
    data |= analysis.to_json() if analysis else {}
    return data | ({"no_formulas": calculation.reason} if calculation.reason else {})


def _print_report(scheme: Scheme, values: Values, calculation: Calculation) -> None:
    found, analysis = calculation.results, calculation.analysis
    print_heading(scheme, values, calculation.indeterminacy)
    if calculation.reason and scheme.has_n:
        print(f"The scheme has numbers but no formulas, as {calculation.reason}.")
    if names := [
        name
        for name in found.numbers
        if not (analysis and name in found.computed)
        or headline(found.formulas[name])
        or found.formulas[name].action
    ]:
        print()
        print_table(_row(scheme, found, name, values, bool(calculation.reason)) for name in names)
    if analysis:
        for name, case in analysis.cases.items():
            if calculation.reason or name not in scheme.loads:
                print_case(case)
        shown = None if calculation.reason else _BESIDE_FORMULAS
        print_spectrum(replace(analysis.spectrum, frequencies=analysis.spectrum.frequencies[:shown]))
        if analysis.lower_frequency:
            hertz = digits(analysis.lower_frequency / math.tau)
            print(f"\nWith the masses moving in all directions, the first frequency is {hertz} Hz.")
    close_report()


def _row(
    scheme: Scheme, found: Results, name: str, values: Values, all_computed: bool
) -> tuple[str, str, str]:
    formula = found.formulas[name]
    notes = {
        formula.claim: formula.claim != "exact",
        formula.assumes(scheme): True,
        amount_text(formula.action, values) if formula.action else "": True,
        "computed": name in found.computed and not all_computed,
        "not proved": name in found.unconfirmed,
        f"if m = {values.m:g} kg (no mass is given)": formula.kind.mode and not values.m_stated,
        "without the bars' mass": formula.kind.mode and values.bar_mass != "none",
    }
    shown = with_unit(found.numbers[name], formula.unit, formula.claim, 6)
    return name, shown, ", ".join(note for note, applies in notes.items() if note and applies)
