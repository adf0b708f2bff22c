"""Finds the pattern in which n give a mechanism."""

from collections.abc import Callable

from handbook.algebra.validity import Validity
from handbook.errors import NoClosedFormError

LONGEST_PERIOD = 12
_REPEATS = 4


def find_validity(first: int, is_rigid: Callable[[int], bool]) -> Validity:
    """Find the shortest period that the second half of a sample of n repeats often enough."""
    for length in (24, 48, 2 * _REPEATS * LONGEST_PERIOD):
        rigid = {n: is_rigid(n) for n in range(first, first + length)}
        tail = list(rigid)[length // 2 :]
        for period in range(1, len(tail) // _REPEATS + 1):
            if all(rigid[n] == rigid[n - period] for n in tail):
                mechanisms = {n % period for n in tail if not rigid[n]}
                exceptions = [n for n in rigid if rigid[n] == (n % period in mechanisms)]
                return Validity(first, period, tuple(sorted(mechanisms)), tuple(exceptions))
    raise NoClosedFormError(f"no closed form: the mechanisms follow no period up to {LONGEST_PERIOD} in n")
