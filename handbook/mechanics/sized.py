"""One determinate truss with several sizes along an axis, solved with all its sizes as symbols."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable
from fractions import Fraction
from functools import cache, cached_property
from typing import Any, NamedTuple, TypeAlias

from handbook.algebra.exact import function
from handbook.algebra.lengths import Monomial, product, root_of
from handbook.algebra.multivariate import Field, Function, gathered
from handbook.algebra.polynomials import fraction
from handbook.algebra.tree import Tree, add, multiply, power, rational, substitute
from handbook.errors import NoClosedFormError
from handbook.mechanics.elimination import Elimination
from handbook.mechanics.statics import band_order
from handbook.mechanics.sums import Loading, SumSolver, UnitLoad
from handbook.model.scheme.actions import Action, Cause
from handbook.model.truss.choices import row_of
from handbook.model.truss.imposed import bars_of, links_of
from handbook.model.truss.lever import doubled_lengths, halves
from handbook.model.truss.model import Truss
from handbook.model.truss.placement import members

# A length that is no polynomial in the sizes: one that gets a letter, or the sum of squares under a root.
Root: TypeAlias = Monomial | Tree
# A product of such lengths, as each with its exponent.
Roots: TypeAlias = tuple[tuple[Root, int], ...]
Parts: TypeAlias = dict[Roots, list[Function]]  # the members' S/l, by what they are to be multiplied with
Trees: TypeAlias = dict[Monomial, Tree]


class _Term(NamedTuple):
    """One summand: the roots times the value times a power of a bar's length."""

    roots: Roots
    value: Function
    bar: int = 0
    exponent: int = 0
    elastic: bool = False  # the EF of the bar divides it


class SizedTerms(SumSolver[Trees]):
    """The counterpart of `ExactTerms`, whose coefficients are trees in the sizes."""

    def __init__(self, truss: Truss) -> None:
        self.truss, scheme = truss, truss.scheme
        self._field = Field(scheme.sizes)
        self._zero = self._field.of(0)
        self._joints = self._positions()
        rows: list[dict[int, Any]] = [{} for _ in range(truss.dimension * len(truss.joints))]
        for member, bar in enumerate(truss.bars):
            for axis, x in enumerate(self._chord(member)):
                if x:
                    rows[truss.dimension * bar.start + axis][member] = -x
                    rows[truss.dimension * bar.end + axis][member] = x
        for member, link in enumerate(truss.links, len(truss.bars)):
            rows[truss.dimension * link.joint + link.axis][member] = self._field.of(-1)
        self._factors = Elimination(rows, band_order(truss))
        self.parts = cache(self._parts)
        self.length = cache(self._length)
        self.under_unit_force = cache(self.under_unit_force)  # type: ignore[method-assign]

    def _positions(self) -> list[list[Function]]:
        """The truss is laid out for one ratio of its sizes, so what meets there must meet at every ratio."""
        scheme, found = self.truss.scheme, dict[Any, list[Function]]()
        for family in scheme.all_families():
            for i, points in members(family, self.truss.n):
                for point, written in zip(points, family.written, strict=True):
                    known: dict[str, Tree] = {"n": self.truss.n, "i": i}
                    exact = [
                        self._field.of(("*", _decided(substitute(tree, known)), unit.tree()))
                        for tree, unit in zip(written, scheme.units, strict=True)
                    ]
                    if any(x - y for x, y in zip(exact, found.setdefault(point, exact), strict=True)):
                        raise NoClosedFormError("two of its points meet only at some ratios of its sizes")
        return [found[joint] for joint in self.truss.joints]

    def _chord(self, bar: int) -> list[Function]:
        start, end = (self._joints[joint] for joint in self.truss.bars[bar][:2])
        return [y - x for x, y in zip(start, end, strict=True)]

    @cached_property
    def is_always_rigid(self) -> bool:
        """Whether its determinant is shown to vanish for no positive sizes."""
        return bool(math.prod(self._factors.pivots, start=self._field.of(1)).sign())

    def _length(self, bar: int) -> tuple[Function, Root | None]:
        """Returns it as a factor and a root."""
        parts = [x for x in self._chord(bar) if x]
        if len(parts) == 1 and parts[0].sign():
            return parts[0] * parts[0].sign(), None
        if all(len(x.above) == 1 for x in parts):
            squares: dict[str, Fraction] = defaultdict(Fraction)
            for powers, coefficient in (term for x in parts for term in x.above.terms()):
                squares[self.truss.scheme.sizes[powers.index(1)]] += fraction(coefficient) ** 2
            factor, monomial = root_of(squares)
            return self._field.of(rational(factor)), monomial
        numbers = [fraction(c) for x in parts for c in x.above.coeffs()]
        common = Fraction(
            math.gcd(*(x.numerator for x in numbers)), math.lcm(*(x.denominator for x in numbers))
        )
        return self._field.of(rational(common)), add(square((x * (1 / common)).tree()) for x in parts)

    def _solved(self, forces: Iterable[tuple[int, int, Function]]) -> list[Function]:
        """Returns the densities under forces that are given by joint and axis."""
        right = [self._zero] * self._factors.size
        for joint, axis, force in forces:
            right[self.truss.dimension * joint + axis] += force
        return self._factors.solve(right)

    def _parts(self, load: Loading) -> Parts:
        truss, number = self.truss, self._field.of
        if isinstance(load, UnitLoad):
            joint, direction = truss.probes[load.probe]
            return {(): self.under_unit_force(joint, *direction)}
        if isinstance(load, Action):
            weights: dict[Root | None, list[tuple[int, int, Function]]] = defaultdict(list)
            for bar in () if load.is_strain else bars_of(truss, load):
                factor, root = self.length(bar)
                weights[root] += [(j, truss.scheme.up, factor * Fraction(-1, 2)) for j in truss.bars[bar][:2]]
            return {_roots(root, 1): self._solved(forces) for root, forces in weights.items()}
        if truss.scheme.loads[load].normal:
            size = number(str(truss.scheme.units[0].size))
            shares = halves(self._joints, list(truss.loads[load])).items()
            forces = [(j, k, x / size) for j, (run, rise) in shares for k, x in enumerate((rise, -run))]
        elif truss.scheme.loads[load].spreads:
            forces = self._by_lever_rule(load)
        else:
            forces = [
                (j, k, number(rational(x))) for j, f in truss.loads[load].items() for k, x in enumerate(f)
            ]
        return {(): self._solved(forces)}

    def _by_lever_rule(self, name: str) -> list[tuple[int, int, Function]]:
        """The joints are taken in the order that they have at the ratio which the truss is laid out for."""
        truss, along, load = self.truss, self.truss.scheme.along, self.truss.scheme.loads[name]
        at_station = defaultdict(list)
        for joint in row_of(truss, name):
            at_station[truss.joints[joint][along]].append(joint)
        stations = sorted(at_station)
        doubled = doubled_lengths(
            stations, [self._joints[at_station[x][0]][along] for x in stations], load.half
        )
        size, force = self._field.of(str(truss.scheme.units[along].size)), load.forces[0][1]
        return [
            (joint, axis, length / size * Fraction(part, 2 * len(at_station[x])))
            for x, length in zip(stations, doubled, strict=True)
            for joint in at_station[x]
            for axis, part in enumerate(force)
        ]

    def under_unit_force(self, joint: int, axis: int, sign: int = 1) -> list[Function]:
        return self._solved([(joint, axis, self._field.of(sign))])

    def number(self, value: int) -> Trees:
        return {Monomial(1, ()): value}

    def bar_force(self, load: Cause, bar: int) -> Trees:
        return self._collect(_Term(roots, q[bar], bar, 1) for roots, q in self.parts(load).items())

    def reaction(self, load: Cause, link: int) -> Trees:
        member = len(self.truss.bars) + link
        return self._collect(_Term(roots, q[member]) for roots, q in self.parts(load).items())

    def trace(self, axis: int) -> Trees:
        states = [self.under_unit_force(joint, axis) for joint in self.truss.masses]
        squares = (
            sum((q[k] * q[k] for q in states if q[k]), self._zero) for k in range(len(self.truss.bars))
        )
        return self._collect(_Term((), x, bar, 3, elastic=True) for bar, x in enumerate(squares))

    def work(self, real: Loading, virtual: UnitLoad | str, groups: Collection[str] | None = None) -> Trees:
        truss, unit = self.truss, self.parts(virtual)[()]
        if isinstance(real, Action) and real.kind == "camber":
            return self._collect(_Term((), unit[bar], bar, 1) for bar in bars_of(truss, real))
        if isinstance(real, Action) and real.kind == "temperature":
            strains = ((bar, x * x) for bar in bars_of(truss, real) for x in self._chord(bar))
            return self._collect(_Term((), unit[bar] * x) for bar, x in strains)
        if isinstance(real, Action) and real.kind == "settlement":
            return self._collect(_Term((), unit[len(truss.bars) + x]) for x in links_of(truss, real))
        counted = [k for k, bar in enumerate(truss.bars) if groups is None or bar.group in groups]
        return self._collect(
            _Term(roots, q[bar] * unit[bar], bar, 3, elastic=True)
            for roots, q in self.parts(real).items()
            for bar in counted
        )

    def _collect(self, terms: Iterable[_Term]) -> Trees:
        alike: dict[tuple[Roots, tuple[str, ...]], Function] = {}
        for roots, value, bar, exponent, elastic in (term for term in terms if term.value):
            factor, root = self.length(bar)
            key = (*roots, *_roots(root, exponent)), (self.truss.bars[bar].group,) if elastic else ()
            alike[key] = alike.get(key, self._zero) + math.prod([factor] * exponent, start=value)
        trees = defaultdict(list)
        for (roots, groups), value in alike.items():
            if value:
                monomial, tree = self._split(roots, value)
                trees[monomial._replace(groups=groups)].append(tree)
        total = add if self.truss.n else gathered  # only a truss without n prints them
        return {monomial: tree for monomial, alike in sorted(trees.items()) if (tree := total(alike)) != 0}

    def _split(self, roots: Roots, value: Function) -> tuple[Monomial, Tree]:
        """The powers of single sizes go into the monomial."""
        above, below = (x.term_content() for x in (value.above, value.below))
        sizes = zip(self.truss.scheme.sizes, above.degrees(), below.degrees(), strict=True)
        factor, monomial = product(
            [
                *(((1, Monomial(1, ((((size, 1),), 1),))), int(x - y)) for size, x, y in sizes),
                *(((1, root), exponent) for root, exponent in roots if isinstance(root, Monomial)),
            ]
        )
        rest = Function(self._field, value.above / above, value.below / below) * factor
        inline = [root_power(root, exponent) for root, exponent in roots if not isinstance(root, Monomial)]
        return monomial, multiply([rest.tree(), *inline])


def _roots(root: Root | None, exponent: int) -> Roots:
    return ((root, exponent),) if root and exponent else ()


def square(tree: Tree) -> Tree:
    return power(multiply([-1, tree]) if isinstance(tree, tuple) and tree[0] == "neg" else tree, 2)


def root_power(squares: Tree, exponent: int) -> Tree:
    return ("sqrt", squares) if exponent == 1 else ("^", squares, ("/", exponent, 2))


def _decided(tree: Tree) -> Tree:
    """Puts in the value of every // and %, which hold no size."""
    if not isinstance(tree, tuple):
        return tree
    if tree[0] in ("//", "%"):
        return rational(function(tree)(0, 0))
    return (tree[0], *map(_decided, tree[1:]))
