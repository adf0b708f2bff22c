"""What a box of formulas shows: each definition in every residue class, then the exceptions."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from handbook.algebra.flowing import equation
from handbook.algebra.validity import Validity
from handbook.formulas.layout import Layout
from handbook.formulas.printing.classes import Cases, ResidueClass, classes_of
from handbook.formulas.sum_writer import Definition


class Line(NamedTuple):
    coefficient: str  # the last part of its id, such as C1; empty if it is no coefficient
    variants: dict[ResidueClass, str]  # as LaTeX
    is_head: bool


class Box(NamedTuple):
    lines: list[Line]
    exceptions: dict[int, list[str]]
    classes: list[ResidueClass]


def box(
    layout: Layout,
    validity: Validity,
    symbols: Sequence[str] = (),
    without: Collection[Definition] = (),
    relation: str = "=",
) -> Box:
    """Write the lines of one formula.

    `symbols` name all results that equal it, and replace the head's symbol.
    """
    shown = [definition for definition in layout.unshared() if definition not in without]
    lines, exceptions = [], defaultdict(list)
    for definition in shown:
        is_head, cases = definition is layout.head, Cases.of(definition.value)
        names = list(symbols) if is_head and symbols else [definition.symbol]
        sign = relation if is_head else "="
        variants = {counts: equation(names, tree, sign) for counts, tree in cases.classes.items()}
        name = definition.symbol.replace("_", "") if definition in layout.coefficients else ""
        lines.append(Line(name, variants, is_head and len(shown) > 1))
        for n, tree in cases.exceptions.items():
            exceptions[n].append(equation(names, tree, sign))
    return Box(lines, dict(sorted(exceptions.items())), classes_of([Layout(shown[0], shown[1:])], validity))


def switch(layouts: Iterable[Layout | None], validity: Validity) -> dict[ResidueClass, int]:
    """Returns the residue classes that a reader can choose from, each with an n beyond all exceptions."""
    late = 100 + max(validity.exceptions, default=0)
    return {
        counts: next(n for n in counts.members(validity) if n > late)
        for counts in classes_of(filter(None, layouts), validity)
    }
