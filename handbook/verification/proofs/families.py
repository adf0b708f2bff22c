"""Step 6: the force formulas of the bar families.

Along a family, mark the ends of the pieces and the edges of the zones. Between two marks, the true force
density times D and the formula are each one function of i and w, so agreement on a grid proves them equal.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq_mpoly

from handbook.algebra.affine import Affine, affine
from handbook.algebra.claims import Refuted, Unproved, require
from handbook.algebra.tree import Tree, add, multiply, power, rational
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import BarFamily
from handbook.formulas.kinds.statics import FAMILY_FORCE
from handbook.formulas.pieces import IndexRange
from handbook.mechanics.statics import ZERO
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme.elements import Measure
from handbook.model.scheme.model import Scheme
from handbook.model.truss.model import Position, Truss
from handbook.verification.proofs.certificate import Frame, Inverse
from handbook.verification.proofs.periodicity import index_range
from handbook.verification.proofs.surds import SIZES, Region, evaluate

_LONGEST_STRIDE = 12
_MOST_TERMS = 100


class Run(NamedTuple):
    """The bars i = first, first + step, ..., last, and their force over P."""

    first: Tree
    last: Tree
    step: int
    force: Tree


class FamilyClaim(NamedTuple):
    """What a formula says of the forces in one bar family, for n = start, start + period, ..."""

    load: str
    family: BarFamily
    start: int
    period: int
    pieces: tuple[Run, ...]


def claims(formula: Formula, n: int | None = None) -> list[FamilyClaim]:
    """Reads a formula with indices: each residue class, or only the one that holds at this n."""
    family = formula.subject.family
    require(formula.kind is FAMILY_FORCE and family, "no proof covers this kind of formula with indices")
    assert family
    return [
        FamilyClaim(
            str(formula.load), family, x.start, x.period, tuple(Run(*span, y) for (span,), y in x.pieces)
        )
        for x in formula.classes
        if n is None or x.holds(n)
    ]


def load_axis(scheme: Scheme, forces: FamilyClaim) -> int:
    """Returns the axis of the load, and makes sure that the scheme has this load and this family."""
    require(
        forces.load in scheme.loads
        and 0 <= forces.family.place < len(scheme.bars.get(forces.family.group, ()))
        and min([forces.period, *(piece.step for piece in forces.pieces)]) > 0,
        "the formula is malformed",
    )
    axes = {axis for _, force in scheme.loads[forces.load].forces for axis, x in enumerate(force) if x}
    require(len(axes) == 1, "its load does not act along one axis")
    return axes.pop()


def ends(piece: Run, n: Affine) -> tuple[Affine, Affine]:
    first, last = (affine(tree, {"n": n}) for tree in (piece.first, piece.last))
    require(all(x.denominator == 1 for x in (*first, *last)), "a piece has a fractional end")
    return first, last


def covered(truss: Truss, forces: FamilyClaim) -> Iterator[tuple[Run, int, int]]:
    """Yields the piece, the index and the number of each bar of the family."""
    n, bars = truss.n, truss.family_bars(*forces.family)
    pieces = [(piece, IndexRange(*piece[:3]).at(n)) for piece in forces.pieces]
    if sum(len(run) for _, run in pieces) != len(bars) or {i for _, run in pieces for i in run} != set(bars):
        raise Refuted(n, "its pieces do not cover the bars of the family once each")
    return ((piece, i, bars[i]) for piece, run in pieces for i in run)


def compare(exact: ExactTerms, entry: Entry, formula: Formula) -> None:
    truss = exact.truss
    for forces in claims(formula, truss.n):
        axis, w = load_axis(truss.scheme, forces), (truss.n - forces.start) // forces.period
        true, densities = exact.loaded(forces.load).get(axis), {}
        for piece, i, bar in covered(truss, forces):
            if (key := (id(piece), truss.steps[bar])) not in densities:
                densities[key] = _density(truss, entry, forces, piece, truss.steps[bar])
            above, below = (part(i, w, *[0] * len(SIZES)) for part in densities[key])
            if above != below * (true[bar] if true else ZERO):
                raise Refuted(truss.n)


def _density(
    truss: Truss, entry: Entry, forces: FamilyClaim, piece: Run, step: Position
) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    n, axis = Affine.of(forces.start, forces.period), load_axis(truss.scheme, forces)
    return _as_density(entry.written_out(piece.force), n, step, truss.scheme.units, axis)


@lru_cache(maxsize=1024)
def _as_density(
    force: Tree, n: Affine, step: Position, units: tuple[Measure, ...], axis: int
) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    """Returns its numerator in i and in the w of the formula's class, and a denominator that is never 0."""
    square = add(power(multiply([rational(x), unit.tree()]), 2) for x, unit in zip(step, units, strict=True))
    scaled = ("/", ("*", force, ("sqrt", ("*", power(units[axis].tree(), 2), square))), square)
    above, below = evaluate(scaled, {"n": n, "i": Affine.of(0, 0, 1)}, Region()).ratio()
    require(
        not any(x > 0 for x in (*above.degrees()[2:], *below.degrees()[2:], below.degrees()[0])),
        "it is not the bar's length times a polynomial in i",
    )
    return above, below


def terms_needed(truss: Truss, entry: Entry, forces: FamilyClaim, part: Inverse, degree: int) -> int:
    """Says how many w of the certificate's class prove the formula. `truss` is that for w = 0."""
    frame, count = part.frame, 0
    load_axis(truss.scheme, forces)
    for piece in forces.pieces:
        ends(piece, Affine.of(forces.start, forces.period))
    stride, lattice = _stride(truss, forces, frame)
    for w in (w for w in range(stride) if (frame.n(w) - forces.start) % forces.period == 0):
        marks = sorted(_marks(truss, forces, frame, w, stride), key=lambda mark: (mark.per_w, mark.fixed))
        terms = 1 + _degree(entry, forces, len(part.denominator) - 1, degree)
        gaps = [later.minus(earlier) for earlier, later in pairwise(marks) if later.per_w > earlier.per_w]
        # From this many strides on the formula applies, and each growing gap holds the grid.
        waits = [(terms * lattice + 1 - gap.fixed) / gap.per_w for gap in gaps]
        wait = max(0, *map(math.ceil, [Fraction(forces.start - frame.n(w), frame.period * stride), *waits]))
        count = max(count, w + stride * (wait + terms - 1) + 1)
    require(count <= _MOST_TERMS, "its pieces settle at too large an n")
    return count


def _degree(entry: Entry, forces: FamilyClaim, of_denominator: int, of_inverse: int) -> int:
    """Returns the degree of formula minus truth, with both denominators cleared.

    A sum over the loaded joints adds one.
    """
    degrees = [of_inverse + 1]
    for piece in forces.pieces:
        # Its degree shows in its square too, which needs no bar's length.
        known = {"n": Affine.of(forces.start, forces.period), "i": Affine.of(0, 0, 1)}
        square = evaluate(power(entry.written_out(piece.force), 2), known, Region()).ratio()
        above, below = (max((x[0] + x[1] for x in part.monoms()), default=0) // 2 for part in square)
        degrees += [above + of_denominator, below + of_inverse + 1]
    return int(max(degrees))


def _stride(truss: Truss, forces: FamilyClaim, frame: Frame) -> tuple[int, int]:
    """So many w move every mark by a multiple of the lattice: the i after which bars and pieces repeat."""
    family = forces.family.of(truss.scheme)
    steps = [piece.step for piece in forces.pieces] + [family.index.step if family.index else 1]
    for stride in range(1, _LONGEST_STRIDE + 1):
        if frame.period * stride % forces.period == 0:
            position = _position(truss, forces, frame, 0, stride)
            lattice = math.lcm(*steps, (frame.repeat / position.per_t).numerator if position else 1)
            if not any(mark.per_w % lattice for mark in _marks(truss, forces, frame, 0, stride)):
                return stride, lattice
    raise Unproved("its pieces repeat with too long a period")


def _position(truss: Truss, forces: FamilyClaim, frame: Frame, w: int, stride: int) -> Affine | None:
    """Returns the place of bar i along the axis, with `per_t` for i; None unless the family grows."""
    family, n = forces.family.of(truss.scheme), Affine.of(frame.n(w), frame.period * stride)
    if family.parity not in (None, frame.start % 2) or not index_range(family, frame.count)[2]:
        return None
    return affine(family.points[0][frame.axis], {"n": n, "i": Affine.of(0, 0, 1)}).times(
        Fraction(frame.scale)
    )


def _marks(truss: Truss, forces: FamilyClaim, frame: Frame, w: int, stride: int) -> Iterator[Affine]:
    """Yields the marks as values of i, for the n that go from this w in strides."""
    family, n = forces.family.of(truss.scheme), Affine.of(frame.n(w), frame.period * stride)
    yield from (affine(tree, {"n": n}) for piece in forces.pieces for tree in piece[:2])
    yield from (affine(tree, {"n": n}) for tree in (family.index or (0, 0))[:2])
    if position := _position(truss, forces, frame, w, stride):
        margin = frame.reach + frame.repeat + truss.longest_bar(frame.axis) * frame.scale
        for low, high, drift in frame.zones:
            for edge in (low - margin, high + margin):
                moving = Affine.of(edge + w * drift[frame.axis], stride * drift[frame.axis], position.per_t)
                yield moving.minus(position).times(1 / position.per_t)
