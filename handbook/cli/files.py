"""`new` and `page`: the commands that write one file."""

from argparse import Namespace
from importlib.resources import files
from pathlib import Path

from handbook import catalogue
from handbook.errors import InputError


def new(arguments: Namespace) -> None:
    path = (
        arguments.file if arguments.file.suffix else arguments.file.with_name(arguments.file.name + ".toml")
    )
    try:
        with path.open("xb") as file:
            file.write(files("handbook.scheme").joinpath("starter.toml").read_bytes())
    except FileExistsError:
        raise InputError(f"{path} exists already; choose another name") from None
    print(f"Wrote {path}. Edit it, then run: handbook derive {path}")


def page(arguments: Namespace) -> None:
    scheme = catalogue.find(arguments.scheme)
    source = Path(scheme.origin)
    path = arguments.out or (
        Path(f"{scheme.id}.html") if catalogue.contains(scheme) else source.with_suffix(".html")
    )
    if path.resolve() == source.resolve():
        raise InputError(f"the page would overwrite {source}; choose another name with --out")
    from handbook.site.standalone import standalone_page  # slow to load, and `new` does without it

    path.write_text(standalone_page(scheme), encoding="utf-8")
    print(f"Wrote {path}")
