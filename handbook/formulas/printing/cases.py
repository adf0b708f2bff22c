"""Restates the pieces of one coefficient as a short list of cases, of which the first that fits holds."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from handbook.algebra.grid import Points, end_values, quotient_of, values_at
from handbook.algebra.tree import Tree

_MOST_FORMS = 10


class Test(NamedTuple):
    """It compares an index with an end of a piece, or says that n or an index is odd or even."""

    left: Tree
    relation: str  # "=", "≤" or "≥"
    right: Tree

    def holds(self, points: Points) -> NDArray:
        n, i = points.row_n[points.row], points.row_i[points.row]
        if isinstance(self.left, tuple):
            return {"n": n, "i": i, "j": points.j}[self.left[1]] % 2 == self.right
        # Times twelve, an end such as n/2 is whole in every class of n.
        index, end = 12 * (i if self.left == "i" else points.j), end_values(("*", 12, self.right), n, i)
        return {"=": index == end, "≤": index <= end, "≥": index >= end}[self.relation]


class Case(NamedTuple):
    value: Tree
    tests: tuple[Test, ...]  # none in the last case


def as_cases(
    points: Points, values: Sequence[Tree], chosen: NDArray, tests: list[Test], most: int
) -> list[Case]:
    """`chosen` says which of the values holds at each point. It returns nothing if `most` cases are too few.

    The cases give exactly that value at every point.
    """
    if len(values) > _MOST_FORMS:
        return []
    quotients = list(map(quotient_of, values))
    common = reduce(lambda x, y: x * y / x.gcd(y), (below for _, below in quotients))
    numbers = np.array([values_at(above * (common / below), points) for above, below in quotients])
    misfits = numbers != numbers[chosen, np.arange(len(chosen))]
    passing = np.array([np.ones(len(chosen), dtype=bool), *(test.holds(points) for test in tests)])
    # Points that answer every question alike count as one.
    kinds = np.packbits(np.concatenate([misfits, passing]), axis=0).T.copy()
    _, firsts, weights = np.unique(kinds.view(f"V{kinds.shape[1]}"), return_index=True, return_counts=True)
    usual, misfits, passing = int(misfits.sum(axis=1).argmin()), misfits[:, firsts], passing[:, firsts]
    # Equations are easier to read than inequalities, so they are tried first.
    equations = passing & np.array([True, *(test.relation == "=" for test in tests)])[:, None]
    found = [_exceptions(misfits, x.astype(float), weights, usual, most) for x in (equations, passing)]
    exceptions = min((x for x in found if x is not None), key=len, default=None)
    if exceptions is None:
        return []
    cases = [Case(values[value], tuple(tests[x - 1] for x in pair if x)) for value, pair in exceptions]
    return [*cases, Case(values[usual], ())]


def _exceptions(
    misfits: NDArray, passing: NDArray, weights: NDArray, usual: int, most: int
) -> list[tuple[int, list[int]]] | None:
    """Puts in front, each time, the value and the pair of tests that leave the fewest points wrong.

    Row 0 of `passing` stands for no test.
    """
    found: list[tuple[int, list[int]]] = []
    wrong = misfits[usual]
    while wrong.any():
        gains = np.stack([(passing * weights * (wrong.astype(int) - x)) @ passing.T for x in misfits], axis=2)
        if gains.max() <= 0 or len(found) + 1 >= most:
            return None
        first, second, value = map(int, np.unravel_index(gains.argmax(), gains.shape))
        found.insert(0, (value, sorted({first, second})))
        wrong = np.where(passing[first] * passing[second], misfits[value], wrong)
    return found
