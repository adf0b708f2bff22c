"""The keys that give a scheme more variables than n: `sizes`, and the second count k."""

from fractions import Fraction
from typing import NamedTuple

from handbook.algebra.tree import Tree, substitute, symbols
from handbook.errors import SchemeError, unknown
from handbook.model.scheme import limits
from handbook.model.scheme.elements import AXES, Count, Measure
from handbook.model.scheme.measures import SIZES
from handbook.model.scheme.table import KeyedError, Table, at_key
from handbook.model.scheme.tokens import Tokens


class Variables(NamedTuple):
    sizes: tuple[tuple[str, ...], ...] = ()  # by axis, the unit first; none if the file has `units`
    second: Count | None = None

    @property
    def units(self) -> tuple[Measure, ...]:
        return tuple(Measure(Fraction(1), 1, of_axis[0]) for of_axis in self.sizes)

    @property
    def secondary_sizes(self) -> tuple[tuple[str, str], ...]:
        return tuple(dict.fromkeys((size, unit) for unit, *others in self.sizes for size in others))

    @property
    def counts(self) -> list[str]:
        """Returns the symbols of the counts that a pattern can hold."""
        return ["n", "k"] if self.second else ["n"]

    @property
    def names(self) -> list[str]:
        """Returns the symbols that a coordinate can hold, beside its index."""
        return [*self.counts, *dict.fromkeys(size for of_axis in self.sizes for size in of_axis)]

    def in_units(self, tokens: Tokens, tree: Tree, axis: int) -> Tree:
        """Turns a coordinate as the file writes it into multiples of the unit of its axis."""
        if not self.sizes:
            return tree
        unit, *others = of_axis = self.sizes[axis]
        for size in sorted(symbols(tree) & set(SIZES) - set(of_axis)):
            tokens.fail(f"{size} is no size along {AXES[axis]}; sizes.{AXES[axis]} has {', '.join(of_axis)}")
        if tree != 0 and _length_power(tree, of_axis) != 1:
            tokens.fail(
                f"with the key sizes, a coordinate is a length: each term of {AXES[axis]} needs one factor "
                f"{' or '.join(of_axis)}, as in i*{unit}"
            )
        return substitute(tree, {unit: 1} | {size: ("/", size, unit) for size in others})


def _length_power(tree: Tree, sizes: tuple[str, ...]) -> int | None:
    """Counts the sizes that each term has as factors; None if that varies, or a size stands elsewhere."""
    if not isinstance(tree, tuple):
        return int(tree in sizes)
    powers = [_length_power(part, sizes) for part in tree[1:] if part != 0 or tree[0] != "+"]
    known = [power for power in powers if power is not None]
    if len(known) < len(powers):
        return None
    if tree[0] in ("+", "neg"):
        return known[0] if len(set(known)) == 1 else None
    if tree[0] == "*":
        return sum(known)
    others = known[1:] if tree[0] == "/" else known  # only a numerator may hold a size
    return None if any(others) else known[0]


def read_variables(top: Table) -> Variables:
    second = None
    if top.get("counts_k") is not None or top.get("first_k") is not None:
        second = Count("k", top.text("counts_k", "panels"), top.integer("first_k", 1, limits.FIRST_N))
    variables = Variables(() if top.get("sizes") is None else _sizes(top), second)
    secondary_sizes = [size for size, _ in variables.secondary_sizes]
    for size in secondary_sizes:
        if secondary_sizes.count(size) > 1 or size in (of_axis[0] for of_axis in variables.sizes):
            raise KeyedError(f"sizes: axes that share {size} must have the same first size, and not {size}")
    return variables


def _sizes(top: Table) -> tuple[tuple[str, ...], ...]:
    if top.get("units") is not None:
        raise KeyedError("sizes: give either units or sizes, not both")
    table, found = top.table("sizes", tuple(AXES)), []
    for axis in AXES[: 2 if table.get("z") is None else 3]:
        table.need(axis)
        with at_key(table.path(axis)):
            found.append(of_axis := tuple(size.casefold() for size in table.texts(axis)))
            for size in (size for size in of_axis if size not in SIZES):
                raise SchemeError(unknown("size", size, SIZES))
            if not of_axis or len(set(of_axis)) < len(of_axis):
                raise SchemeError('expected one size or several different ones, like ["h", "f"]')
    return tuple(found)


def read_meanings(top: Table, sizes: tuple[str, ...]) -> dict[str, str]:
    table = top.table("means", sizes)
    return {size: table.text(size) for size in sizes if table.text(size)}
