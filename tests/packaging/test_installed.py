"""The handbook works from a wheel and from a git URL, outside the checkout."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from handbook.formulas import ledger

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.slow


def install(requirement, folder):
    """Into a folder of its own, which then comes before the checkout; the dependencies are those of .venv."""
    target = folder / "installed"
    subprocess.run(
        [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", target, requirement],
        check=True,
    )

    def run(*words):
        environment = os.environ | {"PYTHONPATH": str(target), "PYTHONHASHSEED": "4711"}
        done = subprocess.run(
            [sys.executable, *words], cwd=folder, env=environment, capture_output=True, text=True, check=False
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    assert run("-c", "import handbook; print(handbook.__file__)").startswith(str(target))
    return lambda *words: run(target / "bin" / "handbook", *words)


def try_the_commands(handbook, folder):
    results = json.loads(
        handbook("calc", "equilateral-frame", "n=1", "a=1", "f=1", "E=1", "F=1", "P=1", "--json")
    )
    assert results["results"]["deflection.uniform"] == pytest.approx(20)
    handbook("new", "mine.toml")
    assert "deflection.uniform" in handbook("derive", "mine.toml")
    handbook("page", "mine.toml")
    assert "<math" in (folder / "mine.html").read_text(encoding="utf-8")


def files(site):
    return {path.relative_to(site) for path in site.rglob("*") if path.is_file()}


def test_the_wheel_builds_the_same_pages(tmp_path, site):
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, ROOT],
        check=True,
        capture_output=True,
    )
    handbook = install(next(tmp_path.glob("*.whl")), tmp_path)
    try_the_commands(handbook, tmp_path)
    handbook("build", "--only", "pratt-through", "--out", "out")
    out = tmp_path / "out"
    for name in ("schemes/pratt-through/calculator.json", "js/main.js", "fonts/OFL.txt"):
        assert (out / name).read_bytes() == (site / name).read_bytes()
    assert files(out) == {x for x in files(site) if x.parts[0] != "schemes" or x.parts[1] == "pratt-through"}
    assert len(list((tmp_path / "installed" / "handbook" / "formulas" / "ledger").glob("*.json"))) == len(
        list(ledger.FOLDER.glob("*.json"))
    )


def test_a_git_url_installs(tmp_path):
    handbook = install(f"git+{ROOT.as_uri()}", tmp_path)
    try_the_commands(handbook, tmp_path)
    assert (tmp_path / "installed" / "handbook" / "manual" / "mkdocs.yml").exists()
