"""A scheme's results in Roark's manner: a row for each load case, with what is equal printed once."""

from collections import defaultdict
from dataclasses import dataclass, field

from handbook.formulas.kinds.model import Topic
from handbook.formulas.layout import Layout
from handbook.formulas.model import Entry, Formula
from handbook.printing.classes import by_class
from handbook.scheme.model import Scheme

DISPLACEMENTS = (Topic.DEFLECTION, Topic.SHIFT)


@dataclass(eq=False)
class Result:
    """One printed formula, and all the formulas that equal it."""

    formulas: list[Formula]
    layout: Layout
    by_group: Layout | None  # None for a force that does not depend on the stiffnesses

    @classmethod
    def of(cls, entry: Entry, formula: Formula) -> "Result":
        by_group = by_class(entry, formula, by_group=True) if True in formula.stiffnesses else None
        return cls([formula], by_class(entry, formula), by_group)

    @property
    def formula(self) -> Formula:
        return self.formulas[0]

    @property
    def symbols(self) -> list[str]:
        """Those of its own load case, as in Y_A = Y_B."""
        return [x.symbol for x in self.formulas if x.load == self.formula.load]

    def equals(self, other: "Result") -> bool:
        return self._content() == other._content()

    def _content(self) -> list[object]:
        trees = [x.value for parts in (self.layout, self.by_group) if parts for x in parts.definitions()]
        return [self.formula.kind.topic, self.formula.first, trees]


@dataclass
class Row:
    load: str
    number: int  # a load per length has that of its joint loads
    results: list[Result] = field(default_factory=list)
    repeated: dict[int, list[str]] = field(default_factory=dict)  # symbols, by the row that prints them
    per_length: "Row | None" = None  # what differs if the load is one per length

    @property
    def displacements(self) -> list[Result]:
        return [x for x in self.results if x.formula.kind.topic in DISPLACEMENTS]

    @property
    def elastic(self) -> list[Result]:
        """Those that have a form per bar group."""
        return [x for x in self.results if x.by_group]

    @property
    def forces(self) -> list[Result]:
        return [x for x in self.results if x.formula.kind.topic not in DISPLACEMENTS]


def load_table(scheme: Scheme, entry: Entry) -> list[Row]:
    by_load: dict[str | None, list[Formula]] = defaultdict(list)
    for formula in entry.formulas.values():
        by_load[formula.load].append(formula)
    rows: list[Row] = []
    printed: dict[tuple[str, str], tuple[Result, int]] = {}  # by load and symbol, with the row's number

    def filled(load: str, number: int, earlier: list[str]) -> Row:
        row, joint_loads = Row(load, number), scheme.loads[load].spreads
        for formula in by_load[load]:
            new = Result.of(entry, formula)
            before = (printed.get((other, formula.symbol)) for other in earlier)
            beside = ((x, number) for x in row.results)
            result, place = next((x for x in (*before, *beside) if x and x[0].equals(new)), (new, number))
            printed[load, formula.symbol] = result, place
            if result is new:
                row.results.append(new)
                continue
            result.formulas.append(formula)
            if result not in row.results and printed.get((joint_loads, formula.symbol)) != (result, place):
                row.repeated.setdefault(place, []).append(formula.symbol)
        return row

    for number, load in enumerate(scheme.joint_loads, 1):
        rows.append(filled(load, number, [row.load for row in rows]))
        if twin := scheme.per_length(load):
            twins = [row.per_length.load for row in rows if row.per_length]
            rows[-1].per_length = filled(twin, number, [load, *twins])
    return rows


def results_of(rows: list[Row]) -> list[Result]:
    return [x for row in rows for part in (row, row.per_length) if part for x in part.results]
