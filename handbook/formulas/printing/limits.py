"""What the results of an indeterminate truss tend to for many panels: the formulas of beams and frames."""

import math
from functools import reduce
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from handbook.algebra.lengths import Monomial
from handbook.algebra.polynomials import fraction
from handbook.algebra.quotient import Quotient, quotient_of
from handbook.algebra.tree import Tree, add, multiply, power, rational, substitute
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.formulas.layout import Layout
from handbook.formulas.printing.beam import Beam
from handbook.formulas.printing.resolved import resolved_over, with_constants
from handbook.formulas.sum_writer import Definition, equal_stiffness
from handbook.formulas.sums import Sum
from handbook.model.scheme.model import Scheme

CORRECTION = "kappa"


class Limit(NamedTuple):
    formula: Formula
    tree: Tree  # in w, the span L, the sizes, E and F
    order: int  # the relative difference falls as 1/n^order
    period: int  # that order holds for multiples of this; for other n it may be lower


def has_limits(scheme: Scheme, entry: Entry) -> bool:
    """Tell whether the scheme has a few redundants, one count and a ringed joint."""
    is_cut = any(formula.steps and formula.load for formula in entry.usual.values())
    return is_cut and len(scheme.counts) == 1 and "deflection" in scheme.probes


def limits(scheme: Scheme, entry: Entry, beam: Beam) -> list[Limit]:
    """Return the limits of the deflection and the redundant forces.

    They are for the first load per length, and for one EF in all bars.
    """
    load = scheme.per_length(next(iter(scheme.loads), ""))
    if not (load and beam.per_n):
        return []
    formulas = (x for x in entry.usual.values() if x.load == load)
    wanted = (x for x in formulas if x.kind.topic == Topic.DEFLECTION or _is_redundant(entry, x))
    return [limit for formula in wanted if (limit := _limit(entry, formula, beam))]


def corrected(entry: Entry, limit: Limit, beam: Beam) -> Layout | None:
    """Return the exact result as its limit times a correction κ, which tends to 1 for many panels."""
    span = Definition("L", beam.length())
    in_joint_loads = substitute(limit.tree, {"w": ("/", "P", beam.size), "L": span.value})
    correction = resolved_over(entry, limit.formula, in_joint_loads)
    if correction is None:
        return None
    head = Definition(limit.formula.symbol, ("*", limit.tree, CORRECTION))
    return with_constants(entry, Layout(head, [Definition(CORRECTION, correction)], factors=[span]))


def _is_redundant(entry: Entry, formula: Formula) -> bool:
    """Tell whether a formula is a reaction that the redundants change, or the force of a cut member."""
    sums = [entry.sums[quantity] for quantity in formula.result_sums]
    is_cut = not sums[0] and any(Monomial(1, ()) in x.terms for x in sums)
    return any(sums[1:]) and (formula.kind.topic == Topic.REACTION or is_cut)


def _limit(entry: Entry, formula: Formula, beam: Beam) -> Limit | None:
    sums = {symbol: entry.sums[quantity] for symbol, quantity in formula.sums.items()}
    monomials = [monomial for fitted in sums.values() for monomial in fitted.terms]
    if any(fitted.series for fitted in sums.values()) or any(monomial.root > 1 for monomial in monomials):
        return None
    lengths = {entry.length_name(length) for monomial in monomials for length, _ in monomial.powers}
    ring = fmpq_mpoly_ctx.get(("n", "EF", *sorted(lengths | {beam.size})), "lex")
    n, size, one = ring.gen(0), ring.gen(ring.variable_to_index(beam.size)), ring.constant(1)
    span = size * (n * fmpq(*beam.per_n.as_integer_ratio()) + fmpq(*beam.fixed.as_integer_ratio()))
    by_class = []
    for residue in range(math.lcm(*(x.period for fitted in sums.values() for x in fitted.terms.values()))):
        known = {symbol: _quotient(entry, fitted, residue, ring) for symbol, fitted in sums.items()}
        known["P"] = Quotient(size, one)
        for symbol, tree in reversed(formula.steps):
            known[symbol] = _value(tree, known).lowest()
        true = _value(formula.expression, known).lowest()
        if true.degree() < 0:
            return None
        degree = int(true.degree())
        factor = Quotient(_top(true.above), _top(true.below) * _top(span) ** degree).lowest()
        rest = true.minus(factor.times(Quotient(span**degree, one)))
        tree = multiply(["w", power("L", degree), *_factors(factor.above)], _factors(factor.below))
        by_class.append((tree, degree - rest.degree()))
    trees, orders = zip(*by_class, strict=True)
    if len(set(trees)) > 1 or orders[0] == math.inf:
        return None
    return Limit(formula, trees[0], int(orders[0]), 1 if min(orders) == orders[0] else len(orders))


def _quotient(entry: Entry, fitted: Sum, residue: int, ring: fmpq_mpoly_ctx) -> Quotient:
    one, variables = ring.constant(1), dict(zip(ring.names(), ring.gens(), strict=True))
    total = Quotient(0 * one, one)
    for monomial, form in equal_stiffness(fitted).items():
        ratio = form.classes[residue % form.period]
        assert ratio
        term = Quotient(*(sum((c * variables["n"] ** j for j, c in enumerate(x)), 0 * one) for x in ratio))
        powers = [*((entry.length_name(x), j) for x, j in monomial.powers), ("EF", -len(monomial.groups))]
        total = total.plus(
            reduce(Quotient.times, (Quotient(variables[x], one).power(j) for x, j in powers), term)
        )
    return total


def _value(tree: Tree, known: dict[str, Quotient]) -> Quotient:
    one = known["P"].below
    return quotient_of(tree, lambda x: Quotient(x * one, one) if isinstance(x, int) else known[str(x)])


def _top(polynomial: fmpq_mpoly) -> fmpq_mpoly:
    """Return the factor on the polynomial's highest power of n."""
    degree = polynomial.degrees()[0]
    return polynomial.context().from_dict({(0, *x[1:]): c for x, c in polynomial.terms() if x[0] == degree})


def _factors(polynomial: fmpq_mpoly) -> list[Tree]:
    names: list[Tree] = [("*", "E", "F") if x == "EF" else x for x in polynomial.context().names()]
    content, factors = polynomial.factor()
    trees = [rational(fraction(content))]
    for factor, times in sorted(factors, key=lambda x: (len(x[0]), x[0].degrees()[1], str(x[0]))):
        terms = (
            multiply([rational(fraction(c)), *map(power, names, map(int, x))]) for x, c in factor.terms()
        )
        trees.append(power(add(terms), int(times)))
    return trees
