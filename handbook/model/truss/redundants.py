"""What ties a primary truss to the indeterminate one that it was cut from."""

from fractions import Fraction
from functools import lru_cache

from handbook.model.scheme.elements import Vector
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.primary import redundants_of
from handbook.model.truss.expand import lay_out
from handbook.model.truss.model import Truss

MOST = 4  # Cramer's rule has too many terms beyond this
SURVEYED = 12  # values of n, in which the redundants are counted and sought
_PERIOD = 12


def case_name(number: int) -> str:
    """Names the load case of a redundant. It holds a space, which no name in a file does."""
    return f"redundant {number}"


def pull(truss: Truss, start: int, end: int) -> Vector:
    """Returns the direction in which a bar in tension pulls its start. The largest component is ±1."""
    chord = [y - x for x, y in zip(truss.joints[start], truss.joints[end], strict=True)]
    parts = (Fraction(x, max(*chord, -min(chord))) for x in chord)
    return tuple(int(x) if x.denominator == 1 else x for x in parts)


@lru_cache(maxsize=4)
def uncut_truss(truss: Truss) -> Truss:
    uncut = truss.scheme.uncut
    return truss if uncut is truss.scheme else lay_out(uncut, truss.n)


def is_cut_as_declared(truss: Truss) -> bool:
    """Tells whether the uncut truss has just the named redundants more, each loaded along its own bar."""
    redundants = redundants_of(truss.scheme)
    pairs = (truss.loads[x.load] for x in redundants if not x.link)
    is_counted = not redundants or uncut_truss(truss).surplus == truss.surplus + len(redundants)
    return is_counted and all(
        len(forces) == 2 and pull(truss, *forces) == next(iter(forces.values())) for forces in pairs
    )


def surplus(scheme: Scheme, n: int) -> int:
    """Returns Maxwell's count at once for any n, if it grows evenly on each residue class."""
    early = min(n, scheme.first_n + _PERIOD + (n - scheme.first_n) % _PERIOD)
    count = lay_out(scheme, early).surplus
    if n == early:
        return count
    return count + (n - early) // _PERIOD * (lay_out(scheme, early + _PERIOD).surplus - count)
