"""The permanent id, link and hash of every formula and coefficient of a scheme."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from handbook.algebra.tree import Tree, operands
from handbook.analysis.pipeline.cache import code_digest, digest, remembered
from handbook.formulas import ledger
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.formulas.layout import Layout, layout
from handbook.formulas.sum_writer import Definition
from handbook.publishing.citation.hashes import (
    coefficient_hash,
    formula_hash,
    short_hash,
    unordered,
)

# The layouts of each formula, by id: with one EF, then per bar group if the stiffnesses matter.
Layouts = dict[str, list[Layout]]


class Identifier(NamedTuple):
    id: str  # SCHEME/formula-id or SCHEME/formula-id/C1
    link: str  # from the site's root
    hash: str
    role: str = ""  # of a coefficient: a hash of what it multiplies, since its number comes from the layout


def layouts_of(entry: Entry) -> Layouts:
    return {
        name: [layout(entry, formula, by_group) for by_group in formula.stiffnesses]
        for name, formula in entry.unindexed.items()
    }


def subpage(formula: Formula) -> str:
    """Returns the folder of the page that prints a formula, below that of its scheme."""
    return {Topic.EVERY_BAR: "forces/", Topic.ANY_JOINT: "any-joint/"}.get(formula.kind.topic, "")


def coefficient_name(coefficient: Definition) -> str:
    return coefficient.symbol.replace("_", "")


def identifiers(entry: Entry, layouts: Layouts | None = None) -> dict[str, Identifier]:
    """Returns the identifiers by id. Laying out a whole catalogue is slow, so they are kept on disk."""
    key = digest([ledger.text(entry), code_digest("algebra", "formulas", "publishing/citation")])
    return remembered(
        f"identifiers/{entry.scheme}",
        key,
        lambda: {found.id: found for found in _identifiers(entry, layouts or layouts_of(entry))},
    )


def _identifiers(entry: Entry, layouts: Layouts) -> Iterator[Identifier]:
    page = f"schemes/{entry.scheme}/"
    shared: set[tuple[object, Definition]] = set()  # a coefficient of several formulas belongs to the first
    for name, formula in entry.formulas.items():
        link = f"{page}{subpage(formula)}#{name}"
        yield Identifier(f"{entry.scheme}/{name}", link, formula_hash(entry, formula))
        for by_group, parts in enumerate(layouts.get(name, ())):
            roles = _roles(entry, formula, parts)
            place = f"{page}bounds/" if by_group and formula.kind.over_pairs else page
            for coefficient in parts.coefficients:
                if formula.kind.over_pairs or coefficient.symbol in parts.of_truss | parts.of_load:
                    key = formula.load if coefficient.symbol in parts.of_load else None, coefficient
                    if key in shared:
                        continue
                    shared.add(key)
                letter = coefficient_name(coefficient)
                yield Identifier(
                    f"{entry.scheme}/{name}/{letter}",
                    f"{place}#{name}-{letter}",
                    coefficient_hash(entry, formula, coefficient),
                    roles[coefficient.symbol],
                )


def _roles(entry: Entry, formula: Formula, parts: Layout) -> dict[str, str]:
    names = {coefficient.symbol for coefficient in parts.coefficients}
    meanings: dict[str, Any] = {**entry.lengths, **dict.fromkeys(names, "coefficient")}
    roles = {}
    for symbol, tree, _ in (parts.head, *parts.sums):
        quantity = formula.sums.get(symbol)
        for name, term in _terms(tree, names):
            roles[name] = short_hash([quantity and quantity.key, unordered(term, meanings)])[:4]
    return roles


def _terms(tree: Tree, names: set[str]) -> Iterator[tuple[str, Tree]]:
    """Yields each of the named symbols with the product or quotient in which it is a factor."""
    factors = operands(operands(tree, "/")[0], "*")
    named = [factor for factor in factors if isinstance(factor, str) and factor in names]
    yield from ((name, tree) for name in named)
    if isinstance(tree, tuple):
        for part in (*factors, *operands(tree, "/")[1:]) if tree[0] in ("*", "/") else tree[1:]:
            if part not in named:
                yield from _terms(part, names)
