"""The deflection of any joint in a few lines, written with the named quantities of a beam."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache, reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from flint import fmpz_mat
from numpy.typing import NDArray

from handbook.algebra.factored import indexed_tree, printed_size
from handbook.algebra.grid import Points, points_of, quotient_of, values_at
from handbook.algebra.plain import plain
from handbook.algebra.tree import Tree, add, multiply, negate, power, split_sign, substitute, symbols
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.pieces import Piece, terms_of
from handbook.formulas.printing.cases import Case, Test, as_cases
from handbook.formulas.printing.pieces import holds_text, lengths
from handbook.formulas.printing.stiffnesses import with_stiffnesses
from handbook.model.scheme.model import Scheme

MOST_LINES = 12
_LONGEST_VALUE = 44  # characters
_COMPARED_N = 30  # so many values of n, from the first on


class Line(NamedTuple):
    symbol: str
    value: Tree
    condition: str = ""  # in plain text


@dataclass(frozen=True)
class ShortCurve:
    """A deflection as Δ = (P/E) Σ C·factor, with an area for each set of bar groups."""

    head: Line
    coefficients: list[Line]  # of the lines for one coefficient, the first whose condition is met holds
    named: list[Line]
    lengths: list[Line]
    areas: dict[str, list[str]]  # the groups that have each area
    holds: str  # for which indices and n; the joints outside that range do not move

    @property
    def lines(self) -> list[Line]:
        return [self.head, *self.coefficients, *self.named]

    def plain_lines(self) -> Iterator[str]:
        yield f"  For {self.holds}"
        for symbol, value, condition in (*self.lines, *self.lengths):
            yield f"    {plain(symbol)} = {plain(value)}" + (f", {condition}" if condition else "")
        yield "  Areas: " + "; ".join(f"{area} {', '.join(groups)}" for area, groups in self.areas.items())


def short_curve(scheme: Scheme, entry: Entry, formula: Formula) -> ShortCurve | None:
    """Gives each bar group an area if that is short enough, or else all groups of equal bars the same one."""

    def shortest() -> ShortCurve | None:
        apart = [[group] for group in scheme.groups if group in formula.stiffness_groups]
        found = [
            x for sets in (apart, _alike(formula, apart)) if (x := _written(scheme, entry, formula, sets))
        ]
        return min(found, key=lambda x: len(x.lines) - len(x.areas), default=None)

    return entry.remembered(formula, "short", shortest) if formula.stiffness_groups else None


def _alike(formula: Formula, sets: list[list[str]]) -> list[list[str]]:
    """Joins the sets of groups that have bars of the same length."""
    lengths_of: dict[Tree, set[str]] = {}
    for factor in _factors(formula):
        (name,) = (x for x in symbols(factor) if x.startswith("EF_"))
        lengths_of.setdefault(multiply([substitute(factor, {name: 1})]), set()).add(name.removeprefix("EF_"))
    order = [group for groups in sets for group in groups]
    for shared in lengths_of.values():
        joined = [x for x in order if any(x in groups and shared & set(groups) for groups in sets)]
        sets = [joined, *(groups for groups in sets if not shared & set(groups))]
    return sorted(sets, key=lambda groups: order.index(groups[0]))


def _written(scheme: Scheme, entry: Entry, formula: Formula, sets: list[list[str]]) -> ShortCurve | None:
    areas = {f"F_{number}" if len(sets) > 1 else "F": groups for number, groups in enumerate(sets, 1)}
    formula = with_stiffnesses(formula, {group: area for area, groups in areas.items() for group in groups})
    lasts = {formula.extent(counts, scheme)[0].last for counts in formula.classes}
    factors = sorted(_factors(formula), key=lambda x: (min(symbols(x) & areas.keys()), plain(x)))
    if len(lasts) > 1 or len(factors) > MOST_LINES // 2:
        return None
    sample, named = _Sample(formula, last := lasts.pop()), _named(len(formula.indices), last)
    coefficients: list[Line] = []
    for number, factor in enumerate(factors, 1):
        if not (lines := _coefficient(f"C_{number}", sample.cases(factor), named)):
            return None
        coefficients += lines
    terms = (multiply([f"C_{number}", x]) for number, x in enumerate(factors, 1))
    head = Line(formula.symbol, ("*", ("/", "P", "E"), add(terms)))
    slants = [Line(*length) for length in lengths(entry, formula).items()]
    holds = f"{sample.joints_text()}, and {holds_text(formula)}"
    found = ShortCurve(head, coefficients, _needed(named, coefficients), slants, areas, holds)
    return found if len(found.lines) <= MOST_LINES else None


def _factors(formula: Formula) -> set[Tree]:
    return {x for counts in formula.classes for piece in counts.pieces for _, x in terms_of(piece.value)}


def _coefficient(symbol: str, cases: list[Case], named: tuple[tuple[str, Tree], ...]) -> list[Line]:
    """Returns no line if any would be too long. Neighbours with one test and the same value share a line."""
    lines: list[Line] = []
    for before, case in pairwise([Case(0, ()), *cases]):
        tests = " and ".join(map(_test_text, case.tests))
        if case.value == before.value and len(case.tests) == len(before.tests) == 1:
            lines[-1] = lines[-1]._replace(condition=f"{lines[-1].condition} or {tests}")
        else:
            condition = f"{'else if' if lines else 'if'} {tests}" if tests else "otherwise" if lines else ""
            lines.append(Line(symbol, _in_named(case.value, named), condition))
    return lines if all(printed_size(line.value) <= _LONGEST_VALUE for line in lines) else []


def _test_text(test: Test) -> str:
    if isinstance(test.left, tuple):
        return f"{test.left[1]} is {'odd' if test.right else 'even'}"
    return f"{plain(test.left)} {test.relation} {plain(test.right)}"


class _Sample:
    """Holds every value of the indices for the first n, without the end joints if those never move."""

    def __init__(self, formula: Formula, last: Tree) -> None:
        self.formula, self.last = formula, last
        placed = [
            (piece, points_of(piece.ranges, range(x.start, x.start + _COMPARED_N, x.period)))
            for x in formula.classes
            for piece in x.pieces
        ]
        n, i = (np.concatenate([getattr(x, name)[x.row] for _, x in placed]) for name in ("row_n", "row_i"))
        j, moves = (np.concatenate(x) for x in zip(*((x.j, _moves(y, x)) for y, x in placed), strict=True))
        piece = np.repeat(np.arange(len(placed)), [len(x.j) for _, x in placed])
        whole = Points(n, n, i, np.arange(len(n)), j)
        ends = [Test("i", "=", 0).holds(whole), Test(formula.indices[-1], "=", last).holds(whole)]
        self.is_held = [not moves[end].any() for end in ends]
        kept = ~((ends[0] & self.is_held[0]) | (ends[1] & self.is_held[1]))
        _, firsts, rows = np.unique((n * 10**6 + i)[kept], return_index=True, return_inverse=True)
        self.points = Points(firsts, n[kept][firsts], i[kept][firsts], rows, j[kept])
        self.piece = piece[kept]

    def cases(self, factor: Tree) -> list[Case]:
        """Restates the coefficient of a factor."""
        terms = (terms_of(piece.value) for counts in self.formula.classes for piece in counts.pieces)
        by_piece = [next((x for x, y in of_piece if y == factor), 0) for of_piece in terms]
        values = sorted(
            {by_piece[x] for x in np.unique(self.piece)}, key=lambda x: (printed_size(x), repr(x))
        )
        chosen = np.array([values.index(x) if x in values else 0 for x in by_piece])[self.piece]
        return as_cases(self.points, values, chosen, self._tests(), MOST_LINES - 4)

    def _tests(self) -> list[Test]:
        formula = self.formula
        pieces = [piece for counts in formula.classes for piece in counts.pieces]
        ends = {end for piece in pieces for span in piece.ranges for end in span[:2]}
        ordered = sorted(
            (x for x in ends if 12 % int(quotient_of(x)[1](0, 0, 0)) == 0),
            key=lambda x: (printed_size(x), repr(x)),
        )
        tests = [
            Test(x, y, end)
            for y in "=≤≥"
            for end in ordered
            for x in formula.indices
            if x not in symbols(end)
        ]
        return [*(Test(("%", x, 2), "=", rest) for x in ("n", *formula.indices) for rest in (0, 1)), *tests]

    def joints_text(self) -> str:
        last = _factored(add([self.last, -1])) if self.is_held[1] else self.last
        return " ≤ ".join(["1" if self.is_held[0] else "0", *self.formula.indices, plain(last)])


def _moves(piece: Piece, points: Points) -> NDArray:
    values = (values_at(quotient_of(x)[0], points) != 0 for x, _ in terms_of(piece.value))
    return reduce(np.logical_or, values, np.zeros(len(points.j), dtype=bool))


def _factored(tree: Tree) -> Tree:
    return indexed_tree(*quotient_of(tree))


@lru_cache(maxsize=32)
def _named(indices: int, last: Tree) -> tuple[tuple[str, Tree], ...]:
    """Defines the quantities of a simply supported beam of `last` panels. Each needs only earlier ones.

    With P at j, M is its moment at i and B its deflection there; W is what two springs under its ends add.
    With P on every joint, M and B are again its moment and its deflection.
    """
    from_i, from_j = (add([last, negate(index)]) for index in "ij")
    if indices == 1:
        bending = multiply(["M", add([power(last, 2), ("*", 2, "M"), 1])], [12])
        return ("M", multiply(["i", from_i], [2])), ("B", bending)
    rest = add([multiply([2, last, "j"]), negate(power("i", 2)), negate(power("j", 2)), 1])
    springs = multiply([add([("*", "i", "j"), ("*", from_i, from_j)])], [power(last, 2)])
    return ("M", multiply(["i", from_j], [last])), ("B", multiply(["M", rest], [6])), ("W", springs)


@lru_cache(maxsize=1024)
def _in_named(value: Tree, named: tuple[tuple[str, Tree], ...]) -> Tree:
    """Writes a value as a sum of multiples of the named quantities, if it is one and that is shorter."""
    names: list[Tree] = [*sorted(name for name, _ in named), 1]
    written_out = {name: substitute(tree, dict(named[:1])) for name, tree in named}
    quotients = [quotient_of(substitute(tree, written_out)) for tree in (*names, value)]
    common = reduce(lambda x, y: x * y / x.gcd(y), (below for _, below in quotients))
    columns = [(above * (common / below)).to_dict() for above, below in quotients]
    powers = {x for column in columns for x in column}
    reduced, scale, rank = fmpz_mat([[column.get(x, 0) for column in columns] for x in powers]).rref()
    if rank > len(names):
        return value
    terms = [multiply([int(reduced[row, len(names)]), x], [int(scale)]) for row, x in enumerate(names)]
    return min(add(sorted(terms, key=lambda term: split_sign(term)[0])), value, key=printed_size)


def _needed(named: tuple[tuple[str, Tree], ...], lines: list[Line]) -> list[Line]:
    used = set().union(*(symbols(line.value) for line in lines))
    return [Line(name, tree) for name, tree in named if name in used or (name == "M" and "B" in used)]
