"""Where the patterns of a scheme put their members at one n."""

from collections.abc import Iterator
from itertools import chain, repeat
from typing import NoReturn

from handbook.algebra.exact import function
from handbook.errors import SchemeError
from handbook.model.scheme.elements import Families, Family
from handbook.model.scheme.model import Scheme
from handbook.model.truss.model import Position


def indices(family: Family, n: int) -> range:
    """Returns the values of i at this n. A family without an index has the one member i = 0."""
    if family.parity is not None and n % 2 != family.parity:
        return range(0)
    if family.index is None:
        return range(1)
    first, last = function(family.index.first)(n, 0), function(family.index.last)(n, 0)
    if first.denominator != 1 or last.denominator != 1:
        raise SchemeError(
            f"the ends {position_text((first, last))} of the range are not whole; round down with //"
        )
    return range(int(first), int(last) + 1, family.index.step)


def members(family: Family, n: int) -> Iterator[tuple[int, list[Position]]]:
    for i in indices(family, n):
        yield i, [tuple(function(tree)(n, i) for tree in point) for point in family.points]


def position_text(position: Position) -> str:
    return f"({', '.join(f'{float(x):.10g}' if -1e300 < x < 1e300 else 'huge' for x in position)})"


def fault_text(scheme: Scheme, n: int, cause: str) -> str:
    """Returns a message that names the file, the cause, and the counts at which it shows."""
    where = scheme.where(n).strip()
    return f"{scheme.origin}: {cause} ({where})" if where else f"{scheme.origin}: {cause}"


class Placement:
    """Finds joints by their position, with errors that name the pattern at fault."""

    def __init__(self, scheme: Scheme, n: int, most_joints: int) -> None:
        self.scheme = scheme
        self.n = n
        self.most_joints = most_joints
        self.numbers: dict[Position, int] = {}
        self.names: list[str] = []
        self._sets: dict[int, list[int]] = {}

    def fail(self, family: Family | None, cause: str) -> NoReturn:
        place = f'{family.key}: in "{family.line[:120]}": ' if family else ""
        raise SchemeError(fault_text(self.scheme, self.n, place + cause))

    def count(self, *sets: Families) -> int:
        """Counts the members of these families, before mirror images are merged."""
        ranges = [self._indices(family) for families in sets for family in families]
        return sum(max(0, -((x.start - x.stop) // x.step)) for x in ranges)

    def _indices(self, family: Family) -> range:
        try:
            return indices(family, self.n)
        except ZeroDivisionError:
            self.fail(family, "division by zero")
        except SchemeError as error:
            self.fail(family, str(error))

    def columns(self, families: Families, most: int) -> Iterator[tuple[Family, range, list[list[Position]]]]:
        """Yields each family with its indices, and for each of its points the position in every member."""
        n = self.n
        for family in families:
            counters = self._indices(family)
            if counters[most : most + 1]:
                self.fail(family, f"the truss is past the limit of {self.most_joints:,} joints")
            most -= len(counters)
            try:
                columns = [
                    list(zip(*[x(n, counters) for x in point], strict=True)) for point in family.compiled
                ]
            except ZeroDivisionError:
                self.fail(family, "division by zero")
            yield family, counters, columns

    def joints(self, families: Families, most: int) -> Iterator[tuple[Family, int, tuple[int, ...]]]:
        for family, counters, columns in self.columns(families, most):
            numbers = [list(map(self.numbers.get, column)) for column in columns]
            for label, found, column in zip(family.labels, numbers, columns, strict=True):
                if None in found:
                    place = found.index(None)
                    which = ("the mirror image of " if family.image else "") + label
                    which += f" with i = {counters[place]}" if family.index else ""
                    self.fail(
                        family, f"unknown joint {which}: there is none at {position_text(column[place])}"
                    )
            yield from zip(repeat(family), counters, zip(*numbers, strict=True))

    def joint_set(self, families: Families) -> list[int]:
        for family in families:
            if id(family) not in self._sets:  # loads and supports often name a whole family again
                self._sets[id(family)] = [j for _, _, (j,) in self.joints((family,), 2 * self.most_joints)]
        return list(dict.fromkeys(chain.from_iterable(self._sets[id(family)] for family in families)))
