"""Clocks for a call and for a whole process."""

import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, TypeVar

import psutil

T = TypeVar("T")
Measurement = tuple[str, str]  # what was measured, and the figure
_AS_A_USER = {name: x for name, x in os.environ.items() if name != "OPENBLAS_NUM_THREADS"}
HANDBOOK = str(Path(sys.executable).with_name("handbook"))


class Usage(NamedTuple):
    seconds: float
    megabytes: float  # the peak, over the process and its children together
    output: str


def best_of(repeats: int, call: Callable[[], T]) -> tuple[float, T]:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    return min(times), result


def run(*command: str, folder: Path | None = None, status: int = 0, **environment: str) -> Usage:
    start = time.perf_counter()
    process = psutil.Popen(
        command, cwd=folder, env=_AS_A_USER | environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )
    peak, done = [0], threading.Event()

    def watch() -> None:
        while not done.wait(0.2):
            with suppress(psutil.Error):
                peak.append(sum(p.memory_info().rss for p in (process, *process.children(recursive=True))))

    threading.Thread(target=watch, daemon=True).start()
    output, errors = process.communicate()
    seconds = time.perf_counter() - start
    done.set()
    if process.returncode != status:
        sys.exit(f"{' '.join(command)} failed:\n{errors.decode()}")
    return Usage(seconds, max(peak) / 2**20, output.decode())


def in_turns(repeats: int, *commands: tuple[str, ...]) -> list[Usage]:
    """Return the best run of each command. Taking turns, they share whatever else the machine is doing."""
    rounds = [[run(*command) for command in commands] for _ in range(repeats)]
    return list(map(min, zip(*rounds, strict=True)))


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1e3:.3g} ms"


def require_equal(first: object, second: object, what: str) -> None:
    if first != second:
        sys.exit(f"{what}: the results differ")
