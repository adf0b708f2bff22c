"""`forces` and `spectrum`: one truss, solved."""

import sys
from argparse import Namespace
from functools import partial
from typing import Any

from handbook.analysis import spectra
from handbook.analysis.cases import case_result, chosen_load, point_load
from handbook.analysis.cautions import buckling_cautions, structure_cautions
from handbook.analysis.results import warn_of
from handbook.analysis.solving import solve
from handbook.errors import InputError
from handbook.formulas.describe import direction_text
from handbook.formulas.display import digits
from handbook.interface.cli.arguments import assignments
from handbook.interface.cli.haste import defer_unused_numpy, seldom_collecting
from handbook.interface.cli.output import close_report, print_json, warnings_so_far
from handbook.interface.cli.tables import print_case, print_heading, print_spectrum
from handbook.mechanics.modes import require_modes_in_reach
from handbook.mechanics.solution import Solution
from handbook.model import catalogue
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values, laid_out_for, resolve
from handbook.model.truss.expand import has_more_joints
from handbook.publishing.exports.table import force_table


def chosen(arguments: Namespace, with_point_load: bool = False) -> tuple[Scheme, Values]:
    scheme = catalogue.find(arguments.scheme)
    return scheme, resolve(scheme, assignments(arguments.values), with_point_load)


def solved(scheme: Scheme, values: Values) -> Solution:
    defer_unused_numpy()
    solution = solve(scheme, values)
    warn_of(structure_cautions(solution))
    return solution


def require_one_format(arguments: Namespace) -> None:
    if arguments.json and arguments.csv:
        raise InputError("give either --json or --csv, not both")
    if arguments.spreadsheet and not arguments.csv:
        raise InputError("--spreadsheet is a form of CSV; add --csv")


@seldom_collecting()
def forces(arguments: Namespace) -> None:
    require_one_format(arguments)
    at = arguments.at
    if at is not None and arguments.load:
        raise InputError("give either a load case or a joint, not both")
    solution = solved(*chosen(arguments, at is not None))
    name, case = chosen_load(solution, arguments.load) if at is None else point_load(solution, at)
    result = case_result(solution, name, case)
    if arguments.exact:
        from handbook.analysis.exact_forces import with_exact  # loads SymPy

        result = with_exact(result, solution, case)
    warn_of([*result.cautions, *buckling_cautions(solution, result)])
    others = [other for other in solution.cases if other != name]
    note = _point_note(solution) if at is not None else "" if arguments.load else _others_note(name, others)
    if arguments.json:
        more = {"largest": result.largest_json(), "other_loads": others}
        print_solved_json(solution, {"load": name} | result.to_json() | more)
    elif arguments.csv:
        sys.stdout.write(force_table(result, arguments.spreadsheet))
        if note:
            print(f"handbook: note: {note}", file=sys.stderr)
    else:
        _print_heading(solution)
        print_case(result)
        if note:
            print(f"\n{note}")
        close_report()


@seldom_collecting()
def spectrum(arguments: Namespace) -> None:
    scheme, values = chosen(arguments)
    require_modes_in_reach(partial(has_more_joints, laid_out_for(scheme, values), values.n), arguments.modes)
    solution = solved(scheme, values)
    found = spectra.spectrum(solution, arguments.all_directions, arguments.modes)
    if arguments.json:
        print_solved_json(solution, found.to_json())
    else:
        _print_heading(solution)
        print_spectrum(found)
        close_report()


def _point_note(solution: Solution) -> str:
    scheme, force = solution.truss.scheme, solution.structure.values.P
    size = f"{digits(force / 1e3, 6)} kN" if force >= 1e3 else f"{digits(force, 6)} N"
    return (
        f"The load is P = {size} {direction_text(scheme, scheme.direction)}; a value such as P=5kN sets it."
    )


def _others_note(name: str, others: list[str]) -> str:
    if not others:
        return ""
    return f"This is the load case {name}; --load chooses among the others: {', '.join(others)}."


def _print_heading(solution: Solution) -> None:
    print_heading(solution.truss.scheme, solution.structure.values, solution.indeterminacy)


def print_solved_json(solution: Solution, data: dict[str, Any]) -> None:
    heading = {"scheme": solution.truss.scheme.id, "values": solution.structure.values.to_json()}
    print_json(heading | data | {"indeterminacy": solution.indeterminacy, "warnings": warnings_so_far()})
