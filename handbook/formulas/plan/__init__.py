"""How a scheme gets its formulas: three independent choices, made once.

Each choice is an object that does its part, so that callers need not ask which one was made. Choosing
takes a few layouts and no heavy library; the parts load what they need only when they are set to work.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from handbook.errors import NoClosedFormError
from handbook.formulas.choices import why_unsettled
from handbook.formulas.formula import Formula
from handbook.formulas.plan.checkers import Checker
from handbook.formulas.plan.counts import Counts, InN, InNAndK, Single
from handbook.formulas.plan.geometry import Geometry, InRatios, Repeating, Varying, has_new_lengths
from handbook.formulas.plan.redundancy import Determinate, PerPanel, Redundancy, redundancy_for
from handbook.model.scheme.actions import Action
from handbook.model.scheme.model import Scheme


class Refusal(NamedTuple):
    """Why a scheme has numbers but no formulas."""

    reason: str  # it ends a sentence about the scheme, and is the `no_formulas` of JSON
    detail: str = ""  # it goes on from there

    def __str__(self) -> str:
        return self.reason + self.detail


PLAIN_TRUSS = Refusal(
    "it has no n", ", and gives its lengths or forces as numbers instead of as sizes and multiples of P"
)


@dataclass(frozen=True, eq=False)
class Plan:
    scheme: Scheme
    counts: Counts  # how trusses are sampled, and their results fitted
    geometry: Geometry  # the numbers that they are solved in, and how bars are summed over
    redundancy: Redundancy  # the primary truss, and how a result is composed from it

    @property
    def primary(self) -> Scheme:
        """Returns the determinate scheme that is derived and proved, and raises if there is none."""
        return self.redundancy.primary(self.scheme)

    @property
    def checker(self) -> Checker:
        return self.counts.checker or self.redundancy.checker or self.geometry.checker

    @property
    def has_long_sums(self) -> bool:
        """Tells whether its formulas hold sums over bars in several sizes, which are long in print."""
        return self.geometry.has_ratios and not self.counts.is_one_truss

    def composed(self, definition: Formula) -> Formula | str:
        """Returns the formula that this scheme is to get for a result, or the reason why it gets none."""
        formula = self.redundancy.composed(definition)
        if isinstance(formula, str):
            return formula
        reason = self.counts.why_not(formula) or self.geometry.why_not(formula)
        return reason or why_unsettled(self.scheme, formula) or formula

    def why_no_action(self, action: Action) -> str:
        """Gives the reason for an action that was left without formulas."""
        reason = self.redundancy.why_no_action(action) or self.geometry.why_no_action(action)
        return reason or f"no closed form in {self.counts.variables} was found"


@lru_cache(maxsize=128)
def plan(scheme: Scheme) -> Plan | Refusal:
    counts = (Single(), InN(), InNAndK())[len(scheme.counts)]
    if not (scheme.has_n or scheme.is_symbolic):
        return PLAIN_TRUSS
    if reason := counts.why_too_large(scheme) or _why_not_these_supports(scheme):
        return Refusal(reason)
    redundancy = redundancy_for(scheme)
    try:
        chosen = Plan(scheme, counts, _geometry(scheme, redundancy), redundancy)
    except NoClosedFormError as error:
        return Refusal(str(error))
    reason = _why_not_together(chosen)
    return Refusal(reason) if reason else chosen


def plan_of(scheme: Scheme) -> Plan:
    """Returns the plan of a scheme that must have one."""
    chosen = plan(scheme)
    if isinstance(chosen, Refusal):
        raise NoClosedFormError(f"{scheme.origin} has numbers but no formulas, as {chosen}")
    return chosen


def _why_not_these_supports(scheme: Scheme) -> str:
    if any(support.direction or support.stiffness for support in scheme.supports):
        return "it has an inclined roller, or a spring that is given by its stiffness"
    return ""


def _geometry(scheme: Scheme, redundancy: Redundancy) -> Geometry:
    if scheme.secondary_sizes:
        return InRatios()
    # A tie that grows with the span does not count if it is cut.
    varies = scheme.has_n and has_new_lengths(scheme) and has_new_lengths(redundancy.primary(scheme))
    return Varying() if varies else Repeating()


def _why_not_together(chosen: Plan) -> str:
    """Names the combinations of choices that no derivation covers."""
    several = "it has several sizes along an axis"
    match chosen:
        case Plan(counts=InNAndK(), geometry=InRatios()):
            return f"{several}, and a second count"
        case Plan(geometry=InRatios()) if any(support.length for support in chosen.scheme.supports):
            return f"{several}, and elastic supports"
        case Plan(geometry=InRatios()) if not isinstance(chosen.redundancy, Determinate):
            return f"{several}, and is statically indeterminate"
        case Plan(counts=InNAndK(), geometry=Varying()):
            return "it has two counts, and its bar lengths vary"
        case Plan(counts=InNAndK(), redundancy=PerPanel()):
            return "its redundants change with n or k"
    return ""
