"""The one pipeline: derivation, checks and proof of a scheme, with the evidence that they leave."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from handbook import catalogue, ledger
from handbook.checks.peer import check_with_pynite
from handbook.checks.printed import check_printed
from handbook.checks.verify import Verification, verify
from handbook.derivation.derive import derive
from handbook.errors import CheckError, RefutedError
from handbook.formulas.model import Entry
from handbook.pipeline.cache import code_digest, digest, remembered
from handbook.proofs.prove import prove
from handbook.proofs.verdict import Proof
from handbook.scheme.model import Scheme

_STAGES = (
    "algebra",
    "scheme",
    "truss",
    "mechanics",
    "induction",
    "formulas",
    "derivation",
    "printing",
    "checks",
    "proofs",
)


@dataclass(frozen=True)
class Outcome:
    entry: Entry
    verification: Verification
    peer_errors: dict[str, float]  # against PyNite, for the displacements
    proof: Proof


def run(
    scheme: Scheme,
    stored: Entry | None = None,
    thorough: bool = True,
    report: Callable[[str], object] = lambda stage: None,
) -> Outcome:
    """Derives the entry unless one is given, and checks it: no formula is ever printed that was not.

    It raises if a check fails. Unless `thorough`, it leaves out PyNite and calls nothing proved. A false
    formula is withdrawn from a file's entry; in the catalogue it is an error.
    """
    entry, proof = stored or derive(scheme, report), Proof()
    if own := not catalogue.contains(scheme):
        report("larger n")
        proof = prove(scheme, entry)
        entry = entry.without(proof.refuted)
    report("independent check")
    verification = verify(scheme, entry)
    check_printed(scheme, entry)
    if not thorough:
        return Outcome(entry, verification, {}, Proof(refuted=proof.refuted))
    peer_errors = check_with_pynite(scheme, entry)
    if not own and (proof := prove(scheme, entry)).refuted:
        raise RefutedError(scheme.id, proof.refuted)
    entry = replace(entry, proved=frozenset(proof.proved), proved_bars=frozenset(proof.proved_bars))
    return Outcome(entry, verification, peer_errors, proof)


def establish(scheme: Scheme) -> Outcome:
    """A thorough run, unless this code has made one for this scheme before."""
    key = digest([scheme.id, scheme.digest, scheme.defaults, scheme.properties, code_digest(*_STAGES)])
    shelf = "outcomes" if catalogue.contains(scheme) else "own"  # a file may share its name with a scheme
    return remembered(f"{shelf}/{scheme.id}", key, lambda: run(scheme))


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
