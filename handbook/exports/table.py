"""One truss as CSV: a row for each bar, with its ends, its section and its force under every load."""

import csv
import io

from handbook.analysis.results import CaseResult
from handbook.scheme.model import AXES
from handbook.truss.structure import Structure


def bar_table(structure: Structure, cases: list[CaseResult]) -> str:
    truss = structure.truss
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    ends = [f"{end}_{axis}_m" for end in ("start", "end") for axis in AXES[: truss.dimension]]
    forces = [f"force_{case.name}_N" for case in cases]
    writer.writerow(["bar", "start", "end", "group", *ends, "length_m", "area_m2", "EF_N", *forces])
    for number, (start, end, group, *_) in enumerate(truss.bars):
        section = structure.lengths[number], structure.values.area(group), structure.stiffnesses[number]
        place = *structure.joints[start], *structure.joints[end]
        writer.writerow(
            [
                truss.bar_name(number),
                start,
                end,
                group,
                *place,
                *section,
                *(case.bars[number].force for case in cases),
            ]
        )
    return stream.getvalue()
