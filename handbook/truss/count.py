"""Maxwell's count of bars, and where to look when it is off."""

from handbook.algebra.exact import Rational
from handbook.errors import few
from handbook.truss.model import Bar, Link, Position

# The search for the joints or bars at fault reduces a dense matrix.
_MOST_SEARCHED = 400


def miscount(joints: list[Position], names: list[str], bars: list[Bar], links: list[Link]) -> str:
    """Why the truss cannot be statically determinate; empty if its count is right."""
    dimension = len(joints[0])
    needed = dimension * len(joints) - len(links)
    surplus = len(bars) - needed
    if not surplus:
        return ""
    word, verdict = ("many", "statically indeterminate") if surplus > 0 else ("few", "a mechanism")
    cause = (
        f"the truss has too {word} bars, so it is {verdict}: {len(joints)} joints on {len(links)} "
        f"support links need {needed} bars and there are {len(bars)}, {abs(surplus)} too {word}"
    )
    if max(dimension * len(joints), len(bars) + len(links)) > _MOST_SEARCHED:
        return cause
    strains = _strains(joints, bars, links)
    if surplus < 0:
        moving = dict.fromkeys(names[freedom // dimension] for freedom in _dependent_columns(strains))
        return f"{cause}; these joints can move: {few(list(moving))}"
    members = [f"{names[bar.start]}-{names[bar.end]}" for bar in bars] + [f"support {x.name}" for x in links]
    stressed = dict.fromkeys(
        members[k] for k in _dependent_columns(list(map(list, zip(*strains, strict=True))))
    )
    return f"{cause}; the surplus is among {few(list(stressed))}"


def _strains(joints: list[Position], bars: list[Bar], links: list[Link]) -> list[list[Rational]]:
    """A row for each bar and link: its strain, up to a factor, from the displacements of the joints."""
    dimension = len(joints[0])
    rows: list[list[Rational]] = [[0] * (dimension * len(joints)) for _ in (*bars, *links)]
    for row, bar in zip(rows, bars, strict=False):
        for axis, (start, end) in enumerate(zip(joints[bar.start], joints[bar.end], strict=True)):
            row[dimension * bar.start + axis], row[dimension * bar.end + axis] = start - end, end - start
    for row, link in zip(rows[len(bars) :], links, strict=True):
        row[dimension * link.joint + link.axis] = 1
    return rows


def _dependent_columns(rows: list[list[Rational]]) -> list[int]:
    """Those on which some vector of the null space is not zero."""
    if not rows:
        return []
    from flint import fmpq, fmpq_mat  # only a faulty scheme pays for loading it

    reduced, _ = fmpq_mat([[fmpq(*x.as_integer_ratio()) for x in row] for row in rows]).rref()
    supports = ([k for k, x in enumerate(row) if x] for row in reduced.tolist())
    fixed = {columns[0] for columns in supports if len(columns) == 1}
    return [k for k in range(len(rows[0])) if k not in fixed]
