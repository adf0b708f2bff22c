"""Finds the tables in a CSV file, whatever separates its cells and whatever stands around them."""

import csv
import io
import re
import warnings
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from handbook.errors import InputError, SchemeError, few
from handbook.model.importing.headings import Heading, heading, plain_unit
from handbook.model.scheme.encoding import read_text
from handbook.model.scheme.tokens import PLAIN_SIGNS

_DELIMITERS = ",;\t| "
_AT_JOINTS = ("x", "support", "mass", *(f"{role} {axis}" for role in ("held", "force") for axis in "xyz"))
_TOTAL = re.compile(r"(grand |sub)?(totals?|sum|summe|итого)\b.*", re.IGNORECASE)
_WORDS = re.compile(r"(?!\S+ - \S+$).* .*|joints|nodes|bars|members|elements|supports|loads", re.IGNORECASE)


class TableRow(NamedTuple):
    where: str  # the file and the line, for messages
    cells: dict[str, str]  # by role; the empty ones are left out


@dataclass
class Table:
    kind: str  # "bars", or "joints" for anything that is listed by joint
    delimiter: str
    columns: dict[int, Heading]
    width: int
    rows: list[TableRow] = field(default_factory=list)

    def unit(self, role: str) -> str:
        return next((column.unit for column in self.columns.values() if column.role == role), "")

    def has(self, role: str) -> bool:
        return any(column.role == role for column in self.columns.values())


def read_tables(path: Path, encoding: str | None = None) -> list[Table]:
    try:
        text, guess = read_text(path, "CSV file", encoding)
    except SchemeError as error:
        raise InputError(f"{path}: {error}") from None
    if guess:
        guess.warn(path, ", or name its encoding with --encoding")
    delimiter = max(
        _DELIMITERS, key=lambda x: max((_known(cells) for _, cells in _lines(text, x, path)[:50]), default=0)
    )
    tables: list[Table] = []
    headings: list[str] = []
    after_gap = False
    for number, cells in _lines(text, delimiter, path):
        where = f"{path}, line {number}"
        # Further down, "I, J" is a bar and no row of headings; another table stands apart and has words.
        is_apart = not tables or (after_gap and any(len(cell) > 2 and heading(cell).role for cell in cells))
        if is_apart and _known(cells):
            tables.append(_table(headings := cells, delimiter, where))
        elif tables and any(cells) and cells != headings:
            _add_row(tables[-1], cells, where)
        after_gap = sum(map(bool, cells)) < 2
    if not tables:
        raise InputError(
            f"{path}: no row of headings was found. A table of joints needs headings such as joint, x, y; "
            "one of bars, such as start, end"
        )
    return tables


def _lines(text: str, delimiter: str, path: Path) -> list[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        return [(reader.line_num, list(map(_cell, cells))) for cells in reader]
    except csv.Error as error:
        raise InputError(f"{path}, line {reader.line_num}: {error}; is a quote left open?") from None


def _cell(text: str) -> str:
    """Return a cell's text without the ="…" or the apostrophe by which a spreadsheet keeps a number
    as text.
    """
    plain = " ".join(text.translate(PLAIN_SIGNS).split())
    return re.sub(r"^(?:=\"(.*)\"|'(.*?)'?)$", r"\1\2", plain)


def _known(cells: list[str]) -> int:
    """Count the headings in a row that are understood. Return 0 if they make no table."""
    if any(re.fullmatch(r"[-+]?[\d.,]+", cell) for cell in cells):
        return 0
    roles = [heading(cell).role for cell in cells if cell]
    known = set(roles) - {""}
    listed = bool(known & {"joint", "name"}) and bool(known & set(_AT_JOINTS))
    is_table = {"start", "end"} <= known or ("x" in known and bool(known & {"y", "z"})) or listed
    return len(known) if is_table or ("bar" in known and known & {"F", "group", "E"}) else 0


def _table(cells: list[str], delimiter: str, where: str) -> Table:
    headings = {place: heading(cell) for place, cell in enumerate(cells) if cell}
    roles = {column.role for column in headings.values()}
    kind = "bars" if {"start", "end"} <= roles or "bar" in roles else "joints"
    meanings = {"name": "bar", "type": "group"} if kind == "bars" else {"name": "joint", "type": "support"}
    useful = {"bar", "start", "end", "group", "F", "E", "density", "expansion"}
    useful = useful if kind == "bars" else {"joint", "y", "z", "case", *_AT_JOINTS}
    columns: dict[int, Heading] = {}
    for place, column in headings.items():
        role = column.role if meanings.get(column.role) in roles else meanings.get(column.role, column.role)
        if role in (other.role for other in columns.values()) and role != "group":
            raise InputError(
                f"{where}: two columns stand for {role}; remove or rename {column.written[:40]!r}"
            )
        if role in useful and role not in (other.role for other in columns.values()):
            columns[place] = column._replace(role=role)
    if ignored := [
        x.written[:40]
        for place, x in headings.items()
        if place not in columns and x.role not in ("unused", "name")
    ]:
        warnings.warn(
            f"{where}: these columns are not understood, and are left out: {few(ignored)}", stacklevel=1
        )
    return Table(kind, delimiter, columns, max(headings) + 1)


def _add_row(table: Table, cells: list[str], where: str) -> None:
    filled = [cell for cell in cells if cell]
    if filled[0].startswith(("#", "//", "```")) or all(re.fullmatch("[-=_: ]+", cell) for cell in filled):
        return
    by_place = {place: cells[place] for place in table.columns if place < len(cells) and cells[place]}
    if _is_row_of_units(table, filled, by_place):
        for place, unit in by_place.items():
            table.columns[place] = table.columns[place]._replace(
                unit=plain_unit(unit).strip("-") or table.columns[place].unit
            )
    elif _TOTAL.fullmatch(filled[0]) or (len(filled) == 1 and _WORDS.fullmatch(filled[0])):
        warnings.warn(f"{where}: this is taken for a note, and is left out: {filled[0][:60]!r}", stacklevel=1)
    elif any(cells[table.width :]):
        raise InputError(
            f"{where}: there are more cells than headings. If a number holds a decimal comma, "
            "put it in quotes or save the table with semicolons"
        )
    else:
        by_role = {table.columns[place].role: cell for place, cell in by_place.items()}
        table.rows.append(TableRow(where, by_role))


def _is_row_of_units(table: Table, filled: list[str], by_place: dict[int, str]) -> bool:
    """A row of units comes first, holds only words or dashes, and has none where joints are named."""
    names = [place for place, column in table.columns.items() if column.role in ("joint", "start", "end")]
    if table.rows or not names:
        return False
    only_words = all(re.fullmatch(r"[(\[]?([^\W\d][\w^/*]*|-)[)\]]?", cell) for cell in filled)
    return only_words and all(by_place.get(place, "-").strip("[]()") == "-" for place in names)
