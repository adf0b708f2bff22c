"""From a scheme and its values to a solution. This needs no closed form."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from handbook.algebra.induction.validity import LONGEST_PERIOD
from handbook.errors import InputError, MechanismError, ShortageError
from handbook.formulas import ledger
from handbook.formulas.evaluate import require_rigid
from handbook.mechanics.solution import Solution
from handbook.model.scheme import limits
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values, laid_out_for
from handbook.model.truss.structure import Structure


def solve(scheme: Scheme, values: Values) -> Solution:
    """Solves a scheme at these values.

    The error for a mechanism names the nearest valid n, if one is close.
    """
    if entry := ledger.current(scheme):
        require_rigid(entry, values)
    try:
        return Solution(Structure.of(scheme, values))
    except MechanismError as error:
        if not scheme.has_n or isinstance(error, ShortageError):
            raise
        n = values.n
        sides = (
            range(n - 1, max(scheme.first_n, n - LONGEST_PERIOD) - 1, -1),
            range(n + 1, n + 1 + LONGEST_PERIOD),
        )
        advice = " or ".join(f"n = {x}" for side in sides for x in _first_rigid(scheme, values, side))
        raise MechanismError(f"{error}. The nearest valid n is {advice}." if advice else str(error)) from None


def _first_rigid(scheme: Scheme, values: Values, ns: Iterable[int]) -> list[int]:
    def is_rigid(n: int) -> bool:
        try:
            Solution(Structure.of(scheme, replace(values, n=n), limits.DENSE_JOINTS))
        except InputError:
            return False
        return True

    return list(islice(filter(is_rigid, ns), 1))


class Solutions:
    """Solves a scheme that has formulas. Each truss is factorised once, whatever values it is given."""

    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self._by_values: dict[str, Solution] = {}
        self._by_layout: dict[tuple[object, ...], Solution] = {}

    def __call__(self, values: Values) -> Solution:
        key = repr(values)
        if key not in self._by_values:
            bound = laid_out_for(self.scheme, values)
            layout = values.n, bound.bound, tuple(bound.apart)
            known = self._by_layout.get(layout)
            structure = Structure(known.truss, values) if known else Structure.of(self.scheme, values)
            self._by_values[key] = self._by_layout[layout] = Solution(
                structure, known.statics if known else None
            )
        return self._by_values[key]
