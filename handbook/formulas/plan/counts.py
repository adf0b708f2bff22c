"""The first choice of a plan: whether the scheme is one truss, or has one count or two."""

import math
from typing import TYPE_CHECKING

from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.formulas.plan.checkers import Checker
from handbook.formulas.plan.geometry import Geometry, is_long
from handbook.formulas.plan.redundancy import Redundancy
from handbook.model.scheme import limits
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import has_more_joints, joint_count

if TYPE_CHECKING:
    from handbook.formulas.derivation.sampler import Sampler

_ALWAYS_SOLVED, _OFTEN_SOLVED = 24, 108  # values of n, by induction


class Counts:
    name: str  # of its file of sentences for the pages
    variables: str  # what its formulas are functions of, in words
    scope: str  # what a proof covers, in words
    checker: Checker | None = None  # unless the other choices decide
    # A single truss is solved in no time, so it keeps its numbers whatever goes wrong with its formulas.
    is_one_truss = False
    most_open_cases: float = math.inf  # with more load cases, a page folds all but the first away

    def sampler(self, scheme: Scheme, geometry: Geometry, redundancy: Redundancy) -> "Sampler":
        """Returns what solves the scheme's trusses and generalises their results."""
        raise NotImplementedError

    def why_too_large(self, scheme: Scheme) -> str:
        """Gives the reason if it is plain beforehand that the trusses to be solved are too large."""
        always, often = (scheme.first_n + count - 1 for count in (_ALWAYS_SOLVED, _OFTEN_SOLVED))
        limit = f"past the limit of {limits.DENSE_JOINTS:,} joints for formulas"
        if joint_count(scheme, often) > max(limits.DENSE_JOINTS, 3 * joint_count(scheme, often // 2)):
            return f"its joints grow faster than n, which takes the trusses that must be solved {limit}"
        if has_more_joints(scheme, always, limits.DENSE_JOINTS):
            return f"its truss{scheme.where(always)} must be solved, and is {limit}"
        return ""

    def why_not(self, formula: Formula) -> str:
        """Gives the reason why it derives no such formula, if there is one."""
        return ""


class Single(Counts):
    name, variables, scope = "single", "the sizes", "all sizes"
    checker = Checker.ONE_SOLUTION
    is_one_truss = True

    def sampler(self, scheme: Scheme, geometry: Geometry, redundancy: Redundancy) -> "Sampler":
        from handbook.formulas.derivation.one_truss import OneTruss

        return OneTruss(redundancy.primary(scheme))

    def why_too_large(self, scheme: Scheme) -> str:
        if joint_count(scheme, 0) > limits.SIZED_JOINTS:
            return f"it has no n and over {limits.SIZED_JOINTS} joints"
        return ""

    def why_not(self, formula: Formula) -> str:
        if formula.kind.topic == Topic.ANY_JOINT:
            return "formulas for any joint need a panel count n"
        return "the expression would be too long to use" if is_long(formula) else ""


class InN(Counts):
    name, variables, scope = "in_n", "n", "all n"

    def sampler(self, scheme: Scheme, geometry: Geometry, redundancy: Redundancy) -> "Sampler":
        from handbook.formulas.derivation.rising_n import RisingN
        from handbook.formulas.derivation.samples import Samples

        samples = Samples(redundancy.primary(scheme), None, geometry.field(scheme), geometry.repeats)
        return RisingN(samples, geometry.sums)


class InNAndK(Counts):
    name, variables, scope = "in_n_and_k", "n and k", "all n and k"
    checker = Checker.TWO_COUNTS
    most_open_cases = 3

    def sampler(self, scheme: Scheme, geometry: Geometry, redundancy: Redundancy) -> "Sampler":
        from handbook.formulas.derivation.two_counts import Grid

        return Grid(scheme, redundancy.primary)

    def why_not(self, formula: Formula) -> str:
        if formula.kind.topic == Topic.ANY_JOINT:
            return "formulas for any joint are derived for one count only"
        if formula.indices:
            return "formulas for whole families of bars are derived for one count only"
        return "with two counts the expression would be too long to use" if is_long(formula) else ""
