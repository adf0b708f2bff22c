"""Makes .venv and installs the handbook into it. Needs only the standard library."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(extra: str = "") -> None:
    """Does nothing if this pyproject.toml has been installed here before."""
    if sys.version_info[:2] < (3, 11):  # noqa: UP036 - this runs on whatever Python the user has
        sys.exit("The handbook needs Python 3.11 or newer.")
    stamp = VENV / f"installed-{extra or 'base'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if not PYTHON.exists():
        print("Making .venv", flush=True)
        venv.create(VENV, with_pip=True)
    if not stamp.exists() or stamp.read_text() != wanted:
        print("Installing the handbook and what it needs", flush=True)
        python("-m", "pip", "install", "--quiet", "--editable", f".[{extra}]" if extra else ".")
        stamp.write_text(wanted)


def python(*arguments: str) -> None:
    """Runs the Python of .venv in the project's folder, and exits if it fails."""
    if code := subprocess.run([PYTHON, *arguments], cwd=ROOT, check=False).returncode:
        sys.exit(code)


if __name__ == "__main__":
    install(*sys.argv[1:])
