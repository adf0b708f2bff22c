"""Trees in n and i as linear functions on one residue class of n."""

from fractions import Fraction
from typing import NamedTuple

from handbook.algebra.claims import Unproved, require
from handbook.algebra.tree import Tree

_NOT_AFFINE = "a coordinate or an index is not linear in n and i, so the panels are not all alike"


class Affine(NamedTuple):
    """The value is fixed + per_w·w + per_t·t.

    Here w numbers the n of one class, n = start + period·w, and t the members of a family. Both start at 0.
    """

    fixed: Fraction
    per_w: Fraction = Fraction(0)
    per_t: Fraction = Fraction(0)

    @classmethod
    def of(cls, *parts: int | Fraction) -> "Affine":
        return cls(*map(Fraction, parts))

    def times(self, factor: Fraction) -> "Affine":
        return Affine(*(part * factor for part in self))

    def minus(self, other: "Affine") -> "Affine":
        return Affine(*(x - y for x, y in zip(self, other, strict=True)))

    def constant(self) -> Fraction:
        require(not self.per_w and not self.per_t, _NOT_AFFINE)
        return self.fixed

    def inverse(self) -> Fraction:
        require(self.constant(), "a division by zero")
        return 1 / Fraction(self.fixed)


def affine(tree: Tree, known: dict[str, Affine]) -> Affine:
    if isinstance(tree, int):
        return Affine(Fraction(tree))
    if not isinstance(tree, tuple):
        require(tree in known, f"the symbol {tree} has no meaning here")
        return known[tree]
    match tree[0], [affine(part, known) for part in tree[1:]]:
        case "+", [_, *_] as terms:
            return Affine(*map(sum, zip(*terms, strict=True)))  # type: ignore[arg-type]
        case "neg", [x]:
            return x.times(Fraction(-1))
        case "*", [x, y]:
            return x.times(y.constant()) if x.per_w or x.per_t else y.times(x.fixed)
        case "/", [x, y]:
            return x.times(y.inverse())
        case "^", [x, y] if y.constant().denominator == 1 and y.fixed >= 0:
            return x if y.fixed == 1 else Affine(x.constant() ** int(y.fixed))
        case "//" | "%" as operator, [x, y]:
            quotient = x.times(y.inverse())
            require(
                quotient.per_w.denominator == quotient.per_t.denominator == 1,
                "a // or % has a longer period than the certificate",
            )
            return (
                quotient._replace(fixed=Fraction(quotient.fixed // 1))
                if operator == "//"
                else Affine(x.fixed % y.fixed)
            )
    raise Unproved(_NOT_AFFINE)
