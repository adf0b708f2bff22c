"""Search and check in one call."""

from handbook.algebra.claims import Refuted, Unproved, require
from handbook.formulas.definitions import lacks_bracket
from handbook.formulas.model import VALIDITY, Entry
from handbook.mechanics.primary import released
from handbook.model.scheme.binding import with_k
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import lay_out
from handbook.verification.proofs import checker, search
from handbook.verification.proofs.counterexamples import late_counts, refutations
from handbook.verification.proofs.roofs import checker as roof_checker
from handbook.verification.proofs.roofs import search as roof_search
from handbook.verification.proofs.roofs.agreement import compare
from handbook.verification.proofs.verdict import Findings, Proof


def prove(scheme: Scheme, entry: Entry) -> Proof:
    """What gets no proof is tried at larger n, where it may be found false."""
    whole, scheme = scheme, released(scheme)
    proof = _by_certificate(scheme, entry)
    unproved = [name for name in proof.reasons if not (proof.validity and entry.formulas[name].kind.fitted)]
    if claims := {*unproved, *proof.bar_reasons}:
        for k, ns in late_counts(whole, entry).items():
            proof.refute(refutations(released(with_k(whole, k)), entry.for_k(k), claims, ns))
    return proof


def _by_certificate(scheme: Scheme, entry: Entry) -> Proof:
    try:
        require(not scheme.second, "no argument covers two counts at once")
        if not scheme.has_n:
            findings = Findings(scheme, entry)
            compare(scheme, findings, 0, findings.sums)
            return findings.verdict(0)
        if scheme.bracing:
            return checker.check(scheme, entry, search.search(scheme, entry), search.patterns(scheme, entry))
        if lacks_bracket(entry) or _has_varying_bars(scheme, entry):
            return roof_checker.check(scheme, entry, roof_search.search(scheme, entry))
        return checker.check(scheme, entry, search.search(scheme, entry))
    except Refuted as fault:
        return Proof(refuted={VALIDITY: fault.refutation})
    except Unproved as fault:
        return Proof(
            reasons=dict.fromkeys(entry.formulas, str(fault)),
            bar_reasons=dict.fromkeys(entry.families, str(fault)),
        )


def _has_varying_bars(scheme: Scheme, entry: Entry) -> bool:
    small, large = (set(lay_out(scheme, entry.validity.leading(count)[-1]).steps) for count in (12, 24))
    return any(found.series for found in entry.sums.values()) or bool(scheme.whole and large - small)
