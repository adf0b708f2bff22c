"""The command `calc`."""

import math
from argparse import Namespace
from dataclasses import replace
from typing import Any

from handbook.analysis.pipeline.any_joint import Joints, split_joints
from handbook.analysis.pipeline.calculation import Calculation, calculate
from handbook.analysis.results import Analysis, Results, warn_of
from handbook.formulas.display import amount_text, digits, with_unit
from handbook.formulas.kinds.model import Topic
from handbook.formulas.omissions import sentences
from handbook.formulas.plan import PLAIN_TRUSS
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
    joints, given = split_joints(assignments(arguments.values))
    print_results(scheme, resolve_with_actions(scheme, given), arguments.json, joints=joints)


def print_results(
    scheme: Scheme,
    values: Values,
    as_json: bool,
    explain: bool = False,
    joints: Joints = (),
    **more_json: Any,
) -> None:
    """Prints all the numbers of a scheme at these values.

    With `explain`, even a truss that is given in plain numbers is told why it has no formulas.
    """
    calculation = calculate(scheme, values, joints)
    warn_of(calculation.cautions)
    if as_json:
        print_json(_json(scheme, values, calculation) | _joints_json(calculation, joints) | more_json)
    else:
        _print_report(scheme, values, calculation, explain)
        _print_joints(scheme, calculation, joints)
        close_report()


def _json(scheme: Scheme, values: Values, calculation: Calculation) -> dict[str, Any]:
    found, analysis = calculation.results, calculation.analysis
    data = {
        "scheme": scheme.id,
        "values": values.to_json(),
        "results": found.numbers,
        "computed": found.computed,
        "unconfirmed": found.unconfirmed,
        "withdrawn": refutations_json(found.withdrawn),
        "omitted": calculation.reasons(),
        "indeterminacy": calculation.indeterminacy,
        "assumed_mass": not values.m_stated,
        "warnings": warnings_so_far(),
    }
    if values.amounts:
        data["amounts"] = values.amounts_json()
    if analysis:
        data |= analysis.to_json()
    if calculation.refusal:
        data["no_formulas"] = calculation.refusal.reason
    return data


def _print_report(scheme: Scheme, values: Values, calculation: Calculation, explain: bool) -> None:
    found, refusal = calculation.results, calculation.refusal
    print_heading(scheme, values, calculation.indeterminacy)
    if refusal and (explain or refusal is not PLAIN_TRUSS):
        print(f"The scheme has numbers but no formulas, as {refusal}.")
    # The tables of the solved truss give its reactions and frequencies.
    by_formulas = calculation.by_formulas.numbers if calculation.by_formulas else {}
    listed = [
        x
        for x in map(found.formulas.__getitem__, found.numbers)
        if not x.indices and (x.id in by_formulas or headline(x) or x.action)
    ]
    if listed:
        print()
        print_table(_row(scheme, found, x.id, values, not calculation.by_formulas) for x in listed)
    asked = (x for x in calculation.omitted.values() if not x.action or x.action in values.amounts)
    if notes := sentences(x for x in asked if x.topic not in (Topic.EVERY_BAR, Topic.ANY_JOINT)):
        print("", *notes, sep="\n")
    if calculation.analysis:
        _print_analysis(scheme, calculation.analysis, beside_formulas=bool(calculation.by_formulas))


def _joints_json(calculation: Calculation, joints: Joints) -> dict[str, Any]:
    lines = calculation.influence.numbers if calculation.influence else {}
    return {"joints": dict(zip("ij", joints, strict=False)), "influence": lines} if joints else {}


def _print_joints(scheme: Scheme, calculation: Calculation, joints: Joints) -> None:
    if not joints:
        return
    at = " and ".join(f"{name} = {x}" for name, x in zip("ij", joints, strict=False))
    print(f"\nFor {at}. Joints count along the loaded chord from 0, and bars by the i of their family.\n")
    print_table(
        (
            name,
            with_unit(number, x.unit, count=6),
            x.heading(scheme) + (", computed" if name in found.computed else ""),
        )
        for found in filter(None, (calculation.results, calculation.influence))
        for name, number in found.numbers.items()
        if (x := found.formulas[name]).indices
    )


def _print_analysis(scheme: Scheme, analysis: Analysis, beside_formulas: bool) -> None:
    for name, case in analysis.cases.items():
        if not beside_formulas or name not in scheme.loads:
            print_case(case)
    shown = _BESIDE_FORMULAS if beside_formulas else None
    print_spectrum(replace(analysis.spectrum, frequencies=analysis.spectrum.frequencies[:shown]))
    if analysis.lower_frequency:
        hertz = digits(analysis.lower_frequency / math.tau)
        print(f"\nWith the masses moving in all directions, the first frequency is {hertz} Hz.")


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
