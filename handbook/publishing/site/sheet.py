"""What the pages of one scheme are made from."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

from handbook.analysis.assessment.assess import Assessment, assess
from handbook.analysis.assessment.brief import read_brief
from handbook.analysis.assessment.formats import NEWEST
from handbook.analysis.pipeline.lookup import results
from handbook.analysis.pipeline.stages import Outcome
from handbook.analysis.results import Results
from handbook.analysis.solving import Solutions
from handbook.analysis.surveys.convergence import Approach, approaches
from handbook.analysis.surveys.largest import exceeded, remark
from handbook.formulas.entry import Entry
from handbook.formulas.omissions import sentences
from handbook.formulas.plan import Plan, plan_of
from handbook.formulas.printing.coefficients import TABLE_ROWS
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values, resolve
from handbook.model.truss.expand import joint_count
from handbook.model.truss.inertia import equal_masses
from handbook.model.truss.structure import Structure
from handbook.publishing.drawing.scheme import drawable

_SURVEYED_JOINTS = 150
# Generated files by their path: below schemes/ID/ for a scheme's own, else below the site's root.
Files: TypeAlias = dict[str, str | bytes]


@dataclass(frozen=True)
class Sheet:
    """A scheme with its formulas, its worked example, and the solutions that all its pages share."""

    scheme: Scheme
    outcome: Outcome

    @property
    def entry(self) -> Entry:
        return self.outcome.entry

    @property
    def plan(self) -> Plan:
        return plan_of(self.scheme)

    def omitted(self, topic: str | None = None, action: str | None = None) -> list[str]:
        """Says in sentences what has no formula: all of it, or that of one topic or one kind of action."""
        return sentences(
            x
            for x in self.entry.omitted.values()
            if topic in (None, x.topic) and action in (None, x.action and x.action.kind)
        )

    @cached_property
    def values(self) -> Values:
        """Returns the defaults, moved to the next n for which every formula holds."""
        usual = resolve(self.scheme)
        first = max([usual.n, *(formula.first for formula in self.entry.usual.values())])
        return replace(usual, n=next(self.entry.validity.onwards(first)))

    @cached_property
    def structure(self) -> Structure:
        return Structure.of(self.scheme, self.values)

    @cached_property
    def drawn(self) -> Structure:
        return drawable(self.structure, filter(self.entry.validity.holds, range(self.values.n - 1, 1, -1)))

    @cached_property
    def solved(self) -> Solutions:
        return Solutions(self.scheme)

    @cached_property
    def results(self) -> Results:
        return results(self.scheme, self.values, self.entry, self.solved)

    @cached_property
    def approaches(self) -> list[Approach]:
        return approaches(self.scheme, self.entry, self.values)

    @cached_property
    def farther(self) -> dict[str, str]:
        """Returns, by load case, the remark on when another joint moves more than the ringed one."""
        ns = sorted({*self.surveyed(TABLE_ROWS), self.values.n})
        found = exceeded(self.solved, self.values, ns)
        return {load: remark(cases, ns, self.values.n, bool(self.values.k)) for load, cases in found.items()}

    def surveyed(self, count: int) -> list[int]:
        """Returns the first valid n, without those at which a truss in two counts is too large for
        spectra.
        """
        ns = self.entry.validity.leading(count)
        return [n for n in ns if not self.values.k or joint_count(self.scheme, n) <= _SURVEYED_JOINTS]

    def assessed(self, n: int) -> Assessment:
        """Assesses the truss as the calculator opens it: default span, depth and load, with self-weight."""
        brief = read_brief(self.scheme, {"v": NEWEST, "n": n} if n else {"v": NEWEST})
        return assess(self.solved(brief.values), brief)

    @cached_property
    def over_n(self) -> dict[int, Assessment]:
        return {n: self.assessed(n) for n in self.surveyed(TABLE_ROWS)}

    @cached_property
    def first_in_all_directions(self) -> float:
        """Returns the first frequency in rad/s, with equal masses that move in all directions."""
        solution = self.solved(self.values)
        lowest = 1 if len(solution.truss.joints) > _SURVEYED_JOINTS else None
        return float(solution.modes(equal_masses(solution.structure, True), lowest).frequencies[0])
