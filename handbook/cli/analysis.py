"""`forces` and `spectrum`: one truss, solved."""

import csv
import math
import sys
from argparse import Namespace
from typing import Any

from handbook import catalogue
from handbook.cli.arguments import assignments
from handbook.cli.output import print_json, print_table
from handbook.formulas.display import digits, quantity, values_text
from handbook.mechanics.response import Response
from handbook.pipeline.analysis import (
    case_tables,
    extremes,
    is_small,
    load_case,
    rigid_response,
    spectrum_table,
)
from handbook.scheme.model import AXES, Scheme
from handbook.scheme.values import Values, resolve
from handbook.truss.structure import Structure


def solved(arguments: Namespace) -> Response:
    scheme = catalogue.find(arguments.scheme)
    values = resolve(scheme, assignments(arguments.values))
    return rigid_response(scheme, values)


def forces(arguments: Namespace) -> None:
    response = solved(arguments)
    load, case = load_case(response, arguments.load, arguments.at)
    tables = case_tables(response, case)
    if arguments.json:
        print_json(_heading(response) | {"load": load} | tables | {"largest": extremes(tables)})
    elif arguments.csv:
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(["bar", "start", "end", "group", "length_m", "force_N"])
        writer.writerows(
            [bar["name"], *bar["ends"], bar["group"], bar["length"], bar["force"]] for bar in tables["bars"]
        )
    else:
        print(f"{response.truss.scheme.title}: {values_text(response.structure.values)}")
        _print_case(load, tables)


def spectrum(arguments: Namespace) -> None:
    response = solved(arguments)
    table = spectrum_table(response, arguments.all_directions)
    if arguments.json:
        print_json(_heading(response) | table)
    else:
        print(f"{response.truss.scheme.title}: {values_text(response.structure.values)}")
        _print_spectrum(table)


def whole_analysis(scheme: Scheme, values: Values, printed: bool) -> dict[str, Any]:
    """Every load case and the spectrum, for a file without n."""
    response = Response(Structure.of(scheme, values))
    cases = {load: case_tables(response, response.case(load)) for load in scheme.loads}
    table = spectrum_table(response)
    if printed:
        for load, tables in cases.items():
            _print_case(load, tables)
        _print_spectrum(table)
    return {"cases": cases} | table


def _heading(response: Response) -> dict[str, Any]:
    return {"scheme": response.truss.scheme.id, "values": response.structure.values.to_json()}


def _print_case(load: str, tables: dict[str, Any]) -> None:
    print(f"\nLoad case {load}; tension is positive\n")
    bars = [
        (bar["name"], bar["group"], digits(bar["length"], 5), digits(bar["force"] / 1e3, 6))
        for bar in tables["bars"]
    ]
    print_table([("bar", "group", "length, m", "force, kN"), *bars], right=(2, 3))
    print()
    reactions = [(r["support"], AXES[r["axis"]], digits(r["force"] / 1e3, 6)) for r in tables["reactions"]]
    print_table([("support", "along", "reaction, kN"), *reactions], right=(2,))
    print()
    moved = [
        (joint["name"], *(digits(x * 1e3, 5) for x in joint["displacement"])) for joint in tables["joints"]
    ]
    print_table([("joint", *(f"u{axis}, mm" for axis in AXES[: len(moved[0]) - 1])), *moved], right=(1, 2, 3))
    print()
    for kind, item in extremes(tables).items():
        if item and kind == "displacement":
            print(
                f"Largest displacement: {quantity(math.hypot(*item['displacement']), 'm')} at {item['name']}"
            )
        elif item:
            print(
                f"Largest {kind}: {quantity(abs(item['force']), 'N')} in {item['name']}, {digits(item['length'])} m long"
            )
    if not is_small(tables):
        print(
            "Warning: displacements this large are outside linear theory; the truss may be close to a mechanism."
        )


def _print_spectrum(table: dict[str, Any]) -> None:
    print(f"\nNatural frequencies, with the masses moving along {', '.join(table['motion'])}\n")
    pairs = enumerate(zip(table["frequencies"], table["hertz"], strict=True), 1)
    print_table(
        [("mode", "rad/s", "Hz"), *((str(k), digits(x, 6), digits(y, 6)) for k, (x, y) in pairs)],
        right=(0, 1, 2),
    )
