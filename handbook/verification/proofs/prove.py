"""Search and check in one call."""

from collections.abc import Callable

from handbook.algebra.claims import Refuted, Unproved
from handbook.formulas.entry import VALIDITY, Entry
from handbook.formulas.plan import plan_of
from handbook.formulas.plan.checkers import Checker
from handbook.formulas.plan.redundancy import primary_of
from handbook.model.scheme.binding import with_k
from handbook.model.scheme.model import Scheme
from handbook.verification.proofs import checker, search
from handbook.verification.proofs.counterexamples import late_counts, refutations
from handbook.verification.proofs.roofs import checker as roof_checker
from handbook.verification.proofs.roofs import search as roof_search
from handbook.verification.proofs.single import checker as single_checker
from handbook.verification.proofs.single import search as single_search
from handbook.verification.proofs.two_counts import checker as two_counts_checker
from handbook.verification.proofs.two_counts import search as two_counts_search
from handbook.verification.proofs.verdict import Proof


def prove(scheme: Scheme, entry: Entry) -> Proof:
    """Runs the checker that the plan names.

    What gets no proof is tried at larger n, where it may be false.
    """
    plan = plan_of(scheme)
    try:
        proof = _CHECKERS[plan.checker](plan.primary, entry)
    except Refuted as fault:
        proof = Proof(refuted={VALIDITY: fault.refutation})
    except Unproved as fault:
        proof = Proof(reasons=dict.fromkeys(entry.formulas, str(fault)))
    if claims := {
        name for name in proof.reasons if not (proof.validity and entry.formulas[name].kind.fitted)
    }:
        for k, ns in late_counts(scheme, entry).items():
            proof.refute(refutations(primary_of(with_k(scheme, k)), entry.for_k(k), claims, ns))
    return proof


def _by_one_solution(primary: Scheme, entry: Entry) -> Proof:
    return single_checker.check(primary, entry, single_search.search(primary, entry))


def _by_repeats(primary: Scheme, entry: Entry) -> Proof:
    return checker.check(primary, entry, search.search(primary, entry))


def _by_recurrence(primary: Scheme, entry: Entry) -> Proof:
    return checker.check(primary, entry, search.search(primary, entry), search.patterns(primary, entry))


def _as_a_roof(primary: Scheme, entry: Entry) -> Proof:
    return roof_checker.check(primary, entry, roof_search.search(primary, entry))


def _in_two_counts(primary: Scheme, entry: Entry) -> Proof:
    return two_counts_checker.check(primary, entry, two_counts_search.Search(entry))


_CHECKERS: dict[Checker, Callable[[Scheme, Entry], Proof]] = {
    Checker.ONE_SOLUTION: _by_one_solution,
    Checker.REPEATS: _by_repeats,
    Checker.RECURRENCE: _by_recurrence,
    Checker.ROOF: _as_a_roof,
    Checker.TWO_COUNTS: _in_two_counts,
}
