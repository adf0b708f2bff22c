"""The numbers that a derivation in n computes with: rationals, or functions of the ratios of sizes."""

from dataclasses import replace
from fractions import Fraction
from typing import ClassVar

from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.factored import polynomial, residue_condition
from handbook.algebra.induction.ratios import Ratios
from handbook.algebra.induction.surface import Surface
from handbook.algebra.lengths import Monomial
from handbook.algebra.multivariate import factored, gathered, polynomial_sum
from handbook.algebra.tree import Tree, add, multiply, operands, operator, power, rational, split_sign
from handbook.errors import NoClosedFormError
from handbook.formulas.sums import FiniteSum, InSizes, Sum
from handbook.mechanics.sized import square
from handbook.model.scheme.binding import bind
from handbook.model.scheme.elements import Measure
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import lay_out
from handbook.model.truss.model import Truss


class NumberField:
    """Rational numbers, which are all that is needed with one size for each axis."""

    series: ClassVar[type[FiniteSum | InSizes]] = FiniteSum
    side_power = 2  # the power of a bar's reach along an axis that is fitted

    def bound(self, scheme: Scheme) -> Scheme:
        """Returns the scheme whose trusses are solved."""
        return scheme

    def require_steady(self, trusses: list[Truss]) -> None:
        """Raises if these trusses do not stand for all ratios of the sizes."""

    def is_tilted(self, direction: Monomial) -> bool:
        """Tells whether the direction of a bar changes with a ratio of sizes."""
        return False

    def tree(self, surface: Surface) -> Tree:
        return surface.tree()

    def tidied(self, tree: Tree) -> Tree:
        return tree

    def squared_side(self, fitted: Surface, unit: Measure) -> Tree:
        """Returns the square of a bar's reach along an axis, from the fit of its `side_power`."""
        return multiply([rational(unit.factor**2 * unit.root), fitted.tree(), power(str(unit.size), 2)])

    def summed(self, first: Tree, last: Tree, summand: Tree) -> Tree:
        return ("sum", first, last, summand)

    def total(self, trees: list[Tree]) -> Tree:
        """Adds trees with the finite sums last, as a term after one would seem part of its summand."""
        terms = operands(add(trees), "+")
        return add(sorted(terms, key=lambda term: operator(split_sign(term)[1]) == "sum"))

    def taken_inside(self, monomial: Monomial) -> tuple[Monomial, Tree]:
        """Splits off the factors of a monomial that belong in its coefficient."""
        return monomial, 1

    def generalised(self, found: Sum) -> Sum:
        """Returns a sum of closed forms in the shape that holds for all sizes."""
        return found


class RatioField(NumberField):
    """Functions of the ratios of the sizes that share an axis. The trusses are solved at one huge ratio."""

    series = InSizes
    side_power = 1

    def __init__(self, scheme: Scheme) -> None:
        self._ratios = Ratios(scheme.secondary_sizes)
        self._units = {((unit, 1),) for _, unit in scheme.secondary_sizes}

    def bound(self, scheme: Scheme) -> Scheme:
        return bind(scheme, self._ratios.binding)

    def require_steady(self, trusses: list[Truss]) -> None:
        """Raises if a bar along an axis passes through zero length, which is taken as a polynomial."""
        scheme = trusses[0].scheme
        tiny = bind(scheme, tuple((size, Fraction(1, ratio)) for size, ratio in scheme.bound))
        for truss in trusses:
            both = truss, lay_out(tiny, truss.n)
            for step, *bars in zip(truss.steps, *(x.bars for x in both), strict=True):
                ways = {x.joints[bar.start] < x.joints[bar.end] for x, bar in zip(both, bars, strict=True)}
                if len(ways) > 1 and sum(map(bool, step)) == 1:
                    raise NoClosedFormError(
                        f"{scheme.origin}: a bar has no length at some ratio of its sizes"
                    )

    def is_tilted(self, direction: Monomial) -> bool:
        return self._ratios.enter(*(x for length, _ in direction.powers for _, x in length))

    def tree(self, surface: Surface) -> Tree:
        return self._ratios.tree(*surface)

    def tidied(self, tree: Tree) -> Tree:
        return factored(tree)

    def squared_side(self, fitted: Surface, unit: Measure) -> Tree:
        side = factored(("*", self.tree(fitted), unit.tree()))
        return side and square(side)

    def summed(self, first: Tree, last: Tree, summand: Tree) -> Tree:
        closed = polynomial_sum(first, last, summand)
        return super().summed(first, last, summand) if closed is None else closed

    def total(self, trees: list[Tree]) -> Tree:
        return gathered(trees)

    def taken_inside(self, monomial: Monomial) -> tuple[Monomial, Tree]:
        """Moves the unit of an axis with several sizes into the coefficient, against which it cancels."""
        inside = [(length[0][0], x) for length, x in monomial.powers if length in self._units]
        above = [power(size, x) for size, x in inside if x > 0]
        below = [power(size, -x) for size, x in inside if x < 0]
        outside = tuple(x for x in monomial.powers if x[0] not in self._units)
        return monomial._replace(powers=outside), multiply(above, below)

    def generalised(self, found: Sum) -> Sum:
        """Turns each closed form that holds a ratio into a tree in the sizes."""
        terms, series = {}, []
        for monomial, form in found.terms.items():
            numbers = [c for ratio in form.classes if ratio for part in ratio for c in part]
            if self._ratios.enter(*numbers, *(x for _, x in form.exceptions)):
                monomial, inside = self.taken_inside(monomial)
                series.append(InSizes(monomial, self._form_tree(form, inside)))
            else:
                terms[monomial] = form
        return replace(found, terms=terms, series=(*series, *found.series))

    def _form_tree(self, form: ClosedForm, factor: Tree) -> Tree:
        cases = [(("=", "n", n), ((x.numerator,), (x.denominator,))) for n, x in form.exceptions]
        cases += [(residue_condition(form.period, r), x) for r, x in enumerate(form.classes) if x]  # type: ignore[misc]
        trees = [
            ("if", test, factored(("*", factor, self._ratios.tree(*map(polynomial, x))))) for test, x in cases
        ]
        return ("cases", *trees) if len(trees) > 1 else trees[0][2]
