"""A finite sum of many terms, all at once in double precision."""

from collections.abc import Mapping
from decimal import Decimal
from functools import reduce
from typing import Any

import numpy as np

from handbook.algebra.tree import Tree

_BINARY = {"+": np.add, "*": np.multiply, "/": np.divide, "^": np.power, "//": np.floor_divide, "%": np.mod}
_UNARY = {"neg": np.negative, "sqrt": np.sqrt}


def long_sum(summand: Tree, known: Mapping[str, Decimal], indices: range) -> float:
    values: dict[Tree, Any] = {name: float(number) for name, number in known.items()}
    values["i"] = np.arange(indices.start, indices.stop, dtype=float)

    def at(tree: Tree) -> Any:
        if not isinstance(tree, tuple):
            return values[tree] if isinstance(tree, str) else float(tree)
        parts = map(at, tree[1:])
        return _UNARY[tree[0]](*parts) if tree[0] in _UNARY else reduce(_BINARY[tree[0]], parts)

    return float(np.broadcast_to(at(summand), len(indices)).sum())
