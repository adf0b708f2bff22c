"""Closed forms in n and k, by induction on the exact values for pairs of them."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import product

from flint import fmpq

from handbook.algebra.factored import residue_condition
from handbook.algebra.induction.surface import Points, fit_surface
from handbook.algebra.lengths import Monomial
from handbook.algebra.multivariate import factored
from handbook.algebra.tree import Tree, substitute
from handbook.algebra.validity import Pairs, Validity
from handbook.errors import NoClosedFormError
from handbook.formulas.derivation.sampler import FoundSums, Sampler, no_closed_form
from handbook.formulas.derivation.samples import Samples, require_small_enough
from handbook.formulas.formula import Formula
from handbook.formulas.sums import InTwoCounts, Sum
from handbook.mechanics.monomials import Terms
from handbook.mechanics.statics import ZERO, Statics
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme import limits
from handbook.model.scheme.binding import with_k
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.primary import redundants_of
from handbook.model.truss.expand import joint_count, lay_out
from handbook.model.truss.quantities import Quantity

_SURVEYED = 8  # values of either count, for the mechanisms
_PERIODS = range(1, 5)
_REACHES = (9, 11, 13, 14, 16, 20, 26)  # of n + k beyond their least, in turn
_UNSEEN = 2  # values of n + k in each class
Pair = tuple[int, int]


class Grid(Sampler):
    """The trusses of a scheme for pairs of n and k."""

    pairs: Pairs

    def __init__(self, scheme: Scheme, primary: Callable[[Scheme], Scheme]) -> None:
        n, k = scheme.counts
        self.scheme, self.first, self._primary = scheme, (n.first, k.first), primary
        self._statics: dict[Pair, Statics] = {}
        self.pairs = self._valid_pairs()
        if next(self.pairs.onwards(scheme.k)) != scheme.k:
            self.statics(n.first, scheme.k).require_rigid()
        self.samples = Samples(primary(scheme), self.pairs.at(scheme.k))

    def statics(self, n: int, k: int) -> Statics:
        if (n, k) not in self._statics:
            primary, usual = self._primary(with_k(self.scheme, k)), self._primary(self.scheme)
            require_small_enough(primary, n)
            truss = lay_out(primary, n)
            words, usual_words = ([x.words for x in redundants_of(cut)] for cut in (primary, usual))
            if truss.surplus > 0 or words != usual_words:
                raise NoClosedFormError(f"{self.scheme.origin}: its redundants change with n or k")
            self._statics[n, k] = Statics(truss)
        return self._statics[n, k]

    def _valid_pairs(self) -> Pairs:
        surveyed = list(product(*(range(first, first + _SURVEYED) for first in self.first)))
        moving = {pair for pair in surveyed if self.statics(*pair).is_mechanism}
        if len(moving) == len(surveyed):
            self.statics(*self.first).require_rigid()
        for p, q in sorted(product(_PERIODS, repeat=2), key=sum):
            classes = {(n % p, k % q) for n, k in moving}
            if moving == {(n, k) for n, k in surveyed if (n % p, k % q) in classes}:
                by_k = (tuple(sorted(n for n, k in classes if k == rest)) for rest in range(q))
                return Pairs(self.first[1], tuple(Validity(self.first[0], p, x, ()) for x in by_k))
        raise NoClosedFormError(f"{self.scheme.origin}: its mechanisms follow no classes of n and k")

    def sums(self, users: dict[Quantity, Formula]) -> FoundSums:
        found, firsts = dict[Quantity, Sum](), dict[Quantity, int]()
        values: dict[Quantity, dict[Pair, Terms]] = {quantity: {} for quantity in users}
        for done, reach in zip((0, *_REACHES), _REACHES, strict=False):
            new = [pair for diagonal in range(done, reach) for pair in self._valid(diagonal)]
            if not values or any(
                joint_count(with_k(self.scheme, k), n) > limits.DENSE_JOINTS for n, k in new
            ):
                break
            for pair in new:
                exact = ExactTerms(self.statics(*pair))
                for quantity, known in values.items():
                    known[pair] = exact.of(quantity)
            for quantity in list(values):
                if fit := _fit(values[quantity], self.first[0]):
                    found[quantity], firsts[quantity] = fit
                    del values[quantity]
        for quantity in values:
            if not users[quantity].action:
                raise no_closed_form(self.scheme.origin, users[quantity], "n and k", 2)
        return FoundSums(found, firsts)

    def _valid(self, diagonal: int) -> Iterator[Pair]:
        for n, k in ((self.first[0] + x, self.first[1] + diagonal - x) for x in range(diagonal + 1)):
            if self.statics(n, k).is_mechanism == self.pairs.at(k).holds(n):
                raise NoClosedFormError(f"{self.scheme.origin}: its mechanisms follow no classes of n and k")
            if self.pairs.at(k).holds(n):
                yield n, k


def _fit(values: dict[Pair, Terms], first: int) -> tuple[Sum, int] | None:
    """Returns the sum and its least n.

    The sum records values of n + k, where a sum in n records those of n.
    """
    series, least, totals = [], first, sorted({n + k for n, k in values})
    monomials: set[Monomial] = set().union(*values.values())
    for monomial in sorted(monomials):
        fit = _coefficient(tuple((pair, terms.get(monomial, ZERO)) for pair, terms in values.items()), first)
        if fit is None:
            return None
        series.append(InTwoCounts(monomial, fit[0]))
        least = max(least, fit[1])
    return Sum({}, tuple(series), tuple(totals[:-_UNSEEN]), tuple(totals[-_UNSEEN:])), least


@lru_cache(maxsize=2048)
def _coefficient(points: tuple[tuple[Pair, fmpq], ...], first: int) -> tuple[Tree, int] | None:
    """Fits one coefficient, and returns it with its least n, as the smallest trusses may not fit."""
    for least, p, q in product((first, first + 1), (1, 2), (1, 2)):
        classes: dict[int, dict[int, dict[Pair, fmpq]]] = defaultdict(lambda: defaultdict(dict))
        for (n, k), value in (point for point in points if point[0][0] >= least):
            classes[n % p][k % q][n, k] = value
        cases: list[tuple[str, Tree, Tree]] = []
        for rest, by_k in sorted(classes.items()):
            trees = [tree for _, values in sorted(by_k.items()) if (tree := _surface(values)) is not None]
            if len(trees) < len(by_k):
                break
            step = ("*", ("%", "k", 2), ("+", trees[-1], ("neg", trees[0])))
            tree = factored(("+", trees[0], step)) if len(trees) > 1 else trees[0]
            cases.append(("if", residue_condition(p, rest), tree))
        else:
            return ("cases", *cases) if len(cases) > 1 else cases[0][2], least
    return None


def _surface(points: Points) -> Tree | None:
    """Fits without the pairs of the largest n + k, which it must then predict."""
    unseen = sorted({n + k for n, k in points})[-_UNSEEN:]
    seen = {(n, k): x for (n, k), x in points.items() if n + k not in unseen}
    found = fit_surface(seen) if seen else None
    if found is None or not all(found.gives(*pair, x) for pair, x in points.items()):
        return None
    return substitute(found.tree(), {"i": "k"})
