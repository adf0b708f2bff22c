"""The handbook works from a wheel and from a git URL, outside the checkout."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.publishing.exports import from_ledger

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.slow


class Installed:
    """Installs into a folder that then comes before the checkout. The dependencies are those of .venv."""

    def __init__(self, requirement, folder):
        self.folder, self.target = folder, folder / "installed"
        subprocess.run(
            [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", self.target, requirement],
            check=True,
        )
        assert self.python("-c", "import handbook; print(handbook.__file__)").startswith(str(self.target))

    def python(self, *words):
        environment = os.environ | {"PYTHONPATH": str(self.target), "PYTHONHASHSEED": "4711"}
        done = subprocess.run(
            [sys.executable, *words], cwd=self.folder, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    def handbook(self, *words):
        return self.python(self.target / "bin" / "handbook", *words)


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


def assert_builds_the_same_pages(installed, site):
    installed.handbook("build", "--only", "pratt-through", "--out", "out")
    out = installed.folder / "out"
    for name in ("schemes/pratt-through/calculator.json", "js/main.js", "fonts/OFL.txt"):
        assert (out / name).read_bytes() == (site / name).read_bytes()
    assert files(out) == {x for x in files(site) if x.parts[0] != "schemes" or x.parts[1] == "pratt-through"}


def test_the_wheel_gives_the_same_pages_and_the_same_formulas_json(tmp_path, site):
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, ROOT],
        check=True,
        capture_output=True,
    )
    installed = Installed(next(tmp_path.glob("*.whl")), tmp_path)
    try_the_commands(installed.handbook, tmp_path)
    assert_builds_the_same_pages(installed, site)
    installed.python(from_ledger.__file__, "formulas.json")
    # Each line holds one scheme, so a failure can name it.
    ours, published = ((x / "formulas.json").read_bytes().split(b"\n") for x in (tmp_path, site))
    assert [line[:40] for line, other in zip(ours, published, strict=True) if line != other] == []


def test_a_git_url_installs_and_gives_the_same_pages(tmp_path, site):
    installed = Installed(f"git+{ROOT.as_uri()}", tmp_path)
    try_the_commands(installed.handbook, tmp_path)
    assert_builds_the_same_pages(installed, site)
