"""One truss as CSV, with a row for each bar."""

import csv
import io
from collections.abc import Iterable, Sequence

from handbook.analysis.influence_line import InfluenceLine
from handbook.analysis.results import CaseResult
from handbook.model.scheme.elements import AXES
from handbook.model.truss.structure import Structure

_LONGEST_LITERAL = 255  # in a formula of Excel; nothing longer passes for a date


def bar_table(structure: Structure, cases: list[CaseResult], spreadsheet: bool = False) -> str:
    """List each bar with its ends, its section and its force under every load case."""
    truss = structure.truss
    ends = [f"{end}_{axis}_m" for end in ("start", "end") for axis in AXES[: truss.dimension]]
    headings = ["bar", "start", "end", "group", *ends, "length_m", "area_m2", "EF_N"]
    rows = []
    for number, (start, end, group, *_) in enumerate(truss.bars):
        section = structure.lengths[number], structure.values.area(group), structure.stiffnesses[number]
        place = *structure.joints[start], *structure.joints[end]
        forces = (case.bars[number].force for case in cases)
        rows.append([truss.bar_name(number), start, end, group, *place, *section, *forces])
    return _csv([*headings, *(f"force_{case.name}_N" for case in cases)], rows, spreadsheet)


def force_table(case: CaseResult, spreadsheet: bool = False) -> str:
    """List each bar with its force under one load case."""
    headings = ["bar", "start", "end", "group", "length_m", "force_N"]
    rows: list[list[object]] = [[x.name, *x.ends, x.group, x.length, x.force] for x in case.bars]
    if any(bar.exact for bar in case.bars):
        headings.append("exact_N")
        for row, bar in zip(rows, case.bars, strict=True):
            row.append(bar.exact)
    return _csv(headings, rows, spreadsheet)


def influence_table(line: InfluenceLine, spreadsheet: bool = False) -> str:
    """Lists each joint that the load visits, with the ordinate there."""
    first, unit = line.ordinates[0], line.unit.replace("/", "_per_")
    headings = ["j", "joint", *(f"{axis}_m" for axis in AXES[: len(first.position)]), f"value_{unit}"]
    rows = [[x.j, x.joint, *x.position, x.value, *([x.exact] if x.exact else [])] for x in line.ordinates]
    return _csv([*headings, f"exact_{unit}"] if first.exact else headings, rows, spreadsheet)


def _csv(headings: list[str], rows: Iterable[Sequence[object]], spreadsheet: bool) -> str:
    stream = io.StringIO()
    if spreadsheet:
        stream.write("\ufeff")  # the byte order mark makes Excel read the names as UTF-8
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(headings)
    writer.writerows((map(_kept_as_text, row) for row in rows) if spreadsheet else rows)
    return stream.getvalue()


def _kept_as_text(cell: object) -> object:
    """A spreadsheet takes the bar 1-2 and the force 20/3 for dates, in quotes too, but not as a formula."""
    return f'="{cell}"' if isinstance(cell, str) and len(cell) <= _LONGEST_LITERAL else cell
