"""Printing for people and for programs."""

import json
from collections.abc import Iterable, Sequence
from typing import Any


def print_json(data: Any) -> None:
    print(json.dumps(data, indent=1, allow_nan=False))


def print_table(rows: Iterable[Sequence[str]], right: Sequence[int] = ()) -> None:
    """`right` lists the columns that align to the right."""
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = ((cell.rjust if k in right else cell.ljust)(widths[k]) for k, cell in enumerate(row))
        print("  ".join(cells).rstrip())
