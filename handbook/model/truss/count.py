"""Maxwell's count of bars, and where to look when it is off."""

from collections.abc import Sequence

from handbook.algebra.exact import Rational
from handbook.errors import SchemeError, ShortageError, few, plural
from handbook.model.truss.model import Truss
from handbook.model.truss.placement import fault_text

# The search for the joints or bars at fault reduces a dense matrix.
_MOST_SEARCHED = 400


def require_enough(truss: Truss, units: Sequence[float] | None = None) -> None:
    """Raises unless the truss has enough bars and support links.

    `units` are those of the axes in m, if they are not the scheme's defaults.
    """
    if truss.surplus >= 0:
        return
    from handbook.model.truss.restraint import free_motions  # loads NumPy

    loose = free_motions(truss, units)
    if loose.count:
        lacking = -truss.surplus - loose.count
        more = f"; besides, it lacks at least {lacking} {plural('bar', lacking)}" if lacking > 0 else ""
        raise ShortageError(_fault(truss, loose.blame() + more))
    cause = f"bars: the truss has too few bars, so it is a mechanism: {_count(truss)} too few"
    if _is_searched(truss):
        freedoms = _dependent_columns(_strains(truss))
        moving = dict.fromkeys(truss.names[freedom // truss.dimension] for freedom in freedoms)
        cause += f"; these joints can move: {few(list(moving))}"
    raise ShortageError(_fault(truss, cause))


def require_determinate(truss: Truss) -> None:
    require_enough(truss)
    if not truss.surplus:
        return
    cause = (
        "bars: the truss has too many bars for formulas, as it is statically indeterminate: "
        f"{_count(truss)} too many"
    )
    if _is_searched(truss):
        members = [*map(truss.bar_name, range(len(truss.bars))), *(f"support {x.name}" for x in truss.links)]
        stressed = _dependent_columns(list(map(list, zip(*_strains(truss), strict=True))))
        cause += f"; the surplus is among {few(list(dict.fromkeys(members[member] for member in stressed)))}"
    raise SchemeError(_fault(truss, cause))


def _fault(truss: Truss, cause: str) -> str:
    return fault_text(truss.scheme, truss.n, cause)


def _count(truss: Truss) -> str:
    return (
        f"{len(truss.joints)} joints on {len(truss.links)} support links need "
        f"{len(truss.bars) - truss.surplus} bars and there are {len(truss.bars)}, {abs(truss.surplus)}"
    )


def _is_searched(truss: Truss) -> bool:
    """Tells whether the fault can be traced. An inclined link has no exact direction in axis units."""
    size = truss.dimension * len(truss.joints) + max(truss.surplus, 0)
    return size <= _MOST_SEARCHED and not any(link.direction for link in truss.links)


def _strains(truss: Truss) -> list[list[Rational]]:
    """Returns a row for each bar and link, which gives a multiple of its strain from the displacements."""
    dimension, joints, bars = truss.dimension, truss.joints, truss.bars
    rows: list[list[Rational]] = [[0] * (dimension * len(joints)) for _ in (*bars, *truss.links)]
    for row, bar in zip(rows, bars, strict=False):
        for axis, (start, end) in enumerate(zip(joints[bar.start], joints[bar.end], strict=True)):
            row[dimension * bar.start + axis], row[dimension * bar.end + axis] = start - end, end - start
    for row, link in zip(rows[len(bars) :], truss.links, strict=True):
        row[dimension * link.joint + link.axis] = 1
    return rows


def _dependent_columns(rows: list[list[Rational]]) -> list[int]:
    """Returns the columns on which some vector of the null space is not zero."""
    if not rows:
        return []
    from flint import fmpq, fmpq_mat  # only a faulty scheme pays for loading it

    reduced, _ = fmpq_mat([[fmpq(*x.as_integer_ratio()) for x in row] for row in rows]).rref()
    supports = ([column for column, x in enumerate(row) if x] for row in reduced.tolist())
    fixed = {columns[0] for columns in supports if len(columns) == 1}
    return [column for column in range(len(rows[0])) if column not in fixed]
