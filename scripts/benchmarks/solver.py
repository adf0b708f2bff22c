"""Whole processes that solve one large truss, determinate or not, in turns with OpenSeesPy."""

import csv
import json
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import HANDBOOK, Measurement, duration, in_turns, require_equal
from handbook.model import catalogue

OPENSEES = sys.executable, str(Path(__file__).with_name("opensees_warren.py"))
_TOLERANCE = 1e-4


def measure(scratch: Path) -> Iterator[Measurement]:
    crossed = scratch / "crossed.toml"
    text = catalogue.find("warren").text
    crossed.write_text(text.replace("[bars]", '[bars]\nsurplus = "L[i] - U[i+1] for i = 0..n-2"'))
    yield _compared("warren", "modes", 700, 2)
    for scheme in ("warren", str(crossed)):
        for task in ("forces", "modes"):
            for n in (2_500, 10_000, 40_000):
                # A span of 200 depths, at which the stiffness method keeps enough digits to compare.
                yield _compared(scheme, task, n, n / 50)
    yield _compared("warren", "forces", 10_000, 2, checked=False)


def _compared(scheme: str, task: str, n: int, depth: float, checked: bool = True) -> Measurement:
    is_crossed = scheme != "warren"
    command, *options = ("forces", "--csv") if task == "forces" else ("spectrum", "--modes", "6", "--json")
    timed, peer = in_turns(
        3,
        (HANDBOOK, command, scheme, f"n={n}", f"h={depth}", *options),
        (*OPENSEES, task, str(n), str(depth), str(int(is_crossed))),
    )
    if task == "forces":
        ours = [float(row["force_N"]) for row in csv.DictReader(timed.output.splitlines())]
        scales = [max(map(abs, ours))] * len(ours)
    else:
        scales = ours = json.loads(timed.output)["frequencies"]
    theirs = map(float, peer.output.split())
    error = max(abs(x - y) / scale for x, y, scale in zip(ours, theirs, scales, strict=True))
    kind = "indeterminate" if is_crossed else "determinate"
    what = f"`{command}`, {kind}, {2 * n + 1:,} joints, {depth:g} m deep"
    require_equal(error < _TOLERANCE or not checked, True, what)
    return what, (
        f"{duration(timed.seconds)}; OpenSeesPy {duration(peer.seconds)}, so "
        f"{timed.seconds / peer.seconds:.1f} times; the results differ by {error:.0e}"
    )
