import shutil
from pathlib import Path

import pytest

from tests.js import bridge
from tests.js.agreement import CALCULATOR

NUMBERS = "docs/js/ui/numbers.js"


def test_an_error_of_a_script_is_raised_and_the_next_call_works(node):
    with pytest.raises(bridge.ScriptError, match="Enter a number"):
        node.call(NUMBERS, "parse", "much")
    assert node.call(NUMBERS, "parse", "−2,5") == -2.5


def test_a_link_may_hold_only_what_the_form_has(node):
    with pytest.raises(bridge.ScriptError, match="has no field pitch"):
        node.call(CALCULATOR, "assessment", "warren", {"v": 2, "pitch": 30})


def test_playwrights_node_serves_where_none_is_on_the_path(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert not shutil.which("node")
    assert "playwright" in Path(bridge.node_program()).parts
    with bridge.started(tmp_path) as node:
        assert node.call(NUMBERS, "parse", "2,5") == 2.5
