"""Closed forms and rational functions as factored trees, the way a handbook prints them."""

import math
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache

from flint import fmpz_mpoly, fmpz_mpoly_ctx

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.algebra.tree import (
    Tree,
    add,
    multiply,
    negate,
    operands,
    power,
    rational,
    split_sign,
    substitute,
)

# s stands for an alternating sign such as (-1)^n.
RING = fmpz_mpoly_ctx.get(("n", "i", "s"), "deglex")


def quotient_tree(numerator: fmpz_mpoly, denominator: fmpz_mpoly) -> Tree:
    if numerator == 0:
        return 0
    return _quotient_tree(numerator.context(), tuple(numerator.terms()), tuple(denominator.terms()))


@lru_cache(maxsize=4096)
def _quotient_tree(ring: fmpz_mpoly_ctx, above: tuple, below: tuple) -> Tree:
    """Factor a quotient. The polynomials are given by their terms, as they have no hash for the cache."""
    numerator, denominator = ring.from_dict(dict(above)), ring.from_dict(dict(below))
    common = numerator.gcd(denominator)
    return multiply(_factors(numerator / common, _expanded), _factors(denominator / common, _expanded))


def indexed_tree(numerator: fmpz_mpoly, denominator: fmpz_mpoly) -> Tree:
    """Factors a quotient in n and the two indices i and j."""
    return multiply(_factors(numerator, _by_terms), _factors(denominator, _by_terms))


def _by_terms(factor: fmpz_mpoly) -> Tree:
    """Writes a polynomial with n before j, and j before i, as that is their usual order of size."""
    names = factor.context().names()
    terms = [
        multiply([int(c), *(power(name, int(x)) for name, x in zip(names, powers, strict=True))])
        for powers, c in sorted(factor.terms(), key=lambda term: (-sum(term[0]), -term[0][0], -term[0][2]))
    ]
    return add(terms)


def polynomial(coefficients: tuple[int, ...]) -> fmpz_mpoly:
    return RING.from_dict({(degree, 0, 0): c for degree, c in enumerate(coefficients) if c})


def residue_condition(period: int, residue: int) -> Tree:
    return ("=", ("%", "n", period), residue)


@lru_cache(maxsize=4096)
def closed_form_tree(form: ClosedForm) -> Tree:
    """Write a closed form with an alternating sign or by cases, whichever is shorter."""
    ratios = {residue: ratio for residue, ratio in enumerate(form.classes) if ratio}
    cases = [("if", residue_condition(form.period, r), ratio_tree(ratio)) for r, ratio in ratios.items()]
    special = [("if", ("=", "n", n), rational(value)) for n, value in form.exceptions]
    single = cases[0][2] if len(cases) == 1 else _alternating(ratios, form.period)
    if single is None or printed_size(single) > printed_size(("cases", *cases)):
        return ("cases", *special, *cases)
    return ("cases", *special, ("if", 1, single)) if special else single


def ratio_tree(ratio: Ratio) -> Tree:
    return quotient_tree(*map(polynomial, ratio))


def _alternating(ratios: dict[int, Ratio], period: int) -> Tree | None:
    first, *others = ratios
    if period % 2 or others != [first + period // 2]:
        return None
    (p, q), (u, v) = (map(polynomial, ratio) for ratio in ratios.values())
    tree = quotient_tree(p * v + u * q + RING.gen(2) * (p * v - u * q), 2 * q * v)
    return substitute(tree, {"s": ("^", -1, multiply([add(["n", -first])], [period // 2]))})


def _factors(product: fmpz_mpoly, expanded: Callable[[fmpz_mpoly], Tree]) -> list[Tree]:
    content, factors = product.factor()
    trees: list[Tree] = [int(content)]
    for factor, times in sorted(factors, key=lambda pair: _rank(pair[0])):
        tree = expanded(factor)
        if split_sign(operands(tree, "+")[0])[0]:
            trees.append(int((-1) ** times))
            tree = expanded(-factor)
        trees.append(power(tree, int(times)))
    return trees


def _rank(factor: fmpz_mpoly) -> tuple[object, ...]:
    return (
        len(factor) > 1,
        factor.total_degree(),
        [abs(c) for c in factor.coeffs()],
        factor.coeffs(),
        str(factor),
    )


def _expanded(factor: fmpz_mpoly) -> Tree:
    """Write a polynomial by falling powers of n and i; the coefficient of each may hold the sign s."""
    collected: dict[tuple[int, int], list[int]] = defaultdict(lambda: [0, 0])
    for (n, i, s), coefficient in factor.terms():
        collected[int(n), int(i)][s] = int(coefficient)
    terms = []
    for (n, i), (steady, signed) in sorted(collected.items(), key=lambda item: (-sum(item[0]), -item[0][0])):
        content = math.gcd(steady, signed) * (1 if (steady or signed) > 0 else -1) if n or i else 1
        inner = add([steady // content, multiply([signed // content, "s"])])
        term = multiply([abs(content), inner, power("n", n), power("i", i)]) if n or i else inner
        terms.append(negate(term) if content < 0 else term)
    return add(terms)


def printed_size(tree: Tree) -> int:
    """Estimate the number of characters that the tree takes in print."""
    if isinstance(tree, tuple):
        return sum(map(printed_size, tree[1:])) + {"+": len(tree), "if": 3, "*": 0}.get(tree[0], 1)
    return len(str(tree))
