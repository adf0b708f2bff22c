"""One truss as CSV: a row for each bar, with its ends, its section and its force under every load."""

import csv
import io

from handbook.mechanics.response import Response
from handbook.pipeline.analysis import case_tables
from handbook.scheme.model import AXES


def bar_table(response: Response) -> str:
    structure, truss = response.structure, response.truss
    cases = [case_tables(response, response.case(load))["bars"] for load in truss.loads]
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    ends = [f"{end}_{axis}_m" for end in ("start", "end") for axis in AXES[: truss.dimension]]
    forces = [f"force_{load}_N" for load in truss.loads]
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
                *(c[number]["force"] for c in cases),
            ]
        )
    return stream.getvalue()
