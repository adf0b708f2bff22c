"""Tries the seeds from the first to the last, prints each that fails, and counts the verdicts by route."""

import sys
import time
from collections import Counter, defaultdict

from tests.verification.proofs.drifting.trial import drifting, tried

_COLUMNS = ("agrees", "refused", "fails", "proved", "checked", "withdrawn", "mended", "seconds")


def main(first, last):
    totals = defaultdict(Counter)
    for seed in range(first, last + 1):
        start = time.process_time()
        trial = tried(seed)
        totals[trial.route].update(
            {trial.verdict: 1, "seconds": time.process_time() - start, **trial.formulas}
        )
        if trial.verdict == "fails":
            print(f"Seed {seed} ({trial.route}) fails: {trial.cause}\n{drifting(seed).text}", flush=True)
    everything = sum(totals.values(), Counter())
    print(f"{'':30}{'seeds':^30}{'formulas':^40}")
    print(f"{'':30}", *(f"{column:>9}" for column in _COLUMNS))
    for route, counts in (*sorted(totals.items()), ("all", everything)):
        print(f"{route:30}", *(f"{counts[column]:9.0f}" for column in _COLUMNS))
    return 1 if everything["fails"] else 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), int(sys.argv[2])))
