"""A formula in the books' compact form: a short head, then its sums, coefficients and lengths."""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from handbook.algebra import latex
from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.factored import closed_form_tree
from handbook.algebra.lengths import Length, Monomial, leading_length, length_tree
from handbook.algebra.polynomials import total
from handbook.algebra.tree import Tree, add, multiply, operator, power, substitute, symbols
from handbook.formulas import force_method
from handbook.formulas.model import Entry, Formula, Sum

# More terms than this do not fit the head on a phone's screen.
_HEAD_TERMS = 4
# Coefficients are C with one EF and G per bar group, except in these sums.
_LETTERS = {"T_1": "AJ", "T_2": "BL", "M_2": "UW", "M_3": "VZ"}


class Definition(NamedTuple):
    symbol: str
    value: Tree
    form: ClosedForm | None = None  # of a coefficient that has one


@dataclass
class Layout:
    """Its free symbols are n, the sizes, P, m, and either E and F or one EF_group for each bar group."""

    head: Definition
    sums: list[Definition] = field(default_factory=list)
    coefficients: list[Definition] = field(default_factory=list)
    factors: list[Definition] = field(default_factory=list)
    lengths: list[Definition] = field(default_factory=list)

    def definitions(self) -> list[Definition]:
        """In reading order; reversed, each needs only those before it."""
        return [self.head, *self.sums, *self.coefficients, *self.factors, *self.lengths]

    def inputs(self) -> set[str]:
        used = set().union(*(symbols(definition.value) for definition in self.definitions()))
        return used - {definition.symbol for definition in self.definitions()[1:]}

    def latex(self) -> str:
        return latex.aligned(
            rf"{latex.symbol(name)} &= {latex.latex(tree)}" for name, tree, _ in self.definitions()
        )


# Gives another tree for a function of n, from its tree for all n and its closed form, if it has one.
Rewrite: TypeAlias = Callable[[Tree, ClosedForm | None], Tree]


def layout(
    entry: Entry, formula: Formula, by_group: bool = False, rewrite: Rewrite = lambda tree, _: tree
) -> Layout:
    """With one EF for all bars, or with one for each bar group. `rewrite` leaves all names as they are."""
    result = Layout(Definition(formula.symbol, formula.expression))
    writer = _Writer(entry, by_group, result, rewrite)
    expression, steps = _working(entry, formula)
    result.sums += steps
    needed = symbols(expression).union(*(symbols(step.value) for step in steps))
    inline = (
        _is_product(formula.expression)
        and formula.unit in ("m", "N", "rad/s")
        and not formula.kind.over_pairs
    )
    written = {}
    for symbol, quantity in formula.sums.items():
        found = entry.sums[quantity]
        if symbol not in needed:
            continue
        tree = writer.plain(found, formula.unit == "N" and len(formula.sums) == 1)
        # A force in a released truss needs no name, unless it differs between classes.
        brief = (
            tree is not None and symbol.startswith("B_") and all(x.period == 1 for x in found.terms.values())
        )
        if tree is None:
            tree = writer.with_coefficients(symbol, found, "Q" if inline else None)
        if inline or not found or brief:
            written[symbol] = tree
        else:
            result.sums.append(Definition(symbol, tree))
    head = substitute(expression, written)
    result.head = Definition(
        formula.symbol, _folded(head) if force_method.degree(formula.sums) else _tidy(head)
    )
    used = result.inputs()
    result.lengths = [Definition(name, length_tree(x)) for name, x in entry.lengths.items() if name in used]
    return result


def _working(entry: Entry, formula: Formula) -> tuple[Tree, list[Definition]]:
    """The head and its steps. For an indeterminate truss these are the redundants that the result needs."""
    if not (count := force_method.degree(formula.sums)):
        return formula.expression, []
    zeros: dict[str, Tree] = {name: 0 for name, quantity in formula.sums.items() if not entry.sums[quantity]}
    head, steps = force_method.working(count)
    for name, tree in reversed(steps.items()):
        steps[name] = _folded(substitute(tree, zeros))
        zeros |= {name: 0} if steps[name] == 0 else {}
    head = _folded(substitute(head, zeros))
    needed, kept = symbols(head), []
    for name, tree in steps.items():
        if name in needed:
            kept.append(Definition(name, tree))
            needed |= symbols(tree)
    return head, kept


def _folded(tree: Tree) -> Tree:
    """Without terms that are zero and factors that are one."""
    if not isinstance(tree, tuple) or tree[0] not in ("+", "*", "/", "neg"):
        return tree
    parts = [_folded(part) for part in tree[1:]]
    return add(parts) if tree[0] == "+" else multiply([(tree[0], *parts)])


def equal_stiffness(found: Sum) -> dict[Monomial, ClosedForm]:
    """The terms when all bars share one EF; the name of every group becomes empty."""
    merged: dict[Monomial, list[ClosedForm]] = defaultdict(list)
    for monomial, form in found.terms.items():
        merged[_ungrouped(monomial)].append(form)
    return {monomial: form for monomial, forms in merged.items() if (form := total(forms))}


def monomial_tree(entry: Entry, monomial: Monomial) -> Tree:
    powers = sorted((entry.length_name(length), exponent) for length, exponent in monomial.powers)
    above = [power(name, exponent) for name, exponent in powers if exponent > 0]
    below = [power(name, -exponent) for name, exponent in powers if exponent < 0]
    for group, times in Counter(monomial.groups).items():
        below.append(power(f"EF_{group}" if group else ("*", "E", "F"), times))
    return multiply([("sqrt", monomial.root) if monomial.root > 1 else 1, *above], below)


def _ungrouped(monomial: Monomial) -> Monomial:
    return monomial._replace(groups=("",) * len(monomial.groups))


def _is_product(tree: Tree) -> bool:
    if isinstance(tree, tuple):
        return tree[0] in ("*", "/", "sqrt") and all(map(_is_product, tree[1:])) and not _is_fourth_root(tree)
    return True


def _is_fourth_root(tree: tuple) -> bool:
    return tree[0] == operator(tree[1]) == "sqrt"


def _tidy(tree: Tree) -> Tree:
    """Flatten nested fractions, and carry a lone factor into the cases that it multiplies."""
    match tree:
        case ("sqrt", inner):
            return ("sqrt", _tidy(inner))
        case ("*", factor, ("cases", *cases)):
            return ("cases", *(("if", condition, multiply([factor, then])) for _, condition, then in cases))
    return multiply([tree]) if operator(tree) in ("*", "/") else tree


class _Writer:
    def __init__(self, entry: Entry, by_group: bool, result: Layout, rewrite: Rewrite) -> None:
        self.rewrite = rewrite
        self.entry = entry
        self.by_group = by_group
        self.result = result

    def plain(self, found: Sum, is_force: bool) -> Tree | None:
        """A force or a count of one term needs no coefficient with a name."""
        if len(found.terms) + len(found.series) != 1:
            return None
        ((monomial, tree, form),) = self._parts(found)
        if monomial.groups or (operator(tree) == "cases" and not is_force):
            return None
        return _tidy(("*", monomial_tree(self.entry, monomial), self.rewrite(tree, form)))

    def _parts(self, found: Sum) -> list[tuple[Monomial, Tree, ClosedForm | None]]:
        terms = found.terms if self.by_group else equal_stiffness(found)
        series = [(m if self.by_group else _ungrouped(m), tree, None) for m, tree in found.series]
        return [*((monomial, closed_form_tree(form), form) for monomial, form in terms.items()), *series]

    def with_coefficients(self, symbol: str, found: Sum, spill: str | None) -> Tree:
        """The sum over its common divisor; a long numerator gets the name `spill`."""
        parts = self._parts(found)
        if not parts:
            return 0
        common = _common([monomial for monomial, _, _ in parts])
        parts.sort(key=lambda part: self._order(_without(part[0], common)))
        summands = []
        # The long sums are shared by several bounds, so each has a letter of its own and counts from 1.
        letter = _LETTERS.get(symbol, "CG")[self.by_group]
        start = 1 if symbol in _LETTERS else len(self.result.coefficients) + 1
        for number, (monomial, tree, form) in enumerate(parts, start):
            name = f"{letter}_{number}"
            self.result.coefficients.append(Definition(name, self.rewrite(tree, form), form))
            factor = self._factor(found, monomial) if found.factors else 1
            summands.append(multiply([factor, name, monomial_tree(self.entry, _without(monomial, common))]))
        numerator = add(summands)
        if spill and len(summands) > (1 if self.by_group else _HEAD_TERMS - bool(found.factors) * 2):
            self.result.sums.append(Definition(spill, numerator))
            numerator = spill
        return multiply([monomial_tree(self.entry, common), numerator])

    def _factor(self, found: Sum, monomial: Monomial) -> str:
        lengths = sorted(found.factors, key=self.entry.length_name)
        self.result.factors = [
            Definition(f"gamma_{k}", ("decimal", found.factors[x])) for k, x in enumerate(lengths, 1)
        ]
        return f"gamma_{lengths.index(leading_length(monomial)) + 1}"

    def _order(self, monomial: Monomial) -> tuple[object, ...]:
        return (
            monomial.groups,
            not monomial.powers,
            sorted((self.entry.length_name(x), -exponent) for x, exponent in monomial.powers),
            monomial.root,
        )


def _common(monomials: list[Monomial]) -> Monomial:
    """The divisor that the terms share: their negative powers, and any common root or EF."""
    lowest: dict[Length, int] = {}
    for monomial in monomials:
        for length, exponent in monomial.powers:
            lowest[length] = min(lowest.get(length, 0), exponent)
    roots, groups = {m.root for m in monomials}, {m.groups for m in monomials}
    powers = tuple(sorted(item for item in lowest.items() if item[1]))
    return Monomial(roots.pop() if len(roots) == 1 else 1, powers, groups.pop() if len(groups) == 1 else ())


def _without(monomial: Monomial, common: Monomial) -> Monomial:
    powers = Counter(dict(monomial.powers))
    powers.subtract(dict(common.powers))
    kept = tuple(item for item in powers.items() if item[1])
    return Monomial(monomial.root // common.root, kept, () if common.groups else monomial.groups)
