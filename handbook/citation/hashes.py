"""Short hashes of mathematical content. Symbols, order, layout, status and fit ranges do not enter."""

import hashlib
import json
from collections.abc import Mapping
from decimal import Decimal, localcontext
from functools import lru_cache
from itertools import islice
from typing import Any

from handbook.algebra.lengths import Length, length_tree
from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.tree import Tree, symbols
from handbook.formulas.layout import Definition
from handbook.formulas.model import Entry, Formula, Sum

# Every released hash depends on these numbers and on the shape of what is hashed below.
_DIGITS = 8
_SAMPLED_N = 8
_SAMPLED_DECIMALS = 25


def short_hash(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:_DIGITS]


def formula_hash(entry: Entry, formula: Formula) -> str:
    sums = {symbol: _sum(entry, formula, entry.sums[quantity]) for symbol, quantity in formula.sums.items()}
    return short_hash([unordered(formula.expression, sums), _validity(entry, formula)])


def coefficient_hash(entry: Entry, formula: Formula, coefficient: Definition) -> str:
    form = coefficient.form
    content = _series(entry, formula, coefficient.value) if form is None else form.to_json()
    return short_hash([content, _validity(entry, formula)])


def unordered(tree: Tree, meanings: Mapping[str, Any]) -> Any:
    """The tree with what its symbols mean in their place, and with its sums and products sorted."""
    if not isinstance(tree, tuple):
        return meanings.get(tree, tree) if isinstance(tree, str) else tree
    parts = [unordered(part, meanings) for part in tree[1:]]
    return [tree[0], *(sorted(parts, key=json.dumps) if tree[0] in ("+", "*", "max") else parts)]


def _validity(entry: Entry, formula: Formula) -> list[Any]:
    validity = entry.validity
    first = next(validity.onwards(formula.first))
    return [
        first,
        validity.period,
        sorted(validity.mechanisms),
        sorted(n for n in validity.exceptions if n > first),
    ]


def _sum(entry: Entry, formula: Formula, found: Sum) -> list[str]:
    parts = [
        (of, Decimal(found.factor(of)).as_integer_ratio(), form.to_json()) for of, form in found.terms.items()
    ]
    series = [(of, _series(entry, formula, tree)) for of, tree in found.series]
    return sorted(json.dumps(part, sort_keys=True) for part in (*parts, *series))


def _series(entry: Entry, formula: Formula, tree: Tree) -> list[str]:
    """A finite sum can be written in many ways and has no normal form, so its values stand for it."""
    counts = tuple(islice(entry.validity.onwards(formula.first), _SAMPLED_N))
    return _samples(tree, tuple(entry.lengths.items()), counts)


@lru_cache(maxsize=512)
def _samples(tree: Tree, lengths: tuple[tuple[str, Length], ...], counts: tuple[int, ...]) -> list[str]:
    named = dict(lengths)
    sizes = (symbols(tree) - {"n", *named}) | {size for length in named.values() for size, _ in length}
    with localcontext(PRECISE):
        # Logarithms, so that the sizes stand in no simple ratio.
        known = {size: Decimal(ord(size) - 95).ln() for size in sizes}
        known |= {name: value(length_tree(length), known) for name, length in lengths}
        return [f"{value(tree, known | {'n': Decimal(n)}):z.{_SAMPLED_DECIMALS}f}" for n in counts]
