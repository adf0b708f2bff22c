"""Trees as exact quotients of polynomials, on one residue class of n or at one n.

A root, a maximum or a finite sum becomes a variable of its own, shared by all that have equal operands. So
equal quotients are equal trees, though equal trees need not give equal quotients.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import reduce

from flint import fmpq, fmpq_mpoly_ctx

from handbook.algebra.affine import Affine, affine
from handbook.algebra.quotient import Quotient
from handbook.algebra.tree import Tree, nodes, operands, symbols

_OPAQUE = ("sqrt", "max", "sum")


class Quotients:
    """For these trees, with n = fixed + per_w·w and w large."""

    def __init__(self, trees: Iterable[Tree], n: Affine) -> None:
        trees = list(trees)
        names = ["n", *sorted(set().union({"i", "lambda^w", "k % 2"}, *map(symbols, trees)) - {"n"})]
        self._ring = fmpq_mpoly_ctx.get(("x", len(names) + sum(map(_count_opaque, trees))), "lex")
        self._one, self._free = self._ring.constant(1), list(self._ring.gens())[::-1]
        self._variables = {name: Quotient(self._free.pop(), self._one) for name in names}
        self._n = n
        self._powers: dict[Tree, Quotient] = {}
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
            case ("^", str(name), int(exponent)) if name not in known:
                if tree not in self._powers:
                    self._powers[tree] = self._variables[name].power(exponent)
                return self._powers[tree]
            case ("decimal", digits):
                return self._number(Fraction(digits))
            case ("cases", *cases):
                return self.of(next(then for _, condition, then in cases if self._holds(condition)), known)
            case ("^", -1, exponent):
                return self._number(1 - 2 * affine(("%", exponent, 2), {"n": self._n}).constant())
            case ("^", base, int(exponent)):
                return self.of(base, known).power(exponent)
            case ("^", "lambda", exponent):
                fixed, per_w, _ = affine(exponent, {"n": self._n})
                assert fixed.denominator == per_w.denominator == 1
                return (
                    self._variables["lambda"]
                    .power(int(fixed))
                    .times(self._variables["lambda^w"].power(int(per_w)))
                )
            case ("^", base, ("/", int(odd), 2)):
                return self.of(("sqrt", base), known).power(odd)
            case ("%", "k", 2):
                return self._variables["k % 2"]
            case ("//" | "%", _, _):
                fixed, per_w, _ = affine(tree, {"n": self._n})
                slope = per_w / (self._n.per_w or 1)
                rise = self._variables["n"].times(self._number(slope))
                return rise.plus(self._number(fixed - slope * self._n.fixed))
        return self._apply(tree[0], [self.of(part, known) for part in tree[1:]])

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
        return self._variables[name]

    def _holds(self, condition: Tree) -> bool:
        sides = [affine(side, {"n": self._n}) for side in operands(condition, "=")]
        return condition == 1 or sides[0] == sides[1]

    def _number(self, number: Fraction) -> Quotient:
        return Quotient(self._ring.constant(fmpq(number.numerator, number.denominator)), self._one)


def _count_opaque(tree: Tree) -> int:
    """Equal ones count once, as every further variable slows all the arithmetic."""
    return len({x for x in nodes(tree) if x[0] in _OPAQUE or (x[0] == "^" and isinstance(x[2], tuple))})
