"""Makes or repairs .venv and installs the handbook into it. Needs only the standard library."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import venv
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
_MADE_IN = "made-in"  # the commands of an environment hold its path, so they break when it is moved


def interpreter(folder: Path) -> Path:
    return folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


PYTHON = interpreter(VENV)


def install(*extras: str) -> None:
    """Install the handbook with these extras, unless this pyproject.toml has been installed here before."""
    prepare(VENV)
    stamps = [VENV / f"installed-{name}" for name in ("base", *extras)]
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest().encode()
    if not all(stamp.exists() and stamp.read_bytes() == wanted for stamp in stamps):
        print("Installing the handbook and what it needs", flush=True)
        python("-m", "pip", "install", "--quiet", "--editable", f".[{','.join(extras)}]" if extras else ".")
        for stamp in stamps:
            stamp.write_bytes(wanted)


def prepare(folder: Path) -> None:
    """Leave a working environment in the folder, or exit with the reason why there is none."""
    if sys.version_info[:2] < (3, 11):  # noqa: UP036 - this runs on whatever Python the user has
        sys.exit("The handbook needs Python 3.11 or newer.")
    exists = os.path.lexists(folder)
    cause = fault(folder) if exists else ""
    if exists and not cause:
        return
    if exists and not _is_ours_to_empty(folder):
        sys.exit(f"{folder} cannot be used: {cause}. Move or delete it, and run this again.")
    if Path(sys.prefix).resolve() == folder.resolve():
        sys.exit(f"{folder} cannot be used: {cause}. Run this with a Python from outside it, to repair it.")
    if not find_spec("ensurepip"):
        sys.exit(
            f"{sys.executable} cannot make {folder.name}, as it lacks the module ensurepip. On Debian and "
            f"Ubuntu, run `sudo apt install python3.{sys.version_info.minor}-venv`, and then this again."
        )
    print(f"Making {folder.name} again, as {cause}" if exists else f"Making {folder.name}", flush=True)
    try:
        # A copied interpreter can lose its shared library; on Windows a link needs privileges.
        venv.create(folder, clear=True, symlinks=os.name != "nt", with_pip=True)
        (folder / _MADE_IN).write_bytes(bytes(folder.resolve()))
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        said = (getattr(error, "output", None) or b"").decode(errors="replace").strip().splitlines()
        shutil.rmtree(folder, ignore_errors=True)
        sys.exit(f"{folder} cannot be made: {said[-1] if said else error}")


def fault(folder: Path) -> str:
    """Say why this environment cannot be used. The text is empty if it can."""
    if not (folder / "pyvenv.cfg").is_file():
        return "it is no virtual environment"
    if not interpreter(folder).exists():
        return "its Python is gone"
    asking = "import sys, importlib.util as u; print(sys.version_info >= (3, 11), bool(u.find_spec('pip')))"
    try:
        # Isolated, so that no pip on PYTHONPATH answers for it.
        answer = subprocess.run([interpreter(folder), "-I", "-c", asking], capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return "its Python does not start"
    is_recent, has_pip = (word == b"True" for word in answer.stdout.split()[-2:])
    if not is_recent:
        return "its Python is older than 3.11"
    if not has_pip:
        return "it has no pip"
    return "it was made in another folder" if _was_moved(folder) else ""


def _was_moved(folder: Path) -> bool:
    if (folder / _MADE_IN).exists():
        return (folder / _MADE_IN).read_bytes() != bytes(folder.resolve())
    # One that was made by hand names its place only in this script, and perhaps by way of a link.
    script = interpreter(folder).with_name("activate")
    text = script.read_text(encoding="utf-8", errors="replace") if script.exists() else ""
    places = re.findall(r"""VIRTUAL_ENV=["']?((?:/|\w:\\)[^"'\n]*)["']?$""", text, re.MULTILINE)
    return bool(places) and folder.resolve() not in (Path(place).resolve() for place in places)


def _is_ours_to_empty(folder: Path) -> bool:
    """Tell whether the folder may be emptied.

    What a link points to never may, nor a folder of other things.
    """
    if folder.is_symlink() or not folder.is_dir():
        return False
    names = {path.name.lower() for path in folder.iterdir()}
    return "pyvenv.cfg" in names or names <= {"bin", "scripts", "include", "lib", "lib64", ".gitignore"}


def python(*arguments: str) -> None:
    """Run the Python of .venv in the project's folder, and exit if it fails."""
    # The tests read files without naming their encoding.
    environment = {"PYTHONUTF8": "1"} | os.environ
    try:
        code = subprocess.run([PYTHON, *arguments], cwd=ROOT, env=environment, check=False).returncode
    except KeyboardInterrupt:
        code = 130
    if code:
        sys.exit(code)


if __name__ == "__main__":
    install(*sys.argv[1:])
