"""The one pipeline: derivation, checks and proof of a scheme, with the evidence that they leave."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from handbook.algebra.claims import Refutation
from handbook.analysis.pipeline.cache import code_digest, digest, kept, remembered
from handbook.errors import CheckError, NoClosedFormError, RefutedError
from handbook.formulas import ledger
from handbook.formulas.derive import derive
from handbook.formulas.entry import Entry
from handbook.formulas.omissions import with_omissions
from handbook.formulas.plan import plan_of
from handbook.model.scheme.model import Scheme
from handbook.verification.checks.peer import check_with_pynite
from handbook.verification.checks.printed import check_printed
from handbook.verification.checks.verify import Verification, verify
from handbook.verification.proofs.prove import prove
from handbook.verification.proofs.verdict import Proof

_STAGES = ("algebra", "model", "mechanics", "formulas", "verification")


@dataclass(frozen=True)
class Outcome:
    entry: Entry
    verification: Verification
    peer_errors: dict[str, float]  # against PyNite, for the displacements
    proof: Proof


class _Fault(NamedTuple):
    """Finding that there is no closed form takes longer than finding one, so it is remembered too."""

    origin: str  # the path that its message names
    error: NoClosedFormError


def _silent(stage: str) -> None:
    pass


def run(scheme: Scheme, thorough: bool = True) -> Outcome:
    """Derives the entry and checks it: no formula is ever printed that was not. It raises if a check fails.

    Unless `thorough`, it leaves out PyNite and calls nothing proved.
    """
    outcome = _checked(scheme)
    if thorough:
        return _completed(scheme, outcome)
    return replace(outcome, proof=Proof(refuted=outcome.proof.refuted))


def _checked(scheme: Scheme, report: Callable[[str], object] = _silent) -> Outcome:
    """A formula is withdrawn if the proof finds it false, or if it has no proof and fails a check."""
    entry = derive(scheme, report)
    report("larger n")
    proof = prove(scheme, entry)
    if proof.refuted:
        entry = entry.without(proof.refuted)
    report("independent check")
    verification = verify(scheme, entry, proof.reasons)
    for name, counts in verification.failed_at.items():
        where = f"with k = {counts['k']} " if "k" in counts else ""
        proof.refute({name: Refutation(counts.get("n", 0), f"{where}it differs from the stiffness method")})
        del verification.errors[name]
    if verification.failed_at:
        entry = entry.without(proof.refuted)
    check_printed(scheme, entry)
    return Outcome(entry, verification, {}, proof)


def _completed(scheme: Scheme, outcome: Outcome) -> Outcome:
    entry = replace(outcome.entry, proved=frozenset(outcome.proof.proved))
    return replace(outcome, entry=entry, peer_errors=check_with_pynite(scheme, entry))


def derived(scheme: Scheme, afresh: bool, report: Callable[[str], object] = _silent) -> Entry:
    """Returns the checked entry, with nothing called proved. `establish` goes on from here."""
    return with_omissions(plan_of(scheme), _checked_once(scheme, afresh, report).entry)


def _checked_once(scheme: Scheme, afresh: bool = False, report: Callable[[str], object] = _silent) -> Outcome:
    def attempt() -> Outcome | _Fault:
        try:
            return _checked(scheme, report)
        except NoClosedFormError as error:
            return _Fault(scheme.origin, error)

    place = _place("checked", scheme), _key(scheme)
    found = kept(*place, attempt()) if afresh else remembered(*place, attempt)
    if isinstance(found, Outcome):
        return found
    if found.origin == scheme.origin:
        raise found.error
    return _checked_once(scheme, True, report)


def establish(scheme: Scheme) -> Outcome:
    """Makes a thorough run, unless this code has made one for this scheme before."""
    place = _place("outcomes", scheme), _key(scheme)
    outcome = remembered(*place, lambda: _completed(scheme, _checked_once(scheme)))
    # The reasons quote titles, which may have changed since.
    return replace(outcome, entry=with_omissions(plan_of(scheme), outcome.entry))


def _place(stage: str, scheme: Scheme) -> str:
    """A file may share its name with a scheme of the ledger."""
    return f"{stage}/{scheme.id}" if ledger.is_home_of(scheme) else f"{stage}-of-files/{scheme.id}"


def _key(scheme: Scheme) -> str:
    return digest(
        [
            scheme.id,
            scheme.digest,
            scheme.direction,
            scheme.defaults,
            scheme.properties,
            code_digest(*_STAGES),
        ]
    )


def audit(scheme: Scheme) -> Outcome:
    """What the ledger holds is what gets checked, so a changed coefficient or a moved bar shows."""
    entry = ledger.read(scheme.id) if ledger.is_home_of(scheme) else None
    if entry is None:
        return establish(scheme)
    if entry.digest != scheme.digest:
        raise CheckError(
            f"{scheme.id}: the scheme has changed since its ledger entry was derived; run `handbook build`"
        )
    return audit_entry(scheme, entry)


def audit_entry(scheme: Scheme, entry: Entry) -> Outcome:
    """Checks and proves a stored entry again.

    Nothing in it may be false, or called proved without a proof.
    """
    verification = verify(scheme, entry)
    check_printed(scheme, entry)
    proof = prove(scheme, entry)
    if proof.refuted:
        raise RefutedError(scheme.id, proof.refuted)
    if lost := sorted(proof.reasons.keys() & entry.proved):
        raise CheckError(f"{scheme.id}/{lost[0]}: the ledger calls it proved, but {proof.reasons[lost[0]]}")
    return _completed(scheme, Outcome(entry, verification, {}, proof))
