"""Compares a scheme's formulas with the stiffness method."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from itertools import product

from handbook.algebra.validity import counts_text
from handbook.errors import CheckError
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from handbook.verification.checks.reference import Reference
from handbook.verification.checks.sampling import sample_values
from handbook.verification.checks.stiffness import is_mechanism

TOLERANCE = 1e-8
_SAMPLED_INDICES = 6  # in each piece; with two indices, its corners are taken


@dataclass
class Verification:
    counts: list[dict[str, int]] = field(default_factory=list)  # of each truss that was solved
    errors: dict[str, float] = field(default_factory=dict)  # the largest relative error of each formula
    failures: dict[str, str] = field(default_factory=dict)
    failed_at: dict[str, dict[str, int]] = field(default_factory=dict)  # the counts of each failure

    @property
    def tried(self) -> list[tuple[int, ...]]:
        """The values of the counts, each once and rising."""
        return sorted({tuple(counts.values()) for counts in self.counts})

    @property
    def largest(self) -> str:
        """The largest counts in words, such as "n = 60 and k = 40"; nothing for a single truss."""
        return " and ".join(f"{x} = {max(counts[x] for counts in self.counts)}" for x in self.counts[0])

    @property
    def reach(self) -> str:
        """How far it went, in words."""
        return f"up to {self.largest}" if self.largest else "at random sizes"


def references(scheme: Scheme, entry: Entry) -> list[Reference]:
    """Raises if the solver finds other mechanisms than the entry declares."""
    sampled, usual = sample_values(scheme, entry), resolve(scheme)
    for n, k in entry.domain.leading_counts(usual.k):
        values = replace(usual, n=n, k=k)
        if is_mechanism(Structure.of(scheme, values)) == entry.domain.at(k).holds(n):
            counts = counts_text(values.counts) or "it"
            raise CheckError(f"{scheme.id}: formulas and solver disagree on whether {counts} is a mechanism")
    return [Reference(Structure.of(scheme, values), entry.splits(values.n)) for values in sampled]


def verify(scheme: Scheme, entry: Entry, unproved: Collection[str] = ()) -> Verification:
    """Raises if a formula fails, unless it is among the `unproved`, which the caller is then to withdraw."""
    verification = compare(entry, references(scheme, entry))
    if failures := {name: x for name, x in verification.failures.items() if name not in unproved}:
        lines = [f"{scheme.id}/{name}: {cause}" for name, cause in failures.items()]
        raise CheckError("\n".join(["verification failed", *lines]))
    return verification


def compare(entry: Entry, solved: list[Reference]) -> Verification:
    verification = Verification([reference.values.counts for reference in solved])
    for reference in solved:
        evaluation = Evaluation(entry, reference.values)
        for name, formula in entry.formulas.items():
            for error, fault in _checks(formula, evaluation, reference):
                verification.errors[name] = max(verification.errors.get(name, 0.0), error)
                if fault:
                    verification.failures.setdefault(name, f"{reference.truss.where} {fault}".strip())
                    verification.failed_at.setdefault(name, reference.values.counts)
    return verification


def _checks(formula: Formula, evaluation: Evaluation, reference: Reference) -> Iterator[tuple[float, str]]:
    """Yields the error and any fault of each value that is compared, if the formula claims this n."""
    n = reference.values.n
    if n < formula.first:
        return
    if formula.pieces(n) and not _covers_once(formula, reference):
        yield math.inf, "its pieces do not cover each value of its indices once"
        return
    about = 1 if len(formula.indices) > 1 else _SAMPLED_INDICES
    for indices, found in evaluation.sampled(formula, about).items():
        yield _check(formula, indices, found, evaluation, reference)


def _covers_once(formula: Formula, reference: Reference) -> bool:
    n, covered = reference.values.n, list[tuple[int, ...]]()
    for outer, *inner in (piece.ranges for piece in formula.pieces(n)):
        for i in outer.at(n):
            covered += product([i], *(span.at(n, i) for span in inner))
    members = set(formula.kind.members(reference.truss, formula.subject))
    return len(covered) == len(members) and set(covered) == members


def _check(
    formula: Formula,
    indices: tuple[int, ...],
    found: float | None,
    evaluation: Evaluation,
    reference: Reference,
) -> tuple[float, str]:
    if found is None:
        return 0.0, "" if _divides_by_zero(formula, reference) else "it has no value"
    expected = reference.expected(formula, indices)
    error = float(expected.error(found))
    if not error <= TOLERANCE:
        return error, f"it gives {found:.12g} and the stiffness method {expected.value:.12g}"
    for symbol, quantity in formula.sums.items() if formula.kind.over_pairs else ():
        if not reference.bracket_sums[quantity].error(float(evaluation.sum(quantity))) <= TOLERANCE:
            return error, f"its sum {symbol} differs from that of the stiffness method"
    if formula.claim.endswith("bound"):
        true = reference.frequencies[formula.kind.mode - 1]
        if (found / true - 1) * (1 if formula.claim == "lower bound" else -1) > TOLERANCE:
            return error, f"it gives {found:.12g}, which is no {formula.claim} of the frequency {true:.12g}"
    return error, ""


def _divides_by_zero(formula: Formula, reference: Reference) -> bool:
    """A ratio does so where the deflection is zero, and an estimate where its joint is on a rigid support."""
    if formula.kind.topic == Topic.BEAM:
        return reference.displacement(formula.subject.cause, str(formula.subject.of)).error(0) <= TOLERANCE
    return formula.claim == "estimate" and not reference.probe_flexibility()
