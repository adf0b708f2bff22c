"""Work on all cores, with a progress bar."""

import gc
import os
import sys
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor, as_completed
from typing import TypeVar

from tqdm import tqdm

T = TypeVar("T")
_MOST = 61  # Windows allows no more workers


def collect_seldom() -> None:
    """Makes the garbage collector run seldom, as exact algebra makes millions of tuples and few cycles."""
    gc.freeze()
    gc.set_threshold(200_000, 10, 10)


def run_all(doing: str, jobs: Mapping[str, Callable[[], T]]) -> dict[str, T]:
    """Runs the jobs, and returns their results by name in the order given. The first error ends the work."""
    if len(jobs) < 2:
        return {name: job() for name, job in jobs.items()}
    results = {}
    # A terminal gets a live bar, and a log gets a line now and then.
    pace = 0.1 if sys.stderr.isatty() else 10
    with tqdm(total=len(jobs), desc=doing, unit="", mininterval=pace, leave=False) as bar:
        pool = ProcessPoolExecutor(min(len(jobs), os.cpu_count() or 1, _MOST), initializer=collect_seldom)
        try:
            futures = {pool.submit(job): name for name, job in jobs.items()}
            for future in as_completed(futures):
                results[futures[future]] = future.result()
                bar.set_postfix_str(futures[future], refresh=False)
                bar.update()
        finally:
            pool.shutdown(cancel_futures=True)
    return {name: results[name] for name in jobs}
