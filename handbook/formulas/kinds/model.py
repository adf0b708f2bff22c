"""What defines a kind of result. Code reads these fields, and never takes an id apart."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from handbook.algebra.tree import Tree, symbols
from handbook.formulas.kinds.solver import Expected, Solver, Tables
from handbook.model.scheme.actions import Cause
from handbook.model.scheme.elements import AXES, Family
from handbook.model.scheme.model import Scheme
from handbook.model.truss.model import Truss
from handbook.model.truss.quantities import Quantity, QuantityKind

if TYPE_CHECKING:
    from handbook.algebra.grid import Table

Claim: TypeAlias = Literal["exact", "lower bound", "upper bound", "estimate"]


class Topic(StrEnum):
    """Where a result is printed. An entry lists its formulas in this order."""

    DEFLECTION = "deflection"
    SHIFT = "shift"
    BEAM = "beam"
    REACTION = "reaction"
    FORCE = "force"
    FREQUENCY = "frequency"
    EVERY_BAR = "every bar"
    ANY_JOINT = "any joint"


class BarFamily(NamedTuple):
    """The bars that one pattern of the scheme file gives."""

    group: str
    place: int  # among the families of the group, from 0

    def of(self, scheme: Scheme) -> Family:
        return scheme.bars[self.group][self.place]

    def words(self, scheme: Scheme) -> str:
        family = self.of(scheme)
        ends = " – ".join(family.labels)
        return f"the mirror image of {ends}" if family.image else ends


class Subject(NamedTuple):
    """What one result of a kind is about."""

    load: Cause | None = None
    of: str | None = None  # a probe, a characteristic bar or a support
    axis: int | None = None
    family: BarFamily | None = None
    indices: tuple[int, ...] = ()  # their values, when one member of a result with indices is meant

    @property
    def cause(self) -> Cause:
        """Returns the load or action of a subject that has one."""
        assert self.load is not None
        return self.load

    def words(self) -> dict[str, str]:
        """Returns the {fields} of an id, a symbol or a title."""
        name, axis = self.of or "", "" if self.axis is None else AXES[self.axis]
        spellings = {"name": name, "slug": name.lower(), "spaced": name.replace("-", " ")}
        family = {"group": self.family.group, "place": str(self.family.place + 1)} if self.family else {}
        words = {"load": str(self.load or ""), "axis": axis, "AXIS": axis.upper()}
        return {"group": "", "place": "", **words, **spellings, **family}


class Degree(NamedTuple):
    """The shape of a sum, from which the proof bounds its degree in n.

    It runs over `indices` members and joints. Its summand is a product of `factors` entries of the inverse
    equilibrium matrix and a polynomial of degree `extra` in their positions.
    """

    factors: int
    indices: int
    extra: int = 0


class SumKind(NamedTuple):
    quantity: QuantityKind
    takes: tuple[str, ...]  # the fields that it takes from the subject
    degree: Degree | None  # None if no proof covers it
    fixed: Subject = Subject()  # the values of its other fields

    def at(self, subject: Subject) -> Quantity:
        load, of, axis, *_ = self.fixed._replace(**{x: getattr(subject, x) for x in self.takes})
        return Quantity(self.quantity, load, of, axis)


class TableKind(NamedTuple):
    """Says how a result with indices is found for all their values at once, to be fitted and proved."""

    values: Callable[[Tables, Subject], "Table"]
    degree: Degree  # `indices` counts only the members and joints that it sums over
    order: int  # the highest power of any one index that the fit looks for
    signs_of: "ResultKind | None" = None  # it sums those values of that kind which have one sign
    cut_with: tuple[Callable[[Tables, Subject], "Table"], ...] = ()  # its pieces end where theirs do


@dataclass(frozen=True, eq=False)
class ResultKind:
    """One kind of result. This example defines the flexibility of the ringed joint:

    ResultKind(
        id="flexibility", title="Flexibility", symbol="B", unit="m", topic=Topic.BEAM,
        expression=("*", "P", "X"), sums={"X": FLEXIBILITY},
        subjects=lambda truss: [Subject()] if "deflection" in truss.probes else [],
        check=lambda solver, _: Expected(solver.values.P * solver.probe_flexibility()),
    )
    """

    id: str  # with the {fields} of `Subject.words`, like the title and the symbol
    title: str  # the title of the load case follows it
    symbol: str  # {number} is that of a characteristic bar
    unit: str  # SI; empty for a ratio
    topic: Topic
    expression: Tree  # in P, m and the symbols of `sums`
    sums: Mapping[str, SumKind]
    subjects: Callable[[Truss], Iterable[Subject]]  # the results of this kind that a truss has
    check: Callable[[Solver, Subject], Expected]  # the same value by the independent solver
    claim: Claim = "exact"
    note: str = ""  # for the reader, beside the formula
    label: str = ""  # for a legend
    omit_zero: bool = False  # a result that is zero for every n is left out
    mode: int = 0  # which natural frequency it is about, from 1
    all_directions: bool = False  # the masses move along every axis, not along the scheme's alone
    over_pairs: bool = False  # its sums run over pairs of bars: a usable form in n needs few bar lengths
    unmirrored: Tree | None = None  # the expression for a truss without a mirror, if that differs
    why_absent: str = ""  # the reason to give if it has no subject; empty if no reader would miss it
    indices: tuple[str, ...] = ()  # its formulas are then in pieces, and have no sums
    # The values that the indices of one result take in a truss.
    members: Callable[[Truss, Subject], Iterable[tuple[int, ...]]] = lambda truss, subject: [()]
    is_symmetric: bool = False  # its two indices can be swapped, so its pieces cover i ≤ j only
    table: TableKind | None = None
    # Without a table: the kinds that it is made of, and how their values on a piece give its own.
    made_of: tuple["ResultKind", ...] = ()
    combine: Callable[..., Tree | None] = lambda *values: None

    @property
    def fitted(self) -> bool:
        """Tells whether it holds decimals that were fitted to computed values."""
        return any(kind.degree is None for kind in self.sums.values())

    @property
    def per_load(self) -> bool:
        return "{load}" in self.id

    def masses_text(self, scheme: Scheme) -> str:
        """Says what a frequency assumes."""
        axis = scheme.masses.axis
        one = "vertical motion" if axis == scheme.up else f"horizontal motion along {AXES[axis]}"
        return "equal masses, " + ("all directions" if self.all_directions else f"{one} only")

    def parts(self, subject: Subject, mirrored: bool = True) -> tuple[Tree, dict[str, Quantity]]:
        """Returns the expression, and the quantities that its symbols stand for."""
        expression = self.expression if mirrored or self.unmirrored is None else self.unmirrored
        used = symbols(expression)
        return expression, {symbol: kind.at(subject) for symbol, kind in self.sums.items() if symbol in used}

    def __reduce__(self) -> tuple[Callable[[str], "ResultKind"], tuple[str]]:
        # Its functions cannot be pickled, and there is one of each kind anyway.
        return _listed, (self.id,)


def _listed(pattern: str) -> ResultKind:
    from handbook.formulas.kinds import KINDS

    return next(kind for kind in KINDS if kind.id == pattern)
