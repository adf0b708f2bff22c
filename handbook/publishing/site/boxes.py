"""What a box of formulas shows: each definition in every residue class, then the exceptions."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from handbook.algebra.flowing import equations
from handbook.algebra.validity import Validity
from handbook.algebra.wrapping import Brackets
from handbook.formulas.layout import Layout
from handbook.formulas.printing.classes import EVERY_N, Cases, ResidueClass, classes_of
from handbook.formulas.sum_writer import Definition


class Line(NamedTuple):
    coefficient: str  # the last part of its id, such as C1; empty if it is no coefficient
    variants: dict[ResidueClass, list[str]]  # as LaTeX: the equation, and those of its wide brackets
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
    lines, exceptions, brackets = [], defaultdict(list), Brackets()
    for definition in shown:
        is_head, cases = definition is layout.head, Cases.of(definition.value)
        names = list(symbols) if is_head and symbols else [definition.symbol]
        sign = relation if is_head else "="
        variants = {counts: equations(names, tree, brackets, sign) for counts, tree in cases.classes.items()}
        name = definition.symbol.replace("_", "") if definition in layout.coefficients else ""
        # Lines of their own pack more closely, but only a variant can hide its parts with itself.
        parts = variants[EVERY_N][1:] if EVERY_N in variants else []
        own = {EVERY_N: variants[EVERY_N][:1]} if parts else variants
        lines.append(Line(name, own, is_head and len(shown) > 1))
        lines += [Line("", {EVERY_N: [part]}, False) for part in parts]
        for n, tree in cases.exceptions.items():
            exceptions[n].extend(equations(names, tree, brackets, sign))
    return Box(lines, dict(sorted(exceptions.items())), classes_of([Layout(shown[0], shown[1:])], validity))


def switch(layouts: Iterable[Layout | None], validity: Validity) -> dict[ResidueClass, int]:
    """Returns the residue classes that a reader can choose from, each with an n beyond all exceptions."""
    return {counts: counts.late(validity) for counts in classes_of(filter(None, layouts), validity)}
