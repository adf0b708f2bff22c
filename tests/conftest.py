import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
from hypothesis import settings

from handbook.analysis.pipeline.parallel import collect_seldom
from handbook.interface.cli import main
from tests.js import bridge

pytest.register_assert_rewrite("tests.js.agreement")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--build", action="store_true", help="bring the site up to date when a test needs it")


def pytest_collection_finish():
    collect_seldom()


@pytest.fixture(scope="session")
def site(request):
    """Gives the folder of the built site, which is site/ unless HANDBOOK_SITE names another."""
    folder = Path(os.environ.get("HANDBOOK_SITE") or Path(__file__).parent.parent / "site")
    if request.config.getoption("build"):
        subprocess.run([sys.executable, "-m", "handbook", "build", "--frozen", "--out", folder], check=True)
    if not (folder / "index.html").exists():
        pytest.fail(f"{folder} is not built; `python3 scripts/test.py` builds it first")
    return folder


@pytest.fixture(scope="session")
def node(site):
    """Runs the site's JavaScript without a browser; see tests/js/bridge.py."""
    with bridge.started(site) as started:
        yield started


@pytest.fixture
def opensees():
    """Skips the test where OpenSees does not run, or fails it if HANDBOOK_REQUIRE_OPENSEES is set."""
    try:
        return import_module("openseespy.opensees")
    except (ImportError, RuntimeError) as error:  # the second, if its binary does not load
        stop = pytest.fail if os.environ.get("HANDBOOK_REQUIRE_OPENSEES") else pytest.skip
        stop(f"openseespy cannot be imported: {error.__context__ or error}")


@pytest.fixture
def handbook(capsys):
    """Runs the command line in this process, and returns (exit code, stdout, stderr)."""

    def run(*words):
        try:
            code = main([str(word) for word in words])
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run
