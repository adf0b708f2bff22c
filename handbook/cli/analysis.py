"""`forces` and `spectrum`: one truss, solved."""

import csv
import sys
from argparse import Namespace
from typing import Any

from handbook import catalogue
from handbook.cli.arguments import assignments
from handbook.cli.output import print_json, print_table
from handbook.errors import InputError
from handbook.mechanics.response import Response
from handbook.pipeline.analysis import (
    case_tables,
    extremes,
    is_small,
    load_case,
    rigid_response,
    spectrum_table,
)
from handbook.pipeline.report import Listing, case_listings, extremes_text, spectrum_listing, values_in_use
from handbook.scheme.model import Scheme
from handbook.scheme.values import Values, resolve
from handbook.truss.structure import Structure


def solved(arguments: Namespace) -> Response:
    scheme = catalogue.find(arguments.scheme)
    values = resolve(scheme, assignments(arguments.values))
    return rigid_response(scheme, values)


def forces(arguments: Namespace) -> None:
    if arguments.json and arguments.csv:
        raise InputError("give either --json or --csv, not both")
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
        _print_heading(response)
        _print_case(load, tables)


def spectrum(arguments: Namespace) -> None:
    response = solved(arguments)
    table = spectrum_table(response, arguments.all_directions)
    if arguments.json:
        print_json(_heading(response) | table)
    else:
        _print_heading(response)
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


def _print_heading(response: Response) -> None:
    scheme = response.truss.scheme
    print(f"{scheme.title}: {values_in_use(scheme, response.structure.values)}")


def _print_listing(listing: Listing) -> None:
    print()
    print_table(listing.rows, right=range(listing.labels, len(listing.rows[0])))


def _print_case(load: str, tables: dict[str, Any]) -> None:
    print(f"\nLoad case {load}. Tension is positive; the rest is positive along the axes.")
    for listing in case_listings(tables):
        _print_listing(listing)
    print("", *extremes_text(extremes(tables)), sep="\n")
    if not is_small(tables):
        print("Warning: displacements this large are outside linear theory. Is the truss nearly a mechanism?")


def _print_spectrum(table: dict[str, Any]) -> None:
    axes = ", ".join(table["motion"])
    if table["frequencies"]:
        print(f"\nNatural frequencies, with the masses moving along {axes}")
        _print_listing(spectrum_listing(table))
    else:
        print(f"\nThere is no natural frequency: no mass can move along {axes}.")
