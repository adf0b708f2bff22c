"""What each kind of sum is, defined once. A solver supplies the few operations that they are made of."""

from collections.abc import Callable, Collection
from typing import Any, Generic, NamedTuple, NoReturn, TypeAlias, TypeVar

from handbook.model.scheme.actions import Cause
from handbook.model.truss.model import Truss
from handbook.model.truss.quantities import Quantity, QuantityKind

T = TypeVar("T")


class UnitLoad(NamedTuple):
    """A force of 1 on a probed joint, in the direction of its probe."""

    probe: str


Loading: TypeAlias = Cause | UnitLoad


class SumSolver(Generic[T]):
    """Works the sums of one truss out, each as a `T`. An operation that a solver lacks is an error."""

    truss: Truss

    def of(self, quantity: Quantity) -> T:
        if quantity.kind not in DEFINITIONS:
            raise ValueError(f"{quantity.key} is no known sum over the members of one truss")
        return DEFINITIONS[quantity.kind](self, quantity)

    def work(self, real: Loading, virtual: UnitLoad | str, groups: Collection[str] | None = None) -> T:
        """Returns the Maxwell–Mohr sum: the work of the virtual forces on the real elongations.

        It runs over the members of these groups, and by default over all.
        """
        self._lacks("Maxwell–Mohr sum")

    def bar_force(self, load: Cause, bar: int) -> T:
        self._lacks("bar force")

    def reaction(self, load: Cause, link: int) -> T:
        self._lacks("reaction")

    def number(self, value: int) -> T:
        self._lacks("plain number")

    def beam_displacement(self, load: str, probe: str) -> T:
        """Returns ∫ M·m dx for a beam with the loads and the reactions of the truss."""
        self._lacks("beam displacement")

    def trace(self, axis: int) -> T:
        """Returns tr B, where B is the flexibility matrix at the masses along this axis."""
        self._lacks("trace")

    def overlap(self, first: str, second: str, axis: int) -> T:
        """Returns Σ u·v over the masses, for their motions under two redundants."""
        self._lacks("overlap")

    def squares(self) -> tuple[T, T]:
        """Returns tr B² over the modes that share the symmetry of the trial load t, and over the others."""
        self._lacks("second-order trace")

    def moments(self) -> tuple[T, T]:
        """Returns tᵀB²t and tᵀB³t."""
        self._lacks("moments")

    def _lacks(self, operation: str) -> NoReturn:
        raise ValueError(f"{type(self).__name__} gives no {operation}")


def _probe(quantity: Quantity) -> UnitLoad:
    return UnitLoad(str(quantity.of))


DEFINITIONS: dict[QuantityKind, Callable[[SumSolver[Any], Quantity], Any]] = {
    "displacement": lambda s, q: s.work(q.cause, _probe(q)),
    "gap": lambda s, q: s.work(q.cause, str(q.of)),
    "web": lambda s, q: s.work(q.cause, _probe(q), s.truss.scheme.web),
    "flexibility": lambda s, q: s.work(_probe(q), _probe(q)),
    "collocation": lambda s, q: s.work(_probe(q), _probe(q)),
    "force": lambda s, q: s.bar_force(q.cause, s.truss.marked[str(q.of)]),
    "reaction": lambda s, q: s.reaction(q.cause, s.truss.link_number(str(q.of), q.axis or 0)),
    "beam": lambda s, q: s.beam_displacement(str(q.load), str(q.of)),
    "masses": lambda s, _: s.number(len(s.truss.masses)),
    "trace": lambda s, q: s.trace(q.axis or 0),
    "overlap": lambda s, q: s.overlap(str(q.load), str(q.of), q.axis or 0),
    "square": lambda s, _: s.squares()[0],
    "other-square": lambda s, _: s.squares()[1],
    "moment2": lambda s, _: s.moments()[0],
    "moment3": lambda s, _: s.moments()[1],
}
