"""Measures what docs/performance.md reports, and prints it as Markdown. Run it with the Python of .venv.

Name sections to run only those. It needs Linux, the test tools, OpenSeesPy, and for "browser" a built site.
"""

import os
import sys
import tempfile
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each timed command would compile the handbook


def main(wanted: list[str]) -> None:
    from benchmarks import browser, builds, commands, derivation, growth, solver

    with tempfile.TemporaryDirectory() as scratch:
        sections = {
            "derivation": derivation.measure,
            "pynite": growth.against_pynite,
            "growth": growth.exact_solve,
            "solver": lambda: solver.measure(Path(scratch)),
            "calc": commands.calc,
            "assess": commands.assess,
            "page": lambda: commands.pages(Path(scratch)),
            "cache": lambda: commands.user_file(Path(scratch)),
            "limits": lambda: commands.at_limits(Path(scratch)),
            "build": lambda: builds.builds(Path(scratch)),
            "browser": browser.measure,
        }
        if unknown := set(wanted) - set(sections):
            sys.exit(f"unknown section {unknown.pop()}; choose from {', '.join(sections)}")
        for name in wanted or sections:
            print(f"\n## {name}\n\n| | Measured |\n|---|---|")
            for what, figure in sections[name]():
                print(f"| {what} | {figure} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
