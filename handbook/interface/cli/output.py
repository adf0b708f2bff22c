"""Printing for people and for programs."""

import json
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from handbook.algebra.claims import Refutation

_warnings: list[str] = []


@contextmanager
def gathered_warnings() -> Iterator[None]:
    """Gathers warnings, and prints them to standard error last, where no table pushes them off screen."""
    _warnings.clear()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", UserWarning)
            warnings.showwarning = lambda message, *_, **__: _warnings.append(str(message))
            yield
        sys.stdout.flush()
    finally:
        for message in warnings_so_far():
            print(f"handbook: warning: {message}", file=sys.stderr)


def warnings_so_far() -> list[str]:
    return list(dict.fromkeys(_warnings))


def close_report() -> None:
    """Repeats the warnings at the end of a report that goes to a file or a pipe."""
    if not sys.stdout.isatty():
        for message in warnings_so_far():
            print(f"\nWarning: {message}")


def print_json(data: Any) -> None:
    print(json.dumps(data, indent=1, allow_nan=False))


def refutations_json(refuted: Mapping[str, Refutation]) -> dict[str, Any]:
    return {name: refutation._asdict() for name, refutation in refuted.items()}


def print_table(rows: Iterable[Sequence[str]], right: Sequence[int] = ()) -> None:
    """Prints rows in aligned columns. `right` lists the columns that align to the right."""
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = (
            cell.rjust(width) if column in right else cell.ljust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())
