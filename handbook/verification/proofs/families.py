"""Step 6: the force formulas of the bar families.

Along a family, mark the ends of the pieces and the edges of the zones. Between two marks, the true force
density times D and the formula are each one function of i and w, so agreement on a grid proves them equal.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from flint import fmpq_mpoly

from handbook.algebra.affine import Affine, affine
from handbook.algebra.claims import Refuted, Unproved, require
from handbook.algebra.tree import Tree, add, multiply, power, rational
from handbook.formulas.families import family_of, runs
from handbook.formulas.model import Entry, FamilyForces, Piece
from handbook.mechanics.statics import ZERO
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme.model import Measure, Scheme
from handbook.model.truss.model import Position, Truss
from handbook.verification.proofs.certificate import Frame, Inverse
from handbook.verification.proofs.periodicity import index_range
from handbook.verification.proofs.surds import SIZES, Region, evaluate

_LONGEST_STRIDE = 12
_MOST_TERMS = 100


def load_axis(scheme: Scheme, forces: FamilyForces) -> int:
    """This also makes sure that the formula is about something that the scheme has."""
    require(
        forces.load in scheme.loads
        and 0 <= forces.place < len(scheme.bars.get(forces.group, ()))
        and min([forces.period, *(piece.step for piece in forces.pieces)]) > 0,
        "the formula is malformed",
    )
    axes = {axis for _, force in scheme.loads[forces.load].forces for axis, x in enumerate(force) if x}
    require(len(axes) == 1, "its load does not act along one axis")
    return axes.pop()


def ends(piece: Piece, n: Affine) -> tuple[Affine, Affine]:
    first, last = (affine(tree, {"n": n}) for tree in (piece.first, piece.last))
    require(all(x.denominator == 1 for x in (*first, *last)), "a piece has a fractional end")
    return first, last


def covered(truss: Truss, forces: FamilyForces) -> Iterator[tuple[Piece, int, int]]:
    """The piece, the index and the number of each bar of the family."""
    n, bars = truss.n, truss.family_bars(forces.group, forces.place)
    pieces = runs(forces, n)
    if sum(len(run) for _, run in pieces) != len(bars) or {i for _, run in pieces for i in run} != set(bars):
        raise Refuted(n, "its pieces do not cover the bars of the family once each")
    return ((piece, i, bars[i]) for piece, run in pieces for i in run)


def compare(exact: ExactTerms, entry: Entry, classes: list[FamilyForces]) -> None:
    truss = exact.truss
    for forces in (forces for forces in classes if forces.holds(truss.n)):
        axis, w = load_axis(truss.scheme, forces), (truss.n - forces.start) // forces.period
        true, densities = exact.loaded(forces.load).get(axis), {}
        for piece, i, bar in covered(truss, forces):
            if (key := (id(piece), truss.steps[bar])) not in densities:
                densities[key] = _density(truss, entry, forces, piece, truss.steps[bar])
            above, below = (part(i, w, *[0] * len(SIZES)) for part in densities[key])
            if above != below * (true[bar] if true else ZERO):
                raise Refuted(truss.n)


def _density(
    truss: Truss, entry: Entry, forces: FamilyForces, piece: Piece, step: Position
) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    n, axis = Affine.of(forces.start, forces.period), load_axis(truss.scheme, forces)
    return _as_density(entry.written_out(piece.force), n, step, truss.scheme.units, axis)


@lru_cache(maxsize=1024)
def _as_density(
    force: Tree, n: Affine, step: Position, units: tuple[Measure, ...], axis: int
) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    """Its numerator, in u for i and in the w of the formula's own class, and its denominator, never zero."""
    square = add(power(multiply([rational(x), unit.tree()]), 2) for x, unit in zip(step, units, strict=True))
    scaled = ("/", ("*", force, ("sqrt", ("*", power(units[axis].tree(), 2), square))), square)
    above, below = evaluate(scaled, {"n": n, "i": Affine.of(0, 0, 1)}, Region()).ratio()
    require(
        not any(x > 0 for x in (*above.degrees()[2:], *below.degrees()[2:], below.degrees()[0])),
        "it is not the bar's length times a polynomial in i",
    )
    return above, below


def terms_needed(truss: Truss, entry: Entry, forces: FamilyForces, part: Inverse, degree: int) -> int:
    """How many w of the certificate's class prove the formula. `truss` is that for w = 0."""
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


def _degree(entry: Entry, forces: FamilyForces, of_denominator: int, of_inverse: int) -> int:
    """Of formula minus truth, with both denominators cleared. A sum over the loaded joints adds one."""
    degrees = [of_inverse + 1]
    for piece in forces.pieces:
        # Its degree shows in its square too, which needs no bar's length.
        known = {"n": Affine.of(forces.start, forces.period), "i": Affine.of(0, 0, 1)}
        square = evaluate(power(entry.written_out(piece.force), 2), known, Region()).ratio()
        above, below = (max((x[0] + x[1] for x in part.monoms()), default=0) // 2 for part in square)
        degrees += [above + of_denominator, below + of_inverse + 1]
    return int(max(degrees))


def _stride(truss: Truss, forces: FamilyForces, frame: Frame) -> tuple[int, int]:
    """So many w move every mark by a multiple of the lattice: the i after which bars and pieces repeat."""
    family = family_of(truss.scheme, forces)
    steps = [piece.step for piece in forces.pieces] + [family.index.step if family.index else 1]
    for stride in range(1, _LONGEST_STRIDE + 1):
        if frame.period * stride % forces.period == 0:
            position = _position(truss, forces, frame, 0, stride)
            lattice = math.lcm(*steps, (frame.repeat / position.per_t).numerator if position else 1)
            if not any(mark.per_w % lattice for mark in _marks(truss, forces, frame, 0, stride)):
                return stride, lattice
    raise Unproved("its pieces repeat with too long a period")


def _position(truss: Truss, forces: FamilyForces, frame: Frame, w: int, stride: int) -> Affine | None:
    """Of bar i along the axis, with `per_t` for i; None unless the family grows."""
    family, n = family_of(truss.scheme, forces), Affine.of(frame.n(w), frame.period * stride)
    if family.parity not in (None, frame.start % 2) or not index_range(family, frame.count)[2]:
        return None
    return affine(family.points[0][frame.axis], {"n": n, "i": Affine.of(0, 0, 1)}).times(
        Fraction(frame.scale)
    )


def _marks(truss: Truss, forces: FamilyForces, frame: Frame, w: int, stride: int) -> Iterator[Affine]:
    """As values of i, for the n that go from this w in strides."""
    family, n = family_of(truss.scheme, forces), Affine.of(frame.n(w), frame.period * stride)
    yield from (affine(tree, {"n": n}) for piece in forces.pieces for tree in piece[:2])
    yield from (affine(tree, {"n": n}) for tree in (family.index or (0, 0))[:2])
    if position := _position(truss, forces, frame, w, stride):
        margin = frame.reach + frame.repeat + truss.longest_bar(frame.axis) * frame.scale
        for low, high, drift in frame.zones:
            for edge in (low - margin, high + margin):
                moving = Affine.of(edge + w * drift[frame.axis], stride * drift[frame.axis], position.per_t)
                yield moving.minus(position).times(1 / position.per_t)
