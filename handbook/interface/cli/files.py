"""`new`, `import` and `page`: the commands that write one file."""

import sys
from argparse import Namespace
from importlib.resources import files
from pathlib import Path

from handbook.errors import InputError
from handbook.interface.cli.arguments import NEW_FILE, assignments
from handbook.model import catalogue


def new(arguments: Namespace) -> None:
    path = arguments.file
    if path.is_dir():
        path /= NEW_FILE
    elif not path.suffix:
        path = path.with_suffix(".toml")
    _write_new(path, files("handbook.model.scheme").joinpath("starter.toml").read_bytes())
    print(f"Wrote {path}. Edit it, then run: handbook derive {path}")


def import_tables(arguments: Namespace) -> None:
    from handbook.model.importing.tables import read_tables
    from handbook.model.importing.truss import Imported
    from handbook.model.importing.writer import scheme_text

    tables = [table for path in arguments.tables for table in read_tables(path, arguments.encoding)]
    truss = Imported(tables, {"point": ".", "comma": ","}.get(arguments.decimal), arguments.units)
    for joint, holds in assignments(arguments.support).items():
        truss.hold(joint, holds)
    data = scheme_text(truss, arguments.up).encode()
    if arguments.out is None:
        sys.stdout.buffer.write(data)
        return
    _write_new(arguments.out, data)
    print(
        f"Wrote {arguments.out}: {len(truss.joints)} joints, {len(truss.bars)} bars. Now run: handbook calc "
        f"{arguments.out}"
    )


def page(arguments: Namespace) -> None:
    scheme = catalogue.find(arguments.scheme)
    source = Path(scheme.origin)
    path = arguments.out or (
        Path(f"{scheme.id}.html") if catalogue.contains(scheme) else source.with_suffix(".html")
    )
    if path.suffix.casefold() == ".toml" or path.resolve() == source.resolve():
        raise InputError(f"the page would overwrite a scheme file, {path}; choose another name with --out")
    _require_folder(path)
    from handbook.publishing.site.standalone import standalone_page  # slow to load, and `new` does without it

    path.write_text(standalone_page(scheme), encoding="utf-8", newline="\n")
    print(f"Wrote {path}")


def _write_new(path: Path, data: bytes) -> None:
    _require_folder(path)
    try:
        with path.open("xb") as file:
            file.write(data)
    except FileExistsError:
        raise InputError(f"{path} exists already; choose another name") from None


def _require_folder(path: Path) -> None:
    if not path.parent.is_dir():
        raise InputError(f"{path} cannot be written: there is no directory {path.parent}")
