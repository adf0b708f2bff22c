"""One truss with its sizes as symbols, built from the scheme's patterns by the checker itself."""

import math
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import TypeAlias

from handbook.algebra.claims import require
from handbook.algebra.exact import function
from handbook.algebra.tree import Tree, rational, substitute, symbols
from handbook.model.truss.model import Position, Truss
from handbook.model.truss.placement import members
from handbook.verification.proofs.surds import ONE, Region, Surd, evaluate, plain

# Forces by joint and axis.
JointForces: TypeAlias = dict[tuple[int, int], Surd]
# By member of the uncut truss: the force over the length in a bar, and the reaction in a support link.
Densities: TypeAlias = dict[int, Surd]
# The densities under a unit force along each axis at each joint.
Certificate: TypeAlias = dict[tuple[int, int], Densities]

POSITIVE_SIZES = Region()
UNIT = plain(ONE)


def in_sizes(tree: Tree) -> Surd:
    return evaluate(_decided(tree), {}, POSITIVE_SIZES)


def _decided(tree: Tree) -> Tree:
    """Works out each rounding and each power of -1, which hold no size."""
    if not isinstance(tree, tuple):
        return tree
    if tree[0] in ("//", "%") or (tree[:2] == ("^", -1) and not symbols(tree)):
        return rational(function(tree)(0, 0))
    return (tree[0], *map(_decided, tree[1:]))


def shown_sign(value: Surd) -> int | None:
    """Returns the sign that the value has for all sizes, or None if that is not shown."""
    signs = {POSITIVE_SIZES.shown_sign(above * below) for above, below, _ in value.parts.values()}
    return 0 if not signs else signs.pop() or None if len(signs) == 1 else None


def sign(value: Surd, reason: str) -> int:
    found = shown_sign(value)
    require(found is not None, reason)
    return found or 0


def product(factors: Iterable[Surd]) -> Surd:
    """Multiplies equal roots with each other first, so that the result has one form whatever their order."""
    by_root = defaultdict(list)
    for factor in factors:
        by_root[str([x / x.leading_coefficient() for _, _, x in factor.parts.values()])].append(factor)
    return math.prod((math.prod(alike, start=UNIT) for alike in by_root.values()), start=UNIT)


class Frame:
    """The joints and bars of an uncut truss, for all positive sizes."""

    def __init__(self, truss: Truss) -> None:
        self.truss = truss
        self.joints = self._positions()
        self.chords = [
            [y - x for x, y in zip(self.joints[bar.start], self.joints[bar.end], strict=True)]
            for bar in truss.bars
        ]
        self.squares = [sum((x * x for x in chord), Surd()) for chord in self.chords]
        self.length = cache(self._length)

    def _positions(self) -> list[list[Surd]]:
        """The truss is laid out for one ratio of its sizes, so points that meet there must always meet."""
        scheme, found = self.truss.scheme, dict[Position, list[Surd]]()
        for family in scheme.all_families():
            for i, points in members(family, 0):
                for point, written in zip(points, family.written, strict=True):
                    trees = zip(written, scheme.units, strict=True)
                    exact = [in_sizes(("*", substitute(x, {"i": i}), unit.tree())) for x, unit in trees]
                    require(
                        not any(x - y for x, y in zip(exact, found.setdefault(point, exact), strict=True)),
                        "two of its points meet only at some ratios of its sizes",
                    )
        return [found[joint] for joint in self.truss.joints]

    def _length(self, bar: int) -> Surd:
        return self.squares[bar].root(POSITIVE_SIZES, of_squares=True)

    def unbalanced(self, densities: Densities, loads: JointForces) -> JointForces:
        """Returns what is left over at each joint when these member forces meet these loads."""
        truss, rest = self.truss, defaultdict(Surd, loads)
        for member, density in densities.items():
            if member >= len(truss.bars):
                link = truss.links[member - len(truss.bars)]
                rest[link.joint, link.axis] += density
                continue
            for axis, reach in enumerate(self.chords[member]):
                pull = density * reach  # a bar in tension pulls its start towards its end
                rest[truss.bars[member].start, axis] += pull
                rest[truss.bars[member].end, axis] -= pull
        return {freedom: x for freedom, x in rest.items() if x}
