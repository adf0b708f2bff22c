"""The command line's grammar."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from handbook.errors import InputError
from handbook.version import __version__

NEW_FILE = Path("my-truss.toml")
EXPORT_FORMATS = ("json", "pynite", "opensees", "dxf", "svg", "csv")


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _parser()
    # argparse cannot take values both before and after an option, so the late ones are gathered here.
    arguments, rest = parser.parse_known_args(argv)
    if rest and (not hasattr(arguments, "values") or any(word.startswith("-") for word in rest)):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if rest:
        arguments.values += rest
    return arguments


def assignments(words: Sequence[str]) -> dict[str, str]:
    given: dict[str, str] = {}
    for word in words:
        name, equals, value = word.partition("=")
        if not equals or not name.strip():
            raise InputError(f"expected name=value with no spaces, like n=4 or a=3m, but found '{word}'")
        if name.strip() in given:
            raise InputError(f"{name} is given twice")
        given[name.strip()] = value
    return given


def _influence_options(influence: argparse.ArgumentParser) -> None:
    effect = influence.add_mutually_exclusive_group(required=True)
    effect.add_argument("--bar", action="append", help="of the force in this bar, such as 'U[3]-U[4]'")
    effect.add_argument("--joint", action="append", help="of the deflection of this joint, such as 'L[3]'")
    effect.add_argument("--support", action="append", help="of this reaction, such as A or A.x")
    influence.add_argument(
        "--along",
        metavar="JOINTS",
        help="the joints that the load visits, such as U or 'L[0],U,L[6]'; by default the loaded chord",
    )
    influence.add_argument("--csv", action="store_true", help="print the ordinates as CSV")
    influence.add_argument("--exact", action="store_true", help="add exact ordinates, such as -sqrt(2)/3")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="handbook", description="Formulas of regular trusses for any number of panels."
    )
    parser.add_argument("--version", action="version", version=f"handbook {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, action: str, text: str, takes: str = "") -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=text, description=text)
        sub.set_defaults(action=action.split("."))
        if "scheme" in takes:
            which = "a catalogue id or the path of a scheme file"
            if "?" in takes:
                which += "; by default the whole catalogue"
            sub.add_argument("scheme", metavar="SCHEME", nargs="?" if "?" in takes else None, help=which)
        if "values" in takes:
            examples = "such as n=4 a=3m F=9cm2 F.top=20cm2 supports=rigid; bare numbers are SI"
            sub.add_argument("values", metavar="NAME=VALUE", nargs="*", default=[], help=examples)
        if "csv" in takes:
            safe = 'in CSV, write names as ="1-2", so that a spreadsheet does not take them for dates'
            sub.add_argument("--spreadsheet", action="store_true", help=safe)
        if "json" in takes:
            sub.add_argument("--json", action="store_true", help="print JSON, in SI units")
        return sub

    command("list", "formulas.list_schemes", "list the catalogue", "json")
    show = command("show", "formulas.show", "print a scheme's formulas", "scheme json")
    show.add_argument("formula", nargs="?", metavar="FORMULA", help="only the formula with this id")
    show.add_argument("--by-group", action="store_true", help="with a different EF for each bar group")
    show.add_argument(
        "--force-method",
        action="store_true",
        help="in redundants and gaps, where an indeterminate truss would get its resolved results",
    )
    show.add_argument(
        "--worked",
        nargs="*",
        metavar="NAME=VALUE",
        help="the Maxwell–Mohr table of a deflection, bar by bar, at the defaults or at values such as n=6",
    )
    command("calc", "calc.calc", "evaluate a scheme's formulas", "scheme values json")
    assess = command(
        "assess",
        "assess.assess",
        "the calculator: deflection, frequency, reactions, and a screening of bars and stability",
        "scheme values json",
    )
    assess.add_argument(
        "--load", action="append", default=[], help="a load case or a combination, as the file gives it"
    )
    forces = command(
        "forces", "analysis.forces", "print every bar's force and the reactions", "scheme values json csv"
    )
    forces.add_argument(
        "--load",
        action="append",
        default=[],
        help=(
            "a load case, or a combination such as '1.35 dead + 1.5 snow'; several add up; by default the "
            "first"
        ),
    )
    forces.add_argument(
        "--at", metavar="JOINT", help="instead of a load case, the load P on this joint, such as 'L[3]'"
    )
    forces.add_argument("--csv", action="store_true", help="print the bars as CSV")
    forces.add_argument("--exact", action="store_true", help="add exact forces, such as -2*sqrt(2)/3")
    _influence_options(
        command("influence", "influence.influence", "print an influence line", "scheme values json csv")
    )
    spectrum = command("spectrum", "analysis.spectrum", "print the natural frequencies", "scheme values json")
    spectrum.add_argument(
        "--all-directions", action="store_true", help="let the masses move along every axis"
    )
    spectrum.add_argument("--modes", type=int, metavar="K", help="only the lowest K, as a large truss needs")
    command(
        "derive",
        "derivation.derive",
        "derive formulas from scratch, ignoring the ledger",
        "scheme? json",
    )
    command(
        "verify",
        "derivation.verify",
        "check formulas against independent solvers, and prove them",
        "scheme? json",
    )
    export = command("export", "export.export", "write one truss for another program", "scheme values csv")
    export.add_argument("--format", choices=EXPORT_FORMATS, default="json")
    export.add_argument("-o", "--out", type=Path, help="a file; by default standard output")
    new = command("new", "files.new", "write a commented scheme file to start from")
    new.add_argument("file", nargs="?", type=Path, default=NEW_FILE, help=f"default: {NEW_FILE}")
    tables = command(
        "import", "files.import_tables", "turn tables of joints and bars in CSV into a scheme file"
    )
    tables.add_argument("tables", nargs="+", type=Path, metavar="CSV", help="in any order")
    tables.add_argument("-o", "--out", type=Path, help="a new file; by default standard output")
    tables.add_argument(
        "--support",
        action="append",
        default=[],
        metavar="JOINT=HOLDS",
        help="such as 1=pin, 7=roller or 9=xz",
    )
    tables.add_argument("--units", help="of coordinates whose headings name none, such as mm")
    tables.add_argument("--decimal", choices=("point", "comma"), help="where the numbers leave it open")
    tables.add_argument("--up", choices=("y", "z"), help="the upward axis of a spatial truss; default: z")
    tables.add_argument("--encoding", help="of files that are not Unicode, such as cp1250")
    page = command("page", "files.page", "write a self-contained HTML page", "scheme")
    page.add_argument("-o", "--out", type=Path, help="default: the scheme's file name with .html")
    build = command("build", "site.build", "derive, check and prove everything, and build the site")
    build.add_argument("--out", type=Path, default=Path("site"), metavar="DIR", help="default: site")
    build.add_argument("--cold", action="store_true", help="empty the cache first")
    build.add_argument(
        "--only", metavar="ID,ID", help="a draft with just these schemes; the ledger is left alone"
    )
    ledger = build.add_mutually_exclusive_group()
    ledger.add_argument("--frozen", action="store_true", help="fail on any difference from the ledger")
    ledger.add_argument(
        "--update-ledger", action="store_true", help="accept changed coefficients of an unchanged scheme"
    )
    serve = command(
        "serve", "site.serve", "serve the site on this machine, building it first if there is none"
    )
    serve.add_argument("--dir", type=Path, default=Path("site"), help="default: site")
    serve.add_argument("--port", type=int, default=8000, help="default: 8000")
    return parser
