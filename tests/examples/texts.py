"""Scheme files for tests to start from."""

import re
from importlib.resources import files
from pathlib import Path

EXAMPLES = Path(__file__).parent
STARTER = files("handbook.scheme").joinpath("starter.toml").read_text(encoding="utf-8")
KING_POST = (EXAMPLES / "king-post.toml").read_text(encoding="utf-8")
TOWER = (EXAMPLES / "two-storey-tower.toml").read_text(encoding="utf-8")


def edited(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def without(text, *tables):
    for table in tables:
        text, found = re.subn(rf"^\[{table}\]\n(.+\n?)+", "", text, flags=re.MULTILINE)
        assert found
    return text
