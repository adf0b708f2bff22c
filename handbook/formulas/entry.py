"""All that is derived for one scheme."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from handbook.algebra.claims import Refutation
from handbook.algebra.lengths import Length, length_tree
from handbook.algebra.tree import Tree, substitute
from handbook.algebra.validity import Pairs, Validity
from handbook.errors import InputError, RefutedError, unknown
from handbook.formulas.domain import Domain, domain_of
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.frequencies import DUNKERLEY, LOWER
from handbook.formulas.kinds.model import Topic
from handbook.formulas.sums import Sum
from handbook.model.scheme.actions import Action, Cause
from handbook.model.truss.quantities import Quantity

VALIDITY = "the list of mechanisms"

T = TypeVar("T")


class Omission(NamedTuple):
    """Why a result has no formula."""

    what: str  # the result in words; results that are best named together share them
    reason: str  # it can follow "There is no formula for ..., as"
    topic: Topic
    action: Action | None = None
    # The result rests on a choice that changes with the counts or sizes, so each truss is solved for it.
    is_unsettled: bool = False


@dataclass(frozen=True)
class Entry:
    scheme: str
    digest: str  # of the scheme that this was derived from
    validity: Validity
    lengths: dict[str, Length]  # the slanting lengths c, d, ...
    sums: dict[Quantity, Sum]
    formulas: dict[str, Formula]
    proved: frozenset[str] = frozenset()
    withdrawn: dict[str, Refutation] = field(default_factory=dict)  # found false, by id
    pairs: Pairs | None = None  # with a second count; `validity` is then that at the default k
    in_ratios: bool = False  # an axis has several sizes
    # Every result that has no formula, by id. It follows from the plan, so the ledger does not store it.
    omitted: dict[str, Omission] = field(default_factory=dict, compare=False)

    @cached_property
    def domain(self) -> Domain:
        return domain_of(self.validity, self.pairs)

    def for_k(self, k: int) -> "Entry":
        validity = self.domain.at(k)
        return self if validity == self.validity else replace(self, validity=validity)

    def mechanism_text(self) -> str:
        return self.domain.mechanism_text()

    def remembered(self, formula: Formula | None, key: Hashable, compute: Callable[[], T]) -> T:
        """Keeps what is laid out from a formula; the checks, the pages and the book all ask for the same."""
        known = self.__dict__.setdefault("_laid_out", {})
        if (id(formula), key) not in known:
            known[id(formula), key] = compute(), formula  # while it is held, its id is no other's
        return known[id(formula), key][0]

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_laid_out"}

    @cached_property
    def usual(self) -> dict[str, Formula]:
        """Returns the formulas in P or m that have no index."""
        return {name: x for name, x in self.unindexed.items() if not x.action}

    @cached_property
    def imposed(self) -> dict[str, Formula]:
        """Returns the formulas for actions."""
        return {name: x for name, x in self.unindexed.items() if x.action}

    @cached_property
    def unindexed(self) -> dict[str, Formula]:
        return {name: x for name, x in self.formulas.items() if not x.indices}

    @cached_property
    def indexed(self) -> dict[str, Formula]:
        return {name: x for name, x in self.formulas.items() if x.indices}

    @cached_property
    def bar_forces(self) -> dict[str, Formula]:
        """Returns the forces in whole families of bars, under the load cases."""
        return {name: x for name, x in self.indexed.items() if x.kind.topic == Topic.EVERY_BAR}

    @cached_property
    def positions(self) -> dict[str, Formula]:
        """Returns the formulas for any joint and any position of a load."""
        return {name: x for name, x in self.indexed.items() if x.kind.topic == Topic.ANY_JOINT}

    @property
    def piece_periods(self) -> set[int]:
        """Returns the periods in n of the formulas in pieces."""
        return {counts.period for formula in self.indexed.values() for counts in formula.classes}

    @property
    def has_computed_bounds(self) -> bool:
        """Tells whether the close bounds of its frequencies are computed, beside Dunkerley's formula."""
        dunkerley = self.formulas.get(DUNKERLEY.id)
        return bool(dunkerley and not dunkerley.steps) and LOWER.id not in {*self.formulas, *self.withdrawn}

    @property
    def actions(self) -> list[Action]:
        return list(dict.fromkeys(x.action for x in self.imposed.values() if x.action))

    def formula(self, name: str) -> Formula:
        if name in self.withdrawn:
            raise RefutedError(self.scheme, {name: self.withdrawn[name]})
        if name in self.omitted:
            raise InputError(f"{self.scheme} has no formula {name}, as {self.omitted[name].reason}")
        if name not in self.formulas:
            raise InputError(f"{self.scheme}: {unknown('formula', name, self.formulas)}")
        return self.formulas[name]

    def stresses(self, load: Cause | None) -> bool:
        """Tells whether the formulas of a strain show that it loads the redundants, if only inside
        the truss.
        """
        results = [x for x in self.formulas.values() if x.load == load]
        return any(x.is_strain_force or any(self.sums.get(y) for y in x.stressing) for x in results)

    def status(self, name: str) -> str:
        return "proved" if name in self.proved else "checked"

    def count_proved(self, names: Iterable[str]) -> int:
        return len(self.proved.intersection(names))

    def splits(self, n: int) -> bool:
        """Tells whether the bounds use a mirror at this n. If not, they hold with or without one."""
        other = self.sums.get(Quantity("other-square"))
        return other is not None and any(form.at(n) for form in other.terms.values())

    def without(self, refuted: Mapping[str, Refutation]) -> "Entry":
        """Withdraws these formulas. With false mechanisms nothing is left, so it raises."""
        if VALIDITY in refuted:
            raise RefutedError(self.scheme, {VALIDITY: refuted[VALIDITY]})
        false = {(x.kind, x.subject): refuted[name] for name, x in self.formulas.items() if name in refuted}
        for name, x in self.formulas.items():  # what is made of a false formula goes with it
            for part in (part for part in x.kind.made_of if (part, x.subject) in false):
                refuted = {name: false[part, x.subject], **refuted}
        formulas = {name: x for name, x in self.formulas.items() if name not in refuted}
        used = {quantity for formula in formulas.values() for quantity in formula.sums.values()}
        return replace(
            self,
            formulas=formulas,
            sums={quantity: found for quantity, found in self.sums.items() if quantity in used},
            withdrawn={**self.withdrawn, **refuted},
        )

    def written_out(self, tree: Tree) -> Tree:
        """Returns the tree with the slanting lengths as roots."""
        return substitute(tree, {name: length_tree(length) for name, length in self.lengths.items()})

    def length_name(self, length: Length) -> str:
        return self._names[length] if len(length) > 1 else length[0][0]

    @cached_property
    def _names(self) -> dict[Length, str]:
        return {length: name for name, length in self.lengths.items()}
