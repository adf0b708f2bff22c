"""The compatibility equations of one truss with a redundant in each panel, exactly.

With X_i for the redundants, shared·(X_(i-1) + X_(i+1)) + direct·X_i + gap_i = 0. In the first and the last
panel, `direct` is larger by a rational multiple of `shared`.
"""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple, TypeAlias

from flint import fmpq

from handbook.algebra.claims import require
from handbook.algebra.lengths import Monomial
from handbook.mechanics.monomials import Parts, Powers, Terms, collect, reduced
from handbook.mechanics.panels import Panels
from handbook.mechanics.statics import ZERO
from handbook.mechanics.sums import UnitLoad
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme.actions import Cause
from handbook.model.truss.quantities import Quantity

# For each monomial, a number for each panel.
PanelValues: TypeAlias = dict[Monomial, list[fmpq]]


class Source(NamedTuple):
    """What has a value in each panel: the gaps under a load, or what a redundant adds to a result."""

    load: Cause | None
    result: Quantity | None = None


def sources(quantity: Quantity) -> tuple[Source, Source]:
    """Returns the sources of the two rows that a correction is made from."""
    return Source(None, quantity._replace(load=None)), Source(quantity.load)


class Compatibility:
    def __init__(self, exact: ExactTerms) -> None:
        assert isinstance(exact.statics, Panels)
        self.exact, self.panels = exact, exact.statics
        self.count = len(self.panels.states)
        self._weights = {member: weight for weight, members in exact.classes for member in members}
        self._known: dict[Source, PanelValues] = {}

    def gap(self, panel: int, other: int) -> Terms:
        first, second = self.panels.states[panel], self.panels.states[other]
        shared = first.keys() & second.keys() & self._weights.keys()
        return collect((first[member] * second[member], ((self._weights[member], 1),)) for member in shared)

    @cached_property
    def middle(self) -> tuple[Terms, Terms]:
        """Returns the gaps `direct` and `shared` of an inner panel.

        The truss must have four panels or more.
        """
        return self.gap(1, 1), self.gap(1, 2)

    def ends(self, direct: Terms, shared: Terms) -> tuple[fmpq, fmpq]:
        """Returns the multiples of `shared` by which `direct` is larger in the first and in the last panel.

        It raises unless the equations have the form above, with a message that ends a sentence.
        """
        require(self.panels.are_chained(), "its states of self-stress reach beyond the next panel")
        require(
            len(shared) == 1
            and min(shared.values()) > 0
            and all(self.gap(panel - 1, panel) == shared for panel in range(1, self.count)),
            "its panels do not all share bars of one length and group with the next",
        )
        ((monomial, size),), excess = shared.items(), []
        for panel in range(self.count):
            gap = self.gap(panel, panel)
            excess.append((gap.get(monomial, ZERO) - direct.get(monomial, ZERO)) / size)
            require(
                gap | {monomial: ZERO} == direct | {monomial: ZERO}
                and (panel in (0, self.count - 1) or not excess[-1]),
                "its panels are not all alike",
            )
        if not excess:
            return ZERO, ZERO
        return excess[0], excess[-1] if self.count > 1 else ZERO

    def rows(self, source: Source) -> PanelValues:
        if source not in self._known:
            self._known[source] = self._gathered(self._strains(source))
        return self._known[source]

    def _strains(self, source: Source) -> Iterable[tuple[Powers, dict[int, fmpq]]]:
        exact, (load, result) = self.exact, source
        if result is None:
            assert load
            return [*exact.free_strains(load), *self._elastic(exact.parts(load))]
        truss, name = exact.truss, str(result.of)
        if result.kind == "added-displacement":
            return self._elastic(exact.parts(UnitLoad(name)))
        is_bar = result.axis is None
        member = truss.marked[name] if is_bar else len(truss.bars) + truss.link_number(name, result.axis or 0)
        return [(((exact.length(member), 1),), {member: fmpq(1)})]

    def _elastic(self, parts: Parts) -> Iterable[tuple[Powers, dict[int, fmpq]]]:
        for powers, densities in parts.items():
            for weight, members in self.exact.classes:
                yield ((weight, 1), *powers), {member: densities[member] for member in members}

    def _gathered(self, strains: Iterable[tuple[Powers, dict[int, fmpq]]]) -> PanelValues:
        rows: PanelValues = {}
        for powers, members in strains:
            factor, monomial = reduced(powers)
            row = rows.setdefault(monomial, [ZERO] * self.count)
            for member, strain in members.items():
                for panel in self.panels.meeting.get(member, ()) if strain else ():
                    row[panel] += factor * strain * self.panels.states[panel][member]
        return {monomial: row for monomial, row in rows.items() if any(row)}
