"""What a command loads decides how soon it answers."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from handbook.model.scheme import units

_SCRIPT = """
import json, sys
from handbook.interface.cli import main
assert main(sys.argv[1:]) == 0
print(json.dumps(list(sys.modules)))
"""


@pytest.mark.parametrize(
    ("words", "unloaded"),
    [
        ("calc warren a=3m F=9cm2 P=5kip", {"numpy", "flint", "pint"}),
        ("calc roof-pratt", {"scipy"}),
        ("calc x-braced", {"scipy", "flint"}),
        ("spectrum warren n=300 --modes 2", {"flint", "numpy.f2py.f2py2e"}),
    ],
)
def test_it_loads_no_library_that_it_does_not_need(words, unloaded):
    command = [sys.executable, "-c", _SCRIPT, *words.split()]
    done = subprocess.run(command, capture_output=True, check=True, cwd=Path(__file__).parents[3])
    assert not unloaded & set(json.loads(done.stdout.splitlines()[-1]))


def test_the_common_units_are_those_of_pint(monkeypatch):
    common = units._COMMON
    parameters = {units.si_unit(name): name for name in ("a", *units._KINDS)}
    monkeypatch.setattr(units, "_COMMON", {})
    for si, factors in common.items():
        by_pint = {unit: units.signed_si(parameters[si], f"1 {unit}") for unit in factors}
        assert factors == pytest.approx(by_pint, rel=1e-15, abs=0)
