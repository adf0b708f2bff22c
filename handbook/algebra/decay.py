"""Rational functions of n and λ, with powers of λ that grow with n.

On the class n = residue + period·w they are quotients of polynomials in w, λ and z = λ^w. A period of 0
stands for one n.
"""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache, reduce
from math import lcm
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from handbook.algebra.affine import Affine, affine
from handbook.algebra.claims import Unproved, require
from handbook.algebra.exact import function
from handbook.algebra.factored import residue_condition
from handbook.algebra.polynomials import fraction
from handbook.algebra.quotient import Quotient, quotient_of
from handbook.algebra.tree import Tree, add, multiply, negate, operands, operator, power, rational, split_sign

LAMBDA = "lambda"
# i counts the panels, and s is 1/(2t + 2); neither stays in a result.
# Factors are written in the order of their text, so the name of w in the ring must sort before "l".
RING = fmpq_mpoly_ctx.get(("class_index", "i", "s", "l", "z"), "lex")
W, I, S, L, Z = RING.gens()  # noqa: E741
ONE = RING.constant(1)
ZERO = Quotient(0 * ONE, ONE)


class Progression(NamedTuple):
    """The values n = residue + period·w. A period of 0 stands for one n."""

    residue: int
    period: int

    @property
    def n(self) -> Affine:
        return Affine.of(self.residue, self.period)

    def w(self, n: int) -> int:
        return (n - self.residue) // self.period


def equal(one: Quotient, other: Quotient) -> bool:
    return one.above * other.below == other.above * one.below


def at(form: Quotient, w: int) -> Quotient:
    return Quotient(*(part.compose(w * ONE, I, S, L, L**w) for part in form))


def read(tree: Tree, counts: Progression) -> Quotient:
    """Return a tree as a quotient, without cancelling. Of cases, a class takes the one for its large n."""
    return quotient_of(tree, lambda part: _part(part, counts))


def _part(tree: Tree, counts: Progression) -> Quotient:
    match tree:
        case int():
            return Quotient(tree * ONE, ONE)
        case "n":
            return Quotient(counts.residue + counts.period * W, ONE)
        case "lambda":
            return Quotient(L, ONE)
        case ("cases", *cases):
            return read(next(then for _, test, then in cases if _holds(test, counts)), counts)
        case ("^", "lambda", exponent):
            fixed, per_w, _ = affine(exponent, {"n": counts.n})
            require(fixed.denominator == per_w.denominator == 1, "a power of λ is not whole")
            return Quotient(L, ONE).power(int(fixed)).times(Quotient(Z, ONE).power(int(per_w)))
    raise Unproved(f"{str(tree)[:60]} is no function of n and λ")


def _holds(test: Tree, counts: Progression) -> bool:
    return test == 1 or len({affine(side, {"n": counts.n}) for side in operands(test, "=")}) == 1


def cases_of(tree: Tree) -> tuple[int, list[int]]:
    """Return the period of a tree's cases, and the n that have a case to themselves."""
    tests = [case[1] for case in operands(tree, "cases")] if operator(tree) == "cases" else []  # type: ignore[index]
    sides = [operands(test, "=") for test in tests if test != 1]
    periods = (operands(left, "%")[-1] for left, _ in sides if left != "n")
    return lcm(*periods), [int(function(right)(0, 0)) for left, right in sides if left == "n"]  # type: ignore[arg-type]


def by_cases(classes: list[Quotient], single: Mapping[int, Quotient]) -> Tree:
    """Write one tree, given the function on each residue class and the true values at some n."""
    period = len(classes)
    forms = [form.lowest() for form in classes]
    trees = [_written(form, Progression(residue, period)) for residue, form in enumerate(forms)]
    special = []
    for n, true in sorted(single.items()):
        regular = at(forms[n % period], n // period)
        if regular.below.is_zero() or not equal(regular, true):
            special.append(("if", ("=", "n", n), _written(true.lowest(), Progression(n, 0))))
    if len(set(trees)) == 1:
        return ("cases", *special, ("if", 1, trees[0])) if special else trees[0]
    return ("cases", *special, *(("if", residue_condition(period, r), x) for r, x in enumerate(trees)))


@lru_cache(maxsize=1024)
def total(trees: tuple[Tree, ...]) -> Tree:
    if len(trees) == 1:
        return trees[0]
    periods, apart = zip(*map(cases_of, trees), strict=True)

    def summed(counts: Progression) -> Quotient:
        return reduce(Quotient.plus, (read(tree, counts) for tree in trees))

    classes = [summed(Progression(residue, lcm(*periods))) for residue in range(lcm(*periods))]
    return by_cases(classes, {n: summed(Progression(n, 0)) for ns in apart for n in ns})


def _written(form: Quotient, counts: Progression) -> Tree:
    if form.above.is_zero():
        return 0
    (above, high), (below, low) = (_factored(part, counts) for part in form)
    rise = _power(counts, high[0] - low[0], high[1] - low[1])
    return (
        multiply([rise, *above], below)
        if high >= low
        else multiply(above, [_power(counts, low[0] - high[0], low[1] - high[1]), *below])
    )


def _factored(polynomial: fmpq_mpoly, counts: Progression) -> tuple[list[Tree], tuple[int, int]]:
    """Return the factors, each divided to begin with λ⁰, and the exponents of z and λ that were taken out."""
    slices: dict[int, dict[tuple[int, ...], fmpq]] = defaultdict(dict)
    in_n = polynomial.compose((W - counts.residue) / (counts.period or 1), I, S, L, Z)
    for (of_n, _, _, of_lambda, of_z), coefficient in in_n.terms():
        slices[int(of_z)][of_n, 0, 0, of_lambda, 0] = coefficient
    parts = {of_z: RING.from_dict(slices[of_z]) for of_z in sorted(slices)}
    common = reduce(fmpq_mpoly.gcd, parts.values())
    terms = [(of_z, *_free_of_z(part / common)) for of_z, part in parts.items()]
    first_z, first, first_lambda, _ = terms[0]
    scale = Fraction(lcm(*((x[1] / first).denominator for x in terms)), 1) / first
    rest = add(
        multiply(
            [rational(number * scale), *factors, _power(counts, of_z - first_z, of_lambda - first_lambda)]
        )
        for of_z, number, of_lambda, factors in terms
    )
    number, of_lambda, factors = _free_of_z(common)
    return [rational(number / scale), *factors, rest], (first_z, first_lambda + of_lambda)


def _free_of_z(polynomial: fmpq_mpoly) -> tuple[Fraction, int, list[Tree]]:
    """Split a polynomial into a number, an exponent of λ, and its other factors.

    The variable w holds n here.
    """
    content, factors = polynomial.factor()
    number, of_lambda, trees = fraction(content), 0, []
    for factor, times in sorted(
        factors, key=lambda x: (x[0].degrees()[3], x[0].degrees()[0], len(x[0]), str(x[0]))
    ):
        if factor == L:
            of_lambda = int(times)
            continue
        tree = _by_powers_of_n(factor)
        if split_sign(operands(tree, "+")[0])[0]:
            number, tree = number * (-1) ** int(times), add(map(negate, operands(tree, "+")))
        trees.append(power(tree, int(times)))
    return number, of_lambda, trees


def _by_powers_of_n(polynomial: fmpq_mpoly) -> Tree:
    """Write a polynomial by falling powers of n, with each coefficient factored: n(1 - λ)² + 5 + λ."""
    terms = []
    for of_n in reversed(range(polynomial.degrees()[0] + 1)):
        in_lambda = {(0, *x[1:]): c for x, c in sorted(polynomial.terms()) if x[0] == of_n}
        if in_lambda and of_n:
            number, of_lambda, factors = _free_of_z(RING.from_dict(in_lambda))
            terms.append(multiply([rational(number), power("n", of_n), power(LAMBDA, of_lambda), *factors]))
        else:
            terms += [
                multiply([rational(fraction(c)), power(LAMBDA, int(x[3]))]) for x, c in in_lambda.items()
            ]
    return add(terms)


def _power(counts: Progression, of_z: int, of_lambda: int) -> Tree:
    if not of_z:
        return power(LAMBDA, of_lambda)
    slope = Fraction(of_z, counts.period)
    offset = int((of_lambda - slope * counts.residue) * slope.denominator)
    return ("^", LAMBDA, multiply([add([multiply([slope.numerator, "n"]), offset])], [slope.denominator]))
