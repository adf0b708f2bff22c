"""The Maxwell–Mohr sum of a deflection bar by bar, in blocks whose subtotals are the formula's terms.

docs/js/working/blocks.js does the same in the browser.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from decimal import localcontext
from typing import NamedTuple

from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.tree import Tree
from handbook.analysis.solving import solve
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.formula import Formula
from handbook.formulas.printing.shares import Share, shares
from handbook.model.scheme.elements import AXES, SUPPORTS
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values
from handbook.model.truss.loading import LoadCase, per_unit_load
from handbook.model.truss.structure import Structure

_TOLERANCE = 1e-9
_NOISE = 1e-11  # of the largest force


class Member(NamedTuple):
    """A bar or an elastic support. Its forces are for P = 1 and for a unit load on the ringed joint."""

    name: str
    group: str
    length: float
    force: float
    unit_force: float

    @property
    def product(self) -> float:
        return self.force * self.unit_force * self.length


class Block(NamedTuple):
    members: list[Member]
    shares: list[Share]  # those that its subtotal adds up to; as a rule one
    coefficient: float | None = None  # the subtotal over the factor of its one share

    @property
    def subtotal(self) -> float:
        return math.fsum(x.product for x in self.members)


def blocks(scheme: Scheme, entry: Entry, formula: Formula, values: Values) -> list[Block]:
    """Returns the blocks for one EF in all bars. Without coefficients, each bar group is a block."""
    values = replace(values, E=1.0, F=1.0, areas={}, properties={}, rigid=False)
    members = _members(scheme, formula, values)
    terms = shares(entry, formula) if values.n >= formula.first else []
    if not terms:
        groups = dict.fromkeys(x.group for x in members)
        return [Block([x for x in members if x.group == group], []) for group in groups]
    matcher = _Matcher(scheme, entry, values, members)
    found: dict[Share, Block] = {}
    for bundle in _bundles(terms):
        if not found.keys() & set(bundle) and (block := matcher.take(bundle)):
            found |= dict.fromkeys(bundle, block)
    matched = [block for share in terms if (block := found.get(share)) and block.shares[0] == share]
    others = [share for share in terms if share not in found and matcher.number(share.coefficient)]
    return [*matched, Block(list(matcher.left.values()), others)] if matcher.left else matched


class _Matcher:
    """Finds the members whose products add up to some terms of the formula."""

    def __init__(self, scheme: Scheme, entry: Entry, values: Values, members: list[Member]) -> None:
        self.left = dict(enumerate(members))
        self._scale = sum(abs(x.product) for x in members)
        # A bar is a multiple of a length if their ratio stays the same when the sizes change.
        sizes = {name: x * (1 + place / 64) for place, (name, x) in enumerate(values.sizes.items())}
        changed = replace(values, sizes=sizes)
        lengths = _lengths(Structure.of(scheme, changed))
        self._growths = [x / member.length for x, member in zip(lengths, members, strict=True)]
        self._before, self._after = (Evaluation(entry, x).known for x in (values, changed))

    def number(self, tree: Tree) -> float:
        with localcontext(PRECISE):
            return float(value(tree, self._before))

    def take(self, bundle: list[Share]) -> Block | None:
        expected = sum(self.number(("*", share.coefficient, share.factor)) for share in bundle)
        for chosen in filter(None, self._candidates(bundle)):
            block = Block([self.left[k] for k in sorted(chosen)], bundle)
            if abs(block.subtotal - expected) <= _TOLERANCE * self._scale:
                self.left = {k: x for k, x in self.left.items() if k not in chosen}
                coefficient = _denoised(block.subtotal, self._scale) / self.number(bundle[0].factor)
                return block._replace(coefficient=coefficient) if len(bundle) == 1 else block
        return None

    def _candidates(self, bundle: list[Share]) -> list[set[int]]:
        """Lists the members of the bundle's length, those of them in its groups, and all in its groups."""
        length, groups = bundle[0].length, {group for share in bundle for group in share.groups}
        growth = float(self._after[length] / self._before[length]) if length else math.nan
        multiples = {k for k in self.left if abs(self._growths[k] - growth) < _TOLERANCE}
        in_groups = {k for k, x in self.left.items() if x.group in groups}
        return [multiples, multiples & in_groups, in_groups]


def _bundles(terms: list[Share]) -> list[list[Share]]:
    """Lists the shares to find bars for, the surest first.

    Under a slanting load, the bars of one length give several terms together.
    """
    lengths = dict.fromkeys(x.length for x in terms if x.length)
    alike = ([x for x in terms if x.length == length] for length in lengths)
    return [
        *([x] for x in terms if x.length),
        *(x for x in alike if x[1:]),
        *([x] for x in terms if not x.length),
    ]


def _members(scheme: Scheme, formula: Formula, values: Values) -> list[Member]:
    solution = solve(scheme, values)
    truss, structure = solution.truss, solution.structure
    joint, direction = truss.probes[str(formula.subject.of)]
    cases = per_unit_load(structure, str(formula.load)), LoadCase({joint: direction.vector(truss.dimension)})
    forces, unit_forces = (_cleaned([*x.forces, *x.reactions]) for x in map(solution.under, cases))
    labels = [(truss.bar_name(k), bar.group) for k, bar in enumerate(truss.bars)]
    labels += [(f"{link.name} along {AXES[link.axis]}", SUPPORTS) for link in truss.links]
    rows = zip(labels, structure.member_flexibilities, forces, unit_forces, strict=True)
    return [Member(*label, length, force, unit) for label, length, force, unit in rows if length]


def _lengths(structure: Structure) -> list[float]:
    """With EF = 1 a member's flexibility is its length. A rigid support has none."""
    return [x for x in structure.member_flexibilities if x]


def _cleaned(forces: Sequence[float]) -> list[float]:
    largest = max(map(abs, forces))
    return [_denoised(float(x), largest) for x in forces]


def _denoised(number: float, scale: float) -> float:
    return number if abs(number) > _NOISE * scale else 0.0
