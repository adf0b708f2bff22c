"""A formula one residue class of n at a time.

The result is a layout whose definitions are by cases: first the small n that stand apart, then the classes.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import lru_cache, partial
from itertools import islice
from typing import NamedTuple

from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.exact import function
from handbook.algebra.factored import ratio_tree, residue_condition
from handbook.algebra.tree import Tree, nodes, operands, operator, rational
from handbook.algebra.validity import Validity
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.layout import Layout, rewritten
from handbook.formulas.printing.finite_sums import simplified
from handbook.formulas.sum_writer import Definition

_ratio_tree = lru_cache(maxsize=4096)(ratio_tree)


class ResidueClass(NamedTuple):
    period: int
    residue: int

    def text(self, validity: Validity) -> str:
        if self.period == 2:
            return "n odd" if self.residue else "n even"
        return f"n = {', '.join(map(str, islice(self.members(validity), 2)))}, …"

    def members(self, validity: Validity) -> Iterator[int]:
        return (n for n in validity.onwards() if n % self.period == self.residue)

    def late(self, validity: Validity) -> int:
        """Returns an n of the class that lies beyond all exceptions, or the only n of a single truss."""
        start = 100 + max(validity.exceptions, default=0)
        return next((n for n in self.members(validity) if n > start), validity.first)


EVERY_N = ResidueClass(1, 0)


class Cases(NamedTuple):
    classes: dict[ResidueClass, Tree]
    exceptions: dict[int, Tree]

    @classmethod
    def of(cls, tree: Tree) -> "Cases":
        found = cls({}, {})
        for case in operands(tree, "cases") if operator(tree) == "cases" else [("if", 1, tree)]:
            match case:
                case ("if", ("=", "n", int(n)), then):
                    found.exceptions[n] = then
                case ("if", ("=", ("%", "n", int(period)), int(residue)), then):
                    found.classes[ResidueClass(period, residue)] = then
                case ("if", _, then):
                    found.classes[EVERY_N] = then
        return found

    def on(self, counts: ResidueClass) -> Tree:
        """Returns the tree for a residue class that lies within one of the classes here."""
        return next(x for case, x in self.classes.items() if counts.residue % case.period == case.residue)


def classes_of(layouts: Iterable[Layout], validity: Validity) -> list[ResidueClass]:
    """Returns the classes of valid n that these layouts tell apart, or none if all n are alike."""
    period = math.lcm(
        *(x.period for parts in layouts for y in parts.definitions() for x in Cases.of(y.value).classes)
    )
    late = validity.onwards(max(validity.exceptions, default=0) + 1)
    residues = sorted({n % period for n in islice(late, period * validity.period)})
    return [ResidueClass(period, residue) for residue in residues if period > 1]


def by_class(entry: Entry, formula: Formula, by_group: bool = False, simplify: bool = True) -> Layout:
    """Lays a formula out class by class, under the same names as `layout` gives.

    With `simplify`, its finite sums are evaluated as far as they can be.
    """
    sums = (entry.sums[quantity] for quantity in formula.sums.values() if not quantity.is_correction)
    simplify = simplify and any(found.series for found in sums)

    def written_for(n: int) -> Layout:
        return rewritten(entry, formula, by_group, partial(_rewritten, n, simplify))

    return entry.remembered(formula, (by_group, simplify), lambda: gathered(entry, formula, written_for))


def form_tree(form: ClosedForm, n: int) -> Tree:
    """Returns the closed form as it is written for this n."""
    ratio = form.classes[n % form.period]
    return rational(form.at(n)) if not ratio or n in dict(form.exceptions) else _ratio_tree(ratio)


def _rewritten(n: int, simplify: bool, tree: Tree, form: ClosedForm | None) -> Tree:
    if form is not None:
        return form_tree(form, n)
    chosen = decided(tree, n)
    return simplified(chosen, n) if simplify else chosen


def decided(tree: Tree, n: int) -> Tree:
    """Replaces each distinction of cases by the case that holds for this n."""
    if not isinstance(tree, tuple):
        return tree
    if tree[0] == "cases":
        return decided(next(then for _, condition, then in tree[1:] if function(condition)(n, 0)), n)
    return (tree[0], *(decided(part, n) for part in tree[1:]))


def _period_and_exceptions(entry: Entry, formula: Formula) -> tuple[int, set[int]]:
    """Returns the period in n with which a formula's form repeats, and the n that stand apart."""
    validity, sums = entry.validity, [entry.sums[quantity] for quantity in formula.sums.values()]
    periods, apart = [validity.period], set(validity.exceptions)
    for found in sums:
        for form in found.terms.values():
            periods.append(form.period)
            apart.update(n for n, _ in form.exceptions)
        for _, tree in found.series:
            for cases in (Cases.of(x) for x in nodes(tree) if x[0] == "cases"):
                periods += [x.period for x in cases.classes]
                apart.update(cases.exceptions)
    return math.lcm(*periods), apart


def gathered(entry: Entry, formula: Formula, written_for: Callable[[int], Layout]) -> Layout:
    """Merges the layouts for one n of each class, and for each n that stands apart, into one."""
    validity = entry.validity
    period, apart = _period_and_exceptions(entry, formula)
    first = max(validity.first, formula.first)
    valid = [n for n in range(first, max([first, *apart]) + period + 1) if validity.holds(n)]
    regular = {n % period: n for n in reversed(valid) if n not in apart}
    layouts = {n: written_for(n) for n in valid if n in apart or n in regular.values()}

    def merged(definition: Definition) -> Definition:
        trees = {
            n: next(x.value for x in parts.definitions() if x.symbol == definition.symbol)
            for n, parts in layouts.items()
        }
        return definition._replace(value=_by_cases(trees, apart, period))

    model = next(iter(layouts.values()))
    return replace(
        model,
        head=merged(model.head),
        sums=list(map(merged, model.sums)),
        coefficients=list(map(merged, model.coefficients)),
    )


def _by_cases(trees: dict[int, Tree], apart: set[int], longest: int) -> Tree:
    regular = {n: tree for n, tree in trees.items() if n not in apart}
    for period in (p for p in range(1, longest + 1) if longest % p == 0):
        classes = {n % period: tree for n, tree in regular.items()}
        if all(classes[n % period] == tree for n, tree in regular.items()):
            break
    special = [("if", ("=", "n", n), tree) for n, tree in trees.items() if classes.get(n % period) != tree]
    if period == 1:
        return ("cases", *special, ("if", 1, classes[0])) if special else classes[0]
    return ("cases", *special, *(("if", residue_condition(period, r), classes[r]) for r in sorted(classes)))
