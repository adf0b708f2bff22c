"""The one pipeline: derivation, checks and proof of a scheme, with the evidence that they leave."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from handbook.analysis.pipeline.cache import code_digest, digest, kept, remembered
from handbook.errors import CheckError, NoClosedFormError, RefutedError
from handbook.formulas import ledger
from handbook.formulas.derivation.derive import derive
from handbook.formulas.model import Entry
from handbook.model import catalogue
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


def run(scheme: Scheme, stored: Entry | None = None, thorough: bool = True) -> Outcome:
    """Derives the entry unless one is given, and checks it: no formula is ever printed that was not.

    It raises if a check fails. Unless `thorough`, it leaves out PyNite and calls nothing proved. A false
    formula is withdrawn from a file's entry; in the catalogue it is an error.
    """
    outcome = _checked(scheme, stored)
    if thorough:
        return _completed(scheme, outcome)
    return replace(outcome, proof=Proof(refuted=outcome.proof.refuted))


def _checked(scheme: Scheme, stored: Entry | None, report: Callable[[str], object] = _silent) -> Outcome:
    entry, proof = stored or derive(scheme, report), Proof()
    if not catalogue.contains(scheme):
        report("larger n")
        proof = prove(scheme, entry)
        entry = entry.without(proof.refuted)
    report("independent check")
    verification = verify(scheme, entry)
    check_printed(scheme, entry)
    return Outcome(entry, verification, {}, proof)


def _completed(scheme: Scheme, outcome: Outcome) -> Outcome:
    entry, proof = outcome.entry, outcome.proof
    peer_errors = check_with_pynite(scheme, entry)
    if catalogue.contains(scheme) and (proof := prove(scheme, entry)).refuted:
        raise RefutedError(scheme.id, proof.refuted)
    entry = replace(entry, proved=frozenset(proof.proved), proved_bars=frozenset(proof.proved_bars))
    return Outcome(entry, outcome.verification, peer_errors, proof)


def derived(scheme: Scheme, afresh: bool, report: Callable[[str], object] = _silent) -> Entry:
    """Checked, with nothing called proved. For a file, `establish` goes on from here."""
    if catalogue.contains(scheme):
        return _checked(scheme, None, report).entry
    return _checked_file(scheme, afresh, report).entry


def _checked_file(scheme: Scheme, afresh: bool = False, report: Callable[[str], object] = _silent) -> Outcome:
    def attempt() -> Outcome | _Fault:
        try:
            return _checked(scheme, None, report)
        except NoClosedFormError as error:
            return _Fault(scheme.origin, error)

    place = f"checked/{scheme.id}", _key(scheme)
    found = kept(*place, attempt()) if afresh else remembered(*place, attempt)
    if isinstance(found, Outcome):
        return found
    if found.origin == scheme.origin:
        raise found.error
    return _checked_file(scheme, True, report)


def establish(scheme: Scheme) -> Outcome:
    """A thorough run, unless this code has made one for this scheme before."""
    if catalogue.contains(scheme):
        return remembered(f"outcomes/{scheme.id}", _key(scheme), lambda: run(scheme))
    # A file may share its name with a scheme.
    return remembered(f"own/{scheme.id}", _key(scheme), lambda: _completed(scheme, _checked_file(scheme)))


def _key(scheme: Scheme) -> str:
    return digest([scheme.id, scheme.digest, scheme.defaults, scheme.properties, code_digest(*_STAGES)])


def audit(scheme: Scheme) -> Outcome:
    """What the ledger holds is what gets checked, so a changed coefficient or a moved bar shows."""
    entry = ledger.read(scheme.id) if catalogue.contains(scheme) else None
    if entry is None:
        return establish(scheme)
    if entry.digest != scheme.digest:
        raise CheckError(
            f"{scheme.id}: the scheme has changed since its ledger entry was derived; run `handbook build`"
        )
    outcome = run(scheme, entry)
    reasons = outcome.proof.reasons | outcome.proof.bar_reasons
    if lost := sorted(reasons.keys() & (entry.proved | entry.proved_bars)):
        raise CheckError(f"{scheme.id}/{lost[0]}: the ledger calls it proved, but {reasons[lost[0]]}")
    return outcome
