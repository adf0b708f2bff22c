"""Compares a scheme's formulas with the stiffness method."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import product

from handbook.algebra.validity import counts_text
from handbook.errors import CheckError
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.families import runs
from handbook.formulas.kinds.model import Topic
from handbook.formulas.model import Entry, FamilyForces, Formula
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from handbook.verification.checks.reference import Reference
from handbook.verification.checks.sampling import sample_values
from handbook.verification.checks.stiffness import is_mechanism

TOLERANCE = 1e-8


@dataclass
class Verification:
    ns: list[int] = field(default_factory=list)
    pairs: list[tuple[int, int]] = field(default_factory=list)  # of n and k, where there is a second count
    errors: dict[str, float] = field(default_factory=dict)  # the largest relative error of each formula
    bar_force_error: float = 0.0  # relative to the largest force in the truss
    failures: dict[str, str] = field(default_factory=dict)

    @property
    def reach(self) -> str:
        """How far it went, in words."""
        if not self.ns[-1]:
            return "at random sizes"
        return f"up to n = {self.ns[-1]}" + (
            f" and k = {max(k for _, k in self.pairs)}" if self.pairs else ""
        )


def references(scheme: Scheme, entry: Entry) -> list[Reference]:
    """Raises if the solver finds other mechanisms than the entry declares."""
    sampled = sample_values(scheme, entry)
    first, usual = entry.validity.first, resolve(scheme)
    ns = range(first, first + (max(8, 2 * entry.validity.period) if scheme.has_n else 1))
    for n, k in product(ns, range(usual.k, usual.k + (len(entry.pairs.classes) if entry.pairs else 1))):
        if is_mechanism(Structure.of(scheme, replace(usual, n=n, k=k))) == entry.for_k(k).validity.holds(n):
            counts = counts_text(n, k) if scheme.has_n else "it"
            raise CheckError(f"{scheme.id}: formulas and solver disagree on whether {counts} is a mechanism")
    return [Reference(Structure.of(scheme, values), entry.splits(values.n)) for values in sampled]


def verify(scheme: Scheme, entry: Entry) -> Verification:
    verification = compare(entry, references(scheme, entry))
    if verification.failures:
        lines = [f"{scheme.id}/{name}: {cause}" for name, cause in verification.failures.items()]
        raise CheckError("\n".join(["verification failed", *lines]))
    return verification


def compare(entry: Entry, solved: list[Reference]) -> Verification:
    verification = Verification(sorted({reference.values.n for reference in solved}))
    verification.pairs = sorted({(x.values.n, x.values.k) for x in solved if entry.pairs})
    for reference in solved:
        n, evaluation = reference.values.n, Evaluation(entry, reference.values)
        for name, formula in entry.formulas.items():
            if n >= formula.first:
                error, fault = _check(formula, evaluation, reference)
                verification.errors[name] = max(verification.errors.get(name, 0.0), error)
                if fault:
                    verification.failures.setdefault(name, f"{reference.truss.where} {fault}".strip())
        for forces in entry.bar_forces:
            if forces.holds(n):
                error = max(_bar_force_errors(forces, evaluation, reference), default=0.0)
                verification.bar_force_error = max(verification.bar_force_error, error)
                if not error <= TOLERANCE:
                    name = f"{forces.id}, the bar forces of {forces.group} under {forces.load}"
                    verification.failures.setdefault(
                        name, f"{reference.truss.where} they are off by {error:.1e}".strip()
                    )
    return verification


def _check(formula: Formula, evaluation: Evaluation, reference: Reference) -> tuple[float, str]:
    found = evaluation.result(formula)
    if found is None:
        return 0.0, "" if _divides_by_zero(formula, reference) else "it has no value"
    expected = reference.expected(formula)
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
    """As a ratio does where the deflection is zero, and an estimate where its joint is on a rigid support."""
    if formula.kind.topic == Topic.BEAM:
        load, probe, _ = formula.subject
        return reference.displacement(str(load), str(probe)).error(0) <= TOLERANCE
    return formula.claim == "estimate" and not reference.probe_flexibility()


def _bar_force_errors(forces: FamilyForces, evaluation: Evaluation, reference: Reference) -> Iterator[float]:
    bars, found = reference.truss.family_bars(forces.group, forces.place), evaluation.bar_forces(forces, 6)
    if sorted(i for _, run in runs(forces, reference.values.n) for i in run) != sorted(bars):
        yield float("inf")
    for i in found.keys() & bars.keys():
        yield float(reference.force(forces.load, bars[i], floor=1).error(found[i]))
