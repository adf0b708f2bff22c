"""One sum as a tree in named coefficients, lengths and stiffnesses."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from handbook.algebra import decay
from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.factored import closed_form_tree
from handbook.algebra.lengths import Length, Monomial, leading_length
from handbook.algebra.multivariate import gathered
from handbook.algebra.polynomials import total
from handbook.algebra.tree import Tree, add, multiply, operator, power, rational, split_sign
from handbook.formulas.domain import AnySizes
from handbook.formulas.entry import Entry
from handbook.formulas.sums import Sum

if TYPE_CHECKING:
    from handbook.formulas.layout import Layout

# More terms than this do not fit the head on a phone's screen.
_HEAD_TERMS = 4


class Definition(NamedTuple):
    symbol: str
    value: Tree
    form: ClosedForm | None = None  # of a coefficient that has one


_Part: TypeAlias = tuple[Monomial, Tree, ClosedForm | None]
# Gives another tree for a function of n, from its tree for all n and its closed form, if it has one.
Rewrite: TypeAlias = Callable[[Tree, ClosedForm | None], Tree]


def equal_stiffness(found: Sum) -> dict[Monomial, ClosedForm]:
    """Returns the terms when all bars share one EF. The name of every group becomes empty."""
    merged: dict[Monomial, list[ClosedForm]] = defaultdict(list)
    for monomial, form in found.terms.items():
        merged[_ungrouped(monomial)].append(form)
    return {monomial: form for monomial, forms in merged.items() if (form := _total(tuple(forms)))}


_total = lru_cache(maxsize=1 << 13)(total)


def monomial_tree(entry: Entry, monomial: Monomial) -> Tree:
    powers = sorted((entry.length_name(length), exponent) for length, exponent in monomial.powers)
    above = [power(name, exponent) for name, exponent in powers if exponent > 0]
    below = [power(name, -exponent) for name, exponent in powers if exponent < 0]
    for group, times in Counter(monomial.groups).items():
        below.append(power(_stiffness(group), times))
    return multiply([("sqrt", monomial.root) if monomial.root > 1 else 1, *above], below)


def _ungrouped(monomial: Monomial) -> Monomial:
    return monomial._replace(groups=("",) * len(monomial.groups))


def tidy(tree: Tree) -> Tree:
    """Flatten nested fractions, and carry a lone factor into the cases that it multiplies."""
    match tree:
        case ("sqrt", inner):
            return ("sqrt", tidy(inner))
        case ("*", factor, ("cases", *cases)):
            return ("cases", *(("if", condition, multiply([factor, then])) for _, condition, then in cases))
        case ("*", ("cases", *cases), *factors):
            return ("cases", *(("if", condition, multiply([then, *factors])) for _, condition, then in cases))
    return multiply([tree]) if operator(tree) in ("*", "/") else tree


class SumWriter:
    def __init__(self, entry: Entry, by_group: bool, result: "Layout", rewrite: Rewrite) -> None:
        self.rewrite = rewrite
        self.entry = entry
        self.by_group = by_group
        self.result = result

    def plain(self, found: Sum, is_force: bool) -> Tree | None:
        """Writes a force or a count of one term without naming its coefficient. Any other sum gives None."""
        if len(found.terms) + len(found.series) != 1 or not self.parts(found):
            return None
        ((monomial, tree, form),) = self.parts(found)
        if monomial.groups or (operator(tree) == "cases" and not is_force):
            return None
        return tidy(("*", monomial_tree(self.entry, monomial), self.rewrite(tree, form)))

    def brief(self, found: Sum) -> Tree | None:
        """Writes a sum in place, as `plain` does, if it is the same for all n. Any other gives None."""
        if any(form.period > 1 or form.exceptions for form in found.terms.values()) or found.series:
            return None
        return self.plain(found, False) if found else 0

    def parts(self, found: Sum) -> list[_Part]:
        terms = found.terms if self.by_group else equal_stiffness(found)
        series = [(m if self.by_group else _ungrouped(m), tree, None) for m, tree in found.series]
        parts: list[_Part] = [(monomial, closed_form_tree(form), form) for monomial, form in terms.items()]
        return _merged([*parts, *series]) if any(x.merges for x in found.series) else [*parts, *series]

    def with_coefficients(self, found: Sum, letters: str, spill: str | None = None) -> Tree:
        """Writes the sum over its common divisor. A long numerator gets the name `spill`."""
        return self._named(found, self.parts(found), letters, spill)

    def over_gap(self, correction: Sum, shared: Sum) -> Tree:
        """Writes a correction divided by the shared gap. With one EF, the terms of the two chords cancel."""
        (((gap, size, _),), merged) = self.parts(shared), defaultdict(list)
        for monomial, tree, _ in self.parts(correction):
            merged[monomial].append(tree)
        trees = {
            monomial: tree for monomial, alike in merged.items() if (tree := decay.total(tuple(alike))) != 0
        }
        parts, outside = _divided([(monomial, tree, None) for monomial, tree in trees.items()], gap)
        return multiply([outside, self._named(correction, parts, "CG", None)], [size])

    def ratio(self, own_gap: Sum, shared: Sum) -> Tree:
        """Writes t = δ_11/(2δ_12), whose coefficients are plain numbers."""
        ((gap, size, _),) = self.parts(shared)
        parts, outside = _divided(self.parts(own_gap), gap)
        common = _common([monomial for monomial, _, _ in parts])
        parts.sort(key=lambda part: self._order(_without(part[0], common)))
        terms = [
            multiply([x, monomial_tree(self.entry, _without(m, common))], [2, size]) for m, x, _ in parts
        ]
        return multiply([outside, monomial_tree(self.entry, common), add(terms)])

    def _named(self, found: Sum, parts: list[_Part], letters: str, spill: str | None) -> Tree:
        if not parts:
            return 0
        common = _common([monomial for monomial, _, _ in parts])
        parts.sort(key=lambda part: self._order(_without(part[0], common)))
        if isinstance(self.entry.domain, AnySizes) and all(form for _, _, form in parts):
            return self._in_numbers(parts, common, spill)
        summands, letter = [], letters[self.by_group]
        start = 1 + sum(x.symbol[0] == letter for x in self.result.coefficients)
        for number, (monomial, tree, form) in enumerate(parts, start):
            name = f"{letter}_{number}"
            self.result.coefficients.append(Definition(name, self.rewrite(tree, form), form))
            factor = self._factor(found, monomial) if found.factors else 1
            summands.append(multiply([factor, name, monomial_tree(self.entry, _without(monomial, common))]))
        return self._over(common, summands, spill, _HEAD_TERMS - 2 if found.factors else _HEAD_TERMS)

    def _in_numbers(self, parts: list[_Part], common: Monomial, spill: str | None) -> Tree:
        """Writes the sum of a truss without n, with whole numbers for coefficients and their unit
        in front.
        """
        numbers = [form.at(0) for _, _, form in parts if form]
        sign = 1 if any(x > 0 for x in numbers) else -1
        unit = Fraction(
            sign * math.gcd(*(x.numerator for x in numbers)), math.lcm(*(x.denominator for x in numbers))
        )
        summands = [
            multiply([int(x / unit), monomial_tree(self.entry, _without(monomial, common))])
            for x, (monomial, _, _) in zip(numbers, parts, strict=True)
        ]
        summands.sort(key=lambda x: split_sign(x)[0])
        return multiply([rational(unit), self._over(common, summands, spill, _HEAD_TERMS)])

    def _over(self, common: Monomial, summands: list[Tree], spill: str | None, most: int) -> Tree:
        numerator = add(summands)
        if spill and len(summands) > (1 if self.by_group else most):
            self.result.sums.append(Definition(spill, numerator))
            numerator = spill
        return multiply([monomial_tree(self.entry, common), numerator])

    def _factor(self, found: Sum, monomial: Monomial) -> str:
        lengths = sorted(found.factors, key=self.entry.length_name)
        self.result.factors = [
            Definition(f"gamma_{number}", ("decimal", found.factors[x]))
            for number, x in enumerate(lengths, 1)
        ]
        return f"gamma_{lengths.index(leading_length(monomial)) + 1}"

    def _order(self, monomial: Monomial) -> tuple[object, ...]:
        return (
            monomial.groups,
            not monomial.powers,
            sorted((self.entry.length_name(x), -exponent) for x, exponent in monomial.powers),
            monomial.root,
        )


def _merged(parts: list[_Part]) -> list[_Part]:
    """Merges the parts, so that there is one for each monomial."""
    alike = defaultdict(list)
    for part in parts:
        alike[part[0]].append(part)
    merged = (
        same[0] if len(same) == 1 else (x, gathered(y[1] for y in same), None) for x, same in alike.items()
    )
    return [part for part in merged if part[1] != 0]


def _divided(parts: list[_Part], gap: Monomial) -> tuple[list[_Part], Tree]:
    """Divides the parts by a gap's monomial, and returns them with the factor that stands outside.

    That factor holds the gap's root, and its EF too unless every part holds that.
    """
    (group,), divided = gap.groups, []
    inside = all(group in monomial.groups for monomial, _, _ in parts)
    for monomial, tree, form in parts:
        groups = Counter(monomial.groups) - Counter([group] if inside else [])
        lengths = _without(monomial._replace(groups=tuple(groups.elements())), Monomial(1, gap.powers))
        divided.append((lengths._replace(powers=tuple(sorted(lengths.powers))), tree, form))
    return divided, multiply(
        [1 if inside else _stiffness(group)], [("sqrt", gap.root)] if gap.root > 1 else []
    )


def _stiffness(group: str) -> Tree:
    return f"EF_{group}" if group else ("*", "E", "F")


def _common(monomials: list[Monomial]) -> Monomial:
    """Returns the divisor that the terms share: their negative powers, and any common root or EF."""
    lowest: dict[Length, int] = {}
    for monomial in monomials:
        for length, exponent in monomial.powers:
            lowest[length] = min(lowest.get(length, 0), exponent)
    roots, groups = {m.root for m in monomials}, {m.groups for m in monomials}
    powers = tuple(sorted(item for item in lowest.items() if item[1]))
    return Monomial(roots.pop() if len(roots) == 1 else 1, powers, groups.pop() if len(groups) == 1 else ())


@lru_cache(maxsize=1 << 12)
def _without(monomial: Monomial, common: Monomial) -> Monomial:
    powers = Counter(dict(monomial.powers))
    powers.subtract(dict(common.powers))
    kept = tuple(item for item in powers.items() if item[1])
    return Monomial(monomial.root // common.root, kept, () if common.groups else monomial.groups)
