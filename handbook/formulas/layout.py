"""A formula in the books' compact form: a short head, then its sums, coefficients and lengths."""

from dataclasses import dataclass, field

from handbook.algebra import latex
from handbook.algebra.decay import LAMBDA
from handbook.algebra.lengths import length_tree
from handbook.algebra.tree import Tree, add, multiply, operator, substitute, symbols
from handbook.formulas import braced, force_method
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.sum_writer import Definition, Rewrite, SumWriter, tidy
from handbook.formulas.sums import Sum

# Coefficients are C with one EF and G per bar group, except in these sums.
_LETTERS = {"T_1": "AJ", "T_2": "BL", "M_2": "UW", "M_3": "VZ"}
# The gaps of an indeterminate truss, under its redundants and under the load, are shared by many formulas.
_OF_TRUSS, _OF_LOAD = "KJ", "LN"


@dataclass
class Layout:
    """A formula as a head and the definitions that it needs.

    Its free symbols are n, the sizes, the formula's scale, and E and F or one EF_group per bar group.
    """

    head: Definition
    sums: list[Definition] = field(default_factory=list)
    coefficients: list[Definition] = field(default_factory=list)
    factors: list[Definition] = field(default_factory=list)
    lengths: list[Definition] = field(default_factory=list)
    # The symbols that mean the same in all formulas of the truss.
    of_truss: set[str] = field(default_factory=set)
    # The symbols that mean the same in all formulas of one load case.
    of_load: set[str] = field(default_factory=set)

    def definitions(self) -> list[Definition]:
        """Returns the definitions in reading order, in which each needs only those after it."""
        return [self.head, *self.sums, *self.coefficients, *self.factors, *self.lengths]

    def unshared(self) -> list[Definition]:
        """Returns the definitions without those that a page prints once for many formulas."""
        shared = self.of_truss | self.of_load
        return [self.head, *(x for x in self.definitions()[1:] if x.symbol not in shared)]

    def part(self, names: set[str]) -> "Layout":
        """Returns a layout of these definitions alone."""
        lists = (self.sums, self.coefficients, self.factors)
        sums, coefficients, factors = ([x for x in listed if x.symbol in names] for listed in lists)
        head, *rest = sums or factors
        return Layout(head, rest, coefficients)

    def inputs(self) -> set[str]:
        used = set().union(*(symbols(definition.value) for definition in self.definitions()))
        return used - {definition.symbol for definition in self.definitions()[1:]}

    def latex(self) -> str:
        return latex.aligned(
            rf"{latex.symbol(name)} &= {latex.latex(tree)}" for name, tree, _ in self.definitions()
        )


def layout(entry: Entry, formula: Formula, by_group: bool = False) -> Layout:
    """Lays a formula out with one EF for all bars, or with one for each bar group.

    The layout is shared, so it must not be changed.
    """
    return entry.remembered(
        formula, by_group, lambda: rewritten(entry, formula, by_group, lambda tree, _: tree)
    )


def rewritten(entry: Entry, formula: Formula, by_group: bool, rewrite: Rewrite) -> Layout:
    """Lays a formula out, and passes each function of n through `rewrite`, which changes no name."""
    result = Layout(Definition(formula.symbol, formula.expression))
    writer = SumWriter(entry, by_group, result, rewrite)
    if formula.is_corrected:
        head = _folded(_with_panels(writer, formula))
    elif formula.steps:
        head = _folded(_with_redundants(writer, formula))
    else:
        head = tidy(_alone(writer, formula))
    result.head = Definition(formula.symbol, head)
    used = result.inputs() | formula.piece_symbols
    result.lengths = [Definition(name, length_tree(x)) for name, x in entry.lengths.items() if name in used]
    return result


def _alone(writer: SumWriter, formula: Formula) -> Tree:
    """Returns the head of a determinate truss's formula. A lone sum is written into it."""
    is_short = formula.unit in ("m", "N", "rad/s") and not formula.kind.over_pairs
    inline, written = _is_product(formula.expression) and is_short, {}
    for symbol, quantity in formula.sums.items():
        found = writer.entry.sums[quantity]
        tree = writer.plain(found, formula.stiffnesses == (False,))
        if tree is None:
            tree = writer.with_coefficients(found, _LETTERS.get(symbol, "CG"), "Q" if inline else None)
        if inline or not found:
            written[symbol] = tree
        else:
            writer.result.sums.append(Definition(symbol, tree))
    return substitute(formula.expression, written)


def _with_redundants(writer: SumWriter, formula: Formula) -> Tree:
    """Returns the head of a formula with redundants.

    A result that needs any redundant gets all, so that the shared parts are the same in each.
    """
    result, sums = writer.result, {name: writer.entry.sums[x] for name, x in formula.sums.items()}
    of_load = [name for name, x in formula.sums.items() if force_method.is_of_load(x)]
    gaps = [name for name, x in formula.sums.items() if x.kind == "gap"]
    zeros = _zeros(formula, sums, of_load)
    steps = {
        name: _folded(substitute(tree, {x: 0 for x in zeros if x in sums})) for name, tree in formula.steps
    }
    head = _folded(substitute(formula.expression, dict.fromkeys(zeros, 0)))
    needed, written = symbols(head), {}
    if needed & steps.keys():
        result.sums += [Definition(*step) for step in steps.items()]
        result.of_truss |= steps.keys() if of_load else set()
        needed = needed.union(*map(symbols, steps.values()), (x for x in gaps if x not in zeros))
    for name in (name for name in sums if name in needed):
        if name in gaps:
            _define_gap(writer, name, sums[name], name in of_load)
        elif (brief := writer.brief(sums[name])) is not None:
            written[name] = brief
        else:
            _define(writer, name, sums[name], "CG")
    result.sums = [x._replace(value=substitute(x.value, written)) for x in result.sums]
    return substitute(head, written)


def _zeros(formula: Formula, sums: dict[str, Sum], of_load: list[str]) -> list[str]:
    """Names the sums that vanish, and the redundants too if the load opens no gap."""
    zeros = [name for name in sums if not sums[name] and name not in of_load]
    if of_load and not any(sums[name] for name in of_load):
        zeros += [name for name, _ in formula.steps]
    return zeros


def _define(writer: SumWriter, name: str, found: Sum, letters: str) -> None:
    tree = writer.plain(found, False)
    tree = writer.with_coefficients(found, letters) if tree is None else tree
    writer.result.sums.append(Definition(name, tree))


def _define_gap(writer: SumWriter, name: str, found: Sum, is_of_load: bool) -> None:
    """Defines a gap, which with its coefficients is shared by all formulas of the truss or of the load."""
    result, before = writer.result, len(writer.result.coefficients)
    _define(writer, name, found, _OF_LOAD if is_of_load else _OF_TRUSS)
    shared = result.of_load if is_of_load else result.of_truss
    shared |= {name, *(x.symbol for x in result.coefficients[before:])}


def _with_panels(writer: SumWriter, formula: Formula) -> Tree:
    """Returns the head, in B and W = V/δ_12."""
    result = writer.result
    base, correction, own_gap, shared_gap = (writer.entry.sums[x] for x in formula.sums.values())
    written = writer.brief(base)
    if written is None:
        _define(writer, "B", base, "CG")
    rest = writer.over_gap(correction, shared_gap)
    if rest != 0:
        result.sums.append(Definition("W", rest))
        result.factors += [
            Definition(LAMBDA, braced.ROOT),
            Definition("t", writer.ratio(own_gap, shared_gap)),
        ]
        result.of_truss |= {LAMBDA, "t"}
    total = add(["B" if written is None else written, "W" if rest != 0 else 0])
    return braced.with_result(formula.expression, total)


def _folded(tree: Tree) -> Tree:
    """Drops the terms that are zero and the factors that are one."""
    if not isinstance(tree, tuple) or tree[0] not in ("+", "*", "/", "neg"):
        return tree
    parts = [_folded(part) for part in tree[1:]]
    return add(parts) if tree[0] == "+" else multiply([(tree[0], *parts)])


def _is_product(tree: Tree) -> bool:
    if isinstance(tree, tuple):
        return tree[0] in ("*", "/", "sqrt") and all(map(_is_product, tree[1:])) and not _is_fourth_root(tree)
    return True


def _is_fourth_root(tree: tuple) -> bool:
    return tree[0] == operator(tree[1]) == "sqrt"
