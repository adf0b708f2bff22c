"""Short hashes of mathematical content. Symbols, order, layout, status and fit ranges do not enter."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import cache, lru_cache
from itertools import islice
from typing import Any

from handbook.algebra.decay import LAMBDA
from handbook.algebra.grid import points_of, quotient_of, values_at
from handbook.algebra.lengths import Length, length_tree
from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.tree import Tree, symbols
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.pieces import terms_of
from handbook.formulas.sum_writer import Definition
from handbook.formulas.sums import Sum

# Every released hash depends on these numbers and on the shape of what is hashed below.
_DIGITS = 8
_SAMPLED_N = 8
_SAMPLED_STEPS = (0, 3, 8)
_SAMPLED_DECIMALS = 25


def short_hash(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:_DIGITS]


def formula_hash(entry: Entry, formula: Formula) -> str:
    return entry.remembered(formula, "hash", lambda: _formula_hash(entry, formula))


def _formula_hash(entry: Entry, formula: Formula) -> str:
    if len(formula.indices) > 1:
        return short_hash(_blends(entry, formula))
    if formula.indices:
        return short_hash(_pieces(entry, formula))
    sums = {symbol: _sum(entry, formula, entry.sums[quantity]) for symbol, quantity in formula.sums.items()}
    return short_hash([unordered(formula.expanded, sums), entry.domain.content(formula.first)])


def coefficient_hash(entry: Entry, formula: Formula, coefficient: Definition) -> str:
    form = coefficient.form
    content = _series(entry, formula, coefficient.value) if form is None else form.to_json()
    return short_hash([content, entry.domain.content(formula.first)])


def _pieces(entry: Entry, formula: Formula) -> list[Any]:
    """Returns a formula's values in three trusses of each class, as pieces can be cut in many ways."""
    content = []
    for counts in sorted(formula.classes):
        for n in (counts.start + counts.period * steps for steps in _SAMPLED_STEPS):
            rows = []
            for piece in counts.pieces:
                members = list(piece.members(n))
                places = [{"n": n, **dict(zip(formula.indices, x, strict=True))} for x in members]
                numbers = _values(piece.value, entry.lengths, places)
                rows += [(*indices, number) for indices, number in zip(members, numbers, strict=True)]
            content.append([n, sorted(rows)])
    return content


def _blends(entry: Entry, formula: Formula) -> list[Any]:
    """Does the same for two indices, whose values are so many that each factor gets one weighted sum."""
    content = []
    for counts in sorted(formula.classes):
        ns = [counts.start + counts.period * steps for steps in _SAMPLED_STEPS]
        totals: dict[tuple[int, str], Fraction] = defaultdict(Fraction)
        for piece in counts.pieces:
            points = points_of(piece.ranges, ns)
            weights, n_of = (
                pow(points.row_i[points.row] * 211 + points.j + 1, 3) % 1009,
                points.row_n[points.row],
            )
            for coefficient, factor in terms_of(piece.value):
                above, below = quotient_of(coefficient)
                weighted, (name,) = (
                    values_at(above, points).astype(object) * weights,
                    _values(factor, entry.lengths, [{}]),
                )
                for n in ns:
                    totals[n, name] += Fraction(int(weighted[n_of == n].sum()), int(below(n, 0, 0)))
        content.append([ns, sorted([*key, str(total)] for key, total in totals.items() if total)])
    return content


def unordered(tree: Tree, meanings: Mapping[str, Any]) -> Any:
    """Returns the tree with its symbols replaced by their meanings, and its sums and products sorted."""
    if not isinstance(tree, tuple):
        return meanings.get(tree, tree) if isinstance(tree, str) else tree
    parts = [unordered(part, meanings) for part in tree[1:]]
    return [tree[0], *(sorted(parts, key=json.dumps) if tree[0] in ("+", "*", "max") else parts)]


def _sum(entry: Entry, formula: Formula, found: Sum) -> list[str]:
    parts = [
        (of, Decimal(found.factor(of)).as_integer_ratio(), form.to_json()) for of, form in found.terms.items()
    ]
    series = [(of, _series(entry, formula, tree)) for of, tree in found.series]
    return sorted(json.dumps(part, sort_keys=True) for part in (*parts, *series))


def _series(entry: Entry, formula: Formula, tree: Tree) -> list[str]:
    """Returns sample values of a finite sum, which can be written in many ways and has no normal form."""
    counts = tuple(islice(entry.validity.onwards(formula.first), _SAMPLED_N))
    return _samples(tree, tuple(entry.lengths.items()), counts)


@lru_cache(maxsize=512)
def _samples(tree: Tree, lengths: tuple[tuple[str, Length], ...], counts: tuple[int, ...]) -> list[str]:
    return _values(tree, dict(lengths), [{"n": n} for n in counts])


def _values(tree: Tree, lengths: Mapping[str, Length], places: list[dict[str, int]]) -> list[str]:
    sizes = (symbols(tree) - {"n", "i", "j", *lengths}) | {size for x in lengths.values() for size, _ in x}
    with localcontext(PRECISE):
        known = {size: _size(size) for size in sizes}
        known |= {name: value(length_tree(length), known) for name, length in lengths.items()}
        numbers = (value(tree, known | {name: Decimal(x) for name, x in at.items()}) for at in places)
        return [f"{number:z.{_SAMPLED_DECIMALS}f}" for number in numbers]


@cache
def _size(name: str) -> Decimal:
    """Returns a sample value for a size. It is a logarithm, so that the sizes stand in no simple ratio."""
    if name.startswith("EF_"):
        return Decimal(int.from_bytes(name.encode())).ln(PRECISE)
    return -1 / Decimal(99).ln(PRECISE) if name == LAMBDA else Decimal(ord(name) - 95).ln(PRECISE)
