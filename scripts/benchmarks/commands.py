"""Whole processes of the command line: `calc`, `assess`, `page`, the cache, and input at the limits."""

import statistics
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import HANDBOOK, Measurement, duration, in_turns, run
from handbook.model import catalogue


def calc() -> Iterator[Measurement]:
    seconds = {name: in_turns(3, (HANDBOOK, "calc", name))[0].seconds for name in catalogue.ids()}
    slowest = max(seconds, key=seconds.__getitem__)
    yield f"Median of {len(seconds)} schemes", duration(statistics.median(seconds.values()))
    yield f"The slowest, `{slowest}`", duration(seconds[slowest])
    yield "Schemes over 0.3 s", str(sum(x > 0.3 for x in seconds.values()))
    for words in (
        "arched-cross-lattice n=1000000",
        "arched-cross-lattice a=3m F=9cm2",
        "arched-cross-lattice a=3yd",
        "roof-pratt",
        "x-braced",
    ):
        yield f"`calc {words}`", duration(in_turns(7, (HANDBOOK, "calc", *words.split()))[0].seconds)


def assess() -> Iterator[Measurement]:
    """Times each scheme as its page opens: with all combinations, and the stability of the whole truss."""
    seconds = {name: in_turns(3, (HANDBOOK, "assess", name, "v=3"))[0].seconds for name in catalogue.ids()}
    slowest = max(seconds, key=seconds.__getitem__)
    yield f"Median of {len(seconds)} schemes", duration(statistics.median(seconds.values()))
    yield f"The slowest, `{slowest}`", duration(seconds[slowest])
    yield "Schemes over 1 s", str(sum(x > 1 for x in seconds.values()))


def pages(scratch: Path) -> Iterator[Measurement]:
    for n in (200, 400, 800):
        in_n = catalogue.find("warren").text.replace("n = 6", f"n = {n}").replace("h = 2", "h = 20")
        for kind, text in (("without", _joint_by_joint(n)), ("with", in_n)):
            path = scratch / f"page-{kind}-{n}.toml"
            path.write_text(text, encoding="utf-8")
            usage = run(HANDBOOK, "page", str(path), HANDBOOK_CACHE=str(scratch / "pages"))
            yield f"`page`, {2 * n + 1:,} joints, a file {kind} n", duration(usage.seconds)


def user_file(scratch: Path) -> Iterator[Measurement]:
    path = scratch / "own.toml"
    path.write_text(catalogue.find("warren").text, encoding="utf-8")
    for command in ("derive", "verify", "calc"):
        usage = run(HANDBOOK, command, str(path), HANDBOOK_CACHE=str(scratch / "own"))
        yield f"`{command}` of a file, in this order", duration(usage.seconds)


def at_limits(scratch: Path) -> Iterator[Measurement]:
    (scratch / "sized.toml").write_text(_joint_by_joint(49, in_sizes=True), encoding="utf-8")
    for status, words in (
        (2, "spectrum warren n=99999"),
        (2, "forces warren n=100000"),
        (2, "assess pratt-any-overhang k=100000"),
        (0, "forces warren n=99999"),
        (0, "assess warren n=99999"),
        (0, "export warren n=99999 --format svg"),
        (0, "export warren n=99999 --format csv"),
        (0, "spectrum warren n=99999 --modes 6"),
        (0, "spectrum warren n=9999 --modes 300"),
        (0, "spectrum warren n=1499"),
        (0, "spectrum warren n=1499 --all-directions"),
        (0, "calc roof-pratt n=1000000"),
        (0, "derive sized.toml"),
    ):
        cache = str(scratch / "limits")
        usage = run(HANDBOOK, *words.split(), folder=scratch, status=status, HANDBOOK_CACHE=cache)
        figure = "refused in " if status else f"{usage.megabytes:,.0f} MB and "
        yield f"`{words}`", figure + duration(usage.seconds)


def _joint_by_joint(n: int, in_sizes: bool = False) -> str:
    """Write a Warren girder of n panels as a file without n."""
    joints = [f"J{j} = [{j}, {j % 2 * 12}]" for j in range(2 * n + 1)]
    bars = [f'"J{j} - J{j + step}",' for step in (1, 2) for j in range(2 * n + 1 - step)]
    loads = [f'J{j} = "{1 + j % 7} kN"' for j in range(2, 2 * n, 2)]
    return "\n".join(
        [
            *("format = 1", 'units = ["a", "h"]' if in_sizes else "", "[joints]", *joints),
            *("[bars]", "all = [", *bars, "]", "[supports]", 'J0 = "pin"', f'J{2 * n} = "roller"'),
            *(("[loads]", f'point = "J{n}"') if in_sizes else ("[loads.dead]", *loads)),
            *("[probes]", f'deflection = "J{n}"'),
        ]
    )
