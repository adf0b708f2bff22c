"""What the generators share: a scheme file with the counts at which its pattern has changed."""

import json
from typing import NamedTuple


class Drifting(NamedTuple):
    text: str
    counts: list[tuple[int, int]]  # values of n and k, with 0 for a count that the scheme lacks


def scheme_text(head, **tables):
    """Writes a scheme file from its first keys and its tables."""
    lines = ["format = 1", *_keys(head)]
    for name, table in tables.items():
        lines += [f"[{name}]", *_keys(table)]
    return "\n".join(lines) + "\n"


def _keys(table):
    return [f"{key} = {_value(value)}" for key, value in table.items()]


def _value(value):
    return f"{{ {', '.join(_keys(value))} }}" if isinstance(value, dict) else json.dumps(value)


def support(at, holds, **more):
    return {"at": at, "holds": holds, **more}
