"""Trees as exact quotients of polynomials, on one residue class of n or at one n.

A root, a maximum or a finite sum becomes a variable of its own, shared by all that have equal operands. So
equal quotients are equal trees, though equal trees need not give equal quotients.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import reduce

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from handbook.algebra.affine import Affine, affine
from handbook.algebra.quotient import Quotient
from handbook.algebra.tree import Tree, nodes, operands, symbols

_OPAQUE = ("sqrt", "max", "sum")


class Quotients:
    """Turns the given trees into quotients in one ring, for n = fixed + per_w·w with w large."""

    def __init__(self, trees: Iterable[Tree], n: Affine) -> None:
        trees = list(trees)
        names = ["n", *sorted(set().union({"i", "lambda^w", "k % 2"}, *map(symbols, trees)) - {"n"})]
        self._ring = fmpq_mpoly_ctx.get(("x", len(names) + sum(map(_count_opaque, trees))), "lex")
        self._one, self._free = self._ring.constant(1), list(self._ring.gens())[::-1]
        self._variables = {name: Quotient(self._free.pop(), self._one) for name in names}
        self._n = n
        self._powers: dict[tuple[str, int], Quotient] = {}
        self._relations: list[fmpq_mpoly] = []
        if not n.per_w:
            self._variables["n"] = self._number(n.fixed)

    def of(self, tree: Tree, known: Mapping[str, Quotient]) -> Quotient:
        if isinstance(tree, str):
            return known[tree] if tree in known else self._variables[tree]
        if isinstance(tree, int):
            return Quotient(self._ring.constant(tree), self._one)
        match tree:
            case ("+", *terms):
                return reduce(Quotient.plus, [self.of(term, known) for term in terms])
            case ("*", *factors):
                return reduce(Quotient.times, [self.of(factor, known) for factor in factors])
            case ("^", base, exponent):
                return self._power(base, exponent, known)
            case ("decimal", digits):
                return self._number(Fraction(digits))
            case ("cases", *cases):
                return self.of(next(then for _, condition, then in cases if self._holds(condition)), known)
            case ("%", "k", 2):
                return self._variables["k % 2"]
            case ("//" | "%", _, _):
                fixed, per_w, _ = affine(tree, {"n": self._n})
                slope = per_w / (self._n.per_w or 1)
                rise = self._variables["n"].times(self._number(slope))
                return rise.plus(self._number(fixed - slope * self._n.fixed))
        return self._apply(tree[0], [self.of(part, known) for part in tree[1:]])

    def vanishes(self, quotient: Quotient) -> bool:
        """Tells whether a quotient is zero, once the square of each root of a number is that number."""
        above = quotient.above
        for relation in self._relations:
            above %= relation
        return not above

    def _power(self, base: Tree, exponent: Tree, known: Mapping[str, Quotient]) -> Quotient:
        match base, exponent:
            case str(name), int(times) if name not in known:
                if (name, times) not in self._powers:
                    self._powers[name, times] = self._variables[name].power(times)
                return self._powers[name, times]
            case -1, _:
                return self._number(1 - 2 * affine(("%", exponent, 2), {"n": self._n}).constant())
            case _, int(times):
                return self.of(base, known).power(times)
            case "lambda", _:
                fixed, per_w, _ = affine(exponent, {"n": self._n})
                assert fixed.denominator == per_w.denominator == 1
                growing = self._variables["lambda^w"].power(int(per_w))
                return self._variables["lambda"].power(int(fixed)).times(growing)
            case _, ("/", int(odd), 2):
                return self.of(("sqrt", base), known).power(odd)
        raise ValueError(f"the exponent {exponent} has no exact quotient")

    def _apply(self, operator: str, parts: list[Quotient]) -> Quotient:
        match operator:
            case "neg":
                return Quotient(-parts[0].above, parts[0].below)
            case "/":
                return parts[0].times(parts[1].power(-1))
            case "sqrt" if parts[0].above == parts[0].below:
                return parts[0]
        name = f"{_OPAQUE.index(operator)}{[str(part.lowest()) for part in parts]}"
        if name not in self._variables:
            self._variables[name] = Quotient(self._free.pop(), self._one)
            if operator == "sqrt" and all(part.is_constant() for part in parts[0]):
                self._relations.append(self._variables[name].above ** 2 * parts[0].below - parts[0].above)
        return self._variables[name]

    def _holds(self, condition: Tree) -> bool:
        sides = [affine(side, {"n": self._n}) for side in operands(condition, "=")]
        return condition == 1 or sides[0] == sides[1]

    def _number(self, number: Fraction) -> Quotient:
        return Quotient(self._ring.constant(fmpq(number.numerator, number.denominator)), self._one)


def _count_opaque(tree: Tree) -> int:
    """Count the parts that may need a variable.

    Equal ones count once, as every variable slows all the arithmetic.
    """
    return len({x for x in nodes(tree) if x[0] in _OPAQUE or (x[0] == "^" and isinstance(x[2], tuple))})
