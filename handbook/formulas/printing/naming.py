"""Names for the parts that repeat in a formula whose bars vary in length: depths, slanting lengths and sums.

A part that holds the index i is a sequence, such as the depth y_i, and may also be used as y_(i-1).
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import count
from typing import NamedTuple

from handbook.algebra.fraction_field import FractionField
from handbook.algebra.tree import Tree, add, multiply, nodes, operands, operator, power, substitute, symbols
from handbook.algebra.wrapping import holds_index, width
from handbook.formulas.layout import Layout
from handbook.formulas.sum_writer import Definition

_SHIFTS = {0: "i", -1: "i-1", 1: "i+1"}
_COUNTS = {"n", "k", "i"}
_CUBED: Tree = ("/", 3, 2)  # the exponent on a squared length
# Widths in em. A shorter part is easier to read in its place.
_WIDE_ROOT, _WIDE_SUM = 5.5, 3.0


class _Part(NamedTuple):
    """A part of a formula equals `scale` times the named value, taken at i + shift."""

    letter: str
    value: Tree
    scale: Tree = 1
    shift: int = 0

    @property
    def symbol(self) -> str:
        return self.letter if "_" in self.letter else f"{self.letter}_{_SHIFTS[self.shift]}"

    @property
    def definition(self) -> Definition:
        return Definition(self._replace(shift=0).symbol, self.value)


def with_named_parts(layout: Layout, taken: Iterable[str] = ()) -> Layout:
    """Returns the layout with its repeated parts defined among its factors. `taken` letters are avoided."""
    trees = [x.value for x in (layout.head, *layout.sums, *layout.coefficients)]
    used = {*taken, *layout.inputs(), *(x.symbol for x in layout.definitions())}
    found = Counter(node for tree in trees for node in _distinct_by_case(tree))
    depths, roots = _depths(found, used), _roots(found, used)
    sums = _sums(found, used, roots)

    def named(tree: Tree) -> Tree:
        return _renamed(tree, depths | sums, roots)

    def rewritten(definitions: Iterable[Definition]) -> list[Definition]:
        return [x._replace(value=named(x.value)) for x in definitions]

    parts = [Definition(x.definition.symbol, ("sqrt", named(x.value))) for x in roots.values()]
    parts += [x.definition for x in (*depths.values(), *sums.values())]
    if not parts:
        return layout
    return replace(
        layout,
        head=rewritten([layout.head])[0],
        sums=rewritten(layout.sums),
        coefficients=rewritten(layout.coefficients),
        factors=[*layout.factors, *dict.fromkeys(parts)],
    )


def written_out(named: Layout, plain: Layout) -> Layout:
    """Puts back the parts that `named` defines and `plain` does not, as a reader would."""
    values: dict[str, Tree] = {}
    for symbol, tree, _ in reversed(named.factors[len(plain.factors) :]):
        values[symbol] = substitute(tree, values)
        if holds_index(symbol):
            for shift, index in _SHIFTS.items():
                values[symbol[:-1] + index] = _shifted(values[symbol], shift)
    head, *rest = (x._replace(value=substitute(x.value, values)) for x in named.definitions())
    sums, coefficients = rest[: len(named.sums)], rest[len(named.sums) :][: len(named.coefficients)]
    return replace(named, head=head, sums=sums, coefficients=coefficients, factors=plain.factors)


def _distinct_by_case(tree: Tree) -> Iterator[Tree]:
    """Yields the parts of a tree as often as a reader meets them in any one residue class."""
    most: Counter[Tree] = Counter()
    for case in operands(tree, "cases"):
        most |= Counter(nodes(case))
    return most.elements()


def _depths(found: Counter[Tree], used: set[str]) -> dict[Tree, _Part]:
    """Names the sums of sizes that vary with i and occur more than once."""
    candidates = {x: _scaled(x) for x in found if "i" in symbols(x) and _is_sum_of_sizes(x)}
    letters = (x for x in "yz" if x not in used)
    parts: dict[Tree, _Part] = {}
    for members in _sequences(candidates, lambda x: candidates[x][0]):
        if sum(found[x] for x in members) > 1 and (letter := next(letters, None)):
            value = next(candidates[x][0] for x, shift in members.items() if not shift)
            parts |= {x: _Part(letter, value, candidates[x][1], shift) for x, shift in members.items()}
    return parts


def _roots(found: Counter[Tree], used: set[str]) -> dict[Tree, _Part]:
    """Names the slanting lengths that repeat, or are wide and vary with i, by their squares."""
    squares = _squared_lengths(found)
    letters = (x for x in "stvg" if x not in used)
    parts: dict[Tree, _Part] = {}
    for members in _sequences([x for x in squares if "i" in symbols(x)], lambda x: x):
        value = next(iter(members))
        is_worth_a_name = sum(squares[x] for x in members) > 1 or width(value) > _WIDE_ROOT
        if is_worth_a_name and (letter := next(letters, None)):
            parts |= {x: _Part(letter, value, 1, shift) for x, shift in members.items()}
    # Beside named sequences, a single wide root is as a rule their end bar, and reads best like them.
    fixed = (x for x in squares if "i" not in symbols(x))
    chosen = [x for x in fixed if squares[x] > 1 or (parts and width(x) > _WIDE_ROOT)]
    return parts | {x: _Part(name, x) for x, name in zip(chosen, _numbered("l", used), strict=False)}


def _squared_lengths(found: Counter[Tree]) -> Counter[Tree]:
    squares: Counter[Tree] = Counter()
    for node, times in found.items():
        match node:
            case ("sqrt", ("+", *_) as square) | ("^", ("+", *_) as square, ("/", 3, 2)):
                if _is_algebraic(square) and all(x.islower() and len(x) == 1 for x in symbols(square)):
                    squares[square] += times
    return squares


def _sums(found: Counter[Tree], used: set[str], roots: dict[Tree, _Part]) -> dict[Tree, _Part]:
    """Names the sums of sizes that are the same for all i and occur three times or more."""
    repeated = (
        x
        for x, times in found.items()
        if times >= 3 and x not in roots and "i" not in symbols(x) and _is_sum_of_sizes(x)
        if width(x) >= _WIDE_SUM
    )
    return {x: _Part(name, x) for x, name in zip(repeated, _numbered("r", used), strict=False)}


def _numbered(letter: str, used: set[str]) -> Iterator[str]:
    return (name for number in count(1) if (name := f"{letter}_{number}") not in used)


def _is_algebraic(tree: Tree) -> bool:
    return all(x[0] in ("+", "*", "/", "neg") or (x[0] == "^" and type(x[2]) is int) for x in nodes(tree))


def _is_sum_of_sizes(tree: Tree) -> bool:
    """Tells whether it is a sum in which every term is one size times a function of the counts."""

    def is_linear(term: Tree) -> bool:
        above, *_ = operands(multiply([term] if operator(term) != "neg" else [-1, term]), "/")
        sizes = symbols(term) - _COUNTS
        return len(sizes) == 1 and sizes <= set(operands(above, "*")) and len(min(sizes)) == 1

    return operator(tree) == "+" and _is_algebraic(tree) and all(map(is_linear, operands(tree, "+")))


def _scaled(tree: Tree) -> tuple[Tree, Tree]:
    """Splits a sum of sizes into a length and a factor, so that the length starts with a size alone."""
    first, *others = operands(tree, "+")
    scale = multiply([substitute(first, dict.fromkeys(symbols(first) - _COUNTS, 1))])
    if "i" in symbols(scale):
        return tree, 1
    return add(_cancelled(("/", term, scale)) for term in (first, *others)), scale


def _sequences(trees: Iterable[Tree], value: Callable[[Tree], Tree]) -> list[dict[Tree, int]]:
    """Groups the trees whose values are one sequence, each with its shift of i against the first."""
    groups: list[dict[Tree, int]] = []
    for tree in trees:
        for members in groups:
            first = value(next(iter(members)))
            shifts = [x for x in _SHIFTS if _are_equal(value(tree), _shifted(first, x))]
            if shifts:
                members[tree] = shifts[0]
                break
        else:
            groups.append({tree: 0})
    return groups


def _shifted(tree: Tree, shift: int) -> Tree:
    return substitute(tree, {"i": add(["i", shift])})


@lru_cache(maxsize=4096)
def _are_equal(one: Tree, other: Tree) -> bool:
    return not FractionField([one, other]).of(("+", one, ("neg", other))).above


def _renamed(tree: Tree, sums: dict[Tree, _Part], roots: dict[Tree, _Part]) -> Tree:
    if not isinstance(tree, tuple) or tree[0] == "decimal":
        return tree
    if part := sums.get(tree):
        return multiply([part.scale, part.symbol])
    if (tree[0] == "sqrt" or tree[::2] == ("^", _CUBED)) and (part := roots.get(tree[1])):
        return part.symbol if tree[0] == "sqrt" else power(part.symbol, 3)
    renamed = (tree[0], *(_renamed(x, sums, roots) for x in tree[1:]))
    return _cancelled(renamed) if renamed != tree and tree[0] in ("*", "/", "neg", "^", "sum") else renamed


def _cancelled(tree: Tree) -> Tree:
    """Writes a product with equal factors merged, and with those free of i in front of its finite sum."""
    exponents = _exponents(tree)
    series = [x for x, times in exponents.items() if operator(x) == "sum" and times == 1]
    for found in series:
        del exponents[found]
    kept: list[Tree] = []
    for first, last, summand in (operands(x, "sum") for x in series):
        inside = _exponents(summand)
        exponents.update({x: inside.pop(x) for x in list(inside) if not holds_index(x)})
        kept.append(("sum", first, last, _product(inside)))
    front = _product(exponents)
    if not kept:
        return front
    is_negative = operator(front) == "neg" or (isinstance(front, int) and front < 0)
    factors = [x for x in (*operands(multiply([-1 if is_negative else 1, front]), "*"), *kept) if x != 1]
    product = ("*", *factors) if len(factors) > 1 else factors[0]
    return ("neg", product) if is_negative else product


def _exponents(tree: Tree) -> Counter[Tree]:
    """Returns the factors of a product, each with its whole exponent."""
    match tree:
        case ("*", *factors):
            parts = [(x, 1) for x in factors]
        case ("/", above, below):
            parts = [(above, 1), (below, -1)]
        case ("neg", inner):
            parts = [(-1, 1), (inner, 1)]
        case ("^", base, int(times)):
            parts = [(base, times)]
        case _:
            return Counter([tree])
    exponents: Counter[Tree] = Counter()
    for part, times in parts:
        exponents.update({x: times * own for x, own in _exponents(part).items()})
    return exponents


def _product(exponents: Counter[Tree]) -> Tree:
    def side(sign: int) -> list[Tree]:
        raised = ((x, sign * times) for x, times in exponents.items() if sign * times > 0)
        return [x**times if isinstance(x, int) else power(x, times) for x, times in raised]

    return multiply(side(1), side(-1))
