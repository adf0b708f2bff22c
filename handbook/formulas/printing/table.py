"""A scheme's results in Roark's manner: a row for each load case, with what is equal printed once."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property

from handbook.algebra.tree import Tree, multiply, operands, operator, substitute
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.formulas.layout import Layout
from handbook.formulas.printing.reading import as_derived
from handbook.formulas.printing.resolved import is_short, resolved
from handbook.formulas.sum_writer import Definition
from handbook.model.scheme.actions import Cause
from handbook.model.scheme.model import Scheme

DISPLACEMENTS = (Topic.DEFLECTION, Topic.SHIFT)
_THREE_LINES = 42  # em


@dataclass(eq=False)
class Result:
    """One printed formula, and all the formulas that equal it."""

    formulas: list[Formula]
    layout: Layout
    by_group: Layout | None  # None for a force that does not depend on the stiffnesses
    is_resolved: bool = False  # its redundants are solved for and put in, so it has no coefficients to cite

    @classmethod
    def of(cls, entry: Entry, formula: Formula) -> "Result":
        plain, *others = (as_derived(entry, formula, by_group) for by_group in formula.stiffnesses)
        return cls([formula], plain, next((x for x in others if x != plain or formula.unit != "N"), None))

    @classmethod
    def answer(cls, entry: Entry, formula: Formula) -> "Result":
        """Returns the form for one EF alone, resolved if it can be."""
        found = resolved(entry, formula)
        return cls([formula], found or as_derived(entry, formula), None, bool(found))

    def shared(self, of_load: bool) -> "Result | None":
        """Returns the definitions that it shares with the other formulas of the truss, or of its load."""

        def part(full: Layout | None) -> Layout | None:
            names = full and (full.of_load if of_load else full.of_truss)
            return full.part(names) if full and names else None

        plain, by_group = part(self.layout), part(self.by_group)
        return Result([self.formula], plain, by_group) if plain else None

    @property
    def formula(self) -> Formula:
        return self.formulas[0]

    @property
    def is_long(self) -> bool:
        """Tells whether it is a resolved form that takes several lines of a phone."""
        return self.is_resolved and not is_short(self.layout, _THREE_LINES)

    @property
    def symbols(self) -> list[str]:
        """Returns the symbols that it stands for in its load case, as in Y_A = Y_B."""
        return [x.symbol for x in self.formulas if x.load == self.formula.load]

    def equals(self, other: "Result") -> bool:
        return self._content() == other._content()

    def _content(self) -> list[object]:
        trees = [x.value for parts in (self.layout, self.by_group) if parts for x in parts.definitions()]
        is_part = self.layout.head.symbol != self.formula.symbol
        return [is_part or self.formula.kind.topic, self.formula.first, trees]


@dataclass
class CaseRow:
    load: Cause
    number: int  # a load per length has that of its joint loads
    results: list[Result] = field(default_factory=list)
    repeated: dict[int, list[str]] = field(default_factory=dict)  # symbols, by the row that prints them
    # The gaps that the load opens at the redundants, unless an earlier row prints them.
    gaps: Result | None = None
    per_length: "CaseRow | None" = None  # what differs if the load is one per length

    @property
    def displacements(self) -> list[Result]:
        return [x for x in self.results if x.formula.kind.topic in DISPLACEMENTS]

    @property
    def elastic(self) -> list[Result]:
        """Returns the results that have another form per bar group."""
        return [x for x in self.results if x.by_group and x.by_group.unshared() != x.layout.unshared()]

    @property
    def forces(self) -> list[Result]:
        return [x for x in self.results if x.formula.kind.topic not in DISPLACEMENTS]


class Table:
    """The rows of all load cases and actions.

    A truss with a few redundants has two tables. The first gives the answers, and its `force_method` gives
    the same formulas as they were derived: in redundants and gaps, and per bar group.
    """

    def __init__(self, scheme: Scheme, entry: Entry, answers: bool = True) -> None:
        self._scheme, self._entry = scheme, entry
        self._has_answers = answers and any(x.steps and x.load for x in entry.unindexed.values())
        result_of = Result.answer if self._has_answers else Result.of
        self._by_load: dict[Cause | None, list[Result]] = defaultdict(list)
        for formula in (x for x in entry.unindexed.values() if x.load):
            self._by_load[formula.load].append(result_of(entry, formula))
        # Each printed result with the number of its row, by load and symbol.
        self._printed: dict[tuple[Cause, str], tuple[Result, int]] = {}
        self.rows: list[CaseRow] = []
        for number, load in enumerate(scheme.joint_loads, 1):
            self.rows.append(self._row(load, number, [row.load for row in self.rows]))
            if twin := scheme.per_length(load):
                twins = [row.per_length.load for row in self.rows if row.per_length]
                self.rows[-1].per_length = self._row(twin, number, [load, *twins])
        self.imposed: dict[str, list[CaseRow]] = defaultdict(list)  # by the kind of action
        for action in entry.actions:
            self.imposed[action.kind].append(self._row(action, 0, []))

    @cached_property
    def force_method(self) -> "Table | None":
        return Table(self._scheme, self._entry, answers=False) if self._has_answers else None

    @property
    def all_rows(self) -> list[CaseRow]:
        """Returns the rows of the joint loads, each followed by its load per length, and then the actions."""
        loads = (part for row in self.rows for part in (row, row.per_length) if part)
        return [*loads, *(row for of_kind in self.imposed.values() for row in of_kind)]

    @cached_property
    def denominators(self) -> Layout | None:
        """Returns the named denominators, which the resolved results share."""
        results = (x for row in self.all_rows for x in row.results if x.is_resolved)
        found = sorted({x for result in results for x in result.layout.factors})
        return Layout(found[0], found[1:]) if found else None

    @cached_property
    def shared(self) -> Result | None:
        """Returns what all formulas of an indeterminate truss share, under the first that needs it."""
        found = {x.formula.id: x for results in self._by_load.values() for x in results}
        parts = (found[name].shared(of_load=False) for name in self._entry.formulas if name in found)
        return next((x for x in parts if x), None)

    def _row(self, load: Cause, number: int, earlier: list[Cause]) -> CaseRow:
        row, results = CaseRow(load, number), self._by_load[load]
        if gaps := next(filter(None, (x.shared(of_load=True) for x in results)), None):
            row.gaps = gaps if self._is_new(row, gaps, "delta_j0", earlier, []) else None
        for new in results:
            if self._is_new(row, new, new.formula.symbol, earlier, row.results):
                row.results.append(new)
        return row

    def _is_new(
        self, row: CaseRow, new: Result, symbol: str, earlier: list[Cause], beside: list[Result]
    ) -> bool:
        """Tells whether no equal result is printed yet. If one is, it is made to stand for this one too."""
        before = (self._printed.get((other, symbol)) for other in earlier)
        known = (*before, *((x, row.number) for x in beside))
        result, place = next((x for x in known if x and x[0].equals(new)), (new, row.number))
        self._printed[row.load, symbol] = result, place
        if result is not new:
            result.formulas.append(new.formula)
            joint_loads = self._scheme.loads[str(row.load)].spreads if row.number else ""
            if result not in beside and self._printed.get((joint_loads, symbol)) != (result, place):
                row.repeated.setdefault(place, []).append(symbol)
        return result is new


def results_of(rows: list[CaseRow]) -> list[Result]:
    return [x for row in rows for part in (row, row.per_length) if part for x in part.results]


def cancelling(camber: Result) -> Layout:
    """Returns the excess length e whose camber cancels a sag Δ_0."""

    def inverse(tree: Tree) -> Tree:
        if operator(tree) == "cases":
            cases = (operands(case, "if") for case in operands(tree, "cases"))
            return ("cases", *(("if", test, inverse(x)) for test, x in cases if x != 0))
        return multiply([-1, "Delta_0"], [substitute(tree, {"e": 1})])

    return replace(camber.layout, head=Definition("e", inverse(camber.layout.head.value)))
