"""The third choice of a plan: the primary truss, and how a result is composed from its sums."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar

from handbook.formulas import braced, force_method
from handbook.formulas.formula import Formula
from handbook.formulas.plan.checkers import Checker
from handbook.model.scheme.actions import Action
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.primary import WithoutCounters, redundants_of
from handbook.model.truss.expand import lay_out
from handbook.model.truss.quantities import CORRECTION_OF, Quantity
from handbook.model.truss.redundants import SURVEYED, case_name, surplus

if TYPE_CHECKING:
    from handbook.mechanics.terms import ExactTerms


@dataclass(frozen=True)
class Redundancy:
    name: ClassVar[str]  # of its file of sentences for the pages
    checker: ClassVar[Checker | None] = None  # unless the geometry decides

    def primary(self, scheme: Scheme) -> Scheme:
        """Returns the determinate scheme. An error says why there is none, in words that end a sentence."""
        raise NotImplementedError

    def degree(self, scheme: Scheme, n: int) -> int:
        """Returns the degree of static indeterminacy, at once for any n."""
        raise NotImplementedError

    def composed(self, definition: Formula) -> Formula | str:
        """Returns a result in the sums of the primary truss, or the reason why it cannot be composed."""
        raise NotImplementedError

    def all_composed(self, definitions: Mapping[str, Formula]) -> dict[str, Formula]:
        formulas = map(self.composed, definitions.values())
        return {formula.id: formula for formula in formulas if isinstance(formula, Formula)}

    def is_stressed(self, exact: "ExactTerms", action: Action) -> bool:
        """Tells whether a strain causes forces in this truss."""
        return False

    def why_no_action(self, action: Action) -> str:
        if action.kind == "settlement":
            return "formulas are derived for one support only, and only if its settlement causes forces"
        return ""

    def explanation(self, scheme: Scheme) -> str:
        """Says what the letters of the redundants mean, for a terminal."""
        return ""

    def words(self, scheme: Scheme) -> list[str]:
        """Says what each numbered redundant is."""
        return []


@dataclass(frozen=True)
class Determinate(Redundancy):
    name = "determinate"

    def primary(self, scheme: Scheme) -> Scheme:
        return scheme

    def degree(self, scheme: Scheme, n: int) -> int:
        return 0

    def composed(self, definition: Formula) -> Formula | str:
        return definition

    def why_no_action(self, action: Action) -> str:
        if action.kind == "settlement":
            return "a settlement strains no bar of a determinate truss"
        return ""


@dataclass(frozen=True)
class Cuts(Redundancy):
    """The same few bars or support links are redundant at every n."""

    name = "cuts"
    count: int

    def primary(self, scheme: Scheme) -> Scheme:
        from handbook.mechanics.cuts import without_redundants

        return without_redundants(scheme)

    def degree(self, scheme: Scheme, n: int) -> int:
        return self.count

    def composed(self, definition: Formula) -> Formula | str:
        sums = definition.sums
        if sums and all(quantity.kind == "trace" for quantity in sums.values()):
            if self.count > force_method.MOST_FOR_DUNKERLEY:
                return "with so many redundants the expression would be too long to use"
            expression, sums, steps = force_method.stiffened(definition.expression, sums, self.count)
        elif reason := _why_not_superposed(definition):
            return reason
        else:
            expression, sums, steps = force_method.with_redundants(definition.expression, sums, self.count)
        return replace(definition, expression=expression, sums=sums, steps=steps)

    def is_stressed(self, exact: "ExactTerms", action: Action) -> bool:
        return any(exact.of(Quantity("gap", action, case_name(j + 1))) for j in range(self.count))

    def explanation(self, scheme: Scheme) -> str:
        named = "; ".join(f"P R_{j} is {words}" for j, words in enumerate(self.words(scheme), 1))
        return (
            f"Statically indeterminate to degree {self.count}: {named}.\nWith the redundants cut, B_0 is "
            "a result under the load and B_j under redundant j; δ_jk is the gap at j under k."
        )

    def words(self, scheme: Scheme) -> list[str]:
        return [redundant.words for redundant in redundants_of(self.primary(scheme))]


@dataclass(frozen=True)
class PerPanel(Redundancy):
    """Each panel has a redundant, as with crossed diagonals."""

    name = "per_panel"
    checker = Checker.RECURRENCE

    def primary(self, scheme: Scheme) -> Scheme:
        from handbook.mechanics.bracing import without_counters

        return without_counters(scheme)

    def degree(self, scheme: Scheme, n: int) -> int:
        return surplus(scheme, n)

    def composed(self, definition: Formula) -> Formula | str:
        if definition.kind.mode:
            return "with a redundant in each panel the expression would be too long to use"
        if reason := _why_not_superposed(definition):
            return reason
        if len(definition.sums) > 1:
            return "with a redundant in each panel only a function of one displacement or force is derived"
        return braced.corrected(definition)

    def is_stressed(self, exact: "ExactTerms", action: Action) -> bool:
        from handbook.mechanics.compatibility import Compatibility, Source

        return bool(Compatibility(exact).rows(Source(action)))

    def explanation(self, scheme: Scheme) -> str:
        return (
            "One redundant in each panel. B is a result if each diagonal takes half the shear,\n"
            "and W is what the redundants add."
        )


def _why_not_superposed(definition: Formula) -> str:
    """Gives the reason why the force method does not cover a result, if there is one.

    It gives displacements, forces and reactions, under one load at a time.
    """
    if definition.indices:
        return "in a statically indeterminate truss each force depends on the stiffness of all bars"
    sums = definition.sums.values()
    if any(x.kind not in CORRECTION_OF for x in sums) or len({x.load for x in sums}) > 1:
        return "such results are derived for statically determinate trusses only"
    return ""


@lru_cache(maxsize=128)
def redundancy_for(scheme: Scheme) -> Redundancy:
    """Chooses by Maxwell's count in the first trusses. With too few bars, the derivation names the fault."""
    ns = range(scheme.first_n, scheme.first_n + (SURVEYED if scheme.has_n else 1))
    degrees = {lay_out(scheme, n).surplus for n in ns}
    if max(degrees) <= 0:
        return Determinate()
    return Cuts(max(degrees)) if len(degrees) == 1 else PerPanel()


def primary_of(scheme: Scheme) -> Scheme:
    """Returns the primary scheme for any binding, whose redundants may be others than the plan's."""
    return redundancy_for(scheme).primary(scheme)


def redundancy_behind(primary: Scheme) -> Redundancy:
    """Returns the choice that this primary scheme was cut by."""
    if isinstance(primary, WithoutCounters):
        return PerPanel()
    return Cuts(len(redundants)) if (redundants := redundants_of(primary)) else Determinate()
