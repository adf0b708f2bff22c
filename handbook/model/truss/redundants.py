"""What ties a released truss to the indeterminate one that it was cut from."""

from functools import lru_cache

from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import lay_out
from handbook.model.truss.model import Truss

MOST = 4  # Cramer's rule has too many terms beyond this
_PERIOD = 12


def case_name(number: int) -> str:
    """No name in a file holds a space."""
    return f"redundant {number}"


def pull(truss: Truss, start: int, end: int) -> tuple[int, ...]:
    """The signs of the force that a bar in tension puts on its start."""
    return tuple((y > x) - (y < x) for x, y in zip(truss.joints[start], truss.joints[end], strict=True))


@lru_cache(maxsize=4)
def uncut_truss(truss: Truss) -> Truss:
    return lay_out(truss.scheme.whole, truss.n) if truss.scheme.whole else truss


def is_cut_as_declared(truss: Truss) -> bool:
    """Whether the whole truss has just the redundants more, and the case of each cut bar pulls along it."""
    pairs = (truss.loads[x.load] for x in truss.scheme.redundants if not x.link)
    counted = uncut_truss(truss).surplus == truss.surplus + len(truss.scheme.redundants)
    return (counted or bool(truss.scheme.bracing)) and all(
        len(forces) == 2 and pull(truss, *forces) == next(iter(forces.values())) for forces in pairs
    )


def surplus(scheme: Scheme, n: int) -> int:
    """With a redundant in each panel it grows evenly on each residue class, so any n is quick."""
    early = min(n, scheme.first_n + _PERIOD + (n - scheme.first_n) % _PERIOD)
    own = lay_out(scheme, early).surplus
    return (
        own if n == early else own + (n - early) // _PERIOD * (lay_out(scheme, early + _PERIOD).surplus - own)
    )
