"""A finite sum of many terms, all at once in double precision."""

from collections.abc import Mapping
from decimal import Decimal
from functools import reduce
from typing import Any

import numpy as np

from handbook.algebra.operators import function_of
from handbook.algebra.tree import Tree

_ARRAYS: dict[str, Any] = {"sqrt": np.sqrt, "max": lambda *parts: reduce(np.maximum, parts)}


def long_sum(summand: Tree, known: Mapping[str, Decimal], indices: range) -> float:
    values: dict[Tree, Any] = {name: float(number) for name, number in known.items()}
    values["i"] = np.arange(indices.start, indices.stop, dtype=float)

    def at(tree: Tree) -> Any:
        if not isinstance(tree, tuple):
            return values[tree] if isinstance(tree, str) else float(tree)
        return float(tree[1]) if tree[0] == "decimal" else function_of(tree, _ARRAYS)(*map(at, tree[1:]))

    return float(np.broadcast_to(at(summand), len(indices)).sum())
