"""Installs the handbook with each dependency at its declared lower bound, and runs smoke.py there.

Use Python 3.11, as the oldest releases have no wheels for newer ones. Needs only the standard library.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from environment import ROOT, interpreter, prepare


def pins(requirements: list[str]) -> list[str]:
    pinned = []
    for requirement in requirements:
        match = re.fullmatch(r"([\w.\[\]-]+)>=([\d.]+)(,<[\d.]+)?", requirement)
        if not match:
            sys.exit(f"pyproject.toml: write {requirement!r} as NAME>=LOWEST or NAME>=LOWEST,<LIMIT")
        pinned.append(f"{match[1]}=={match[2]}")
    return pinned


def attempt(folder: Path) -> None:
    prepare(folder)
    import tomllib  # only now, as an older Python has been refused in words

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = pins(project["dependencies"])
    print("Installing", *wanted, flush=True)
    if subprocess.run(
        [interpreter(folder), "-m", "pip", "install", "-q", "--no-compile", ROOT, *wanted]
    ).returncode:
        sys.exit("The lower bounds cannot be installed together.")
    if subprocess.run([interpreter(folder), ROOT / "scripts" / "smoke.py"]).returncode:
        sys.exit("The handbook fails at its lower bounds.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--venv", type=Path, metavar="DIR", help="keep the environment there, to look into")
    kept = parser.parse_args().venv
    with tempfile.TemporaryDirectory() as scratch:
        attempt(kept.absolute() if kept else Path(scratch, "lowest"))
