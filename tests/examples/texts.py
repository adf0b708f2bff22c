"""Scheme files for tests to start from."""

import re
from importlib.resources import files
from pathlib import Path

EXAMPLES = Path(__file__).parent
STARTER = files("handbook.model.scheme").joinpath("starter.toml").read_text(encoding="utf-8")
KING_POST = (EXAMPLES / "king-post.toml").read_text(encoding="utf-8")
TOWER = (EXAMPLES / "two-storey-tower.toml").read_text(encoding="utf-8")
# Each triangle is a lever that doubles the force on the one before it.
LEVERS = """
format = 1
units = ["a", "h"]
joints = { L = "(3i, 0) for i = 0..n", S = "(3i + 1, 1) for i = 0..n-1" }
bars = { all = "L[i] - S[i] - L[i+1] - L[i] for i = 0..n-1" }
supports = { A = { at = "L[0]", holds = "pin" }, B = { at = "S", holds = "roller" } }
loads = { point = "L[n]" }
probes = { deflection = "L[n]" }
"""


def late(name):
    """Reads a scheme that is not at every n what its first trusses suggest."""
    return (EXAMPLES / "late" / f"{name}.toml").read_text(encoding="utf-8")


def edited(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def without(text, *tables):
    for table in tables:
        text, found = re.subn(rf"^\[{table}\]\n(.+\n?)+", "", text, flags=re.MULTILINE)
        assert found
    return text
