"""All that is derived for one scheme."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from typing import NamedTuple, TypeVar

from handbook.algebra.claims import Refutation
from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.lengths import Length, Monomial, leading_length, length_tree
from handbook.algebra.tree import Tree, substitute
from handbook.algebra.validity import Pairs, Validity
from handbook.errors import InputError, RefutedError, unknown
from handbook.formulas import force_method
from handbook.formulas.kinds.model import Claim, ResultKind, Subject, Topic
from handbook.model import catalogue
from handbook.model.scheme.actions import Action, case_title
from handbook.model.scheme.model import Scheme
from handbook.model.truss.quantities import SHARED_GAP, Quantity

VALIDITY = "the list of mechanisms"
ANY_SIZES = "all sizes"  # in place of the n for which a formula holds
FAMILY_PREFIX = "bars."
T = TypeVar("T")


class Series(NamedTuple):
    """The share of bars whose lengths vary along the span: monomial times a tree in n and the sizes.

    The tree is as a rule a finite sum over the bar index i. In an added quantity it is one in n and λ.
    """

    monomial: Monomial
    value: Tree


@dataclass(frozen=True)
class Sum:
    """A quantity for every valid n: Σ coefficient(n)·monomial over the terms, plus the series."""

    terms: dict[Monomial, ClosedForm]
    series: tuple[Series, ...]
    fitted: tuple[int, ...]  # the n whose exact solutions determine it
    unseen: tuple[int, ...]  # the n whose exact solutions it then predicted
    factors: dict[Length, str] = field(
        default_factory=dict
    )  # fitted decimals, on the terms with that length cubed

    def __bool__(self) -> bool:
        return bool(self.terms or self.series)

    def factor(self, monomial: Monomial) -> str:
        return self.factors[leading_length(monomial)] if self.factors else "1"


@dataclass(frozen=True)
class Formula:
    """One result of a scheme. The ledger stores its own copy of what the kind defines."""

    id: str
    kind: ResultKind
    symbol: str
    claim: Claim
    unit: str  # SI; empty for a ratio
    expression: Tree  # in P, m or the scale of an action, and the symbols of `sums` and `steps`
    sums: dict[str, Quantity]
    steps: force_method.Steps = ()
    first: int = 0  # the least n; it may be above that of the scheme

    @property
    def subject(self) -> Subject:
        return subject_of(self.sums)

    @property
    def load(self) -> str | None:
        """The load case that it is one result of."""
        return self.subject.load if self.kind.per_load else None

    @property
    def action(self) -> Action | None:
        """If that is what it is a result of."""
        return Action.named(self.load)

    @property
    def is_strain_force(self) -> bool:
        """Whether it is a force that an imposed strain causes."""
        return self.unit == "N" and bool(self.action and self.action.is_strain)

    @cached_property
    def expanded(self) -> Tree:
        """The expression with its steps written out."""
        return reduce(lambda tree, step: substitute(tree, dict([step])), self.steps, self.expression)

    @property
    def result_sums(self) -> list[Quantity]:
        """Without the gaps, which an indeterminate truss's results share. If these are zero, so is it."""
        return [x for x in self.sums.values() if x.kind not in ("gap", "own-gap", "shared-gap")]

    @property
    def stressing(self) -> list[Quantity]:
        """If these are zero, the redundants of an indeterminate truss add nothing to it."""
        return [x for x in self.sums.values() if x.is_correction or force_method.is_of_load(x)]

    @property
    def stiffnesses(self) -> tuple[bool, ...]:
        """The values of `by_group` that it has a form for. Statics and geometry alone need no EF."""
        is_plain = self.unit == "N" or (self.action and self.action.is_strain)
        return (False,) if is_plain and len(self.sums) == 1 else (False, True)

    @property
    def heading(self) -> str:
        """Its title without the load case."""
        return self.kind.title.format(**self.subject.words())

    def assumes(self, scheme: Scheme) -> str:
        """Which masses and motion, or which loads, where the rest of its title leaves that open."""
        if self.kind.mode:
            return self.kind.masses_text(scheme)
        load, of, _ = self.subject
        bar = (
            self.kind.topic == Topic.FORCE
            and (scheme.has_n or catalogue.contains(scheme))
            and list(scheme.forces).index(str(of)) + 1
        )
        return "; ".join(filter(None, [f"bar {bar} only" * bool(bar), load and scheme.load_model(load)]))

    def title(self, scheme: Scheme) -> str:
        """It may hold text from the scheme file."""
        title = f"{self.heading}, {case_title(scheme, self.load)}" if self.load else self.heading
        return f"{title} ({self.assumes(scheme)})" if self.assumes(scheme) else title


def subject_of(sums: Mapping[str, Quantity]) -> Subject:
    return Subject(*next(iter(sums.values()))[1:])


class Piece(NamedTuple):
    """The force in the bars i = first, first + step, ..., last of one family, over P."""

    first: Tree
    last: Tree
    step: int
    force: Tree  # in i, n, the sizes and the named lengths


class FamilyForces(NamedTuple):
    """The forces in one bar family under one load, for n = start, start + period, ..."""

    load: str
    group: str
    place: int  # among the families of the group
    start: int
    period: int
    pieces: tuple[Piece, ...]

    @property
    def id(self) -> str:
        """The residue classes of a family share it."""
        return f"{FAMILY_PREFIX}{self.group}-{self.place + 1}.{self.load}"

    def holds(self, n: int) -> bool:
        return n >= self.start and (n - self.start) % self.period == 0


@dataclass(frozen=True)
class Entry:
    scheme: str
    digest: str  # of the scheme that this was derived from
    validity: Validity
    lengths: dict[str, Length]  # the slanting lengths c, d, ...
    sums: dict[Quantity, Sum]
    formulas: dict[str, Formula]
    bar_forces: tuple[FamilyForces, ...] = ()
    proved: frozenset[str] = frozenset()
    proved_bars: frozenset[str] = frozenset()
    withdrawn: dict[str, Refutation] = field(default_factory=dict)  # found false, by id
    pairs: Pairs | None = None  # with a second count; `validity` is then that at the default k
    secondary_sizes: bool = False  # an axis has several sizes

    @property
    def has_n(self) -> bool:
        return self.validity.first > 0

    def for_k(self, k: int) -> "Entry":
        return replace(self, validity=self.pairs.at(k)) if self.pairs else self

    def mechanism_text(self) -> str:
        return (self.pairs or self.validity).mechanism_text()

    def remembered(self, formula: Formula, key: Hashable, compute: Callable[[], T]) -> T:
        """What is laid out from a formula; the checks, the pages and the book all ask for the same."""
        known = self.__dict__.setdefault("_laid_out", {})
        if (id(formula), key) not in known:
            known[id(formula), key] = compute(), formula  # while it is held, its id is no other's
        return known[id(formula), key][0]

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_laid_out"}

    @cached_property
    def families(self) -> dict[str, list[FamilyForces]]:
        """The bar forces by id."""
        found: dict[str, list[FamilyForces]] = {}
        for forces in self.bar_forces:
            found.setdefault(forces.id, []).append(forces)
        return found

    @cached_property
    def indeterminacy(self) -> int:
        """The degree, if it is the same for every n."""
        return max((force_method.degree(x.sums) for x in self.formulas.values()), default=0)

    @property
    def is_braced(self) -> bool:
        """Whether it has a redundant in each panel."""
        return SHARED_GAP in self.sums

    @property
    def is_determinate(self) -> bool:
        return not (self.indeterminacy or self.is_braced)

    @cached_property
    def usual(self) -> dict[str, Formula]:
        """The formulas in P or m."""
        return {name: x for name, x in self.formulas.items() if not x.action}

    @cached_property
    def imposed(self) -> dict[str, Formula]:
        """The formulas for actions."""
        return {name: x for name, x in self.formulas.items() if x.action}

    @property
    def actions(self) -> list[Action]:
        return list(dict.fromkeys(x.action for x in self.imposed.values() if x.action))

    def formula(self, name: str) -> Formula:
        if name in self.withdrawn:
            raise RefutedError(self.scheme, {name: self.withdrawn[name]})
        if name not in self.formulas:
            raise InputError(f"{self.scheme}: {unknown('formula', name, self.formulas)}")
        return self.formulas[name]

    def stresses(self, load: str | None) -> bool:
        """Whether the formulas of a strain show that it loads the redundants, if only inside the truss."""
        own = [x for x in self.formulas.values() if x.load == load]
        return any(x.is_strain_force or any(self.sums.get(y) for y in x.stressing) for x in own)

    def status(self, name: str) -> str:
        return "proved" if name in self.proved or name in self.proved_bars else "checked"

    def splits(self, n: int) -> bool:
        """Whether the bounds use a mirror at this n. Where they do not, they hold with or without one."""
        other = self.sums.get(Quantity("other-square"))
        return other is not None and any(form.at(n) for form in other.terms.values())

    def without(self, refuted: Mapping[str, Refutation]) -> "Entry":
        """With false mechanisms nothing is left, so it raises."""
        if VALIDITY in refuted:
            raise RefutedError(self.scheme, {VALIDITY: refuted[VALIDITY]})
        formulas = {name: x for name, x in self.formulas.items() if name not in refuted}
        used = {quantity for formula in formulas.values() for quantity in formula.sums.values()}
        return replace(
            self,
            formulas=formulas,
            sums={quantity: found for quantity, found in self.sums.items() if quantity in used},
            bar_forces=tuple(forces for forces in self.bar_forces if forces.id not in refuted),
            withdrawn={**self.withdrawn, **refuted},
        )

    def written_out(self, tree: Tree) -> Tree:
        """With the slanting lengths as roots."""
        return substitute(tree, {name: length_tree(length) for name, length in self.lengths.items()})

    def length_name(self, length: Length) -> str:
        return self._names[length] if len(length) > 1 else length[0][0]

    @cached_property
    def _names(self) -> dict[Length, str]:
        return {length: name for name, length in self.lengths.items()}
