"""A result of a truss with a few redundants as one fraction, with the redundants solved for and put in.

All bars have one EF. The long factors of the denominator are the same in all results of the truss, so they
get the names q_1, q_2, ...
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from handbook.algebra.fraction_field import FractionField
from handbook.algebra.lengths import length_tree
from handbook.algebra.quotient import Quotient
from handbook.algebra.tree import Tree, add, nodes, operands, replaced, symbols
from handbook.algebra.wrapping import width
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.layout import Layout
from handbook.formulas.printing.classes import EVERY_N, Cases, by_class, classes_of, decided, gathered
from handbook.formulas.sum_writer import Definition

# Widths in em; a line of a phone has 16.
_LONGEST = 260  # beyond this the force method is the shorter way to a number
_SHORT = 60
_NAMED = 6  # a narrower denominator is easier to read in its place
_MOST_VARIABLES = 16  # with more, the fraction is slow to form and sure to be too long


class _TooLongError(Exception):
    pass


def resolved(entry: Entry, formula: Formula) -> Layout | None:
    """Returns the resolved form of a displacement or force, or None if it has none that is worth printing."""
    if not (formula.steps and formula.load):
        return None
    return entry.remembered(formula, "resolved", partial(_resolved, entry, formula))


def is_short(layout: Layout, limit: float = _SHORT) -> bool:
    """Tells whether a resolved form is at most so many em long in every class of n."""
    return all(_length(tree) <= limit for tree in Cases.of(layout.head.value).classes.values())


def _solved(method: Sequence[Definition], n: int) -> tuple[FractionField, Quotient]:
    """Returns the first definition as one fraction, for the class of this n."""
    steps = [(symbol, decided(tree, n)) for symbol, tree, _ in method]
    field = FractionField([tree for _, tree in steps], [symbol for symbol, _ in steps[1:]])
    if len(field.atoms) > _MOST_VARIABLES:
        raise _TooLongError
    known: dict[str, Quotient] = {}
    for symbol, tree in reversed(steps):
        known[symbol] = field.of(tree, known)
    return field, known[steps[0][0]]


def _shortest(field: FractionField, quotient: Quotient) -> Tree:
    """Writes a fraction whole, or as a plain part and a small rest if that is much shorter."""
    best = field.tree(quotient)
    if _length(best) <= _SHORT / 3:
        return best
    for whole, rest in field.divisions(quotient):
        # A rest that grows as fast as the result would cancel digits of the plain part.
        if whole.above and rest.degree() < quotient.degree() and len(whole.below) == 1:
            split = add([field.tree(whole), field.tree(rest)])
            best = split if _length(split) < _length(best) else best
    return best


def with_constants(entry: Entry, layout: Layout) -> Layout:
    """Names the truss's denominators in a layout, and defines those and the lengths that it uses."""
    names = _denominators(entry)
    head, *sums = (x._replace(value=replaced(x.value, names)) for x in (layout.head, *layout.sums))
    named = replace(layout, head=head, sums=sums)
    used = named.inputs()
    named.factors = [*layout.factors, *(Definition(x, tree) for tree, x in names.items() if x in used)]
    used = named.inputs()
    named.lengths = [Definition(name, length_tree(x)) for name, x in entry.lengths.items() if name in used]
    return named


def resolved_over(entry: Entry, formula: Formula, limit: Tree) -> Tree | None:
    """Returns the result over its limit, by cases, as 1 plus what vanishes for many panels."""

    def write(field: FractionField, ratio: Quotient) -> Tree:
        return add([1, field.tree(ratio.minus(field.of(1)))])

    found = _by_cases(entry, formula, limit, write)
    return found.head.value if found else None


def _resolved(entry: Entry, formula: Formula) -> Layout | None:
    found = _by_cases(entry, formula, 1, _shortest)
    return with_constants(entry, found) if found else None


def _by_cases(
    entry: Entry, formula: Formula, divisor: Tree, write: Callable[[FractionField, Quotient], Tree]
) -> Layout | None:
    """Writes the result over a divisor for each class of n, or gives None if that is too long."""
    method = by_class(entry, formula, simplify=False)
    steps = [x for x in method.definitions() if x not in method.lengths]
    apart = {n for x in steps for n in Cases.of(x.value).exceptions}
    ratio = Definition("ratio", ("/", formula.symbol, divisor))

    def written_for(n: int) -> Layout:
        count = [Definition("n", n)] if n in apart else []
        tree = write(*_solved([ratio, *steps, *count], n))
        if _length(tree) > _LONGEST:
            raise _TooLongError
        return Layout(Definition(formula.symbol, tree))

    try:
        return gathered(entry, formula, written_for)
    except (_TooLongError, ZeroDivisionError):
        return None


def _denominators(entry: Entry) -> dict[Tree, str]:
    """Names the long factors of the determinant of the gaps."""

    def find() -> dict[Tree, str]:
        layouts = (by_class(entry, x, simplify=False) for x in entry.usual.values() if x.steps and x.load)
        shared = next((x for x in layouts if x.of_truss), None)
        if not shared:
            return {}
        steps = [x for x in shared.definitions() if x.symbol in shared.of_truss and x.symbol[0] != "R"]
        found: dict[Tree, None] = {}
        classes = classes_of([shared], entry.validity) or [EVERY_N]
        for n in (counts.late(entry.validity) for counts in classes):
            try:
                field, determinant = _solved(steps, n)
            except _TooLongError:
                return {}
            factors = (operands(x, "^")[0] for x in field.factors(determinant.above))
            found |= dict.fromkeys(x for x in factors if width(x) > _NAMED and symbols(x) - {"n", "k"})
        return {tree: f"q_{number}" for number, tree in enumerate(found, 1)}

    return entry.remembered(None, "denominators", find)


def _length(tree: Tree) -> float:
    """Returns the width of a tree with its numerators and denominators side by side."""
    return width(tree) + sum(min(width(x[1]), width(x[2])) for x in nodes(tree) if x[0] == "/")
