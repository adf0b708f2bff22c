"""What ties a released truss to the indeterminate one that it was cut from."""

from handbook.truss.expand import lay_out
from handbook.truss.model import Truss

MOST = 4  # Cramer's rule has too many terms beyond this


def case_name(number: int) -> str:
    """No name in a file holds a space."""
    return f"redundant {number}"


def pull(truss: Truss, start: int, end: int) -> tuple[int, ...]:
    """The signs of the force that a bar in tension puts on its start."""
    return tuple((y > x) - (y < x) for x, y in zip(truss.joints[start], truss.joints[end], strict=True))


def whole_truss(truss: Truss) -> Truss:
    return lay_out(truss.scheme.whole, truss.n) if truss.scheme.whole else truss


def is_cut_as_declared(truss: Truss) -> bool:
    """Whether the whole truss has just the redundants more, and the case of each cut bar pulls along it."""
    pairs = (truss.loads[x.load] for x in truss.scheme.redundants if not x.link)
    return whole_truss(truss).surplus == truss.surplus + len(truss.scheme.redundants) and all(
        len(forces) == 2 and pull(truss, *forces) == next(iter(forces.values())) for forces in pairs
    )
