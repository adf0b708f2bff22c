"""The one pipeline: derivation, checks and proof of a scheme, with the evidence that they leave."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from handbook import catalogue, ledger
from handbook.checks.peer import check_with_pynite
from handbook.checks.verify import Verification, verify
from handbook.derivation.derive import derive
from handbook.errors import CheckError
from handbook.formulas.model import Entry
from handbook.pipeline.cache import code_digest, digest, remembered
from handbook.proofs.checker import Proof
from handbook.proofs.prove import prove
from handbook.scheme.model import Scheme

_STAGES = (
    "algebra",
    "scheme",
    "truss",
    "mechanics",
    "induction",
    "formulas",
    "derivation",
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

    It raises if a check fails. Unless `thorough`, it stops before PyNite and the proof. What is not proved
    stays "checked".
    """
    entry = stored or derive(scheme, report)
    report("independent check")
    verification = verify(scheme, entry)
    peer_errors, proof = (
        (check_with_pynite(scheme, entry), prove(scheme, entry)) if thorough else ({}, Proof())
    )
    return Outcome(replace(entry, proved=frozenset(proof.proved)), verification, peer_errors, proof)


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
    if lost := sorted(entry.proved - outcome.proof.proved):
        raise CheckError(
            f"{scheme.id}/{lost[0]}: the ledger calls it proved, but {outcome.proof.reasons[lost[0]]}"
        )
    return outcome
