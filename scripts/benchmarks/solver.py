"""Whole processes that solve one large truss, determinate or not."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import HANDBOOK, Row, duration, run
from handbook import catalogue


def measure(scratch: Path) -> Iterator[Row]:
    text, crossed = catalogue.find("warren").text, scratch / "crossed.toml"
    crossed.write_text(text.replace("[bars]", '[bars]\nsurplus = "L[i] - U[i+1] for i = 0..n-2"'))
    for name, scheme in (("determinate", "warren"), ("indeterminate", str(crossed))):
        for n in (700, 10_000):
            for command, *options in (["forces", "--csv"], ["spectrum", "--modes", "6"]):
                usage = min(run(HANDBOOK, command, scheme, f"n={n}", *options) for _ in range(2))
                yield f"`{command}`, {name}, {2 * n + 1:,} joints", duration(usage.seconds)
