"""Trees as one fraction of polynomials, and such a fraction as a factored tree again.

Every symbol is a variable, and so is every part that is no sum, product or whole power, such as a root.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from handbook.algebra.polynomials import fraction
from handbook.algebra.quotient import Quotient, quotient_of
from handbook.algebra.tree import Tree, add, multiply, operator, power, rational, split_sign, symbols

_COUNTS = {"n", "k"}
_LEADING = ("P", "w", "w_0", "rho")


class FractionField:
    """Holds the fractions in the variables of some trees. The first variable is always n."""

    def __init__(self, trees: Iterable[Tree], defined: Iterable[str] = ()) -> None:
        """The `defined` symbols get no variable, as their values will be known."""
        found = {atom for tree in trees for atom in _atoms(tree)}.difference(defined) | {"n"}
        self.atoms: list[Tree] = sorted(found, key=lambda x: (x != "n", not _is_count(x), str(x)))
        self._counts = sum(map(_is_count, self.atoms))
        self._ring = fmpq_mpoly_ctx.get(("x", len(self.atoms)), "lex")
        self._one = self._ring.constant(1)
        self._variables = dict(zip(self.atoms, self._ring.gens(), strict=True))

    def of(self, tree: Tree, known: Mapping[str, Quotient] | None = None) -> Quotient:
        """Returns the tree in lowest terms, with the `known` symbols put in."""

        def leaf(atom: Tree) -> Quotient:
            if known and isinstance(atom, str) and atom in known:
                return known[atom]
            return Quotient(self._one * atom if isinstance(atom, int) else self._variables[atom], self._one)

        return Quotient(*map(self._without_squared_roots, quotient_of(tree, leaf))).lowest()

    def tree(self, quotient: Quotient) -> Tree:
        """Writes a fraction with both sides factored, and each factor collected by its lengths."""
        above, below = quotient.lowest()
        return multiply(self.factors(above), self.factors(below)) if above else 0

    def factors(self, polynomial: fmpq_mpoly) -> list[Tree]:
        content, factors = polynomial.factor()
        oriented = []
        for factor, times in self._rejoined(factors):
            if self._holds_lengths(factor) and sum(1 if x > 0 else -1 for x in factor.coeffs()) < 0:
                content, factor = content * (-1) ** times, -factor
            oriented.append((factor, int(times)))
        oriented.sort(key=lambda pair: self._place(pair[0]))
        return [rational(fraction(content)), *(power(self._collected(x), times) for x, times in oriented)]

    def _rejoined(self, factors: list[tuple[fmpq_mpoly, int]]) -> list[tuple[fmpq_mpoly, int]]:
        """Multiplies out two brackets of lengths that make a shorter one, as in a³ + c³."""
        brackets = [x for x in factors if len(x[0]) > 1 and self._holds_lengths(x[0])]
        for one, other in combinations(brackets, 2):
            if one[1] == other[1] and len(product := one[0] * other[0]) == 2:
                return [*(x for x in factors if x not in (one, other)), (product, one[1])]
        return factors

    def _holds_lengths(self, polynomial: fmpq_mpoly) -> bool:
        return any(polynomial.degrees()[self._counts :])

    def _place(self, factor: fmpq_mpoly) -> tuple[object, ...]:
        """Orders the factors of a product: symbols, then brackets in the counts, then those with lengths."""
        if len(factor) == 1:
            return 0, _rank(self.atoms[factor.degrees().index(1)], "F" not in self.atoms)
        size = factor.total_degree(), len(factor)
        return 1, self._holds_lengths(factor), size, factor.coeffs(), str(factor)

    def divisions(self, quotient: Quotient) -> Iterator[tuple[Quotient, Quotient]]:
        """Yields the ways to write a fraction as a whole part and a rest, by long division in one length."""
        above, below = quotient
        for place in range(self._counts, len(self.atoms)):
            degree, variable = below.degrees()[place], self._ring.gen(place)
            if not degree > min(powers[place] for powers in below.monoms()):
                continue
            top, rest = self._top(below, place), Quotient(above, self._one)
            while rest.above and (excess := rest.above.degrees()[place] - degree) >= 0:
                step = Quotient(self._top(rest.above, place) * variable**excess * below, top * rest.below)
                rest = rest.minus(step).lowest()
            rest = Quotient(rest.above, rest.below * below).lowest()
            yield quotient.minus(rest).lowest(), rest

    def _top(self, polynomial: fmpq_mpoly, place: int) -> fmpq_mpoly:
        """Returns the factor on the highest power of one variable."""
        degree = polynomial.degrees()[place]
        terms = (term for term in polynomial.terms() if term[0][place] == degree)
        return self._ring.from_dict({(*x[:place], 0, *x[place + 1 :]): c for x, c in terms})

    def _collected(self, polynomial: fmpq_mpoly) -> Tree:
        """Writes a polynomial as products of lengths, each times a factored polynomial in the counts."""
        others = self.atoms[self._counts :]
        by_lengths: dict[tuple[int, ...], dict[tuple[int, ...], object]] = defaultdict(dict)
        for powers, number in polynomial.terms():
            of_counts, of_lengths = powers[: self._counts], powers[self._counts :]
            by_lengths[of_lengths][*of_counts, *(0 for _ in others)] = number
        if len(polynomial) == 1 or not self._holds_lengths(polynomial):
            terms = polynomial.terms()
            return add(multiply([rational(fraction(c)), *_powers(self.atoms, x)]) for x, c in terms)
        alike: dict[Tree, list[Tree]] = defaultdict(list)
        for powers, part in sorted(by_lengths.items(), key=lambda x: x[0], reverse=True):
            factor = multiply(self.factors(self._ring.from_dict(part)))
            alike[factor].append(multiply(_powers(others, powers)))
        products: list[Tree] = []
        for factor, lengths in alike.items():
            products += [multiply([factor, x]) for x in ([add(lengths)] if symbols(factor) else lengths)]
        return add(sorted(products, key=lambda x: split_sign(x)[0]))

    def _without_squared_roots(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        for atom, variable in self._variables.items():
            match atom:
                case ("sqrt", int(square)):
                    polynomial %= variable**2 - square
        return polynomial


def simplest(tree: Tree) -> Tree:
    """Writes a tree as one factored fraction."""
    field = FractionField([tree])
    return field.tree(field.of(tree))


def expanded_terms(tree: Tree) -> list[Tree]:
    """Returns the terms of a tree's numerator, each over the denominator."""
    field = FractionField([tree])
    above, below = field.of(tree)
    return [field.tree(Quotient(above.context().from_dict({x: c}), below)) for x, c in above.terms()]


def _powers(atoms: list[Tree], exponents: tuple[int, ...]) -> list[Tree]:
    pairs = sorted(zip(atoms, exponents, strict=True), key=lambda pair: _rank(pair[0]))
    return [power(atom, int(exponent)) for atom, exponent in pairs]


def _atoms(tree: Tree) -> Iterator[Tree]:
    match tree:
        case int():
            return
        case ("+" | "*" | "/" | "neg", *parts):
            for part in parts:
                yield from _atoms(part)
        case ("^", base, int()):
            yield from _atoms(base)
        case _:
            yield tree


def _is_count(atom: Tree) -> bool:
    return bool(symbols(atom)) and symbols(atom) <= _COUNTS and operator(atom) != "sum"


def _rank(atom: Tree, has_areas: bool = False) -> tuple[int, str]:
    """Orders the factors of a product as the books do: roots of numbers, the load, counts, lengths, EF.

    Where bars have areas of their own, E and the areas come before the lengths.
    """
    name = str(atom)
    if not symbols(atom):
        return 0, name
    if atom in _LEADING or (atom == "E" and has_areas):
        return 1, name
    if _is_count(atom):
        return 2, name
    if atom in ("alpha", "T"):
        return 5, name.swapcase()
    if name[:2] in ("A_", "F_"):
        return 3, f" {name}"
    if name[0].isupper():
        return 4, "" if name == "E" else name
    return 3 if isinstance(atom, str) else 6, name
