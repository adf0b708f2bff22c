"""`export`."""

import json
import sys
from argparse import Namespace
from pathlib import Path

from handbook.cli.analysis import solved
from handbook.drawing.scheme import scheme_drawing
from handbook.errors import InputError
from handbook.exports.scripts import opensees_script, pynite_script
from handbook.exports.table import bar_table
from handbook.mechanics.response import Response


def export(arguments: Namespace) -> None:
    response = solved(arguments)
    source = Path(response.truss.scheme.origin)
    if arguments.out and arguments.out.resolve() == source.resolve():
        raise InputError(f"the export would overwrite {source}; choose another name with --out")
    data = _WRITERS[arguments.format](response).encode()
    if arguments.out:
        arguments.out.write_bytes(data)
    else:  # as bytes, since these formats are UTF-8 whatever the terminal's encoding
        sys.stdout.buffer.write(data)


def _dxf(response: Response) -> str:
    from handbook.exports.dxf import dxf  # slow to load

    return dxf(response.structure)


_WRITERS = {
    "json": lambda response: json.dumps(response.structure.to_json()) + "\n",
    "pynite": lambda response: pynite_script(response.structure),
    "opensees": lambda response: opensees_script(response.structure),
    "dxf": _dxf,
    "svg": lambda response: scheme_drawing(response.structure) + "\n",
    "csv": bar_table,
}
