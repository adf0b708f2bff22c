"""The command `export`."""

import json
import sys
from argparse import Namespace
from pathlib import Path

from handbook.analysis.results import warn_of
from handbook.analysis.spectra import all_cases
from handbook.errors import InputError
from handbook.interface.cli.analysis import chosen, solved
from handbook.interface.cli.haste import seldom_collecting
from handbook.interface.cli.output import warnings_so_far
from handbook.mechanics.solution import Solution
from handbook.publishing.drawing.scheme import scheme_drawing
from handbook.publishing.exports import scripts
from handbook.publishing.exports.structure import structure_json
from handbook.publishing.exports.table import bar_table


@seldom_collecting()
def export(arguments: Namespace) -> None:
    if arguments.spreadsheet and arguments.format != "csv":
        raise InputError("--spreadsheet is a form of CSV; add --format csv")
    scheme, values = chosen(arguments)
    source = Path(scheme.origin)
    # The files are compared, and not their names, as macOS ignores letter case.
    if arguments.out and arguments.out.exists() and source.exists() and arguments.out.samefile(source):
        raise InputError(f"the export would overwrite {source}; choose another name with --out")
    solution = solved(scheme, values)
    data = _written(solution, arguments.format, warnings_so_far(), arguments.spreadsheet).encode()
    if arguments.out:
        arguments.out.write_bytes(data)
    else:  # as bytes, since these formats are UTF-8 whatever the terminal's encoding
        sys.stdout.buffer.write(data)


def _written(solution: Solution, form: str, cautions: list[str], spreadsheet: bool) -> str:
    structure = solution.structure
    match form:
        case "json":
            return json.dumps(structure_json(structure) | {"warnings": cautions}) + "\n"
        case "csv":
            cases = list(all_cases(solution).values())
            warn_of(caution for case in cases for caution in case.cautions)
            return bar_table(structure, cases, spreadsheet)
        case "svg":
            return scheme_drawing(structure) + "\n"
        case "dxf":
            from handbook.publishing.exports.dxf import dxf  # slow to load

            return dxf(structure)
    notes = scripts.limitations(structure, form)
    warn_of(notes)
    return scripts.script(structure, form, [*cautions, *notes])
