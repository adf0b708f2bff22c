"""The error for a mechanism, where no ledger entry lists the valid n."""

from collections.abc import Iterable
from itertools import islice

from handbook.errors import MechanismError, SchemeError
from handbook.induction.validity import LONGEST_PERIOD
from handbook.mechanics.statics import Statics
from handbook.scheme import limits
from handbook.scheme.model import Scheme
from handbook.truss.expand import expand


def require_rigid_at(scheme: Scheme, n: int) -> None:
    """Its error names the joints that move, and the nearest valid n if there is one close by."""
    try:
        Statics(expand(scheme, n)).require_rigid()
    except MechanismError as error:
        if scheme.first_n is None:
            raise
        below = range(n - 1, max(scheme.first_n, n - LONGEST_PERIOD) - 1, -1)
        nearest = [*_first_rigid(scheme, below), *_first_rigid(scheme, range(n + 1, n + 1 + LONGEST_PERIOD))]
        advice = " or ".join(f"n = {other}" for other in nearest)
        raise MechanismError(
            f"{error}. The nearest valid n is {advice}." if nearest else str(error)
        ) from None


def _first_rigid(scheme: Scheme, ns: Iterable[int]) -> list[int]:
    def is_rigid(n: int) -> bool:
        try:
            return not Statics(expand(scheme, n, limits.DENSE_JOINTS)).is_mechanism
        except SchemeError:
            return False

    return list(islice(filter(is_rigid, ns), 1))
